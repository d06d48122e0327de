"""What all the estimators have in common."""

from functools import partial
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support import assert_same_fit, radii, series, tied_series

import pcmulti
from pcmulti import lessons, signals
from pcmulti._core import checks

TUNABLE = [
    pcmulti.unbalanced_haar,
    pcmulti.bottom_up_haar,
    pcmulti.taut_string,
    lessons.string_haar,
    lessons.thresholded_string,
]
SELF_TUNING = [
    *TUNABLE,
    pcmulti.local_squeezing,
    pcmulti.segment,
    partial(pcmulti.segment, noise="auto"),
]
ESTIMATORS = {estimator.__name__: estimator for estimator in TUNABLE} | {
    "path": lambda y, radius: pcmulti.taut_string_path(y).fit(radius),
    "squeeze_uh": lambda y, radius: pcmulti.squeeze(y, "uh", radius).fit,
    "squeeze_ts": lambda y, radius: pcmulti.squeeze(y, "ts", radius).fit,
}
every = pytest.mark.parametrize("estimator", ESTIMATORS.values(), ids=ESTIMATORS)
self_tuning = pytest.mark.parametrize(
    "estimator", [*SELF_TUNING, partial(pcmulti.taut_string, radius="sure")]
)


@every
@given(series, radii, st.sampled_from([-1, 0.1, 3, 1e150, -1e-150]), st.floats(-9, 9))
def test_shift_and_scale_equivariance(estimator, y, radius, scale, shift):
    fit = estimator(y, radius)
    moved = estimator(scale * (y + shift), abs(scale) * radius)
    assert_allclose(moved.estimate / scale - shift, fit.estimate, rtol=0, atol=1e-9)
    assert_array_equal(moved.breakpoints, fit.breakpoints)


@every
@given(tied_series, st.sampled_from([0, 0.5, 1, 2]))
def test_a_large_offset_moves_no_breakpoint(estimator, y, radius):
    moved = estimator(y + 1e9, radius)
    assert_array_equal(moved.breakpoints, estimator(y, radius).breakpoints)


@self_tuning
@pytest.mark.parametrize(
    ("scale", "shift"), [(1 / 7, -3), (1, 1e9), (1e150, 0), (-1e-150, 0)]
)
@pytest.mark.parametrize("y", [signals.nile()[1], signals.toy()[1], signals.coal()[1]])
def test_defaults_follow_the_units(estimator, scale, shift, y):
    fit, moved = estimator(y), estimator(y * scale + shift)
    assert_array_equal(moved.breakpoints, fit.breakpoints)
    assert_allclose((moved.estimate - shift) / scale, fit.estimate, atol=1e-5)


@self_tuning
@given(series)
@pytest.mark.filterwarnings("ignore::pcmulti.DependenceWarning")
def test_defaults_cope_with_short_and_tied_series(estimator, y):
    fit = estimator(y)
    assert abs(np.delete(fit.residuals, fit.outliers).sum()) < 1e-9


# Not SURE, which makes no promise about the number of jumps.
@pytest.mark.parametrize("estimator", SELF_TUNING)
@pytest.mark.filterwarnings("ignore::pcmulti.DependenceWarning")
def test_sparse_counts_and_rounded_data_are_not_taken_as_noiseless(estimator):
    rng = np.random.default_rng(0)
    assert estimator(rng.poisson(0.05, 1000)).breakpoints.size <= 2
    truth = np.repeat([0, 2, 1], 300)
    y = np.round(truth + rng.normal(0, 0.3, 900))
    fit = estimator(y)
    assert fit.breakpoints.size <= 12
    assert np.mean((fit.estimate - truth) ** 2) < np.mean((y - truth) ** 2) / 4


@self_tuning
def test_a_series_keeps_its_index(estimator):
    import pandas as pd

    years, flow = signals.nile()
    assert estimator(pd.Series(flow, years)).index.tolist() == years.tolist()
    assert estimator(list(flow)).index is None


@self_tuning
def test_the_series_is_checked_once(estimator):
    with mock.patch.object(checks, "series", wraps=checks.series) as check:
        estimator(signals.toy()[1])
    assert check.call_count == 1


@every
def test_booleans_and_the_whole_range_of_int8(estimator):
    for y in np.array([True, True, False, False]), np.int8([127, 127, -128, -128]):
        assert_same_fit(estimator(y, 0.1), estimator(y.tolist(), 0.1))
        assert estimator(y, 0.1).breakpoints.tolist() == [2]


