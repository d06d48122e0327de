"""taut_string(y, "sure") against SURE written out, and against the best radius."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support import series

import pcmulti
from booktools.simulating import trials
from pcmulti import noise, signals


def risk(fit, sigma):
    return np.sum(fit.residuals**2) + 2 * sigma**2 * fit.levels.size


@given(series, st.sampled_from([0.1, 0.7, 2, 50]))
def test_no_radius_has_less_sure(y, sigma):
    chosen = pcmulti.taut_string(y, "sure", sigma=sigma)
    arrivals = pcmulti.taut_string_path(y).radii
    radii = np.r_[0, arrivals * (1 + 1e-9), arrivals * 0.9, np.inf]
    least = min(risk(pcmulti.taut_string(y, radius), sigma) for radius in radii)
    assert risk(chosen, sigma) <= least * (1 + 1e-7)
    same = pcmulti.taut_string(y, chosen.radius)
    assert_allclose(chosen.estimate, same.estimate, rtol=0, atol=1e-9)


def test_the_hand_example():
    for sigma, radius in (0.4, 0), (2, 0.5), (5, 6):
        fit = pcmulti.taut_string(signals.hand(), "sure", sigma=sigma)
        assert (fit.radius, fit.sigma, fit.method) == (radius, sigma, "TS")


@pytest.mark.heavy
@pytest.mark.parametrize("name", trials.STEPS | trials.CURVES | trials.UNSEEN)
def test_the_error_is_near_the_best_fixed_radius(name):
    signal = (trials.STEPS | trials.CURVES | trials.UNSEEN)[name]
    best = trials.at_best(pcmulti.taut_string, np.geomspace(0.4, 25, 19), signal, 100)
    assert trials.scores(trials.by_sure, signal, 100).mean() <= 1.25 * best.mean()


@pytest.mark.parametrize(
    ("y", "estimate"),
    [
        ([7], [7]),
        ([3, 3, 3], [3, 3, 3]),
        ([0, 1], [0.5, 0.5]),
        ([0, 0, 0, 4, 4, 4, 1, 1], [0, 0, 0, 4, 4, 4, 1, 1]),
    ],
)
def test_short_constant_and_noiseless_series(y, estimate):
    assert_array_equal(pcmulti.taut_string(y, "sure").estimate, estimate)


def test_a_huge_jump_does_not_swamp_the_noise():
    z = np.random.default_rng(0).normal(size=2000)
    tall, huge = (
        pcmulti.taut_string(z + h * (np.arange(2000) > 700), "sure", sigma=1)
        for h in (1e3, 1e9)
    )
    assert_array_equal(huge.breakpoints, tall.breakpoints)


def test_the_fit_records_its_settings_and_labels():
    import pandas as pd

    years, flow = signals.nile()
    fit = pcmulti.taut_string(pd.Series(flow, years), "sure")
    assert isinstance(fit.radius, float)
    assert fit.sigma == pytest.approx(1.125 * noise.default_sigma(flow))
    assert 1899 in fit.index[fit.breakpoints]


def test_the_allowance_on_sigma_is_one_standard_error():
    data = np.random.default_rng(0).normal(size=(2000, 400))
    estimates = [noise.default_sigma(z) for z in data]
    allowance = pcmulti.taut_string(data[0], "sure").sigma / estimates[0] - 1
    assert allowance == pytest.approx(np.std(estimates), rel=0.1)


def test_another_word_is_refused():
    with pytest.raises(TypeError, match="must be .sure. if it is a str"):
        pcmulti.taut_string([1, 2], "SURE")
