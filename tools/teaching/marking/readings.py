"""What an answer meant in the student's kernel: the statements to run for it.

A saved notebook does not say for certain in what order its cells ran, or when the
check did. So there may be a few readings, and an answer passes if any of them does.
"""

import ast
import builtins
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from runs.kinds import BACKGROUND, BOXED, Kind, kind_by_tags

from .cells import Cell, Statement, statements_of
from .exercises import Exercise
from .finding import Book

_IMPORTS = ast.Import | ast.ImportFrom
_DEFINITIONS = ast.FunctionDef | ast.ClassDef | _IMPORTS
# After one of these, nothing of the name's earlier value is left.
_REPLACEMENTS = ast.Assign | ast.AnnAssign | _DEFINITIONS
# These cells are the book's, even where a release has changed them since.
_BOOKS_KINDS = BACKGROUND | {Kind.SET_UP, Kind.TEST}


class Reading(NamedTuple):
    statements: tuple[Statement, ...]
    answer: Statement
    with_bystanders: bool = False  # it has code that the answer may not need


class _Moment(NamedTuple):
    """An answer, at a time when it could have been checked."""

    answer: Statement
    past: list[Statement]
    future: list[Statement]


def readings(exercise: Exercise, cells: Sequence[Cell], book: Book) -> list[Reading]:
    """The likeliest first. There are none if the function has not been written."""
    context = [s for source in exercise.context for s in statements_of(source)]
    given = {name for statement in context for name in statement.bound}
    parts = given & {other.function for other in book.exercises}
    left_alone = {c.number for c in cells if kind_by_tags(c.tags) in _BOOKS_KINDS}

    def replaces_the_books(statement: Statement, answer: Statement) -> bool:
        if statement is answer or book.gave(statement):
            return False
        is_value = not isinstance(statement.node, _DEFINITIONS)
        changes = (statement.bound | statement.altered) & given
        elsewhere = statement.cell != answer.cell
        return bool(statement.bound & parts or (is_value and elsewhere and changes))

    def acts(statement: Statement) -> bool:
        is_own = statement.cell not in left_alone and not book.gave(statement)
        return is_own and not isinstance(statement.node, _DEFINITIONS)

    found: list[Reading] = []
    for cell in (cell for cell in cells if BOXED in cell.tags):
        for answer in _answers(exercise.function, [cell], book):
            found.append(Reading(tuple(cell.statements), answer))
    for order in _orders(cells):
        for moment in _moments(exercise.function, order, book):
            answer = moment.answer
            found.append(Reading(_needed(moment, given, []), answer))

            # Readers are invited to change the chapter's values, and to paste in their
            # earlier answers. Neither should cost this exercise's mark.
            past = [s for s in moment.past if not replaces_the_books(s, answer)]
            found.append(
                Reading(_needed(moment._replace(past=past), given, []), answer)
            )

            # Names do not show every effect, such as a file that a cell writes.
            actions = list(filter(acts, moment.past))
            found.append(Reading(_needed(moment, given, actions), answer, True))
    distinct: dict[tuple[Statement, ...], Reading] = {}
    for reading in found:
        distinct.setdefault(reading.statements, reading)
    return sorted(distinct.values(), key=lambda reading: reading.with_bystanders)


def _orders(cells: Sequence[Cell]) -> Iterator[Sequence[Cell]]:
    """From top to bottom, and as the execution counts record."""
    yield cells
    run = [cell for cell in cells if cell.ran is not None]
    yield sorted(run, key=lambda cell: cell.ran or 0)


def _moments(function: str, cells: Sequence[Cell], book: Book) -> Iterator[_Moment]:
    """Whenever an answer was called; and when its cell, or the notebook, had run."""
    statements = [statement for cell in cells for statement in cell.statements]
    for answer in _answers(function, cells, book):
        since = statements.index(answer) + 1
        later = [s for s in statements[since:] if function not in s.bound]
        calls = [place for place, s in enumerate(later) if _calls(s, function)]
        end_of_cell = sum(statement.cell == answer.cell for statement in later)
        for end in dict.fromkeys([*calls, end_of_cell, 0, len(later)]):
            yield _Moment(answer, statements[:since] + later[:end], later[end:])