@every
@given(series, radii)
def test_the_parts_of_a_fit_agree(estimator, y, radius):
    original = y.copy()
    fit = estimator(y, radius)
    assert_array_equal(y, original)
    assert not np.shares_memory(fit.data, y)
    assert (fit.estimate.dtype, fit.breakpoints.dtype) == (np.float64, np.intp)
    assert_array_equal(fit.breakpoints, np.flatnonzero(np.diff(fit.estimate)) + 1)
    assert_array_equal(fit.levels, fit.estimate[np.r_[0, fit.breakpoints]])
    assert_allclose(fit.estimate + fit.residuals, y, atol=1e-12)
    assert abs(fit.residuals.sum()) < 1e-9


@every
@pytest.mark.parametrize("radius", [0, 1e-3, 3])
def test_three_level_example(estimator, radius):
    assert estimator(signals.three_levels(), radius).breakpoints.tolist() == [100, 200]


@self_tuning
@pytest.mark.parametrize(
    ("y", "breakpoints"),
    [
        (signals.three_levels(), [100, 200]),
        pytest.param(
            np.repeat([0.1, 0.3, 0.7, 0.1], [3, 40_000, 999, 7]),
            [3, 40_003, 41_002],
            marks=pytest.mark.heavy,
        ),
        ([0.1] * 50, []),
        ([7], []),
    ],
)
def test_noiseless_data_are_returned_by_default(estimator, y, breakpoints):
    fit = estimator(y)
    assert fit.breakpoints.tolist() == breakpoints
    assert_allclose(fit.estimate, y, atol=1e-14)


@every
def test_an_infinite_radius_gives_the_mean(estimator):
    assert_allclose(estimator([1, 2, 6], np.inf).estimate, [3, 3, 3])


@every
@pytest.mark.parametrize(
    "container",
    [
        tuple,
        lambda y: np.array(y, dtype=np.uint8),
        lambda y: np.array(y, dtype=">f4"),
        lambda y: np.array(y, dtype=object),
        lambda y: np.array(y)[:, None],
        lambda y: np.repeat(y, 2)[::2],
        lambda y: np.broadcast_to(np.array(y, dtype=float), len(y)),  # read-only
        np.ma.array,
    ],
)
def test_the_container_does_not_matter(estimator, container):
    y = [200, 190, 210, 3, 0, 9, 250, 255]
    assert_same_fit(estimator(container(y), 20), estimator(y, 20))


@every
def test_nor_does_a_container_from_pandas(estimator):
    import pandas as pd

    y = [200, 190, 210, 3, 0, 9, 250, 255]
    for held in (
        pd.Series(y),
        pd.Series(y, dtype="Int64"),
        pd.DataFrame({"y": y}, dtype="Float32"),
    ):
        assert_same_fit(estimator(held, 20), estimator(y, 20))


@every
@pytest.mark.parametrize(
    ("y", "error", "message"),
    [
        ([], ValueError, "empty"),
        ([1, np.nan, np.nan], ValueError, "missing.*2 of 3, the first at position 1"),
        ([1, None], ValueError, "missing.*drop them"),
        (np.ma.array([1, 2], mask=[0, 1]), ValueError, "masked"),
        ([1, -np.inf], ValueError, "infinite"),
        ([1e308, -1e308], ValueError, "too large"),
        (["1", "2"], TypeError, "text"),
        ([1j, 2], TypeError, "complex"),
        (np.array(["2020-01-01"], dtype="datetime64[D]"), TypeError, "dates"),
        (np.ones((3, 2)), ValueError, r"shape \(3, 2\)"),
        ([[1, 2], [3]], ValueError, "flat sequence"),
        (None, TypeError, "sequence of numbers"),
        (3.0, TypeError, "sequence of numbers"),
    ],
)
def test_bad_series(estimator, y, error, message):
    with pytest.raises(error, match=message):
        estimator(y, 1)


@every
def test_bad_series_from_pandas(estimator):
    import pandas as pd

    for y, error, message in (
        (pd.Series([True, pd.NA], dtype="boolean"), ValueError, "missing"),
        (pd.Series(["1,5", "2,5"]), TypeError, "text: '1,5' at position 0.*decimal"),
        (pd.Series(pd.date_range("2020", periods=2, tz="UTC")), TypeError, "dates"),
    ):
        with pytest.raises(error, match=message):
            estimator(y, 1)


@every
@pytest.mark.parametrize(
    ("radius", "error", "message"),
    [
        (-1, ValueError, "negative"),
        (np.nan, ValueError, "NaN"),
        ("1", TypeError, "str"),
    ],
)
def test_bad_radius_or_threshold(estimator, radius, error, message):
    with pytest.raises(error, match=f"(radius|threshold) must.*{message}"):
        estimator([1, 2, 3], radius)


@self_tuning
@pytest.mark.parametrize("sigma", [-1, np.nan, np.inf])
def test_bad_sigma(estimator, sigma):
    with pytest.raises(ValueError, match="sigma must"):
        estimator([1, 2, 3], sigma=sigma)
