"""Step signals in the kinds of noise that real series have, and a score for fits.

``KINDS[name](rng)`` is a series and its true breakpoints. The peers' results that
Chapter 16 quotes are on ``sample(name, 100)``, so the order of the draws is fixed.
"""

from collections.abc import Callable, Iterable
from itertools import accumulate

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Series = tuple[NDArray[np.float64], NDArray[np.intp]]
Range = tuple[float, float]


def steps(
    rng: Generator,
    jumps: Range = (2.5, 5),
    count: tuple[int, int] = (0, 6),
    length: tuple[int, int] = (40, 160),
    upwards: bool = False,
) -> Series:
    """A signal with uniform jumps, number of jumps and lengths of segments."""
    lengths = rng.integers(*length, size=rng.integers(*count) + 1).astype(np.intp)
    lengths *= 3 if lengths.size == 1 else 1
    signs = 1 if upwards else rng.choice([-1, 1], lengths.size)
    levels = np.cumsum(signs * rng.uniform(*jumps, lengths.size))
    return np.repeat(levels, lengths), np.cumsum(lengths)[:-1]


def ar1(rng: Generator, n: int, phi: float) -> NDArray[np.float64]:
    """AR(1) noise of variance 1, after 200 steps to forget its start."""
    shocks = np.sqrt(1 - phi**2) * rng.normal(size=n + 200)
    terms = accumulate(shocks.tolist(), lambda last, shock: phi * last + shock)
    return np.fromiter(terms, float)[200:]


def _spiked(rng: Generator, y: NDArray[np.float64]) -> NDArray[np.float64]:
    hit, signs = rng.random(y.size) < 0.015, rng.choice([-1, 1], y.size)
    return y + hit * signs * rng.uniform(7, 25, y.size)


def _white(rng: Generator, f: NDArray[np.float64]) -> NDArray[np.float64]:
    return f + rng.normal(size=f.size)


def _correlated(rng: Generator, f: NDArray[np.float64]) -> NDArray[np.float64]:
    return f + ar1(rng, f.size, rng.uniform(0.4, 0.85))


def _trend(rng: Generator, f: NDArray[np.float64]) -> NDArray[np.float64]:
    slope = rng.choice([-1, 1]) * rng.uniform(0.01, 0.06)
    return _white(rng, f + slope * np.arange(f.size))


def _meter(rng: Generator, f: NDArray[np.float64]) -> NDArray[np.float64]:
    readings = np.round(f + 0.4 * rng.normal(size=f.size))
    return readings + 0.02 * rng.normal(size=f.size)


def _swell(rng: Generator, f: NDArray[np.float64]) -> NDArray[np.float64]:
    angle = 2 * np.pi * (np.arange(f.size) / rng.uniform(150, 500) + rng.random())
    return _white(rng, f + rng.uniform(1, 3) * np.sin(angle))


