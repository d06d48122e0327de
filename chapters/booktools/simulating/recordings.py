"""Simulations of two kinds of recording, which favour opposite methods.

Their lengths, places, depths and noise are modelled on public files, which Chapter 14
names. No reading is taken from either.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

import pcmulti

from .trials import Floats, Signal, by_sure, copies

#: Where the ring hides the star, on each side of the body.
RING_DIPS = slice(1085, 1088), slice(1442, 1445)
_BODY = slice(1192, 1337)
#: The methods that Chapter 14 tries on both recordings.
RIVALS: dict[str, Callable[[Floats], pcmulti.Fit]] = {
    "whole tree": pcmulti.unbalanced_haar,
    "hereditary": partial(pcmulti.unbalanced_haar, hereditary=True, balance=1),
    "TS": pcmulti.taut_string,
    "TS, SURE": by_sure,
    "segment": pcmulti.segment,
}


def chariklo() -> Signal:
    """A star's light as Chariklo and its ring pass before it; and the noise's σ."""
    light = np.ones(2232)
    light[_BODY] = 0.05
    for dip in RING_DIPS:
        light[dip] = 0.4
    return light, 0.11


def starlight() -> Floats:
    """The one noisy copy of that light which the chapters draw."""
    return copies(chariklo(), 1, seed=1)[0]


def ring_depth(fit: pcmulti.Fit) -> float:
    """How far the fit is below the star's full light, in the two dips."""
    return 1 - float(np.mean([fit.estimate[dip] for dip in RING_DIPS]))


def channel(seed: int = 0) -> Signal:
    """An ion channel at rest, then flickering between 0 and 1; and the noise's σ."""
    mean_stays = np.tile([6, 3], 160)  # open, and shut
    stays = np.random.default_rng(seed).geometric(1 / mean_stays)
    flicker = np.repeat(np.tile([1.0, 0.0], 160), stays)
    return np.r_[np.zeros(550), flicker], 0.2
