"""Pack the page's script and its Python, so that both load from a file or a server."""

import base64
import io
import json
import re
import shutil
import subprocess
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

from live import contents, licences
from live.book import Page
from live.fetching import HERE, Runtime, cached, fetched, node
from runs.files import Files, files_under, write_files
from runs.notebooks import CHAPTERS, ROOT

_PAGE = HERE / "page"
_PYODIDE = [
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "pyodide-lock.json",
]
_STDLIB = "python_stdlib.zip"
_WHEELS = {"numpy": ["numpy"], "algebra": ["sympy", "mpmath", "z3_solver"]}
# A wheel's own tests, type stubs and C files would only slow the start.
_UNUSED = re.compile(r"/(tests|include|f2py)/|\.(pyi|pxd|a|so\.[\d.]+)$|/$")
_TOOLS = {
    "runs": ["judging", "kinds", "needs", "outcome", "runner"],
    "live": [
        "book",
        "bytecode",
        "failures",
        "heartbeat",
        "outputs",
        "session",
        "worker",
        "workspace",
    ],
}


def packed(book: dict[str, Page]) -> list[Path]:
    """The files for the site. Raises ``NotFetched``."""
    runtime = fetched()
    pins = [Path(__file__), HERE / "package-lock.json", HERE / "wheels.txt"]
    own = _own_files() | {"book.json": contents.as_json(book).encode()}
    folders = [
        cached(
            "python",
            _joined([*pins, HERE / "licences.py", HERE / "bytecode.py"]),
            lambda folder: _pack_python(runtime, folder),
        ),
        cached(
            "script",
            _joined([*pins, *sorted(_PAGE.iterdir())]),
            lambda folder: _bundle(runtime, folder),
        ),
        cached(
            "book",
            _joined(pins) + repr(own).encode(),
            lambda folder: write_part(folder / "book.js", {"book.zip": zipped(own)}),
        ),
    ]
    return [path for folder in folders for path in sorted(folder.iterdir())]


def addresses(files: Iterable[Path]) -> dict[str, str]:
    """Each changes with its file, so that no browser uses a stale copy."""
    versions = {path: path.parent.name.rpartition("-")[2] for path in files}
    return {path.stem: f"{path.name}?v={version}" for path, version in versions.items()}


def interpreter_files(runtime: Runtime) -> Files:
    return {
        name: (runtime.pyodide / name).read_bytes() for name in [*_PYODIDE, _STDLIB]
    }


def _own_files() -> Files:
    files = files_under(ROOT, "pcmulti")
    files |= files_under(CHAPTERS, "booktools")
    files |= files_under(ROOT, "chapters/data")
    for package, modules in _TOOLS.items():
        for name in (f"{package}/{module}.py" for module in ["__init__", *modules]):
            files[name] = (ROOT / "tools" / name).read_bytes()
    return files


def _pack_python(runtime: Runtime, folder: Path) -> None:
    wheels = {name: _unzipped(path) for name, path in runtime.wheels.items()}
    stdlib, packages = _bytecode(runtime, wheels.values())
    interpreter = interpreter_files(runtime)
    interpreter[_STDLIB] = zipped(_unzipped(runtime.pyodide / _STDLIB) | stdlib)
    write_part(folder / "pyodide.js", interpreter)
    for part, names in _WHEELS.items():
        files = {k: v for name in names for k, v in wheels[name].items()}
        tops = {name.partition("/")[0] for name in files}
        files |= {k: v for k, v in packages.items() if k.partition("/")[0] in tops}
        write_part(folder / f"{part}.js", {part: zipped(files)})
    (folder / "licences.txt").write_text(licences.text(runtime), encoding="utf-8")


def _bytecode(runtime: Runtime, wheels: Iterable[Files]) -> tuple[Files, Files]:
    """For the standard library, and for the packages."""
    with tempfile.TemporaryDirectory() as scratch:
        packages, output = Path(scratch, "packages"), Path(scratch, "output")
        for files in *wheels, _own_files():
            write_files(files, packages)
        output.mkdir()
        script = HERE / "compile.mjs"
        subprocess.run([node(), script, runtime.pyodide, packages, output], check=True)
        return _compiled_files(output / "stdlib"), _compiled_files(output / "packages")


def _compiled_files(folder: Path) -> Files:
    paths = sorted(folder.rglob("*.pyc"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def _unzipped(path: Path) -> Files:
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not _UNUSED.search(name)]
        return {name: archive.read(name) for name in names}


def zipped(files: Files) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def write_part(path: Path, files: Files) -> None:
    """A page from file:// can fetch nothing, so the files travel inside a script."""
    texts = {name: base64.b64encode(data).decode() for name, data in files.items()}
    path.write_text(f"document.currentScript.files = {json.dumps(texts)};", "ascii")


def _bundle(runtime: Runtime, folder: Path) -> None:
    options = {
        "entryPoints": {"live": str(_PAGE / "main.js")},
        "outdir": str(folder),
        "nodePaths": [str(runtime.node_modules)],
        "bundle": True,
        "minify": True,
        "banner": {"js": "/* It holds other people's code: see licences.txt. */"},
    }
    script = "require('esbuild').buildSync(JSON.parse(process.argv[1]))"
    command = [node(), "--eval", script, json.dumps(options)]
    subprocess.run(command, cwd=runtime.node_modules.parent, check=True)
    shutil.copy(_PAGE / "storage.html", folder)


def _joined(paths: Iterable[Path]) -> bytes:
    return b"\0".join(path.read_bytes() for path in paths)
