"""The best UH split of a segment, without reading all of it.

Over a dyadic range of splits, the gap is bounded by its values at the two ends
plus how far the integrated data stray from a straight line there. Ranges whose
bound is below the best split so far are skipped, so the result is still exact.
"""

import math

import numpy as np

from .._core.compiled import compiled
from .._core.rounding import TIE
from .._core.types import Floats, Ints

_LEAF = 32


@compiled
def partial_sums(y: Floats, unit: float) -> Floats:
    """Partial sums of ``(y - y[0]) / unit`` in row 0, with their rounding in row 1."""
    sums = np.zeros((2, y.size + 1))
    total, lost = 0.0, 0.0
    for t in range(y.size):
        term = (y[t] - y[0]) / unit
        rounded = total + term
        added = rounded - total
        lost += (total - (rounded - added)) + (term - added)
        sums[0, t + 1], sums[1, t + 1], total = rounded, lost, rounded
    return sums


@compiled
def range_sum(sums: Floats, start: int, stop: int) -> float:
    i, j = np.uint64(start), np.uint64(stop)  # unsigned indices need no wrap-around
    return float((sums[0, j] - sums[0, i]) + (sums[1, j] - sums[1, i]))


@compiled
def stray_bounds(sums: Floats) -> Floats:
    """For each node of a binary tree of ranges, a bound on the size of its own gap."""
    n, leaves = sums.shape[1] - 1, 1
    while leaves * _LEAF < n:
        leaves *= 2
    strays, width = np.zeros(2 * leaves), _LEAF
    for first in range(0, n, _LEAF):
        last, largest = min(first + _LEAF, n), 0.0
        for t in range(first + 1, last):
            largest = max(largest, abs(_scaled_gap(sums, first, t, last)))
        strays[leaves + first // _LEAF] = largest / (last - first)
    while leaves > 1:
        leaves, width = leaves // 2, 2 * width
        for first in range(0, n, width):
            node, last = leaves + first // width, min(first + width, n)
            middle = min(first + width // 2, last)
            corner = abs(_scaled_gap(sums, first, middle, last)) / (last - first)
            strays[node] = corner + max(strays[2 * node], strays[2 * node + 1])
    return strays


@compiled
def best_split(
    sums: Floats,
    strays: Floats,
    start: int,
    stop: int,
    margin: int,
    slack: float,
    stack: Ints,
) -> tuple[int, float]:
    """The leftmost split that ties for best, ``margin`` or more from either end."""
    low, high = start + margin, stop - margin
    if high - low <= 8 * _LEAF:
        return _best_by_reading(sums, start, stop, low, high, slack)

    # The first walk finds the largest size, and the second the first that ties.
    best = max(
        _largest(sums, start, stop, low, low), _largest(sums, start, stop, high, high)
    )
    for finding_largest in True, False:
        stack[0, 0], stack[0, 1], stack[0, 2], depth = 1, 0, strays.size * _LEAF // 2, 1
        while depth:
            depth -= 1
            node, origin, width = stack[depth, 0], stack[depth, 1], stack[depth, 2]
            first, last = max(origin, low), min(origin + width, high)
            if first > last:
                continue
            tied = best * (1 - TIE) - slack
            # A clipped range strays from its own chord by at most twice as much.
            stray = strays[node] * (1 if last - first == width else 2)
            if _bound(sums, start, stop, first, last, stray) < tied:
                continue
            if width > _LEAF:
                # A good split found early rules out more of the others.
                half, lean_right = (
                    width // 2,
                    finding_largest
                    and _square(sums, start, last, stop)
                    > _square(sums, start, first, stop),
                )
                for child in (0, 1) if lean_right else (1, 0):
                    stack[depth, 0], stack[depth, 1] = (
                        2 * node + child,
                        origin + child * half,
                    )
                    stack[depth, 2] = half
                    depth += 1
            elif finding_largest:
                best = max(best, _largest(sums, start, stop, first, last))
            else:
                b, size = _first_reaching(sums, start, stop, first, last, tied)
                if size >= tied:
                    return b, size
    return low, best


@compiled
def _best_by_reading(
    sums: Floats, start: int, stop: int, low: int, high: int, slack: float
) -> tuple[int, float]:
    b, largest, largest_before = low, -1.0, -1.0
    for t in range(low, high + 1):
        square = _square(sums, start, t, stop)
        better = square > largest
        b, largest_before = (
            (t if better else b),
            (largest if better else largest_before),
        )
        largest = max(largest, square)
    size = math.sqrt(largest / (stop - start))
    tied = max(size * (1 - TIE) - slack, 0.0)
    if largest_before < tied * tied * (stop - start):
        return b, size
    return _first_reaching(sums, start, stop, low, b, tied)


@compiled
def _scaled_gap(sums: Floats, start: int, t: int, stop: int) -> float:
    """The gap times the segment's length, equally accurate at both ends."""
    left, right = range_sum(sums, start, t), range_sum(sums, t, stop)
    return (t - start) * right - (stop - t) * left


@compiled
def _square(sums: Floats, start: int, t: int, stop: int) -> float:
    """The squared coefficient times the segment's length."""
    return _scaled_gap(sums, start, t, stop) ** 2 / (float(t - start) * (stop - t))


@compiled
def _largest(sums: Floats, start: int, stop: int, first: int, last: int) -> float:
    largest = 0.0
    for t in range(first, last + 1):
        largest = max(largest, _square(sums, start, t, stop))
    return math.sqrt(largest / (stop - start))


@compiled
def _first_reaching(
    sums: Floats, start: int, stop: int, first: int, last: int, size: float
) -> tuple[int, float]:
    wanted = max(size, 0.0) ** 2 * (stop - start)
    while first < last and _square(sums, start, first, stop) < wanted:
        first += 1
    return first, _largest(sums, start, stop, first, first)


@compiled
def _bound(
    sums: Floats, start: int, stop: int, first: int, last: int, stray: float
) -> float:
    """A line over a concave function is largest at an end, so only ends matter."""
    m, largest = stop - start, 0.0
    for t in first, last:
        gap = abs(_scaled_gap(sums, start, t, stop)) + m * stray
        largest = max(largest, gap * gap / (float(t - start) * (stop - t)))
    return math.sqrt(largest / m)
