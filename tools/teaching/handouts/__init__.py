"""Write the student notebooks and the solutions set, in plain Markdown."""

import ast
import copy
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from runs.files import files_under, write_files
from runs.kinds import EXERCISE, SOLUTION, Kind, kind_of
from runs.notebooks import CHAPTERS, ROOT, code_cells, notebook_paths, read
from teaching.handouts.opening import for_a_course, for_a_download
from teaching.handouts.pages import as_notebook, references
from teaching.plain_markdown import Page, notebook_name, targets

INSTRUCTIONS = """\
The notebooks open in Jupyter, VS Code and Colab. Start with introduction.ipynb.
On your own computer, install the library and start Jupyter from this folder:

    pip install "./{wheel}[notebooks]" jupyterlab
    jupyter lab

In Colab, upload a notebook and run its first cell, which says what to do.

Under each coding exercise is a cell for your answer, and a cell that checks it.
Keep the function's name, and hand in the .ipynb file.
"""


def blanked(source: str) -> str:
    """A function's first line and docstring, with an error in place of its body."""
    name, opening = heading(source)
    message = f"Write the body of {name}, and delete this line."
    return f'{opening}\n    raise NotImplementedError("{message}")'


def heading(source: str) -> tuple[str, str]:
    """A function's name; and its first line and docstring."""
    (function,) = ast.parse(source).body
    if not isinstance(function, ast.FunctionDef) or not ast.get_docstring(function):
        raise ValueError("a cell tagged blank must be one function with a docstring")
    return function.name, "\n".join(source.splitlines()[: function.body[0].end_lineno])


def for_students(notebook: NotebookNode) -> NotebookNode:
    notebook = with_solutions(notebook)
    notebook.cells = [
        c for c in notebook.cells if kind_of(c) not in SOLUTION - EXERCISE
    ]
    for cell in notebook.cells:
        if kind_of(cell) in EXERCISE:
            cell.outputs, cell.execution_count = [], None
            cell.metadata.tags.remove("solution")
        if kind_of(cell) is Kind.ANSWER:
            cell.source = blanked(cell.source)
    return notebook


def with_solutions(notebook: NotebookNode) -> NotebookNode:
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        if kind_of(cell) in SOLUTION:
            cell.metadata.pop("jupyter", None)
    return notebook


def in_plain_markdown(notebook: NotebookNode, page: Page) -> NotebookNode:
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = page.plain(cell.source)
        for output in cell.get("outputs", ()):
            if "text/markdown" in (data := output.get("data", {})):
                data["text/markdown"] = page.relinked(data["text/markdown"])
    if page.cited:
        cited = f"## References\n\n{references(page.cited)}"
        notebook.cells.append(new_markdown_cell(cited, id="references"))
    return notebook


def standing_alone(notebook: NotebookNode, opening: list[NotebookNode]) -> NotebookNode:
    """With the opening cells in front, if it has any code to run."""
    notebook = copy.deepcopy(notebook)
    if any(code_cells(notebook)):
        notebook.cells[:0] = opening
    return notebook


def built_wheel() -> tuple[str, bytes]:
    """Built offline from a copy, which leaves nothing behind in the clone."""
    with tempfile.TemporaryDirectory() as folder:
        caches = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / "pcmulti", Path(folder, "pcmulti"), ignore=caches)
        for name in "pyproject.toml", "README.md", "LICENSE":
            shutil.copy(ROOT / name, folder)
        build = "from setuptools.build_meta import build_wheel; build_wheel('dist')"
        run = subprocess.run(
            [sys.executable, "-c", build], cwd=folder, capture_output=True, text=True
        )
        if run.returncode:
            raise RuntimeError(f"the library's wheel did not build:\n{run.stderr}")
        (wheel,) = Path(folder).glob("dist/*.whl")
        return wheel.name, wheel.read_bytes()


def plain_book() -> dict[str, NotebookNode]:
    """Numbered while it has its solutions, since they may hold equations too."""
    book = {path.name: read(path) for path in notebook_paths()}
    book |= {notebook_name(p.name): as_notebook(p) for p in CHAPTERS.glob("*.md")}
    labels = targets(book)
    return {k: in_plain_markdown(page, Page(k, labels)) for k, page in book.items()}


def write_course(destination: Path) -> None:
    book, (wheel, library) = plain_book(), built_wheel()
    supporting = files_under(CHAPTERS, "data") | files_under(CHAPTERS, "booktools")
    opening = for_a_course(wheel, supporting)
    files = supporting | {
        wheel: library,
        "README.txt": INSTRUCTIONS.format(wheel=wheel).encode(),
    }
    for path in CHAPTERS / "references.bib", *CHAPTERS.glob("*.png"):
        files[path.name] = path.read_bytes()

    for edition, convert in ("student", for_students), ("solutions", with_solutions):
        write_files(files, destination / edition)
        for name, notebook in book.items():
            alone = standing_alone(convert(notebook), opening)
            nbformat.write(alone, destination / edition / name)


def write_downloads(folder: Path) -> None:
    """The students' notebooks, each with the library inside it."""
    code = files_under(ROOT, "pcmulti") | files_under(CHAPTERS, "booktools")
    opening, book = for_a_download(code, files_under(CHAPTERS, "data")), plain_book()
    for path in notebook_paths():
        notebook = standing_alone(for_students(book[path.name]), opening)
        for cell in notebook.cells:
            if kind_of(cell) is Kind.TEST:
                cell.metadata.tags.append("raises-exception")  # so Run All goes on
        nbformat.write(notebook, folder / path.name)
