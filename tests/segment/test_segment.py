import numpy as np
import pytest
from hypothesis import given
from support import radii, series

import pcmulti
from pcmulti import DependenceWarning, lessons, signals

pytestmark = pytest.mark.filterwarnings("ignore::pcmulti.DoubtWarning")


def autoregressive(count, phi=0.7, n=500):
    shocks = np.random.default_rng(0).normal(size=(count, n + 100))
    terms = np.sqrt(1 - phi**2) * shocks
    for t in range(1, n + 100):
        terms[:, t] += phi * terms[:, t - 1]
    return terms[:, 100:]


def dependent(y):
    return pcmulti.segment(y, noise="dependent").breakpoints


@given(series, radii)
def test_pruned_search_finds_the_minimum(y, penalty):
    def cost(block):
        return block.size * block.var() + penalty

    best = [0.0]
    for stop in range(1, y.size + 1):
        best.append(min(best[start] + cost(y[start:stop]) for start in range(stop)))
    found = lessons.best_breakpoints(y, penalty)
    assert sum(map(cost, np.split(y, found))) == pytest.approx(best[-1], abs=1e-8)


def test_only_candidates_are_chosen():
    y = [0, 0, 0, 9, 9, 9]
    assert lessons.best_breakpoints(y, 1, [2, 5]).tolist() == [2, 5]
    assert lessons.best_breakpoints(y, 0).tolist() == [3]
    assert lessons.best_breakpoints(y, 1, []).size == 0
    assert lessons.best_breakpoints(y, np.inf).size == 0


@pytest.mark.parametrize("noise", ["independent", "dependent", "auto"])
def test_the_nile_changes_once_after_1898(noise):
    years, flow = signals.nile()
    assert years[pcmulti.segment(flow, noise=noise).breakpoints - 1].tolist() == [1898]


def test_a_given_sigma_is_used():
    _, flow = signals.nile()
    fit = pcmulti.segment(flow, noise="dependent", sigma=5000)
    assert (fit.breakpoints.size, fit.sigma) == (0, 5000)
    with pytest.warns(DependenceWarning):
        assert pcmulti.segment(flow, sigma=5000).breakpoints.size == 0


@pytest.mark.parametrize(
    ("y", "evidence"),
    [
        (autoregressive(1)[0], "correlation 0"),
        (autoregressive(1, phi=-0.5)[0], "correlation -0"),
        (autoregressive(1, phi=0)[0] + np.arange(500) / 100, "one straight line"),
        (np.arange(60.0) ** 2, "slopes within"),
        (autoregressive(1, phi=0)[0] + 12 * (np.arange(500) == 70), "outliers.*70"),
        (autoregressive(1, phi=0)[0] * np.repeat([1, 2], 250), "variance is uneven"),
    ],
)
def test_dependence_is_reported_with_its_remedy(y, evidence):
    with pytest.warns(DependenceWarning, match=f'{evidence}.*noise="auto"') as caught:
        pcmulti.segment(y)
    assert caught[0].filename == __file__


@pytest.mark.heavy
def test_autoregressive_noise_has_no_breakpoints():
    assert np.mean([dependent(y).size == 0 for y in autoregressive(200)]) >= 0.9


@pytest.mark.heavy
def test_a_jump_in_autoregressive_noise_is_found_alone():
    found = [dependent(y) for y in autoregressive(200) + np.repeat([0, 3], 250)]
    assert np.mean([b.size == 1 and abs(b[0] - 250) <= 10 for b in found]) >= 0.9


@pytest.mark.parametrize("levels", [range(10), [0, 1] * 10])
def test_many_obvious_steps_are_not_taken_for_dependence(levels):
    truth = np.repeat(levels, 20)
    y = truth + 0.03 * autoregressive(1, phi=0.3, n=truth.size)[0]
    assert dependent(y).tolist() == list(range(20, truth.size, 20))


def test_drift_and_outliers_are_not_changes():
    y = np.random.default_rng(0).normal(size=500)
    assert dependent(y + np.linspace(0, 20, 500)).size == 0
    y[[100, 300]] = 30
    assert dependent(y).size == 0


@pytest.mark.heavy
def test_a_jump_in_a_long_smooth_curve_survives_the_thinning_of_candidates():
    y = np.linspace(0, 1, 50_000) + (np.arange(50_000) >= 20_003)
    assert dependent(y).tolist() == [20_003]
