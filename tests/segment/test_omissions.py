"""The appendix on noise leaves out parts and rules, and watches the rematch."""

from unittest import mock

import numpy as np
import pytest

import pcmulti
from booktools.simulating import noises
from booktools.simulating.stories import rematch, without
from pcmulti._segment import choice, report

pytestmark = pytest.mark.filterwarnings("ignore::pcmulti.DependenceWarning")

STAIRS = np.random.default_rng(0).normal(*pcmulti.signals.standard("stairs"))
SETTLING = 10 * 0.7 ** np.maximum(np.arange(200) - 100, 0)
TREND = np.random.default_rng(0).normal(np.arange(100) / 10)


def auto(y):
    fit = pcmulti.segment(y, noise="auto")
    return fit.noise_model, fit.breakpoints.tolist()


def test_a_part_is_left_out_only_within_the_block():
    with pytest.raises(ZeroDivisionError), without("drifting"):
        with without("uneven"):
            assert "drifting" not in auto(TREND)[0]
        assert "drifting" not in auto(TREND)[0]
        raise ZeroDivisionError
    assert auto(TREND) == ("drifting", [])


def test_an_unknown_name_is_refused():
    with pytest.raises(ValueError, match="'fading'.*the rematch"), without("fading"):
        pass


# The released appendix patches these functions, so they must keep their names and jobs.
PATCHES = {
    "the rematch": (mock.patch.object(choice, "_steps_hold", lambda *_: 0), STAIRS),
    "sloping segments in transit": (
        mock.patch.object(report, "without_transits", lambda story: story.steps),
        np.random.default_rng(1).normal(SETTLING),
    ),
    "the start from the strongest steps": (
        mock.patch.object(choice, "strongest", lambda _, story: story.steps),
        noises.sample("steep curve", 1)[0][0],
    ),
}


@pytest.mark.parametrize("rule", PATCHES)
def test_leaving_out_a_rule_changes_the_fit_as_the_released_patch_does(rule):
    patch, y = PATCHES[rule]
    with patch:
        patched = auto(y)
    with without(rule):
        assert auto(y) == patched
    assert auto(y) != patched


def test_the_rematch_is_between_the_stories_that_the_rule_is_given():
    with mock.patch.object(choice, "_steps_hold") as rule:
        auto(STAIRS)
    white, rival = rematch(STAIRS)
    assert [white.score, rival.score] == [story.score for story in rule.call_args.args]
    assert white.name == "white" and "drifting" in rival.name
