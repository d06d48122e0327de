"""segment(y, period=...)."""

import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from support import series

import pcmulti
from booktools.simulating.noises import ar1
from booktools.simulating.troubles import CYCLES, outcomes

pytestmark = pytest.mark.filterwarnings("ignore::pcmulti.DependenceWarning")
T = np.arange(280)
WEEK = np.resize([0.3, 0.2, 0.1, 0.2, 0.4, -0.5, -0.7], T.size)
LEVEL = np.where(T < 150, 50.0, 100.0)
OBSERVED = {
    "cycle of 7": lambda rng: LEVEL + 40 * WEEK + rng.normal(size=T.size),
    "scaled cycle of 7": lambda rng: LEVEL * (1 + WEEK) + rng.normal(size=T.size),
    "growing with the level, cycle of 7": lambda rng: (
        LEVEL * (1 + WEEK) * (1 + 0.03 * rng.normal(size=T.size))
    ),
    "cycle of 7, correlated": lambda rng: LEVEL + 40 * WEEK + ar1(rng, T.size, 0.7),
}


@pytest.mark.heavy
@pytest.mark.parametrize("name", CYCLES)
def test_each_kind_is_right_nine_times_in_ten(name):
    assert outcomes(CYCLES[name])["right"] >= 27


@pytest.mark.parametrize("model", OBSERVED)
def test_the_model_is_named_and_the_levels_are_means_over_a_cycle(model):
    y = OBSERVED[model](np.random.default_rng(0))
    fit = pcmulti.segment(y, noise="auto", period=7)
    assert fit.noise_model.startswith(model)
    assert fit.breakpoints.tolist() == [150]
    assert_allclose(fit.levels, [50, 100], atol=0.7)


@pytest.mark.parametrize("model", ["cycle of 7", "scaled cycle of 7"])
def test_the_default_setting_takes_a_period_too(model):
    fit = pcmulti.segment(OBSERVED[model](np.random.default_rng(0)), period=7.0)
    assert (fit.noise_model, fit.breakpoints.tolist()) == (model, [150])


def test_a_trend_is_not_taken_for_a_sawtooth():
    y = 6 * (T % 52 > 30) + 0.05 * T + 5 * (T >= 150)
    y += np.random.default_rng(0).normal(size=T.size)
    fit = pcmulti.segment(y, noise="auto", period=52)
    assert fit.noise_model == "cycle of 52, drifting"
    assert fit.breakpoints.tolist() == [150]


@pytest.mark.parametrize("noise", ["independent", "auto"])
def test_with_no_noise_the_fit_is_exact(noise):
    fit = pcmulti.segment(LEVEL + 40 * WEEK, noise=noise, period=7)
    assert (fit.breakpoints.tolist(), fit.outliers.size) == ([150], 0)
    assert_allclose(fit.levels, [50, 100], atol=1e-3)


@pytest.mark.heavy
def test_intervals_and_errors_allow_for_the_cycle():
    """Three cycles of a rough shape, so that a third of the freedom goes on it."""
    rng, t, held, errors = np.random.default_rng(0), np.arange(120), [], []
    for _ in range(150):
        y = np.tile(5 * rng.normal(size=40), 3) + 2 * (t >= 60) + rng.normal(size=120)
        table = pcmulti.segment(y, period=40).changes()
        if table["jump"].size == 1:
            held.append(table["earliest"][0] <= 60 <= table["latest"][0])
            errors.append((table["jump"][0] - 2) / table["jump_error"][0])
    assert len(held) > 120 and np.mean(held) >= 0.92
    assert 0.8 < np.sqrt(np.mean(np.square(errors))) < 1.2


def test_the_plot_shows_the_cycle_after_a_pickle_too():
    from pcmulti import figures

    y = OBSERVED["scaled cycle of 7"](np.random.default_rng(0))
    fit = pickle.loads(pickle.dumps(pcmulti.segment(y, noise="auto", period=7)))
    lines = fit.plot(figures.panels()[1]).lines
    (curve,) = (line for line in lines if line.get_label() == "with cycle")
    assert_allclose(curve.get_ydata(), LEVEL * (1 + WEEK), atol=0.7)


@pytest.mark.parametrize(
    ("period", "error", "cause"),
    [
        *((bad, ValueError, "whole number") for bad in (1, 0, -7, 2.5, np.inf)),
        (np.nan, ValueError, "NaN"),
        (6, ValueError, "hold it twice, but has length 11"),
        ("7", TypeError, "str"),
        (True, TypeError, "bool"),
    ],
)
def test_a_bad_period_is_named(period, error, cause):
    with pytest.raises(error, match=f"period.*{cause}"):
        pcmulti.segment(np.arange(11), period=period)


@settings(max_examples=min(120, settings().max_examples))
@given(
    series.filter(lambda y: y.size >= 4),
    st.sampled_from(["independent", "auto"]),
    st.integers(2, 12),
    st.integers(1, 6),
    st.sampled_from([None, None, 0, 1]),
)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_any_series_gives_a_finite_fit(y, noise, period, length, sigma):
    original, period = y.copy(), min(period, y.size // 2)
    fit = pcmulti.segment(y, noise=noise, period=period, min_length=length, sigma=sigma)
    assert np.array_equal(y, original)
    assert np.isfinite([*fit.levels, *fit.changes()["jump_error"], fit.sigma]).all()
    assert fit.segments()["length"].min() >= min(length, y.size)
