"""Top-down UH: choose, threshold and invert in one walk of the tree."""

import numpy as np

from .._core.compiled import compiled
from .._core.rounding import TIE
from .._core.types import Floats, Ints
from .split_search_loop import best_split, partial_sums, range_sum, stray_bounds

# Longer segments rarely pass the sum-of-squares test, and it has to read them.
_LONGEST_QUIET = 256


@compiled
def top_down_blocks(
    y: Floats,
    threshold: float,
    balance: float,
    hereditary: bool,
    unit: float,
    negligible: float,
) -> tuple[Ints, Floats]:
    """Start and fitted level of each leaf. Work is in multiples of ``unit``."""
    if np.all(y == y[0]):  # spare the working arrays
        return np.zeros(1, np.intp), y[:1].copy()
    n, slack = y.size, negligible / unit
    bar = threshold / unit * (1 + TIE) + slack
    sums, stack = partial_sums(y, unit), np.empty((128, 3), np.intp)
    strays, run_ends = stray_bounds(sums), _run_ends(y)
    starts, levels, leaves = np.empty(n, np.intp), np.empty(n), 0

    def mean_of(start: int, stop: int) -> float:
        if run_ends[start] >= stop:
            return float(y[start])
        return float(y[0] + unit * (range_sum(sums, start, stop) / (stop - start)))

    # Each entry: a segment, the data's mean on it, and the estimate's mean on it.
    waiting = [(0, n, mean_of(0, n), mean_of(0, n))]
    while waiting:
        start, stop, mean, level = waiting.pop()
        b, kept = start, False
        if run_ends[start] < stop and not _is_quiet(y, start, stop, mean, unit, bar):
            margin = _shortest_part(stop - start, balance)
            b, size = best_split(sums, strays, start, stop, margin, slack, stack)
            kept = size > bar
        if b == start or (hereditary and not kept):
            starts[leaves], levels[leaves] = start, level
            leaves += 1
            continue
        for first, last in (b, stop), (start, b):
            child_mean = mean_of(first, last)
            child_level = child_mean + (level - mean) if kept else level
            waiting.append((first, last, child_mean, child_level))
    return starts[:leaves], levels[:leaves]


@compiled
def _run_ends(y: Floats) -> Ints:
    """Where the run of equal values through each index stops."""
    ends = np.full(y.size, y.size)
    for t in range(y.size - 2, -1, -1):
        ends[t] = ends[t + 1] if y[t] == y[t + 1] else t + 1
    return ends


@compiled
def _is_quiet(
    y: Floats, start: int, stop: int, mean: float, unit: float, bar: float
) -> bool:
    """By Parseval, no coefficient inside a segment exceeds its root sum of squares."""
    if stop - start > _LONGEST_QUIET:
        return False
    total = 0.0
    for t in range(start, stop):
        total += ((y[t] - mean) / unit) ** 2
        if total > bar * bar:
            return False
    return True


@compiled
def _shortest_part(m: int, balance: float) -> int:
    shortest = max(1, int(m * (1 - balance)) - 1)
    while shortest < m // 2 and (m - shortest) / m > balance:
        shortest += 1
    return shortest
