"""The taut string's whole path, run backwards: open the tube and fuse blocks."""

import numpy as np

from .._core.compiled import compiled
from .._core.queue_loop import build_queue, leftmost_minimum, set_priority
from .._core.rounding import TIE
from .._core.types import Floats, Ints

# A linked list of knots, each with the mean of the block that it starts.
_KNOT = np.dtype(
    [
        ("before", "i4"),
        ("after", "i4"),
        ("t", "i4"),
        ("wall", "i4"),
        ("mean", "f8"),
        ("closes", "f8"),
    ]
)


def closing_order(
    y: Floats, places: Ints, sides: Ints, negligible: float
) -> tuple[Ints, Floats]:
    """Indices into ``places`` in the order that their jumps close, and the radii."""
    count = places.size + 2
    knots = np.zeros(count, _KNOT)
    knots["before"], knots["after"] = np.arange(-1, count - 1), np.arange(1, count + 1)
    knots["t"][1:], knots["wall"][1:-1] = np.append(places, y.size), sides
    knots["mean"][1:-1] = y[places] - y[0]
    return _close_jumps(knots, knots["closes"], negligible)


@compiled
def _close_jumps(
    knots: np.ndarray, closes: Floats, negligible: float
) -> tuple[Ints, Floats]:
    last = knots.size - 1
    for i in range(1, last):
        closes[i] = _closing_radius(knots, i, negligible)
    closes[0] = closes[last] = np.inf
    queue = build_queue(closes)
    order, radii, now = np.empty(last - 1, np.intp), np.empty(last - 1), 0.0
    for step in range(last - 1):
        i = leftmost_minimum(queue, closes, 0.0)
        if closes[i] > now * (1 + TIE):
            now = closes[i]
        order[step], radii[step] = i - 1, now
        before, after = knots[i]["before"], knots[i]["after"]
        knot, left, right = knots[i], knots[before], knots[after]
        share = (right["t"] - knot["t"]) / (right["t"] - left["t"])
        left["mean"] += (knot["mean"] - left["mean"]) * share
        left["after"], right["before"] = after, before
        for j in before, after:
            if 0 < j < last:
                set_priority(queue, closes, j, _closing_radius(knots, j, negligible))
        set_priority(queue, closes, i, np.inf)
    return order, radii


@compiled
def _closing_radius(knots: np.ndarray, i: int, negligible: float) -> float:
    knot, left, right = knots[i], knots[knots[i]["before"]], knots[knots[i]["after"]]
    jump_at_zero = knot["wall"] * (knot["mean"] - left["mean"])
    if jump_at_zero <= negligible:
        return 0.0
    speed = (1 - knot["wall"] * left["wall"]) / (knot["t"] - left["t"])
    speed += (1 - knot["wall"] * right["wall"]) / (right["t"] - knot["t"])
    return float(jump_at_zero / speed) if speed > 0 else np.inf
