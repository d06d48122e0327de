"""A trend or a slow swell under the steps: a polynomial, fitted by least squares."""

import math
from dataclasses import replace

import numpy as np
from numpy.polynomial.legendre import legval, legvander

from ..._core.types import Floats, Ints
from ..prices import learning_price
from ..view import Steps, View

# A shorter bend than these two allow is hard to tell from a step.
_HIGHEST_DEGREE = 16
_POINTS_FOR_EACH_DEGREE = 25
# The curve is slow, so a long series can first be averaged in this many bins.
_BINS = 256
# The weight of a point that is left out. With none, an empty bin would have no mean.
_SLIGHT = 1e-12


def fit(view: View, steps: Steps, earlier: View) -> View | None:
    n, edges = view.values.size, steps.edges
    # Correlated noise is whitened first, by what the last round found of it.
    phi = earlier.law.phi - max(earlier.law.theta, 0)
    target = view.values - phi * np.r_[view.values[0], view.values[:-1]]
    weights = np.maximum(steps.kept, _SLIGHT) / earlier.spread
    if phi:
        weights[edges[:-1]] *= _SLIGHT
        weights[1:][steps.outliers[:-1]] *= _SLIGHT

    cuts = np.union1d(edges, _bin_starts(n))
    top = _highest_degree(n, cuts.size)
    masses, times = np.add.reduceat(weights, cuts[:-1]), (cuts[1:] + cuts[:-1]) / n - 1
    now, before = legvander(np.array([times, times - 2 / n]), top)
    powers = now - phi * before
    table = np.c_[powers[:, 1:], _means(target, weights, cuts)]

    # Taking out each segment's means leaves what no step can explain.
    bin_edges = np.searchsorted(cuts, edges)
    means = _means(table.T, masses, bin_edges).T
    centred = table - np.repeat(means, np.diff(bin_edges), axis=0)
    triangle = np.asarray(np.linalg.qr(centred * np.sqrt(masses)[:, None], "r"))

    # The last column holds what each further degree takes from the sum of squares.
    total = weights @ (target - steps.along(means[:, -1])) ** 2
    squares = np.maximum(total - np.cumsum(triangle[:top, -1] ** 2), _SLIGHT * total)
    scores = n * np.log(squares + 1e-300) + np.arange(top) * math.log(n)
    degree = 1 + int(np.argmin(scores))
    inverse = np.linalg.pinv(triangle[:degree, :degree])
    coefficients = np.r_[0, inverse @ triangle[:degree, -1]]
    curve = np.asarray(legval((2 * np.arange(n) + 1) / n - 1, coefficients), float)

    leverages = ((np.diff(means[:, :degree], axis=0) @ inverse) ** 2).sum(axis=1)
    jump_variance = leverages * squares[degree - 1] / n / (1 - phi) ** 2
    level = replace(
        view,
        values=view.values - curve,
        drift=curve,
        bends=degree - 1,
        extra_jump_variance=view.extra_jump_variance + jump_variance,
    )
    # A line can pass for a step, so its slope pays as much as one.
    toll = learning_price(n, 0) - math.log(n)
    return level.charged("drifting", numbers=degree, toll=toll)


def _bin_starts(n: int) -> Ints:
    return (np.arange(float(_BINS)) * n // _BINS).astype(np.intp)


def _highest_degree(n: int, bins: int) -> int:
    """With very many segments, the table must also stay no larger than the series."""
    room = max(n, 2 * _BINS * _HIGHEST_DEGREE) // bins
    return max(1, min(_HIGHEST_DEGREE, n // _POINTS_FOR_EACH_DEGREE, room))


def _means(rows: Floats, weights: Floats, edges: Ints) -> Floats:
    sums = np.add.reduceat(rows * weights, edges[:-1], axis=-1)
    return sums / np.add.reduceat(weights, edges[:-1])
