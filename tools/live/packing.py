"""Pack the page's script and its Python, so that both load from a file or a server."""

import base64
import io
import json
import re
import shutil
import subprocess
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from live import contents, licences
from live.book import Page
from live.fetching import HERE, Runtime, cached, fetched, node
from runs.notebooks import CHAPTERS, ROOT

_PAGE = HERE / "page"
_PYODIDE = [
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
]
_WHEELS = {"numpy": ["numpy"], "algebra": ["sympy", "mpmath", "z3_solver"]}
# A wheel's own tests, type stubs and C files would only slow the start.
_UNUSED = re.compile(r"/(tests|include|f2py)/|\.(pyi|pxd|a|so\.[\d.]+)$")
_TOOLS = {
    "runs": "__init__ judging kinds needs outcome runner",
    "live": "__init__ book failures outputs session worker workspace",
}


def packed(book: dict[str, Page]) -> list[Path]:
    """The files for the site. Raises ``NotFetched``."""
    runtime = fetched()
    pins = [Path(__file__), HERE / "package-lock.json", HERE / "wheels.txt"]
    own = _own_files() | {"book.json": contents.as_json(book).encode()}
    folders = [
        cached(
            "python",
            _joined([*pins, Path(licences.__file__)]),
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
            lambda folder: _write_part(folder / "book.js", {"book.zip": _zipped(own)}),
        ),
    ]
    return [path for folder in folders for path in sorted(folder.iterdir())]


def addresses(files: Iterable[Path]) -> dict[str, str]:
    """Each changes with its file, so that no browser uses a stale copy."""
    versions = {path: path.parent.name.rpartition("-")[2] for path in files}
    return {path.stem: f"{path.name}?v={version}" for path, version in versions.items()}


def files_under(folder: Path, name: str) -> dict[str, bytes]:
    """By their paths, if the folder had this name."""
    return {
        f"{name}/{path.relative_to(folder).as_posix()}": path.read_bytes()
        for path in sorted(folder.rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts
    }


def _own_files() -> dict[str, bytes]:
    files = files_under(ROOT / "pcmulti", "pcmulti")
    files |= files_under(CHAPTERS / "booktools", "booktools")
    files |= files_under(CHAPTERS / "data", "chapters/data")
    for package, modules in _TOOLS.items():
        for name in (f"{package}/{module}.py" for module in modules.split()):
            files[name] = (ROOT / "tools" / name).read_bytes()
    return files


def _pack_python(runtime: Runtime, folder: Path) -> None:
    interpreter = {name: (runtime.pyodide / name).read_bytes() for name in _PYODIDE}
    _write_part(folder / "pyodide.js", interpreter)
    for part, packages in _WHEELS.items():
        archives = {name: _zipped(_trimmed(runtime.wheels[name])) for name in packages}
        _write_part(folder / f"{part}.js", archives)
    (folder / "licences.txt").write_text(licences.text(runtime), encoding="utf-8")


def _trimmed(wheel: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if not _UNUSED.search(name)]
        return {name: archive.read(name) for name in names}


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _write_part(path: Path, files: Mapping[str, bytes]) -> None:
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
