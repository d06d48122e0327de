"""Which exercises a notebook holds, and which of its code is the student's own."""

import ast
import re
from collections.abc import Sequence

from runs.kinds import EDIT

from .cells import Cell, Statement, statements_of
from .exercises import Chapter, Exercise

# A notebook that has lost a chapter's title is known by this share of its code.
_SHARE_OF_CELLS = 1 / 3
# Released notebooks of Chapter 8 have one of these stand-ins, and neither is an answer.
_RELEASED_STAND_IN = """
from booktools.answers import contact_faults

def contact_faults(f, y, radius):
    offsets = np.cumsum(f - y)
    walls = radius * np.sign(np.diff(f).round(6))
    inner = np.where(walls != 0, walls, offsets[:-1].clip(-radius, radius))
    return np.flatnonzero(np.abs(offsets - np.r_[inner, 0]) > 1e-6) + 1
"""


class Book:
    def __init__(self, chapters: Sequence[Chapter]) -> None:
        self.chapters = chapters
        self.exercises = [e for chapter in chapters for e in chapter.exercises]
        sources = [source for chapter in chapters for source in chapter.given]
        self._shapes = {
            statement.shape
            for source in [*sources, _RELEASED_STAND_IN]
            for statement in statements_of(source)
        }

    def gave(self, statement: Statement) -> bool:
        """Whether students were handed this very statement, in any chapter."""
        return statement.shape in self._shapes

    def exercises_in(self, cells: Sequence[Cell]) -> list[Exercise]:
        """Those of each chapter that is here, and any other that is answered here.

        Judged by the contents, since files get renamed and editors drop metadata.
        """
        held = [chapter for chapter in self.chapters if _holds(cells, chapter)]
        tried = [e for e in self.exercises if self._is_tried(e, cells)]
        if not held and len({exercise.chapter for exercise in tried}) == 1:
            held = [
                chapter for chapter in self.chapters if tried[0] in chapter.exercises
            ]
        wanted = tried + [e for chapter in held for e in chapter.exercises]
        return [exercise for exercise in self.exercises if exercise in wanted]

    def _is_tried(self, exercise: Exercise, cells: Sequence[Cell]) -> bool:
        return broken_answer(exercise, cells) is not None or any(
            _could_answer(statement, exercise) and not self.gave(statement)
            for cell in cells
            for statement in cell.statements
        )


def broken_answer(exercise: Exercise, cells: Sequence[Cell]) -> Cell | None:
    """The last cell that would define the function, if it were Python."""
    broken = [cell for cell in cells if cell.error and _defines(cell, exercise)]
    return broken[-1] if broken else None


def answer_in_prose(exercise: Exercise, cells: Sequence[Cell]) -> Cell | None:
    """The last cell that would define the function, if it were a code cell."""
    prose = [cell for cell in cells if not cell.is_code and EDIT not in cell.tags]
    return next((c for c in reversed(prose) if _defines(c, exercise)), None)


def _defines(cell: Cell, exercise: Exercise) -> bool:
    return bool(re.search(rf"(?m)^\s*def +{exercise.function}\b", cell.source))


def _holds(cells: Sequence[Cell], chapter: Chapter) -> bool:
    titles = {
        cell.source.partition("\n")[0].strip() for cell in cells if not cell.is_code
    }
    shared = {cell.source.strip() for cell in cells}.intersection(chapter.given)
    return chapter.title in titles or len(shared) > _SHARE_OF_CELLS * len(chapter.given)


def _could_answer(statement: Statement, exercise: Exercise) -> bool:
    """A variable or a helper may have an exercise's name by chance."""
    if exercise.function not in statement.bound:
        return False
    match statement.node:
        case ast.FunctionDef(args=given):
            most = len(given.posonlyargs + given.args)
            least = most - len(given.defaults)
            return bool(given.vararg) or least <= exercise.parameters <= most
        case ast.Assign(value=ast.Name() | ast.Attribute() | ast.Lambda()):
            return True
    # Nobody calls a variable haar_vector, though they may call one peaks.
    return "_" in exercise.function
