"""UH with the taut string's knots, and UH with its way of pinning."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.rounding import TIE, negligible_jump
from .._core.types import Floats, Ints
from .._fit import Fit, finish, fit_from_blocks, fit_of_means
from .._ts import path_of
from .._uh.threshold import threshold_and_sigma
from ..locating import rho_uh
from ..squeezing import TS, UH, Rule, Segment


def c_alpha(alpha: float, left: int, wall: int, right: int) -> float:
    """C_α = √(α (1 − α)) over the size of wall − (1 − α) left − α right.

    A TS knot's radius is C_α √m times the size of its UH coefficient. The result is
    infinite if all three pins are equal, since that wall never touches.
    """
    left, right = checks.pin(left, "left"), checks.pin(right, "right")
    if checks.pin(wall, "wall") == 0 or not 0 < checks.number(alpha, "alpha") < 1:
        raise ValueError("wall must be -1 or 1, and alpha strictly between 0 and 1")
    speed = abs((wall - left) * (1 - alpha) + (wall - right) * alpha)
    return math.sqrt(alpha * (1 - alpha)) / speed if speed else math.inf


def string_basis(y: ArrayLike) -> Ints:
    """The UH basis that splits wherever the closing taut string next bends."""
    return _string_basis(checks.series(y))


def _string_basis(y: Floats) -> Ints:
    path, n = path_of(y), y.size
    never = np.setdiff1d(np.arange(1, n), path.knots)
    order = np.r_[path.knots, never].tolist()
    # Remove the knots in reverse: each one's neighbours then bound its segment.
    before, after, rows = list(range(-1, n)), list(range(1, n + 2)), []
    for b in reversed(order):
        rows.append((before[b], b, after[b]))
        after[before[b]], before[after[b]] = after[b], before[b]
    return np.array(rows[::-1], dtype=np.intp).reshape(-1, 3)


def string_haar(
    y: ArrayLike, threshold: float | None = None, *, sigma: float | None = None
) -> Fit:
    """Hard-threshold in the :func:`string_basis`, and invert."""
    data = checks.series(y)
    threshold, sigma = threshold_and_sigma(data, threshold, sigma)
    rows, jumps = _large_splits(data, threshold)
    start, b, stop = rows.T
    steps = np.zeros(data.size + 1)
    np.add.at(steps, start, -jumps * (stop - b) / (stop - start))
    np.add.at(steps, b, jumps)
    np.add.at(steps, stop, -jumps * (b - start) / (stop - start))
    levels = data.mean() + np.cumsum(steps[:-1])
    fit = fit_from_blocks(data, np.arange(data.size), levels, "UH in the TS basis")
    return finish(fit, y, threshold=threshold, sigma=sigma)


def thresholded_string(
    y: ArrayLike,
    threshold: float | None = None,
    *,
    sigma: float | None = None,
    hereditary: bool = False,
) -> Fit:
    """Keep the TS knots whose radius exceeds C_α √m times the threshold; fit means.

    The default threshold is σ √(2 log n). With ``hereditary``, a segment is finished
    at its first knot that fails; otherwise every knot is tested.
    """
    data = checks.series(y)
    threshold, sigma = threshold_and_sigma(data, threshold, sigma)
    rows, _ = _large_splits(data, threshold)
    hereditary, knots = checks.flag(hereditary, "hereditary"), {0, data.size}
    for start, b, stop in rows.tolist():
        if not hereditary or {start, stop} <= knots:
            knots.add(b)
    fit = fit_of_means(data, np.array(sorted(knots)[1:-1]), "thresholded TS")
    return finish(fit, y, threshold=threshold, sigma=sigma)


def _large_splits(y: Floats, threshold: float) -> tuple[Ints, Floats]:
    """The rows of the string's basis that pass, and their differences of means."""
    rows, sums = _string_basis(y), np.r_[0, np.cumsum(y - y[0])]
    start, b, stop = rows.T
    jumps = (sums[stop] - sums[b]) / (stop - b) - (sums[b] - sums[start]) / (b - start)
    weights = np.sqrt((b - start).astype(float) * (stop - b) / (stop - start))
    sizes = weights * np.abs(jumps)
    large = sizes > threshold * (1 + TIE) + y.size * negligible_jump(y - y[0])
    return rows[large], jumps[large]


def _pin_to_ellipse(segment: Segment, knot: int) -> float:
    m, k = segment.values.size, knot - segment.start
    inherited = segment.left + (segment.right - segment.left) * k / m
    return inherited + TS.pin(segment, knot) / float(rho_uh(m)[k - 1])


PINNED_UH = Rule(UH.locate, _pin_to_ellipse, "pinned UH")
