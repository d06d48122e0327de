"""Counts, whose variance is μ + μ²/k at the mean μ: Poisson, or negative binomial."""

import math
from dataclasses import replace

import numpy as np

from ..._core.types import Floats
from ..filter_loop import Law, own_costs
from ..view import Steps, View, linear_scale

# A grid this much finer than the range is the precision of a measurement.
_LARGEST_COUNT = 1e6
# At this size the counts are Poisson, for all that we could tell.
_LARGEST_SIZE = 1e6


def fit(view: View, steps: Steps, earlier: View) -> View | None:
    if np.ptp(view.data) > _LARGEST_COUNT * view.grid:
        return None
    zero, unit = _zero_and_unit(view.data, view.grid)
    exact = (view.data - zero) / unit
    counts = np.rint(exact)
    # Dropouts and filled gaps may be off the grid, but a third must be on it.
    if np.mean(np.abs(exact - counts) < 0.01) < 1 / 3:
        return None
    means = steps.along(steps.means(counts))
    size = _size(counts, means, steps)
    spread = np.maximum(means + means**2 / size, 1 / counts.size)

    # A story pays for deviances and for a Gaussian's constants. The toll swaps those
    # constants for the ones that belong to counts.
    toll = _least_cost(counts, size) - np.log(2 * math.pi * spread).sum()
    rescaled = view.rescaled(counts, linear_scale(zero, unit), floor=1.0)
    counted = replace(rescaled, law=Law(size=size), spread=spread, closed=True)
    return counted.charged("counted", numbers=1, toll=toll)


def _least_cost(counts: Floats, size: float) -> float:
    """−2 log likelihood, if each count had the mean that suits it best."""
    values, repeats = np.unique(counts, return_counts=True)
    return float(repeats @ own_costs(values, size))


def _zero_and_unit(data: Floats, grid: float) -> tuple[float, float]:
    """Counts pile up against their zero, even if the data are shifted or negated."""
    low, high = data.min(), data.max()
    if 0 < low <= high - low:
        return 0.0, grid
    return (low, grid) if data.mean() < (low + high) / 2 else (high, -grid)


def _size(counts: Floats, means: Floats, steps: Steps) -> float:
    """The k that matches the residuals, with each segment's weighted alike."""
    weights = steps.kept / (1 + means) ** 2
    surplus = weights @ ((counts - means) ** 2 - means)
    if surplus <= 0:
        return _LARGEST_SIZE
    return min(float(weights @ means**2 / surplus), _LARGEST_SIZE)
