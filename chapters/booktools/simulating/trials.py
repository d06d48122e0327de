"""Try estimators on noisy copies of test signals, at default and at best tuning."""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from pcmulti import Fit, signals, taut_string

Floats = NDArray[np.float64]
#: A signal, and the σ of its noise.
Signal = tuple[Floats, float]

STEPS = {
    name: signals.standard(name) for name in ("blocks", "fms", "mix", "teeth", "stairs")
}
CURVES = {name: signals.standard(name) for name in ("bumps", "doppler", "heavisine")}
#: Nothing in the library was tuned on these.
UNSEEN = {
    name: (signals.random_steps(n, jumps, np.random.default_rng(n)), sigma)
    for name, n, jumps, sigma in [
        ("few, faint", 600, 3, 4.0),
        ("many, clear", 400, 25, 1.0),
        ("many, faint", 1000, 25, 3.0),
    ]
}


def copies(signal: Signal, count: int, seed: int = 2011) -> Floats:
    f, sigma = signal
    return f + sigma * np.random.default_rng(seed).normal(size=(count, f.size))


def breakpoints_of(f: Floats) -> NDArray[np.intp]:
    return np.flatnonzero(np.diff(f)) + 1


def error(fit: Fit, signal: Signal) -> float:
    """The mean squared error over σ². The raw data score 1."""
    return float(np.mean((fit.estimate - signal[0]) ** 2) / signal[1] ** 2)


def scores(method: Callable[[Floats], Fit], signal: Signal, count: int = 50) -> Floats:
    return np.array([error(method(y), signal) for y in copies(signal, count)])


def at_best(
    method: Callable[[Floats, float], Fit],
    multiples: Iterable[float],
    signal: Signal,
    count: int = 50,
) -> Floats:
    """The scores at whichever multiple of σ, as threshold or radius, does best."""
    data, sigma = copies(signal, count), signal[1]
    runs = [[error(method(y, k * sigma), signal) for y in data] for k in multiples]
    return np.array(min(runs, key=np.mean))


def by_sure(y: Floats) -> Fit:
    return taut_string(y, "sure")


def ratio(top: Floats, bottom: Floats) -> Floats:
    """A sample whose mean and standard error are those of the ratio of the means."""
    value = top.mean() / bottom.mean()
    return value + (top - value * bottom) / bottom.mean()


def relative(results: dict[str, dict[str, Floats]]) -> dict[str, dict[str, Floats]]:
    """Each method's scores over the first's. Their spread is that of the difference."""
    first = next(iter(results.values()))
    return {
        method: {k: 1 + (x - first[k]) / first[k].mean() for k, x in found.items()}
        for method, found in results.items()
    }
