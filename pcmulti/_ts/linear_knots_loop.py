"""The taut string's knots in one pass, whatever the series.

From the last knot, the apex, run two chains: the greatest convex minorant of the
upper wall and the least concave majorant of the lower. A point enters each chain
once and leaves it at most once, so the pass takes linear time.
"""

import numpy as np

from .._core.compiled import compiled
from .._core.types import Floats, Ints


@compiled
def linear_knots(y: Floats, widths: Floats) -> tuple[Ints, Ints]:
    """Interior knots and their walls, given the tube's radius at ``1, ..., n - 1``."""
    n = y.size
    knots, sides, found = np.empty(n, np.intp), np.empty(n, np.intp), 0
    # Row 0 is the upper chain and row 1 the lower, stored upside down so that both
    # are convex. Row c is in use from head[c], which is the apex, to tail[c].
    times, heights = np.zeros((2, n + 1), np.intp), np.zeros((2, n + 1))
    head, tail = np.zeros(2, np.intp), np.zeros(2, np.intp)
    # Shearing the tube moves no knot, and keeps the partial sums small.
    shear, total = (y - y[0]).mean(), 0.0
    for t in range(1, n + 1):
        total += (y[t - 1] - y[0]) - shear
        for own in range(2):
            other, side = 1 - own, 1 - 2 * own
            height = side * total + (widths[t - 1] if t < n else 0.0)
            i = tail[own]
            while i > head[own] and _turn(times, heights, own, i, t, height) <= 0:
                i -= 1
            if i == head[own]:
                # The new point sees the apex, unless the other chain is in the way.
                j = head[other]
                while (
                    j < tail[other]
                    and _turn(times, heights, other, j + 1, t, -height) > 0
                ):
                    j += 1
                    knots[found], sides[found] = times[other, j], -side
                    found += 1
                head[other] = j
                times[own, i], heights[own, i] = times[other, j], -heights[other, j]
            tail[own] = i + 1
            times[own, i + 1], heights[own, i + 1] = t, height
    return knots[:found], sides[:found]


@compiled
def _turn(times: Ints, heights: Floats, row: int, i: int, t: int, z: float) -> float:
    """Positive if the point (t, z) lies above the line through vertices i - 1 and i."""
    t0, z0 = times[row, i - 1], heights[row, i - 1]
    return float((z - z0) * (times[row, i] - t0) - (heights[row, i] - z0) * (t - t0))
