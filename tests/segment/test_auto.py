"""segment(y, noise="auto") on the series that people bring."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from support import series, tied_series

import pcmulti
from booktools.simulating import noises
from pcmulti import signals

pytestmark = pytest.mark.filterwarnings("ignore::pcmulti.DoubtWarning")


def auto(y, **options):
    return pcmulti.segment(y, noise="auto", **options)


def noisy(levels, lengths, sigma=1.0, spikes=()):
    y = np.repeat(levels, lengths).astype(float)
    y += sigma * np.random.default_rng(0).normal(size=y.size)
    for at, height in dict(spikes).items():
        y[at] += height
    return y


@pytest.mark.heavy
@pytest.mark.parametrize("name", noises.KINDS)
def test_each_kind_of_noise(name):
    drawn = noises.sample(name, 30, seed=1)
    assert np.mean([noises.f1(true, auto(y).breakpoints) for y, true in drawn]) >= 0.9


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("white", "white"),
        ("correlated", "correlated (φ"),
        ("trend", "drifting"),
        ("growing", "growing with the level"),
        ("counts", "counted"),
        ("coarse", "coarse (notches of 1"),
        ("uneven", "uneven"),
    ],
)
def test_the_model_is_named(name, model):
    names = [auto(y).noise_model for y, _ in noises.sample(name, 10, seed=1)]
    assert sum(found.startswith(model) for found in names) >= 7


@pytest.mark.parametrize("noise", ["auto", "dependent"])
@pytest.mark.parametrize(
    ("y", "breakpoints", "outliers"),
    [
        (noisy([0], 200, spikes={-2: 15}), [], [198]),
        (noisy([0], 200, spikes={0: 15, 199: -9}), [], [0, 199]),
        (noisy([0], 200, spikes={70: 15, 71: 15}), [], [70, 71]),
        (noisy([0, 15, 0], [70, 3, 70]), [70, 73], []),
        (noisy([0, 10], 50, spikes={48: 30}), [50], [48]),
        (noisy([100, 90], [15, 85], spikes={7: -60}), [15], [7]),
        (noisy([7, 12], 40, sigma=0, spikes={20: 13}), [40], [20]),
        (noisy([0, 5, 10], [50, 1, 50], sigma=0), [50], [50]),
        (np.arange(100.0), [], []),
    ],
)
def test_outliers_are_set_aside(noise, y, breakpoints, outliers):
    fit = pcmulti.segment(y, noise=noise)
    assert (fit.breakpoints.tolist(), fit.outliers.tolist()) == (breakpoints, outliers)
    kept = np.split(
        np.where(np.isin(np.arange(y.size), outliers), np.nan, y), breakpoints
    )
    assert_allclose(fit.levels, [np.nanmean(part) for part in kept], atol=1e-12)


def test_a_long_staircase_is_not_a_trend():
    found = auto(noisy(4 * np.arange(31), 30)).breakpoints
    assert all(np.abs(found - b).min() <= 1 for b in range(30, 930, 30))


@pytest.mark.heavy
def test_long_overdispersed_counts():
    means = np.repeat([30, 90, 30], [5000, 2000, 5000])
    fit = auto(np.random.default_rng(0).negative_binomial(5, 5 / (5 + means)))
    assert_allclose(fit.breakpoints, [5000, 7000], atol=3)
    assert_allclose(fit.levels, [30, 90, 30], rtol=0.03)


@pytest.mark.parametrize("share", [0.05, 0.2, 0.5])
def test_a_flickering_meter_has_no_changes(share):
    rng = np.random.default_rng(0)
    y = 1 + (rng.random(1000) < share) + 0.02 * rng.normal(size=1000)
    assert auto(y).breakpoints.size == 0


def test_equal_dropouts_do_not_hide_a_small_step():
    y = noisy([100, 101], 200, sigma=0.1)
    y[7::40] = 0
    assert auto(y).breakpoints.tolist() == [200]


@pytest.mark.heavy
@pytest.mark.parametrize("name", ["blocks", "fms", "mix", "teeth", "stairs"])
@pytest.mark.filterwarnings("ignore::pcmulti.DependenceWarning")
def test_little_is_lost_on_white_noise(name):
    f, sigma = signals.standard(name)
    data = f + sigma * np.random.default_rng(2011).normal(size=(60, f.size))
    ours, default = (
        np.mean([(estimator(y).estimate - f) ** 2 for y in data])
        for estimator in (auto, pcmulti.segment)
    )
    assert ours <= 1.1 * default


@pytest.mark.heavy
@pytest.mark.parametrize("noise", ["independent", "auto"])
@pytest.mark.parametrize("n", [8, 10, 20, 50, 200])
@pytest.mark.filterwarnings("ignore::pcmulti.DependenceWarning")
def test_pure_noise_seldom_has_a_jump(noise, n):
    data = np.random.default_rng(n).normal(size=(300, n))
    alarms = [pcmulti.segment(y, noise=noise).breakpoints.size > 0 for y in data]
    assert np.mean(alarms) <= 0.05


@pytest.mark.heavy
def test_sigma_is_the_long_run_one():
    y = 3 * noises.ar1(np.random.default_rng(0), 20_000, 0.6)
    assert auto(y).sigma == pytest.approx(3 * np.sqrt(1.6 / 0.4), rel=0.1)


@given(
    series | tied_series,
    st.sampled_from(["independent", "auto"]),
    st.integers(1, 9),
    st.sampled_from([0, 0.5, 3]),
    st.sampled_from([None, None, 0, 1]),
)
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.filterwarnings("ignore::pcmulti.DependenceWarning")
def test_any_series_gives_a_fit_within_the_limits(y, noise, length, jump, sigma):
    original = y.copy()
    fit = pcmulti.segment(y, noise=noise, sigma=sigma, min_length=length, min_jump=jump)
    table = fit.changes()
    assert np.array_equal(y, original)
    assert fit.segments()["length"].min() >= min(length, y.size)
    assert np.all(abs(table["jump"]) >= jump) and np.all(table["jump_error"] >= 0)
    assert np.all(table["earliest"] <= fit.breakpoints)
    assert np.all(table["latest"] >= fit.breakpoints)
    assert abs(np.delete(fit.residuals, fit.outliers).sum()) < 1e-9


@pytest.mark.heavy
@pytest.mark.parametrize("wet", [0.1, 0.3, 0.5])
def test_amounts_among_zeros_are_not_outliers(wet):
    rng = np.random.default_rng(0)
    data = rng.exponential(5, (20, 400)) * (rng.random((20, 400)) < wet)
    fits = [auto(y) for y in data]
    assert np.mean([fit.breakpoints.size == 0 for fit in fits]) >= 0.8
    assert np.mean([fit.estimate for fit in fits]) == pytest.approx(5 * wet, rel=0.15)


def test_held_readings_get_a_warning():
    with pytest.warns(pcmulti.DependenceWarning, match="no noise, yet changes 99"):
        auto(np.repeat(np.random.default_rng(0).normal(size=100), 3))


def test_five_points_are_too_few_for_an_outlier():
    assert auto([0, 0, 0, 0, 100]).levels.tolist() == [0, 100]
    assert auto([0, 0, 0, 0, 0, 100]).outliers.tolist() == [5]
