"""Series so long that a product of two lengths overflows an index of 32 bits.

Pyodide has such indices, so these tests bite under `make test-wasm`.
"""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pcmulti
from booktools.simulating import noises, regimes
from pcmulti import detection, lessons, locating, noise, signals, wavelets
from pcmulti._segment.models.drifting import _bin_starts
from pcmulti._segment.phases import cycle_jump_variance
from pcmulti._segment.view import Steps
from pcmulti._segment.warning_signs import _between_clumps
from pcmulti._uh import bottom_up_loop

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

LEFT, RIGHT = 50_001, 49_999
N = LEFT + RIGHT
STEP = np.repeat([0.0, 1.0], [LEFT, RIGHT])
COEFFICIENT = math.sqrt(LEFT * RIGHT / N)


def test_the_locating_functions():
    assert locating.rho_uh(N)[LEFT - 1] == pytest.approx(1 / COEFFICIENT)
    assert locating.c_uh(STEP).max() == pytest.approx(COEFFICIENT)
    assert locating.c_ts(STEP).max() == pytest.approx(COEFFICIENT**2)
    assert detection.d_delta(STEP, 0.5).min() == pytest.approx(-COEFFICIENT / N**0.5)
    assert wavelets.psi(0, LEFT, N, N) @ STEP == pytest.approx(-COEFFICIENT)


@pytest.mark.parametrize(
    "estimator",
    [pcmulti.unbalanced_haar, lessons.string_haar, lessons.thresholded_string],
)
def test_a_step_is_kept_up_to_the_size_of_its_coefficient(estimator):
    assert estimator(STEP, 0.999 * COEFFICIENT).breakpoints.tolist() == [LEFT]
    assert estimator(STEP, 1.001 * COEFFICIENT).breakpoints.tolist() == []


def test_the_coefficient_of_the_last_merge():
    edges = np.zeros(N + 1, bottom_up_loop._EDGE)
    edges[LEFT] = 0, N, 1.0, 0.0
    assert bottom_up_loop._coefficient_size(edges, LEFT) == pytest.approx(COEFFICIENT)


def test_top_down_finds_a_second_step_from_the_first():
    y = np.repeat([0.0, 9.0, 10.0], [10_000, LEFT, RIGHT])
    kept = pcmulti.unbalanced_haar(y, 0.999 * COEFFICIENT, hereditary=True)
    assert kept.breakpoints.tolist() == [10_000, 10_000 + LEFT]
    dropped = pcmulti.unbalanced_haar(y, 1.001 * COEFFICIENT, hereditary=True)
    assert dropped.breakpoints.tolist() == [10_000]


def test_the_taut_string_shrinks_each_side_by_the_radius_over_its_length():
    expected = [100 / LEFT, 1 - 100 / RIGHT]
    assert_allclose(pcmulti.taut_string(STEP, 100).levels, expected)
    path = pcmulti.taut_string_path(STEP)
    assert_allclose(path.radii, [COEFFICIENT**2])
    assert_allclose(path.fit(100).levels, expected)
    assert_allclose(pcmulti.taut_string(STEP, "sure", sigma=1).levels, [0, 1])


def test_isotonic_regression_pools_a_fall():
    assert_allclose(lessons.isotonic(STEP, increasing=False), RIGHT / N)


def test_the_multiresolution_statistic():
    assert noise.multiresolution_statistic(np.ones(N)) == pytest.approx(math.sqrt(N))


def test_segment_finds_the_step_and_its_error():
    fit = pcmulti.segment(STEP + np.random.default_rng(0).normal(0, 0.1, N))
    assert fit.breakpoints.tolist() == [LEFT]
    assert_allclose(fit.changes()["jump_error"], [0.1 / COEFFICIENT], rtol=0.01)


def test_two_long_clumps_explain_all_of_the_variance():
    assert _between_clumps(STEP - STEP.mean()) == pytest.approx(1)


def test_a_cycle_adds_to_the_variance_of_a_jump_between_long_segments():
    # One spare point on each side, at different phases of a cycle of 2.
    steps = Steps(np.array([0, LEFT, N]), np.zeros(N, bool))
    expected = (1 / LEFT + 1 / RIGHT) ** 2 / N
    assert_allclose(cycle_jump_variance(steps, 2, 1.0), [expected])


def test_the_bins_of_a_drift_are_even_on_ten_million_points():
    n = 10**7 + 1
    assert _bin_starts(n).tolist() == [i * n // 256 for i in range(256)]


def test_a_candidate_beyond_32_bits_is_not_taken_for_a_small_one():
    with pytest.raises(ValueError, match="candidates must increase"):
        lessons.best_breakpoints([0, 0, 5, 5], 1, [2**32 + 2])


def test_the_distance_to_a_signal_of_many_steps():
    # The true segments have one point each, and the fit misses the middle by N / 2.
    flat = pcmulti.unbalanced_haar(np.zeros(N))
    assert regimes.distance(flat, (np.arange(N) % 2, 1.0)) == N / 2


Y = signals.toy()[1]
INDICES = {
    "UH": lambda: pcmulti.unbalanced_haar(Y).breakpoints,
    "bottom-up": lambda: pcmulti.bottom_up_haar(Y).breakpoints,
    "TS": lambda: pcmulti.taut_string(Y).breakpoints,
    "no outliers": lambda: pcmulti.taut_string(Y).outliers,
    "local": lambda: pcmulti.local_squeezing(Y).breakpoints,
    "squeeze": lambda: pcmulti.squeeze(Y, "uh", 3).fit.breakpoints,
    "knots": lambda: pcmulti.taut_string_path(Y).knots,
    "lengths": lambda: pcmulti.segment(Y).segments()["length"],
    "auto": lambda: pcmulti.segment(Y, noise="auto").breakpoints,
    "earliest": lambda: pcmulti.segment(Y).changes()["earliest"],
    "no changes": lambda: pcmulti.segment([3] * 9).changes()["earliest"],
    "best": lambda: lessons.best_breakpoints(Y, 9, np.arange(1, 99, dtype=np.int64)),
    "top-down basis": lambda: wavelets.top_down_basis(Y),
    "bottom-up basis": lambda: wavelets.bottom_up_basis(Y),
    "string basis": lambda: lessons.string_basis(Y),
    "simulated": lambda: noises.steps(np.random.default_rng(0))[1],
}


@pytest.mark.parametrize("name", INDICES)
def test_indices_are_of_the_type_that_numpy_repeats_by(name):
    assert INDICES[name]().dtype == np.intp
