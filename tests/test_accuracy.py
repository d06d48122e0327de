"""The recommended estimators against other packages' figures; see reference/."""

import json
import warnings
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import pcmulti
from pcmulti import signals

REFERENCE = json.loads((Path(__file__).parent / "reference/accuracy.json").read_text())
SIGNALS = REFERENCE["signals"]


def simulate(estimator, name):
    truth, sigma = signals.standard(name)
    assert_array_equal(
        truth, np.repeat(SIGNALS[name]["levels"], SIGNALS[name]["lengths"])
    )
    shape = REFERENCE["replicates"], truth.size
    data = truth + sigma * np.random.default_rng(REFERENCE["seed"]).normal(size=shape)
    fits = [estimator(y) for y in data]
    return fits, np.mean([(fit.estimate - truth) ** 2 for fit in fits]) / sigma**2


@pytest.mark.heavy
@pytest.mark.parametrize("name", SIGNALS)
def test_segment(name):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fits, error = simulate(pcmulti.segment, name)
    assert len(caught) <= 0.05 * len(fits)
    if name == "noise":
        assert np.mean([fit.breakpoints.size == 0 for fit in fits]) >= 0.98
    else:
        assert error <= 1.05 * min(
            SIGNALS[name]["peers"][p]["mse"] for p in ("pelt", "wbs")
        )


@pytest.mark.heavy
@pytest.mark.parametrize("name", sorted(set(SIGNALS) - {"noise"}))
def test_local_squeezing(name):
    _, error = simulate(pcmulti.local_squeezing, name)
    assert error <= 1.10 * SIGNALS[name]["peers"]["pmreg"]["mse"]
