"""Locating functions: the radius at which a closing tube meets the string.

``gap``, ``c_uh`` and ``c_ts`` take the ``m`` values of one segment. They return
``m - 1`` numbers, of which entry ``i`` is for a split after ``i + 1`` values.
"""

import numpy as np
from numpy.typing import ArrayLike

from ._core import checks
from ._core.slopes import chord_gaps
from ._core.types import Floats

__all__ = ["c_ts", "c_uh", "gap", "h_ts", "h_uh", "integrate", "rho_uh"]


def integrate(y: ArrayLike) -> Floats:
    """The ``n + 1`` partial sums ``Y``, starting from ``Y[0] = 0``."""
    return np.pad(np.cumsum(checks.series(y)), (1, 0))


def gap(y: ArrayLike) -> Floats:
    """D: the height of the chord above the integrated data."""
    return chord_gaps(checks.series(y))


def rho_uh(m: int) -> Floats:
    """The factor √(m / (k (m − k))) of the adjusted axis, for k = 1, …, m − 1."""
    m = checks.integer(m, "m", 1)
    k = np.arange(1.0, m)
    return np.sqrt(m / (k * (m - k)))


def c_uh(y: ArrayLike) -> Floats:
    """The UH locating function ``rho_uh * |gap|``: the size of each coefficient."""
    gaps = gap(y)
    return rho_uh(gaps.size + 1) * np.abs(gaps)


def c_ts(y: ArrayLike, left: float = 0, right: float = 0) -> Floats:
    """The taut string's locating function D / (g − (1 − α) left − α right).

    Here g is the sign of D. Where the closing tube never crosses the string, the
    result is 0.

    Args:
        y: The values on the segment.
        left: The wall that holds the string's left end: 1 for the upper, -1 for
            the lower, 0 at an end of the data.
        right: The same for the right end.
    """
    left, right = checks.pin(left, "left"), checks.pin(right, "right")
    gaps = gap(y)
    m, side = gaps.size + 1, np.sign(gaps)
    k = np.arange(1, m)
    # Whole numbers until the division, so that a speed of 0 is exactly 0.
    speed = ((side - left) * (m - k) + (side - right) * k) / m
    return np.divide(gaps, speed, out=np.zeros_like(gaps), where=side * speed > 0)


def h_uh(x: ArrayLike, breakpoints: ArrayLike, levels: ArrayLike) -> Floats:
    """H(x) / √(x (1 − x)), where H integrates a step function minus its mean.

    Args:
        x: A sequence of points strictly between 0 and 1.
        breakpoints: Where the function jumps: increasing, strictly between 0 and 1.
        levels: Its values, one more than there are breakpoints.
    """
    x = _inside_unit_interval(x, "x")
    return _centred_integral(x, breakpoints, levels) / np.sqrt(x * (1 - x))


def h_ts(
    x: ArrayLike,
    breakpoints: ArrayLike,
    levels: ArrayLike,
    alpha1: float,
    alpha2: float,
) -> Floats:
    """H(x) / (α₁ x + α₂ (1 − x)), with the other arguments as in :func:`h_uh`.

    For a knot on wall g, ``alpha1`` is g − right and ``alpha2`` is g − left.
    """
    alpha1, alpha2 = checks.number(alpha1, "alpha1"), checks.number(alpha2, "alpha2")
    sizes = {abs(alpha1), abs(alpha2)}
    if not sizes <= {0, 1, 2} or sizes == {0} or alpha1 * alpha2 < 0:
        raise ValueError(
            "alpha1 and alpha2 must be 0, ±1 or ±2, not both 0 and not of opposite "
            f"signs, got {alpha1:g} and {alpha2:g}"
        )
    x = _inside_unit_interval(x, "x")
    return _centred_integral(x, breakpoints, levels) / (alpha1 * x + alpha2 * (1 - x))


def _inside_unit_interval(values: ArrayLike, name: str) -> Floats:
    points = checks.series(values, name)
    if points.min() <= 0 or points.max() >= 1:
        raise ValueError(f"{name} must lie strictly between 0 and 1")
    return points


def _centred_integral(x: Floats, breakpoints: ArrayLike, levels: ArrayLike) -> Floats:
    edges = np.r_[0, _inside_unit_interval(breakpoints, "breakpoints"), 1]
    widths, levels = np.diff(edges), checks.series(levels, "levels")
    if widths.min() <= 0:
        raise ValueError("breakpoints must be strictly increasing")
    if levels.size != widths.size:
        raise ValueError(
            f"levels must have {widths.size} values, one more than breakpoints, "
            f"got {levels.size}"
        )
    return np.interp(x, edges, integrate(widths * (levels - widths @ levels)))
