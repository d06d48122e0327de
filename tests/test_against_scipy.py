"""The library does without SciPy. Its few special functions agree with SciPy's."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, signal, special, stats

from booktools.simulating.noises import ar1
from pcmulti._segment.luck import chance_of_explaining
from pcmulti._segment.models.counted import _least_cost
from pcmulti.lessons._families import _poisson_deviance
from pcmulti.lessons._fisz import _running_mean

COUNTS = [1, 2, 3, 4, 7, 30, 101, 1000, 30_001, 10**6, 5 * 10**6, 10**7]
CHANCES = [1e-100, 1e-12, 1e-4, 0.003, 0.05, 0.3, 0.5, 0.7, 0.95, 1 - 1e-9]


@pytest.mark.parametrize("numbers", COUNTS)
def test_the_chance_of_explaining_a_share(numbers):
    for freedom in COUNTS:
        law = stats.beta(numbers / 2, freedom / 2)
        turn = (numbers + 2) / (numbers + freedom + 4)  # where the two tails meet
        shares = np.r_[law.isf(CHANCES), turn, np.linspace(0, 1, 11), 1e-300, 1 - 1e-16]
        shares = shares[np.isfinite(shares)]
        found = [chance_of_explaining(share, numbers, freedom) for share in shares]
        below, above = law.cdf(shares), law.sf(shares)
        expected = np.where(above < below, above, 1 - below)  # the sharper of the two
        # The logarithm of a gamma function is rounded in proportion to its size.
        accuracy = 1e-12 + 5e-14 * (numbers + freedom)
        assert_allclose(found, expected, rtol=accuracy, atol=1e-250)


@pytest.mark.parametrize("size", [1e-4, 0.3, 1, 50, 1e6])
@pytest.mark.parametrize("mean", [0.1, 5, 1e3, 1e6])
def test_the_least_cost_of_counts(size, mean):
    counts = np.r_[0.0, np.random.default_rng(0).geometric(1 / (1 + mean), 200) - 1]
    expected = -2 * stats.nbinom.logpmf(counts, size, size / (size + counts)).sum()
    assert _least_cost(counts, size) == pytest.approx(expected, abs=1e-5)


@pytest.mark.filterwarnings("error")
def test_the_poisson_deviance():
    means = [0, 1e-100, 1e-9, 0.3, 1, 1 + 1e-9, 7, 1e9, 1e100]
    seen, fitted = np.transpose(list(itertools.product(means, means)))
    expected = 2 * special.kl_div(seen, fitted)
    assert_allclose(_poisson_deviance(seen, fitted), expected, rtol=1e-14, atol=1e-15)


@pytest.mark.parametrize("n", [1, 2, 3, 9, 10, 11, 1000, 10**6])
@pytest.mark.parametrize("width", [1, 2, 3, 10, 31, 1000])
def test_the_running_mean(n, width):
    rng = np.random.default_rng(0)
    y = 1e6 + rng.normal(size=n)
    expected = ndimage.uniform_filter1d(y, width)
    assert_allclose(_running_mean(y, width), expected, rtol=1e-13)
    # Counts must tie exactly, since the means are sorted.
    counts = rng.poisson(3, n).astype(float)
    expected = ndimage.uniform_filter1d(counts, width)
    assert_array_equal(_running_mean(counts, width), expected)


@pytest.mark.parametrize("phi", [-0.9, 0, 0.5, 0.999])
def test_autoregressive_noise(phi):
    shocks = np.random.default_rng(0).normal(size=20_200)
    expected = signal.lfilter([np.sqrt(1 - phi**2)], [1, -phi], shocks)[200:]
    assert_allclose(ar1(np.random.default_rng(0), 20_000, phi), expected, atol=1e-13)
