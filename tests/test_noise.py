import numpy as np
import pytest
from hypothesis import given
from support import series

from pcmulti import noise


def test_sigma_by_hand():
    from scipy.stats import norm

    expected = 2 / np.sqrt(2) / norm.ppf(0.75)
    assert noise.estimate_sigma([0, 1, 3, 100]) == pytest.approx(expected)


@given(series)
def test_multiresolution_statistic_against_every_dyadic_block(y):
    blocks = [y[i : i + 2**j] for j in range(8) for i in range(0, y.size, 2**j)]
    expected = max(abs(block.sum()) / np.sqrt(block.size) for block in blocks)
    assert noise.multiresolution_statistic(y) == pytest.approx(expected)


@pytest.mark.parametrize("sigma", [1.3, 1.5, 2.5])
def test_rounding_does_not_make_the_noise_look_smaller(sigma):
    y = np.round(np.random.default_rng(0).normal(0, sigma, 5000))
    assert noise.estimate_sigma(y) < 0.9 * sigma
    assert noise.default_sigma(y) == pytest.approx(y.std(), rel=0.06)


def test_a_fill_value_that_swamps_the_data_is_reported():
    with pytest.warns(RuntimeWarning, match="missing data"):
        noise.default_sigma(np.r_[np.random.default_rng(0).normal(size=50), 1e20])


def test_suspect_points_by_hand():
    marked = noise.suspect_points([0, 0, 0, 2, 2, 0, 0], 2.5)
    assert np.flatnonzero(marked).tolist() == [3, 4]
