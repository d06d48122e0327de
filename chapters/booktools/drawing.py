"""The one short way to draw arrays, in the book's pages and in Jupyter alike."""

from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from pcmulti import Fit, _charts
from pcmulti._core import checks
from pcmulti._core.colours import COLOURS

from .showing import display

_SPARE_COLOURS = "other", "tube", "TS", "UH", "truth"


def draw(
    *unnamed: ArrayLike | Fit,
    lines: bool = False,
    first: float = 1,
    **named: ArrayLike | Fit,
) -> None:
    """Draw series against t, as in ``draw(y, truth=f, TS=fit)``.

    An array in the first place is the data, and is drawn as dots. Any other is a step
    function, and a ``Fit`` stands for its estimate. The names go into the legend.

    Args:
        lines: Join the points of each series by straight lines.
        first: The t of the first point.
    """
    if unnamed and isinstance(unnamed[0], Fit):
        unnamed = unnamed[0].data, *unnamed
    series = [(_name(k, value), value) for k, value in enumerate(unnamed)]
    series += named.items()
    if not series:
        raise TypeError("draw needs a series, as in draw(y) or draw(y, TS=estimate)")
    joined, start = checks.flag(lines, "lines"), checks.number(first, "first")

    names = [name for name, _ in series]
    spare = cycle([c for c in _SPARE_COLOURS if c not in names] or _SPARE_COLOURS)
    marks = []
    for name, given in series:
        values = checks.series(
            given.estimate if isinstance(given, Fit) else given, name
        )
        times = start + np.arange(values.size, dtype=float)
        colour = name if name in COLOURS else next(spare)
        if joined or name == "data":
            look = "line" if joined else "dots"
            marks.append(_charts.Mark(name, look, colour, times, values))
        else:
            marks.append(_charts.steps(name, colour, times, values))
    description = f"A picture of: {', '.join(names)}."
    html = _charts.picture(marks, description)
    display({"text/html": html, "text/plain": description})


def _name(place: int, value: object) -> str:
    if isinstance(value, Fit):
        return value.method
    return f"series {place + 1}" if place else "data"
