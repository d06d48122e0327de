"""Find the chapters, and read them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from runs.kinds import tags

if TYPE_CHECKING:
    from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parents[2]
CHAPTERS = ROOT / "chapters"
_BACK_MATTER = (
    "errata",
    "algebra",
    "noise-models",
    "contests",
    "more-proofs",
    "machine-proof",
)


def chapter_paths() -> dict[int, Path]:
    return {int(path.name[:2]): path for path in sorted(CHAPTERS.glob("[0-9]*.ipynb"))}


def notebook_paths() -> list[Path]:
    """The book's notebooks, but none that a reader leaves beside them."""
    back_matter = [CHAPTERS / f"{name}.ipynb" for name in _BACK_MATTER]
    return [*chapter_paths().values(), *back_matter]


def read(path: Path) -> NotebookNode:
    import nbformat  # slow, and marking starts many processes that read no notebook

    return nbformat.read(path, as_version=4)


def claims(cell: NotebookNode) -> list[str]:
    return sorted(tag for tag in tags(cell) if re.fullmatch(r"C\d+", tag))


def verdict_lines(cell: NotebookNode) -> list[tuple[str, str]]:
    """The claim, if any, and the evidence in each line like ``C07 checked: ...``."""
    printed = "\n".join(
        output.get("text") or output.get("data", {}).get("text/plain", "")
        for output in cell.get("outputs", ())
    )
    kinds = "(?:proved|checked|simulated)(?: with a citation)?"
    return re.findall(rf"^(?:(C\d+) )?({kinds}):", printed, re.MULTILINE)


def code_cells(notebook: NotebookNode) -> Iterator[tuple[int, NotebookNode]]:
    """Numbered from 0, as nbval numbers them."""
    return enumerate(cell for cell in notebook.cells if cell.cell_type == "code")
