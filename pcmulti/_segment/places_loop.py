"""Where a breakpoint lies between its two neighbours."""

import math
from typing import NamedTuple

import numpy as np

from .._core.compiled import compiled
from .._core.types import Floats, Ints
from .filter_loop import Law, extended, opened
from .search_loop import TIED, Terms

# A place that costs this much more than the best has a chance under 1e-13.
_HOPELESS = 60


class Places(NamedTuple):
    edges: Ints  # with each breakpoint at the median of its likelihood
    places: Ints  # the likely places of each breakpoint in turn
    chances: Floats  # cumulative: they climb from i to i + 1 for breakpoint i


@compiled
def split_costs(values: Floats, weights: Floats, law: Law, shortest: int) -> Floats:
    """The cost of two segments, for a split after each of 0, 1, ..., m points.

    A split that leaves either with under ``shortest`` kept points costs infinity,
    except the one after 0 points, which is no split.
    """
    m, costs = values.size, np.zeros(values.size + 1)
    # The noise looks the same backwards, so one pass from each end is enough.
    left, right = opened(values[0], 0.0, law), opened(values[-1], 0.0, law)
    kept_left = kept_right = 0
    for k in range(1, m + 1):
        left = extended(left, values[k - 1], weights[k - 1], law)
        right = extended(right, values[m - k], weights[m - k], law)
        kept_left += 1 if weights[k - 1] > 0 else 0
        kept_right += 1 if weights[m - k] > 0 else 0
        costs[k] += left.squares + left.logs if kept_left >= shortest else np.inf
        costs[m - k] += right.squares + right.logs if kept_right >= shortest else np.inf
    costs[m] = np.inf
    return costs


@compiled
def _cheapest_split(costs: Floats) -> int:
    best = 1
    for k in range(2, costs.size):
        if costs[k] < costs[best] - TIED:
            best = k
    return best


@compiled
def tidied(
    values: Floats, weights: Floats, edges: Ints, law: Law, terms: Terms
) -> Ints:
    """Move each breakpoint to its best place, or drop it if it does not pay there."""
    tidy, count = np.zeros(edges.size, np.intp), 1
    for i in range(1, edges.size - 1):
        # Looking back past one dropped neighbour at most keeps the time linear.
        start, stop = max(tidy[count - 1], edges[max(i - 2, 0)]), edges[i + 1]
        span = slice(start, stop)
        costs = split_costs(values[span], weights[span], law, terms.shortest)
        split = _cheapest_split(costs)
        if costs[split] + terms.price < costs[0]:
            tidy[count] = start + split
            count += 1
    tidy[count] = values.size
    return tidy[: count + 1]


@compiled
def likely_places(
    values: Floats, weights: Floats, edges: Ints, law: Law, shortest: int
) -> Places:
    """From left to right, each given the one just placed and the one to come."""
    edges, places, chances = edges.copy(), [0][:0], [0.0][:0]
    for i in range(1, edges.size - 1):
        start, first = edges[i - 1], len(places)
        span = slice(start, edges[i + 1])
        costs = split_costs(values[span], weights[span], law, shortest)
        least, mass = costs[_cheapest_split(costs)], 0.0
        for k in range(1, costs.size - 1):
            if costs[k] <= least + _HOPELESS:
                mass += math.exp((least - costs[k]) / 2)
                places.append(start + k)
                chances.append(mass)
        for k in range(len(places) - 1, first - 1, -1):
            if chances[k] >= mass * (0.5 - 1e-9):
                edges[i] = places[k]
            chances[k] = i - 1 + chances[k] / mass
    return Places(edges, np.array(places, dtype=np.intp), np.array(chances))
