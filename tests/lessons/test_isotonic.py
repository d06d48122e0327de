"""Isotonic regression, against its min-max formula and against SciPy."""

import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose, assert_array_equal
from support import LONG_SERIES, series

from pcmulti.lessons import isotonic


def by_min_max(y):
    """The largest, over starts up to t, of the least mean that reaches t or beyond."""
    sums, fitted = np.r_[0, np.cumsum(y)], np.full(y.size, -np.inf)
    for start in range(y.size):
        means = (sums[start + 1 :] - sums[start]) / np.arange(1, y.size - start + 1)
        least_ahead = np.minimum.accumulate(means[::-1])[::-1]
        fitted[start:] = np.maximum(fitted[start:], least_ahead)
    return fitted


@given(series)
def test_it_is_the_min_max_formula(y):
    rising, falling = isotonic(y), isotonic(y, increasing=False)
    assert_allclose(rising, by_min_max(y), atol=1e-12)
    assert_allclose(falling, -by_min_max(-y), atol=1e-12)
    assert np.all(np.diff(rising) >= 0) and np.all(np.diff(falling) <= 0)


@pytest.mark.parametrize("increasing", [True, False])
@pytest.mark.parametrize("name", LONG_SERIES)
def test_long_series_agree_with_scipy(name, increasing):
    from scipy.optimize import isotonic_regression

    y = LONG_SERIES[name]
    expected = isotonic_regression(y, increasing=increasing).x
    assert_allclose(isotonic(y, increasing), expected, atol=1e-12)


def test_a_monotone_series_is_returned_exactly():
    y = np.repeat([0.1, 0.3, 0.7], [3, 10, 7])
    assert_array_equal(isotonic(y), y)
    assert_array_equal(isotonic(y[::-1], increasing=False), y[::-1])


def test_bad_arguments_are_refused():
    with pytest.raises(ValueError, match="y is empty"):
        isotonic([])
    with pytest.raises(ValueError, match="y has missing"):
        isotonic([1, np.nan])
    with pytest.raises(TypeError, match="increasing must be True or False"):
        isotonic([1, 2], "down")
