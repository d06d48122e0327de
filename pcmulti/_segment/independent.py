"""Breakpoints in independent noise of one variance. Data are in units of σ̂."""

import math

import numpy as np

from .._core.slopes import segment_means
from .._core.types import Floats, Ints
from .._ts.tube import fit_in_tube
from .partition import cheapest_subset
from .prices import GENEROUS_PRICE, learning_price, learning_total, short_series_penalty

_MOST_ROUNDS = 20
_SHORT = 100


def independent_edges(y: Floats, known: bool) -> tuple[Ints, float]:
    """0, the breakpoints and n; and the variance, which is 1 if it is ``known``."""
    n, candidates = y.size, fit_in_tube(y, 2.0).breakpoints

    def squares(breakpoints: Ints) -> float:
        residuals = y - segment_means(y, breakpoints)
        return float(residuals @ residuals)

    def variance(breakpoints: Ints) -> float:
        freedom = max(n - 2 * breakpoints.size - 1, 1)
        # The floor stops an overfit from feeding on itself.
        return 1.0 if known else max(squares(breakpoints) / freedom, 1 / 4)

    found = cheapest_subset(y, candidates, GENEROUS_PRICE)
    for _ in range(_MOST_ROUNDS):
        penalty = variance(found) * learning_price(n, found.size)
        found, previous = cheapest_subset(y, candidates, penalty), found
        if np.array_equal(found, previous):
            break
    if n < _SHORT and found.size:
        # A few points can be fitted well by luck, and then understate the variance.
        flat, fitted = squares(found[:0]), max(squares(found), 1e-12)
        saving = flat - fitted if known else n * math.log(flat / fitted)
        luck = 1 if known else short_series_penalty(n, found.size)
        found = found if saving > learning_total(n, found.size) + luck else found[:0]
    return np.r_[0, found, n], variance(found)
