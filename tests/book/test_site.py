"""Build the book, and open every page in Chromium from file://."""

import re
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from runs.notebooks import ROOT

PAGES = sorted(
    f"chapters/{source.stem}.html"
    for source in (ROOT / "chapters").iterdir()
    if source.suffix in (".md", ".ipynb")
)

# Text that MathJax should have consumed, or that Sphinx should have.
LEFTOVERS = r"""() => {
    const article = document.querySelector('article, main').cloneNode(true);
    const verbatim = 'pre, code, .cm-editor, script, mjx-container';
    article.querySelectorAll(verbatim).forEach(node => node.remove());
    const markup = /.{0,30}(\$|\\[a-zA-Z(\[]|:::|\{\w+\}`).{0,30}/g;
    return article.textContent.match(markup) || [];
}"""
BROKEN_MATHEMATICS = """() => [
    ...document.querySelectorAll('mjx-merror, mjx-assistive-mml [mathcolor=red]'),
    ...document.querySelectorAll('.math:not(:has(mjx-math))'),
].map(node => node.textContent)"""
BAD_IMAGES = """() => [...document.querySelectorAll('article img')]
    .filter(i => !i.naturalWidth || !i.alt.includes(' '))
    .map(i => i.src.slice(0, 80))"""
# Anything that pokes out of the screen, unless a box around it scrolls.
CUT_OFF = """() => [...document.querySelectorAll('article :is(img,table,input,p,pre)')]
    .filter(node => {
        for (let box = node; box.tagName != 'ARTICLE'; box = box.parentElement)
            if (getComputedStyle(box).overflowX == 'auto') return false;
        return node.getBoundingClientRect().left + node.scrollWidth > innerWidth + 1;
    }).map(node => node.textContent.slice(0, 80))"""

ON_SHOW = """slider => {
    const {src} = slider.querySelector('img');
    const frames = JSON.parse(slider.querySelector('input').dataset.frames);
    return {
        picture: frames.findIndex(([, source]) => source == src),
        readout: slider.querySelector('output').innerText,
        last: +slider.querySelector('input').max,
    };
}"""


@pytest.fixture
def page(page):
    page.emulate_media(reduced_motion="reduce")  # smooth scrolling is slow to paint
    return page


class _Anchors(HTMLParser):
    def __init__(self):
        super().__init__()
        self.classes = {"": ""}

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.classes[attributes.get("id")] = attributes.get("class", "")


@cache
def anchors(path):
    """Each id on a page, with the classes of its element."""
    parser = _Anchors()
    parser.feed(path.read_text(encoding="utf-8"))
    return parser.classes


def is_broken(link):
    address = urlsplit(link)
    if address.scheme != "file":
        return False
    target = Path(url2pathname(address.path))
    if not target.is_file():
        return True
    return bool(address.fragment) and unquote(address.fragment) not in anchors(target)


def stuck_sliders(page):
    """Step each slider by keyboard, and report stops that change nothing on screen."""
    for slider in page.locator(".pcmulti-slider").all():
        slider.locator("input").press("Home")
        before = slider.evaluate(ON_SHOW)
        for stop in range(before["last"]):
            page.keyboard.press("ArrowRight")
            now = slider.evaluate(ON_SHOW)
            for part in "picture", "readout":
                if now[part] == before[part]:
                    yield f"slider's {part} is the same at stops {stop} and {stop + 1}"
            before = now


def faults(page, path):
    """Open a page, and list all that is wrong with it."""
    found = []

    def refuse(route):
        found.append(f"outside request: {route.request.url}")
        route.abort()

    page.route(lambda url: not url.startswith(("file:", "data:")), refuse)
    page.on("pageerror", lambda error: found.append(f"script error: {error}"))
    page.on("requestfailed", lambda request: found.append(f"missing: {request.url}"))
    page.goto(path.as_uri())
    page.evaluate("() => window.MathJax?.startup?.promise")
    found += [f"raw markup: {text}" for text in page.evaluate(LEFTOVERS)]
    found += [f"broken mathematics: {tex}" for tex in page.evaluate(BROKEN_MATHEMATICS)]
    found += [f"bad image: {source}" for source in page.evaluate(BAD_IMAGES)]
    links = page.evaluate("() => [...document.links].map(link => link.href)")
    found += [f"broken link: {link}" for link in set(links) if is_broken(link)]
    return found + list(stuck_sliders(page))


