"""Bottom-up UH: merge blocks, then undo the merges whose coefficients are large."""

import math

import numpy as np

from .._core.compiled import compiled
from .._core.queue_loop import build_queue, leftmost_minimum, set_priority
from .._core.rounding import TIE
from .._core.types import Floats, Ints

# A linked list of block edges, each with the mean of the block that it starts.
_EDGE = np.dtype([("before", "i4"), ("after", "i4"), ("mean", "f8"), ("size", "f8")])


def bottom_up_blocks(y: Floats, threshold: float, slack: float) -> tuple[Ints, Floats]:
    """Every index, and the fitted level there."""
    n, edges = y.size, np.zeros(y.size + 1, _EDGE)
    edges["before"], edges["after"] = np.arange(-1, n), np.arange(1, n + 2)
    edges["mean"][:n] = y - y[0]
    _merge_and_unmerge(edges, edges["size"], threshold, slack)
    return np.arange(n), edges["mean"][:n] + y[0]


@compiled
def _merge_and_unmerge(
    edges: np.ndarray, sizes: Floats, threshold: float, slack: float
) -> None:
    n = edges.size - 1
    for b in range(1, n):
        sizes[b] = _coefficient_size(edges, b)
    sizes[0] = sizes[n] = np.inf
    queue = build_queue(sizes)

    order = np.empty(n - 1, np.intp)
    for step in range(n - 1):
        b = leftmost_minimum(queue, sizes, slack)
        start, stop, order[step] = edges[b]["before"], edges[b]["after"], b
        jump = edges[b]["mean"] - edges[start]["mean"]
        # The removed edge now keeps its thresholded jump in place of a mean.
        edges[b]["mean"] = jump if sizes[b] > threshold * (1 + TIE) + slack else 0.0
        edges[start]["mean"] += jump * (stop - b) / (stop - start)
        edges[start]["after"], edges[stop]["before"] = stop, start
        if start > 0:
            set_priority(queue, sizes, start, _coefficient_size(edges, start))
        if stop < n:
            set_priority(queue, sizes, stop, _coefficient_size(edges, stop))
        set_priority(queue, sizes, b, np.inf)

    # A removed edge still points to the neighbours that it had at its merge.
    for b in order[::-1]:
        start, stop, jump = edges[b]["before"], edges[b]["after"], edges[b]["mean"]
        edges[start]["mean"] -= jump * (stop - b) / (stop - start)
        edges[b]["mean"] = edges[start]["mean"] + jump


@compiled
def _coefficient_size(edges: np.ndarray, b: int) -> float:
    start, stop = edges[b]["before"], edges[b]["after"]
    weight = math.sqrt(float(b - start) * (stop - b) / (stop - start))
    return float(weight * abs(edges[b]["mean"] - edges[start]["mean"]))
