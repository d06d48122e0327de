"""Read the notebooks into the form that a page's Python is given."""

import json
from dataclasses import asdict
from pathlib import Path

from live.book import Cell, Exercise, Page
from runs.kinds import Kind, kind_of, tags
from runs.notebooks import code_cells, notebook_paths, read
from teaching.marking.exercises import read_chapter


def pages() -> dict[str, Page]:
    """By the stem of each notebook's name."""
    return {path.stem: _page(path) for path in notebook_paths()}


def as_json(book: dict[str, Page]) -> str:
    plain = {name: asdict(page) for name, page in book.items()}
    return json.dumps(plain, default=lambda kind: kind.value)


def _page(path: Path) -> Page:
    cells = [
        Cell(
            cell.id,
            kind_of(cell),
            cell.source,
            is_slow="slow" in tags(cell),
            is_pasted="paste" in tags(cell),
        )
        for _, cell in code_cells(read(path))
    ]
    chapter = read_chapter(path)
    answers = [cell.id for cell in cells if cell.kind is Kind.ANSWER]
    checks = [cell.id for cell in cells if cell.kind is Kind.TEST]
    exercises = [
        Exercise(each.function, each.name, each.stage, answer, check)
        for each, answer, check in zip(chapter.exercises, answers, checks, strict=True)
    ]
    return Page(chapter.title.removeprefix("# "), cells, exercises)
