"""The taut string's knots by lines of sight: quick, but not on every series.

From the last knot, narrow the cone of slopes that stay in the tube. When it
closes, the point that set its far side is the next knot, and the scan restarts
there. Restarts can reread a lot, so the scan has a budget.
"""

import numpy as np

from .._core.compiled import compiled
from .._core.types import Floats, Ints

_READS_PER_POINT = 24


@compiled
def quick_knots(y: Floats, widths: Floats) -> tuple[Ints, Ints, bool]:
    """Interior knots, their walls, and whether the scan finished within budget."""
    n = y.size
    knots, sides, found = np.empty(n, np.intp), np.empty(n, np.intp), 0
    apex, offset, budget = 0, 0.0, _READS_PER_POINT * n
    while budget > 0:
        distance, side, reads = _next_knot(y[apex:], widths[apex:], offset)
        if side == 0:
            return knots[:found], sides[:found], True
        apex, budget = apex + distance, budget - reads
        knots[found], sides[found], offset = apex, side, side * widths[apex - 1]
        found += 1
    return knots[:found], sides[:found], False


@compiled
def _next_knot(y: Floats, widths: Floats, offset: float) -> tuple[int, int, int]:
    """Distance to the next knot, its wall (0 at the end), and the points read."""
    steepest, flattest, upper, lower = np.inf, -np.inf, 0, 0
    height, first = -offset, y[0]
    for i in range(y.size):
        height += y[i] - first
        width, per_step = widths[i] if i < widths.size else 0.0, 1 / (i + 1)
        to_upper, to_lower = (height + width) * per_step, (height - width) * per_step
        if to_lower > steepest:
            return upper + 1, 1, i
        if to_upper < flattest:
            return lower + 1, -1, i
        # Selections, not branches: which way they go is unpredictable.
        upper = i if to_upper <= steepest else upper
        lower = i if to_lower >= flattest else lower
        steepest, flattest = min(steepest, to_upper), max(flattest, to_lower)
    return y.size, 0, y.size
