"""Read a pasted column of numbers, with no pandas."""

import math
import re

import numpy as np
from numpy.typing import NDArray

from pcmulti._core import checks
from pcmulti._core.numerals import Style, styles, tidied

_MISSING = r"(?i)#?n/?a|nan|null|none|[-+]?inf(inity)?"


def column(text: str, decimal: str | None = None) -> NDArray[np.float64]:
    """The numbers in a text that has one to a line, below an optional heading.

    A single line may instead list them, with spaces, tabs or semicolons between.

    Args:
        text: As a spreadsheet copies a column.
        decimal: ``"."`` or ``","``. It is needed only for numbers such as 1,120.
    """
    if not isinstance(text, str):
        raise TypeError(f"column reads text, got a {type(text).__name__}")
    if decimal is not None:
        checks.choice(decimal, "decimal", (".", ","))
    entries = _entries(text)
    if not entries:
        raise ValueError("there are no numbers: paste a column, with one to a line")

    def misfits(style: Style) -> list[str]:
        return [place for place, entry in entries.items() if not style.fits(entry)]

    possible = styles(decimal, None)
    fitting = [style for style in possible if not misfits(style)]
    if not fitting:
        place = min(map(misfits, possible), key=len)[0]
        raise ValueError(f"{place} {_fault(entries[place])}")
    for place, entry in entries.items():
        readings = {style.read(entry): style.decimal for style in fitting}
        if len(readings) > 1:
            options = [f"{x:.12g}, give decimal={d!r}" for x, d in readings.items()]
            raise ValueError(
                f"{place}, {entry!r}, can be read in two ways. "
                f"For {'. For '.join(options)}, as in column(pasted, decimal='.')"
            )
        if not all(map(math.isfinite, readings)):
            raise ValueError(f"{place}, {entry!r}, is not a finite number")
    return np.array([fitting[0].read(entry) for entry in entries.values()])


def _entries(text: str) -> dict[str, str]:
    """By their places in words, without the heading or any empty lines at the ends."""
    lines = text.removeprefix("\ufeff").rstrip().splitlines()
    cells = {f"line {k}": line.strip().strip('"') for k, line in enumerate(lines, 1)}
    filled = [place for place, cell in cells.items() if cell]
    if len(filled) == 1:
        parts = re.split(r"\s*[;\t]\s*|,? +", cells[filled[0]].strip("[]()"))
        return {f"entry {k}": tidied(part) for k, part in enumerate(parts, 1)}
    if not filled:
        return {}
    places = list(cells)
    first = places.index(filled[0]) + _is_a_heading(cells[filled[0]])
    return {place: tidied(cells[place].rstrip(",;")) for place in places[first:]}


def _is_a_heading(cell: str) -> bool:
    """It starts with a letter, so that a mistyped first number is not taken for one."""
    is_a_value = re.fullmatch(_MISSING, cell) or re.fullmatch(r"\w{1,3} ?[\d.,]+", cell)
    return cell[0].isalpha() and not is_a_value


def _fault(entry: str) -> str:
    if not entry or re.fullmatch(_MISSING, entry):
        return "has no value. Fill it in, or delete the line if no point is missing"
    if any(style.fits(entry) for style in styles(None, None)):
        return f"has {entry!r}, which is not in the style of the other numbers"
    if re.search(r"\d.*[\t;, ].*\d", entry):
        return f"has {entry!r}. Paste one column alone, with one number to a line"
    return f"has {entry!r}, which is not a number"
