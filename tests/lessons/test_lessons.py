"""The hybrids. Their derivations are checked in the chapters; here are the edges."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose
from support import radii, series, tied_series

import pcmulti
from pcmulti import lessons, noise, signals, wavelets

FOR_COUNTS = [
    *(
        partial(estimator, family=family)
        for estimator in (lessons.family_string, lessons.family_haar)
        for family in ("poisson", "binary", "volatility")
    ),
    lessons.fisz_haar,
    lessons.fisz_string,
    partial(lessons.fisz_string, narrow=True),
    lessons.local_haar,
]


@given(series, radii)
def test_string_haar_thresholds_in_the_strings_basis(y, threshold):
    basis = lessons.string_basis(y)
    coefficients = wavelets.transform(y, basis)
    coefficients[1:] *= np.abs(coefficients[1:]) > threshold + 1e-9
    expected = wavelets.inverse_transform(coefficients, basis)
    assert_allclose(lessons.string_haar(y, threshold).estimate, expected, atol=1e-9)


@pytest.mark.parametrize("estimator", FOR_COUNTS)
@given(tied_series)
def test_zeros_and_ties_give_a_mean_in_range(estimator, y):
    data = y > 0
    fit = estimator(data)
    assert -1e-12 <= fit.levels.min() <= fit.levels.max() <= 1 + 1e-12
    assert fit.estimate.mean() == pytest.approx(data.mean())


@pytest.mark.parametrize("estimator", FOR_COUNTS)
def test_counts_keep_their_index(estimator):
    import pandas as pd

    data = pd.Series(signals.toy()[1] > 0)
    assert estimator(data).index is data.index


def test_the_locally_squeezed_string_passes_the_bound():
    _, y = signals.toy()
    fit = pcmulti.local_squeezing(y)
    bound = noise.multiresolution_bound(y.size, fit.sigma)
    string = pcmulti.taut_string(y, fit.radius)
    assert not noise.suspect_points(string.residuals, bound).any()
    assert fit.radius.min() < fit.radius.max()


def test_natural_parameters():
    assert_allclose(lessons.natural_parameter([0, np.e], "poisson"), [-np.inf, 1])
    assert_allclose(lessons.natural_parameter([0.5, 1], "binary"), [0, np.inf])
    assert_allclose(lessons.natural_parameter([4], "volatility"), [-0.25])


@pytest.mark.parametrize("estimator", [lessons.fisz_haar, lessons.fisz_string])
@pytest.mark.parametrize("scale", [1e150, 1e-150])
def test_learning_the_variance_follows_the_units(estimator, scale):
    _, y = signals.toy()
    assert_allclose(estimator(y * scale).estimate / scale, estimator(y).estimate)


@pytest.mark.parametrize("n", [3, 10, 99, 400])
def test_a_narrow_tube_takes_the_least_width_nearby(n):
    y = np.random.default_rng(n).gamma(9, np.where(np.arange(n) < n // 3, 1, 20))
    widths, reach = lessons.fisz_string(y, 2).radius, int(n**0.5)
    least = [widths[max(t - reach, 0) : t + reach + 1].min() for t in range(n - 1)]
    assert_allclose(lessons.fisz_string(y, 2, narrow=True).radius, least)


def test_narrow_is_a_flag():
    with pytest.raises(TypeError, match="narrow"):
        lessons.fisz_string([1, 2, 3], narrow="yes")
