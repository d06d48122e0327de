"""The compiled likelihood and search, against dense algebra and exact search."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import series

from pcmulti._segment.filter_loop import Law, totals
from pcmulti._segment.search_loop import Terms, cheap_edges


@pytest.mark.parametrize(("phi", "theta"), [(0, 0), (0.7, 0), (0.95, 0.6), (0.3, -0.5)])
def test_the_filter_gives_the_gaussian_likelihood_with_points_missing(phi, theta):
    x, kept = np.random.default_rng(0).normal(size=30), np.arange(30) % 7 != 0
    first = (phi - theta) * (1 - phi * theta) / (1 - phi**2)
    lags = np.r_[1 + (phi - theta) ** 2 / (1 - phi**2), first * phi ** np.arange(29.0)]
    covariance = lags[abs(np.subtract.outer(range(30), range(30)))]
    inverse = np.linalg.inv(covariance[np.ix_(kept, kept)])
    level = (inverse @ x[kept]).sum() / inverse.sum()
    cost = (x[kept] - level) @ inverse @ (x[kept] - level) - np.linalg.slogdet(inverse)[
        1
    ]
    found = totals(x, 1.0 * kept, np.array([0, 30]), Law(1.0 * phi, 1.0 * theta))
    assert found.levels == pytest.approx(level)
    assert found.precisions == pytest.approx(inverse.sum())
    assert found.squares + found.logs == pytest.approx(cost)


@pytest.mark.parametrize("size", [0.5, 5.0, 1e6])
def test_the_filter_gives_the_deviance_of_counts(size):
    from scipy.stats import nbinom

    counts = np.random.default_rng(0).poisson(1.5, 40).astype(float)

    def cost(means):
        return -2 * nbinom.logpmf(counts, size, size / (size + means)).sum()

    found = totals(counts, np.ones(40), np.array([0, 40]), Law(size=size))
    assert found.squares == pytest.approx(cost(counts.mean()) - cost(counts))


@given(series, st.integers(1, 5))
def test_the_search_comes_close_to_the_exact_minimum(y, shortest):
    def cost(block):
        return block.size * block.var() + 8

    best, shortest = [0.0], min(shortest, y.size)
    for stop in range(1, y.size + 1):
        starts = range(stop - shortest + 1)
        best.append(min((best[s] + cost(y[s:stop]) for s in starts), default=np.inf))
    stops, terms = np.arange(1, y.size + 1), Terms(8.0, np.inf, shortest)
    edges = cheap_edges(
        y, np.ones(y.size), stops, Law(), terms, 12 if shortest < 4 else 96
    ).edges
    assert np.diff(edges).min() >= shortest
    assert sum(map(cost, np.split(y, edges[1:-1]))) <= best[-1] + 1
