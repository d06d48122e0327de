"""Small series with wild points or cycles, and how a fit of each turns out."""

import warnings
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike, NDArray

import pcmulti

Draw = Callable[[Generator], NDArray[np.float64]]


class Trouble(NamedTuple):
    draw: Draw
    breakpoints: Sequence[int] = ()
    slack: int = 3  # how far off a breakpoint may be
    options: dict[str, Any] = {}


def fit_and_warnings(y: ArrayLike, **options: Any) -> tuple[pcmulti.Fit, list[str]]:
    """The fit with ``noise="auto"``, and the text of each warning that it gave."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fit = pcmulti.segment(y, **{"noise": "auto", **options})
    return fit, [str(warning.message) for warning in caught]


def outcomes(trouble: Trouble, count: int = 30) -> dict[str, int]:
    """How many draws are right, wrong with a warning, and wrong without one."""
    tally = {"right": 0, "warned": 0, "silent": 0}
    for seed in range(count):
        y = trouble.draw(np.random.default_rng(seed))
        fit, doubts = fit_and_warnings(y, **trouble.options)
        found, true = fit.breakpoints, np.array(trouble.breakpoints)
        right = found.size == true.size and np.all(abs(found - true) <= trouble.slack)
        tally["right" if right else "warned" if doubts else "silent"] += 1
    return tally


def _in_noise(signal: ArrayLike, sigma: float = 1) -> Draw:
    values = np.asarray(signal, dtype=float)
    return lambda rng: values + sigma * rng.normal(size=values.size)


def _passing(before: float, between: ArrayLike, after: float) -> Draw:
    """200 points, with those ``between`` placed from 100 on."""
    rest = np.full(100 - np.size(between), after)
    return _in_noise(np.r_[np.full(100, before), between, rest])


def _spiky(rng: Generator) -> NDArray[np.float64]:
    noise, hit = rng.normal(size=500), rng.random(500) < 0.15
    return noise + hit * rng.uniform(20, 40, 500)


def _two_modes(rng: Generator) -> NDArray[np.float64]:
    return _passing(0, [], 10)(rng) + 100 * (rng.random(200) < 0.5)


def _nile_recovers(_: Generator) -> NDArray[np.float64]:
    return pcmulti.signals.nile()[1] + 200 * (np.arange(100) >= 34)


_ELEVEN = [0, 0, 0, 1, 1.12, 0.9, 0.5, 0.51, 0.48, 0.48, 0.55]
WILD = {
    "frequent spikes": Trouble(_spiky),
    "three wild points": Trouble(_passing(0, [30, 60, 20], 0)),
    "a burst under min_length": Trouble(
        _passing(0, [25] * 5, 0), options={"min_length": 10}
    ),
    "a step that settles": Trouble(
        _passing(30, 30 * 0.4 ** np.arange(1, 99), 0), [100]
    ),
    "a step that overshoots": Trouble(_passing(0, [150, 120, 22], 10), [100]),
    "a step over five points": Trouble(_passing(0, [8, 16, 24, 32], 40), [102]),
    "eleven points": Trouble(_in_noise(_ELEVEN, 0.002), [3, 6], slack=0),
}

_days, _months, _hours = np.arange(140), np.arange(180), np.arange(720)
_WEEKLY = 10.0 * (_days % 7 > 3) + 3.3 * (_days >= 70)
_MONTHLY = 6 * np.sin(_months * np.pi / 6) + 4 * (_months >= 100)
_OFFICE = 7.5 * (abs(_hours % 24 - 13) < 5)
CYCLES = {
    "weekly": Trouble(_in_noise(_WEEKLY), [70], 4, {"period": 7}),
    "monthly": Trouble(_in_noise(_MONTHLY), [100], 4, {"period": 12}),
    "office hours": Trouble(_in_noise(_OFFICE), options={"period": 24}),
}

FAINT = Trouble(_in_noise(np.repeat([0, 0.5], 50)), [50], 10)

# No model here fits these, or the data cannot settle them. They call for a warning.
DOUBTFUL = {
    f"{name}, no period given": trouble._replace(options={})
    for name, trouble in CYCLES.items()
} | {
    "the newest two points": Trouble(_in_noise(np.repeat([0, 20], [98, 2])), [98], 0),
    "two modes": Trouble(_two_modes, [100], 5),
    "the Nile recovers": Trouble(_nile_recovers, [28, 34], 2),
}