def _spells(rng: Generator, f: NDArray[np.float64]) -> NDArray[np.float64]:
    sigmas = np.repeat(rng.choice([0.3, 1, 2.5], f.size // 70 + 1), 70)
    return f + sigmas[: f.size] * rng.normal(size=f.size)


def _scaled_season(rng: Generator, f: NDArray[np.float64]) -> NDArray[np.float64]:
    season = 1 + 0.9 * np.sin(np.arange(f.size) * np.pi / 12)
    return _white(rng, 5 * np.exp(f - f.min()) * season)


def _kind(
    observe: Callable[[Generator, NDArray[np.float64]], object], *shape: object
) -> Callable[[Generator], Series]:
    def draw(rng: Generator) -> Series:
        f, breakpoints = steps(rng, *shape)  # type: ignore[arg-type]
        return np.asarray(observe(rng, f), dtype=float), breakpoints

    return draw


_LARGE = 4, 7
KINDS = {
    "white": _kind(_white, (1.5, 4)),
    "short": _kind(_white, (4, 8), (0, 2), (5, 15)),
    "staircase": _kind(_white, _LARGE, (10, 30), (15, 50), True),
    "outliers": _kind(lambda rng, f: _spiked(rng, _white(rng, f))),
    "heavy tails": _kind(lambda rng, f: f + rng.standard_t(3, f.size)),
    "correlated": _kind(_correlated, _LARGE),
    "correlated, busy": _kind(
        lambda rng, f: f + ar1(rng, f.size, rng.uniform(0.2, 0.6)),
        _LARGE,
        (10, 25),
        (20, 60),
    ),
    "correlated, outliers": _kind(
        lambda rng, f: _spiked(rng, _correlated(rng, f)), _LARGE
    ),
    "trend": _kind(_trend, _LARGE),
    "growing": _kind(
        lambda rng, f: np.exp(f) * (1 + 0.15 * rng.normal(size=f.size)),
        (0.5, 1),
        (1, 6),
    ),
    "counts": _kind(
        lambda rng, f: rng.negative_binomial(5, 5 / (5 + 10 * np.exp(f - f.min()))),
        (0.9, 1.4),
        (0, 4),
        (100, 400),
    ),
    "coarse": _kind(_meter, (1, 2)),
}
MORE_KINDS = {
    "uneven": _kind(
        lambda rng, f: f + rng.normal(size=f.size) * np.linspace(0.2, 1.5, f.size),
        _LARGE,
    ),
    "swell": _kind(_swell, _LARGE),
    "hidden walk": _kind(
        lambda rng, f: _white(rng, f + 0.15 * np.cumsum(rng.normal(size=f.size))),
        _LARGE,
    ),
    "seasonal": _kind(
        lambda rng, f: _white(rng, f + 1.5 * np.sin(np.arange(f.size) * np.pi / 12)),
        _LARGE,
    ),
    "skewed": _kind(lambda rng, f: f + 0.6 * rng.lognormal(size=f.size)),
    "compound growth": _kind(lambda rng, f: np.exp(_trend(rng, f) / 4), _LARGE),
    "small counts": _kind(
        lambda rng, f: rng.negative_binomial(1, 1 / (1 + np.exp(f - f.min()))), (1, 1.6)
    ),
    "counts on a trend": _kind(
        lambda rng, f: rng.poisson(np.exp(f - f.min()) * np.linspace(0.5, 6, f.size)),
        (0.8, 1.2),
    ),
    "short, correlated": _kind(_correlated, _LARGE, (0, 2), (15, 40)),
    "long walk": _kind(
        lambda rng, f: _white(rng, f + 0.4 * np.cumsum(rng.normal(size=f.size))),
        (6, 9),
        (0, 4),
        (200, 400),
    ),
    "spells": _kind(_spells, _LARGE),
    "scaled season": _kind(_scaled_season, (0.4, 0.8)),
    "steep curve": _kind(
        lambda rng, f: _white(
            rng, f + 30 * np.sin(np.linspace(0, rng.uniform(3, 15), f.size))
        ),
        _LARGE,
    ),
}
_OBSERVERS = {"white": _white, "correlated": _correlated, "trend": _trend}


def sample(name: str, count: int, seed: int = 0) -> list[Series]:
    draw = (KINDS | MORE_KINDS)[name]
    return [draw(np.random.default_rng([seed, i])) for i in range(count)]


def with_jumps(name: str, size: float, count: int) -> list[Series]:
    """White, correlated or trend series that have jumps, all of this size."""
    draw = _kind(_OBSERVERS[name], (size, size), (1, 6))
    return [draw(np.random.default_rng([0, i])) for i in range(count)]


def f1(true: NDArray[np.intp], found: Iterable[int], slack: int = 5) -> float:
    """Twice the matches over the two counts, or 1 for finding none of none."""
    unmatched = sorted(found)
    total = len(true) + len(unmatched)
    for b in true:
        distances = np.abs(np.subtract(unmatched, b))
        if unmatched and distances.min() <= slack:
            del unmatched[distances.argmin()]
    return 2 * (total - len(true) - len(unmatched)) / total if total else 1.0