def _answers(function: str, cells: Sequence[Cell], book: Book) -> list[Statement]:
    """Those that met the book's check, the last of all, and those that met another."""
    last: list[Statement] = []
    checked: list[Statement] = []
    tested: list[Statement] = []
    for cell in cells:
        asserts = [s for s in cell.statements if _asserts(s)]
        for statement in cell.statements:
            if function in statement.bound:
                is_own = not (statement.is_blank or book.gave(statement))
                last = [statement] if is_own else last
            elif asserts and _calls(statement, function):
                (checked if any(map(book.gave, asserts)) else tested).extend(last)
    return list(dict.fromkeys(checked[::-1] + last + tested[::-1]))


def _calls(statement: Statement, function: str) -> bool:
    return function in statement.used and not isinstance(statement.node, _DEFINITIONS)


def _asserts(statement: Statement) -> bool:
    return any(isinstance(node, ast.Assert) for node in ast.walk(statement.node))


def _needed(
    moment: _Moment, given: set[str], also: list[Statement]
) -> tuple[Statement, ...]:
    """The answer, ``also``, and what they need. The chapter supplies ``given``."""
    known = given | set(vars(builtins)) | {"display", "get_ipython"}
    borrowed: set[Statement] = set()
    while True:
        # A helper that is only further down must have been run first.
        available = moment.past + [s for s in moment.future if s in borrowed]
        kept, missing = _from_the_past(available, {moment.answer, *also, *borrowed})
        more = _first_values(moment.future, missing - known)
        if any(statement.imports_all for statement in moment.past):
            more = {statement for statement in more if not statement.imports_all}
        if more <= borrowed:
            return tuple(s for s in available if s in kept)
        borrowed |= more


def _from_the_past(
    past: list[Statement], roots: set[Statement]
) -> tuple[set[Statement], set[str]]:
    """The roots with the statements that they need; and the names that none gives."""
    modules = _all_bound({s for s in past if isinstance(s.node, _IMPORTS)})
    setters = [s for s in past if s.declared_global]
    # A function looks its names up when it is called, which is at the very end.
    looked_up: set[str] = set()
    while True:
        kept, wanted = set(), set(looked_up)
        for statement in reversed(past):
            changes = statement.bound | (statement.altered - modules)
            for setter in setters:
                if any(_calls(statement, name) for name in setter.bound):
                    changes |= setter.declared_global
            if statement in roots or changes & wanted or statement.imports_all:
                kept.add(statement)
                if isinstance(statement.node, _REPLACEMENTS):
                    wanted -= statement.bound
                wanted |= statement.used
        more = {name for s in kept if _has_a_function(s) for name in s.used}
        if more <= looked_up:
            return kept, wanted - _all_bound(kept)
        looked_up |= more


def _first_values(future: list[Statement], names: set[str]) -> set[Statement]:
    """For each name, what first gives it a value, and what then changes that value."""
    found = set()
    for name in names:
        touching = [s for s in future if name in s.bound | s.altered]
        for place, statement in enumerate(touching):
            replaces = name in statement.bound - statement.used
            if place and replaces and isinstance(statement.node, _REPLACEMENTS):
                break
            found.add(statement)
            if isinstance(statement.node, _IMPORTS):
                break
        if not touching:
            found |= {s for s in future if s.imports_all}
    return found


def _all_bound(statements: set[Statement]) -> set[str]:
    return {name for statement in statements for name in statement.bound}


def _has_a_function(statement: Statement) -> bool:
    kinds = ast.FunctionDef | ast.Lambda
    return any(isinstance(node, kinds) for node in ast.walk(statement.node))
