"""What came of an answer to an exercise, and slips that show without running it."""

import ast
import difflib
from collections.abc import Iterable
from typing import NamedTuple


class Outcome(NamedTuple):
    result: str
    message: str = ""
    call: str = ""  # the one that went wrong
    returned: str = ""
    expected: str = ""  # what the book's solution returns for that call
    cell: int = 0  # of the student's code, from 1; or 0 if there is no such place
    line: int = 0
    stopped_there: bool = False  # or else the answer only starts there


def file_name(cell: int) -> str:
    """What tracebacks call a cell of the student's."""
    return f"<cell {cell}>"


def below_docstring(function: ast.FunctionDef) -> list[ast.stmt]:
    return function.body[1:] if ast.get_docstring(function) else function.body


def is_blank(function: ast.FunctionDef) -> bool:
    body = below_docstring(function)
    return all(ast.unparse(s).startswith("raise NotImplementedError") for s in body)


def misspelling(function: str, defined: Iterable[str]) -> str:
    """Words to add to "it is missing", if one of these names looks like it."""
    by_lower_case = {name.lower(): name for name in defined}
    if close := difflib.get_close_matches(function, by_lower_case, 1, cutoff=0.75):
        return f"; there is a {by_lower_case[close[0]]}, but the name must be exact"
    return ""
