"""What kind a cell is, by its tags, and which cells it may take names from."""

from collections.abc import Iterable, Mapping
from enum import Enum
from typing import Any


class Kind(Enum):
    PROSE = "prose"
    HINT = "hint"
    EXPLANATION = "explanation"  # the words of a solution
    OPEN = "open"
    CHECK = "check"
    FIGURE = "figure"
    GROUNDWORK = "groundwork"  # folded; it makes the data for figures and checks
    NUMBERS = "numbers"  # the table behind a figure
    STATEMENT = "statement"  # a theorem's formula
    WORKING = "working"  # the code of a solution on paper
    ANSWER = "answer"  # the function of a coding exercise
    TEST = "test"  # the check of that function
    SET_UP = "set-up"  # it opens a notebook that has left the book


# The first tag that a cell has decides. Students' notebooks lack the tag "solution".
_CODE = {
    "set-up": Kind.SET_UP,
    "blank": Kind.ANSWER,
    "check": Kind.TEST,
    "solution": Kind.WORKING,
    "folded-check": Kind.CHECK,
    "statement": Kind.STATEMENT,
    "groundwork": Kind.GROUNDWORK,
    "hide-input": Kind.FIGURE,
    "hide-cell": Kind.NUMBERS,
}
_TEXT = {"hint": Kind.HINT, "solution": Kind.EXPLANATION}

# Tags in the notebook that a reader exports from the pages.
EDIT = "edited-in-the-page"  # a changed cell of the book, which is no answer
BOXED = "answered-in-the-page"  # an answer, which was run apart from the others

EXERCISE = frozenset({Kind.ANSWER, Kind.TEST})
#: Folded under an exercise on the site.
SOLUTION = EXERCISE | {Kind.EXPLANATION, Kind.WORKING}
#: They only show what other cells have worked out, and give no names to any.
DISPLAY = frozenset({Kind.FIGURE, Kind.NUMBERS, Kind.STATEMENT})
#: Folded away, and the same for every reader.
BACKGROUND = DISPLAY | {Kind.CHECK, Kind.GROUNDWORK}


def kind_of(cell: Mapping[str, Any]) -> Kind:
    return kind_by_tags(tags(cell), is_code=cell["cell_type"] == "code")


def kind_by_tags(given: Iterable[str], is_code: bool = True) -> Kind:
    table, plain = (_CODE, Kind.OPEN) if is_code else (_TEXT, Kind.PROSE)
    given = set(given)
    return next((kind for tag, kind in table.items() if tag in given), plain)


def tags(cell: Mapping[str, Any]) -> set[str]:
    return set(cell["metadata"].get("tags", ()))


def suppliers(kind: Kind) -> frozenset[Kind]:
    """The kinds of cell above, whose names a cell of this kind may use."""
    if kind is Kind.OPEN:
        return frozenset({Kind.OPEN})
    if kind in EXERCISE:
        return frozenset({Kind.OPEN, Kind.ANSWER})
    if kind is Kind.WORKING:
        return frozenset({Kind.OPEN, Kind.GROUNDWORK, Kind.CHECK, Kind.WORKING})
    return frozenset({Kind.OPEN, Kind.GROUNDWORK, Kind.CHECK})
