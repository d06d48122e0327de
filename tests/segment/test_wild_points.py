"""Wild points are decided against the fit, and make no segments."""

import numpy as np
import pytest

from booktools.simulating.troubles import WILD, fit_and_warnings, outcomes


def noisy(*pieces):
    signal = np.r_[pieces].astype(float)
    return signal + np.random.default_rng(0).normal(size=signal.size)


@pytest.mark.heavy
@pytest.mark.parametrize("name", WILD)
def test_each_kind_is_right_nine_times_in_ten(name):
    assert outcomes(WILD[name])["right"] >= 27


@pytest.mark.parametrize(
    ("y", "min_length", "breakpoints", "outliers"),
    [
        (noisy([0] * 99, 30, 60, 20, [0] * 98), 1, [], [99, 100, 101]),
        (noisy(30, 60, 20, [0] * 98), 1, [], [0, 1, 2]),
        (noisy([0] * 99, 150, 120, 22, [10] * 98), 1, [99], [99, 100, 101]),
        (noisy([0] * 99, 8, 16, 24, 32, [40] * 97), 1, [101], [99, 100, 101, 102]),
        (noisy([0] * 99, [25] * 5, [0] * 96), 5, [99, 104], []),
        (noisy([0] * 99, [25] * 5, [0] * 96), 6, [], [*range(99, 104)]),
        (noisy([0] * 99, 25, 25, 90, 25, 25, [0] * 96), 5, [], [*range(99, 104)]),
        (noisy([0] * 190, [9] * 10), 30, [], [*range(190, 200)]),
    ],
)
def test_what_is_set_aside(y, min_length, breakpoints, outliers):
    fit, _ = fit_and_warnings(y, min_length=min_length)
    assert (fit.breakpoints.tolist(), fit.outliers.tolist()) == (breakpoints, outliers)


def test_an_interval_spans_a_step_in_transit():
    fit, _ = fit_and_warnings(noisy([0] * 99, 8, 16, 24, 32, [40] * 97))
    changes = fit.changes()
    assert (changes["earliest"][0], changes["latest"][0]) == (99, 103)


@pytest.mark.heavy
def test_a_mild_transit_is_one_step_and_a_flat_landing_is_two():
    rng = np.random.default_rng(0)

    def counts(between):
        signal = np.r_[[10.0] * 100, between, [0] * 100]
        data = signal + rng.normal(size=(30, signal.size))
        return np.array([fit_and_warnings(y)[0].breakpoints.size for y in data])

    assert np.mean(counts([5, 2.5, 1.25]) == 1) >= 0.75
    assert np.mean(counts([5] * 6) == 2) >= 0.75


def test_no_more_than_a_third_is_set_aside_for_min_length():
    fit, _ = fit_and_warnings(noisy(np.tile([0] * 10 + [9] * 10, 10)), min_length=30)
    assert fit.outliers.size == 0 and fit.segments()["length"].min() >= 30
