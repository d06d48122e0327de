"""Draw data, steps and tubes, each always in the same colour."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .._core import checks
from .._core.colours import COLOURS
from .._core.types import Floats
from ..locating import integrate


def panels(
    rows: int = 1, columns: int = 1, height: float = 3.2, **options: Any
) -> tuple[Figure, Any]:
    """A page-wide figure, ``height`` inches tall, and its axes.

    ``options`` go to ``Figure.subplots``. Pyplot does not know of the figure, so
    it appears only through :func:`show` or :func:`slider`.
    """
    figure = Figure(figsize=(8, height), layout="constrained", facecolor="white")
    axes = figure.subplots(rows, columns, **options)
    for ax in figure.axes:
        ax.spines[["top", "right"]].set_visible(False)
    return figure, axes


def draw_data(ax: Axes, y: ArrayLike, first: float = 1) -> None:
    """Draw a series as dots at ``first``, ``first + 1`` and so on."""
    y = checks.series(y)
    ax.plot(first + np.arange(y.size), y, ".", ms=4, c=COLOURS["data"], label="data")
    ax.set(xlabel="$t$", ylabel="value")


def draw_steps(
    ax: Axes, values: ArrayLike, kind: str, first: float = 1, **style: Any
) -> None:
    """Draw a step function in the colour ``COLOURS[kind]``, jumping between points."""
    values = checks.series(values, "values")
    starts = np.r_[0, np.flatnonzero(np.diff(values)) + 1]
    width = 1 if kind == "truth" else 2
    style = {"color": _colour(kind), "label": kind, "lw": width, "zorder": 3, **style}
    edges = np.r_[starts, values.size] + first - 0.5
    ax.stairs(values[starts], edges, baseline=None, **style)


def draw_tube(
    ax: Axes, y: ArrayLike, radius: ArrayLike, estimate: ArrayLike, kind: str = "TS"
) -> None:
    """Draw the integrated data, a tube around it, and the string of ``estimate``.

    ``radius`` is one number, or one for each of the ``n - 1`` interior points.
    """
    centre, string = integrate(y), integrate(estimate)
    t = np.arange(centre.size)
    widths = checks.radii(radius, centre.size - 2)
    padded: float | Floats = np.pad(widths, 1) if np.ndim(widths) else widths
    lower, upper = centre - padded, centre + padded
    ax.fill_between(t, lower, upper, color=COLOURS["tube"], alpha=0.15, label="tube")
    ax.plot(t, lower, t, upper, color=COLOURS["tube"], lw=0.8)
    ax.plot(t, centre, color=COLOURS["data"], lw=1, label="integrated data")
    ax.plot(t, string, color=_colour(kind), lw=1.8, label="string")
    ax.set(xlabel="$t$", ylabel="partial sum")


def _colour(kind: str) -> str:
    return COLOURS[checks.choice(kind, "kind", tuple(COLOURS))]
