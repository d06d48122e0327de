"""Time Python in the built book's pages, in Chromium, beside a bare page."""

import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

sys.path.append(str(Path(__file__).resolve().parents[1] / "tools"))

from live import contents, fetching, packing
from runs.chromium import find_chromium
from runs.files import files_under
from runs.notebooks import ROOT

SITE = ROOT / "_build/html"
CHAPTER, FIRST, LATER, CHAIN = "06-tube-squeezing", "c06-004", "c06-017", "c06-029"
REPEATS = 5
SECONDS = """async (id) => {
    const cell = document.querySelector(`[data-cell="${id}"]`);
    const began = performance.now();
    cell.querySelector("button").click();
    await new Promise(resolve => {
        const look = () => cell.dataset.state == "running" || resolve();
        new MutationObserver(look).observe(cell, {attributeFilter: ["data-state"]});
    });
    if (cell.dataset.state != "done") throw new Error(cell.innerText);
    return (performance.now() - began) / 1000;
}"""
# The same worker, given Pyodide and NumPy as they are published, and one call to make.
BARE_PAGE = """<script>
async function seconds(source) {
    const began = performance.now();
    const part = name => new Promise(resolve => {
        const script = document.createElement("script");
        Object.assign(script, {src: name, onload: () => resolve(script.files)});
        document.head.append(script);
    });
    const address = "data:text/javascript," + encodeURIComponent(source);
    const worker = new Worker(address, {type: "module"});
    const call = (...message) => new Promise((resolve, reject) => {
        worker.onmessage = ({data}) => data.crash ? reject(data.crash) : resolve();
        worker.postMessage(message);
    });
    await call("start", await part("pyodide.js"));
    await call("install", await part("packages.js"));
    await call("prepare");
    return (performance.now() - began) / 1000;
}
</script>"""
ONE_CALL = "import pcmulti\nprepared = lambda: pcmulti.taut_string([5, 1, 0], 2).method"


def in_the_page() -> str:
    executable = find_chromium()
    if executable is None or not (SITE / "_static/live/pyodide.js").exists():
        return "The page was not timed: it needs Chromium, and `make book` first."
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        bare = _bare_page(Path(folder))
        browser = playwright.chromium.launch(executable_path=executable)
        rounds = [[_bare(browser, bare), *_chapter(browser)] for _ in range(REPEATS)]
        slowest, cell = max(_each_cell(browser))
    baseline, first, later, chain = map(statistics.median, zip(*rounds, strict=True))
    return "\n".join(
        [
            "| what | seconds |",
            "| --- | --- |",
            f"| the first result on a bare page | {baseline:.1f} |",
            f"| the first table in Chapter 6 | {first:.1f}, "
            f"which is {first / baseline:.2f} times that |",
            f"| a later small cell | {later:.2f} |",
            f"| the first chain after that, which starts SymPy and Z3 | {chain:.1f} |",
            f"| the slowest live cell of the book, `{cell}` | {slowest:.1f} |",
        ]
    )


def _opened(browser: Browser, name: str) -> Page:
    page = browser.new_page()
    page.goto((SITE / f"chapters/{name}.html").as_uri())
    page.evaluate("() => MathJax.startup.promise")
    return page


def _chapter(browser: Browser) -> list[float]:
    with _opened(browser, CHAPTER) as page:
        return [page.evaluate(SECONDS, cell) for cell in (FIRST, LATER, CHAIN)]


def _each_cell(browser: Browser) -> list[tuple[float, str]]:
    """In order, so each finds what it needs. The first on a page also starts Python."""
    times = []
    for name, chapter in contents.pages().items():
        with _opened(browser, name) as page:
            times += [
                (page.evaluate(SECONDS, c.id), c.id) for c in chapter.live_cells()
            ]
    return times


def _bare(browser: Browser, path: Path) -> float:
    worker = (fetching.HERE / "page/worker.js").read_text(encoding="utf-8")
    with browser.new_page() as page:
        page.goto(path.as_uri())
        return page.evaluate("source => seconds(source)", worker)


def _bare_page(folder: Path) -> Path:
    runtime = fetching.fetched()
    library = files_under(ROOT, "pcmulti") | {"live/worker.py": ONE_CALL.encode()}
    packages = {
        "numpy": runtime.wheels["numpy"].read_bytes(),
        "library": packing.zipped(library),
    }
    packing.write_part(folder / "pyodide.js", packing.interpreter_files(runtime))
    packing.write_part(folder / "packages.js", packages)
    (folder / "index.html").write_text(BARE_PAGE, encoding="utf-8")
    return folder / "index.html"


if __name__ == "__main__":
    print(in_the_page())