@pytest.mark.parametrize("name", [*PAGES, "genindex.html", "search.html"])
def test_page(site, page, name):
    assert faults(page, site / name) == []
    if Path(name).name[0].isdigit():
        assert page.locator(".pcmulti-slider, pcmulti-playground .string").count() >= 1
        assert page.locator("mjx-math").count() >= 1
        assert page.locator(".solution").count() >= 3
        assert page.locator(".tag_solution:not(.solution .tag_solution)").count() == 0
    if name in PAGES:
        assert_fits_a_phone_in_the_dark(page)


def assert_fits_a_phone_in_the_dark(page):
    page.set_viewport_size({"width": 375, "height": 700})
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.wait_for_function("document.documentElement.scrollWidth <= 375")
    assert page.evaluate(CUT_OFF) == []


def test_the_ledger_links_to_the_very_cells(site, page):
    page.goto((site / "chapters/ledger.html").as_uri())
    rows = (
        page.locator("article tbody")
        .first.locator("tr")
        .evaluate_all(
            "rows => rows.map(r => [r.cells[0].innerText, r.querySelector('a').href])"
        )
    )
    assert len(rows) >= 30
    for claim, link in rows:
        address = urlsplit(link)
        classes = anchors(Path(url2pathname(address.path)))[address.fragment]
        assert f"tag_{claim}" in classes.split()


@pytest.mark.parametrize(
    ("listing", "function"),
    [
        ("figures/_notebook", "slider"),
        ("lessons/_partition", "best_breakpoints"),
        ("lessons/_segment", "segment"),
    ],
)
def test_a_moved_source_listing_keeps_its_address(site, page, listing, function):
    page.goto((site / f"_modules/pcmulti/{listing}.html").as_uri())
    expect(page.locator("article")).to_contain_text(f"def {function}(")


def test_a_theorem_holds_the_formula_that_is_proved(site, page):
    page.goto((site / "chapters/06-tube-squeezing.html").as_uri())
    expect(page.locator("#thm-c-ts div.math")).to_contain_text("D")
    expect(page.locator("#thm-c-ts .cell_input")).to_have_count(0)


def test_the_front_page_is_the_introduction(site, page):
    page.goto((site / "index.html").as_uri())
    page.wait_for_url("**/introduction.html")
    assert page.locator("article h1").inner_text().startswith("Squeezing the tube")
    expect(page.locator("pcmulti-playground .tube").first).to_be_in_viewport()


def test_checks_fold_under_their_verdicts_and_open_together(site, page):
    page.goto((site / "chapters/04-taut-string.html").as_uri())
    cells = page.locator(".tag_folded-check")
    code, count = cells.locator(".cell_input:visible"), cells.count()
    expect(cells.locator("summary:visible")).to_contain_text(["✓"] * count)
    expect(cells.locator("div.math:visible")).to_have_count(3)
    expect(code).to_have_count(0)
    page.get_by_label("Open all checks").check()
    expect(code).to_have_count(count)
    page.get_by_label("Open all checks").uncheck()
    expect(code).to_have_count(0)

    cells.get_by_role("link", name="C09").click()
    row = page.locator("tr:target")
    expect(row).to_contain_text("C09")
    row.get_by_role("link").first.click()
    expect(page.locator(".tag_C09 .cell_input")).to_be_visible()


def test_the_runtime_has_its_licences(site):
    terms = (site / "_static/live/licences.txt").read_text(encoding="utf-8")
    for holder in (
        "Mozilla Public",
        "PYTHON SOFTWARE",
        "NumPy",
        "SymPy",
        "Z3",
        "codemirror",
    ):
        assert holder in terms


def test_damage_is_noticed(site, page):
    html = (site / PAGES[0]).read_text(encoding="utf-8")
    damage = [
        ("</article>", "<script>nothing()</script></article>", "script error"),
        ("</article>", '<img src="http://localhost/"></article>', "outside request"),
        ("</article>", "$x$</article>", "raw markup"),
        (r"\sigma", r"\sigmoid", "broken mathematics: .*sigmoid"),
        (r"\frac1n", r"\frac{1n", r"broken mathematics: .*\{1n"),
        ("</article>", '<a href="errata.html#none">a</a></article>', "broken link"),
        ("picture.src =", "picture.title =", "slider's picture"),
    ]
    for sound, damaged, _ in damage:
        html = html.replace(sound, damaged)
    copy = site / "chapters/damaged.html"
    copy.write_text(html, encoding="utf-8")
    found = faults(page, copy)
    for _, _, fault in damage:
        assert any(re.match(fault, report, re.DOTALL) for report in found), fault
