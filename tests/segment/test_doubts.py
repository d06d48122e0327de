"""Under "auto", a fit that may be wrong says so, and a sound one seldom does."""

import re

import numpy as np
import pytest

import pcmulti
from booktools.simulating import noises
from booktools.simulating.troubles import DOUBTFUL, fit_and_warnings, outcomes

CAUSES = {
    "weekly, no period given": "try period=7$",
    "monthly, no period given": "try period=12$",
    "office hours, no period given": "try period=24$",
    "the newest two points": "newest 2 points are set aside, from 98.*fit again",
    "two modes": "clumps.*fit each kind alone",
    "the Nile recovers": r"a change also at 28, 3\d.*scores about as well",
}


@pytest.mark.heavy
@pytest.mark.parametrize("name", DOUBTFUL)
def test_each_kind_is_seldom_wrong_in_silence(name):
    assert outcomes(DOUBTFUL[name])["silent"] <= 3


@pytest.mark.parametrize("name", DOUBTFUL)
def test_the_warning_gives_the_cause_and_what_to_try(name):
    y = DOUBTFUL[name].draw(np.random.default_rng(0))
    with pytest.warns(pcmulti.DoubtWarning, match=CAUSES[name]) as caught:
        pcmulti.segment(y, noise="auto")
    assert {warning.filename for warning in caught} == {__file__}


def test_a_filter_for_the_older_warning_covers_the_newer():
    assert issubclass(pcmulti.DoubtWarning, pcmulti.DependenceWarning)


def test_a_warning_speaks_in_the_labels_of_the_series():
    import pandas as pd

    y = np.r_[np.random.default_rng(0).normal(size=99), 20]
    _, (message,) = fit_and_warnings(pd.Series(y, pd.date_range("2020", periods=100)))
    assert message.startswith("the newest point is set aside, from 2020-04-09,")


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda rng, z: z[1:] - 0.8 * z[:-1], "correlation of -0"),
        (lambda rng, z: z + (rng.random(z.size) < 0.26) * 30 * z[::-1], "set aside"),
        (lambda rng, z: z + 5.5 * (rng.random(z.size) < 0.5), "two clumps"),
    ],
)
def test_residuals_that_contradict_the_model(spoil, cause):
    rng = np.random.default_rng(0)
    _, messages = fit_and_warnings(spoil(rng, rng.normal(size=1000)))
    assert any(re.search(cause, message) for message in messages)


def test_a_second_cycle_is_named_with_the_first():
    t = np.arange(24 * 7 * 5)
    y = 5 * np.sin(np.pi * t / 12) + 3 * (t % 168 >= 120)
    y += np.random.default_rng(0).normal(size=t.size)
    _, (message,) = fit_and_warnings(y, period=24)
    assert message.endswith("try period=168")


@pytest.mark.heavy
def test_sound_series_are_seldom_doubted():
    drawn = [y for name in noises.KINDS for y, _ in noises.sample(name, 20, seed=2)]
    assert np.mean([bool(fit_and_warnings(y)[1]) for y in drawn]) <= 0.05
