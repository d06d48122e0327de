"""The marks for one handed-in file."""

import ast
import re
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from runs.outcome import Outcome, misspelling

from .cells import Cell, read_cells
from .exercises import Exercise
from .files import HandedIn
from .finding import Book, answer_in_prose, broken_answer
from .readings import readings
from .students import as_uploaded
from .trial import Job, tried


class Mark(NamedTuple):
    file: PurePosixPath
    exercise: Exercise | None  # there is none for a file that could not be marked
    outcome: Outcome
    cell: Cell | None = None  # the one that the outcome names

    @property
    def points(self) -> int:
        return int(self.outcome.result == "passed")


def marked(
    file: HandedIn, scripts: Mapping[PurePosixPath, bytes], book: Book, seconds: float
) -> list[Mark]:
    """At least one. ``scripts`` are the class's .py files, for the file to import."""
    modules = _beside(file.name, scripts)
    try:
        if file.problem:
            raise ValueError(file.problem)
        cells = read_cells(file.name.name, file.content, modules)
    except ValueError as problem:
        return [Mark(file.name, None, Outcome("unreadable", str(problem)))]
    if not (exercises := book.exercises_in(cells)):
        outcome = Outcome("unrecognised", "it holds none of the book's exercises")
        return [Mark(file.name, None, outcome)]

    marks = []
    for exercise in exercises:
        outcome = _outcome(exercise, cells, book, modules, seconds)
        cell = cells[outcome.cell - 1] if 0 < outcome.cell <= len(cells) else None
        marks.append(Mark(file.name, exercise, outcome, cell))
    return marks


def _outcome(
    exercise: Exercise,
    cells: Sequence[Cell],
    book: Book,
    modules: Mapping[str, bytes],
    seconds: float,
) -> Outcome:
    """That of the likeliest reading, unless another passes."""
    first = None
    for reading in readings(exercise, cells, book):
        if first and first.result == "timed out" and reading.with_bystanders:
            break  # more code will not make it quicker
        outcome = tried(Job(exercise, reading, seconds), modules)
        if outcome.result == "passed":
            return outcome
        if not outcome.cell:
            answer = reading.answer
            outcome = outcome._replace(cell=answer.cell, line=answer.node.lineno)
        first = first or outcome
    return first or _unwritten(exercise, cells, book)


def _unwritten(exercise: Exercise, cells: Sequence[Cell], book: Book) -> Outcome:
    name = exercise.function
    if cell := broken_answer(exercise, cells):
        why = getattr(cell.error, "msg", cell.error)
        line = getattr(cell.error, "lineno", None) or 1
        message = f"{type(cell.error).__name__}: {why}"
        return Outcome(
            "error", message, cell=cell.number, line=line, stopped_there=True
        )
    if cell := answer_in_prose(exercise, cells):
        message = f"{name} is in a Markdown cell: make it a code cell"
        return Outcome("unanswered", message, cell=cell.number, line=1)

    statements = [statement for cell in cells for statement in cell.statements]
    functions = [s for s in statements if isinstance(s.node, ast.FunctionDef)]
    own = {name for s in functions if not book.gave(s) for name in s.bound}
    hint = misspelling(name, own - {other.function for other in book.exercises})
    found = [statement for statement in functions if name in statement.bound]
    if any(statement.is_blank for statement in found):
        return Outcome("unanswered", f"{name} is blank{hint}")
    if found:
        return Outcome("unanswered", f"{name} is only Chapter 8's stand-in{hint}")
    return Outcome("unanswered", f"{name} is missing{hint}")


def _beside(
    file: PurePosixPath, scripts: Mapping[PurePosixPath, bytes]
) -> dict[str, bytes]:
    """The student's own scripts, under the names that they gave them."""
    student, _ = as_uploaded(file.name)
    found = {}
    for path, content in scripts.items():
        uploader, name = as_uploaded(path.name)
        is_near = path.parent == file.parent and path != file
        if is_near and uploader == student and re.fullmatch(r"[\w -]+\.py", name):
            found[name] = content
    return found
