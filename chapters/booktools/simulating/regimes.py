"""Contests between the estimators on step signals, by error, count and place."""

import numpy as np

import pcmulti
from pcmulti import Fit, locating

from . import trials
from .trials import Floats, Signal

_THRESHOLDS = np.r_[np.arange(1.5, 5.1, 0.35), 6, 8]
_AS_THEY_COME = {
    "UH": pcmulti.unbalanced_haar,
    "SURE": trials.by_sure,
    "segment": pcmulti.segment,
}


def strength(signal: Signal) -> float:
    """The median of h√L/σ over the jumps, with L the harmonic mean of the two sides."""
    f, sigma = signal
    places = trials.breakpoints_of(f)
    lengths = np.diff(np.r_[0, places, f.size])
    spacings = 2 / (1 / lengths[:-1] + 1 / lengths[1:])
    return float(np.median(np.abs(np.diff(f)[places - 1]) * np.sqrt(spacings)) / sigma)


def miscount(fit: Fit, signal: Signal) -> float:
    """The size of the error in the number of breakpoints, over the true number."""
    return abs(fit.breakpoints.size / trials.breakpoints_of(signal[0]).size - 1)


def distance(fit: Fit, signal: Signal) -> float:
    """The Hausdorff distance, over the mean length of a true segment."""
    n = fit.data.size
    found, true = (
        np.concatenate([[0], places, [n]])
        for places in (fit.breakpoints, trials.breakpoints_of(signal[0]))
    )
    apart = np.abs(found[:, None] - true)
    farthest = max(apart.min(axis=0).max(), apart.min(axis=1).max())
    return float(farthest) * (true.size - 1) / n


def _radii(data: Floats, sigma: float) -> Floats:
    """Radii a factor 1.29 apart, from a narrow tube to one with no knots at all."""
    narrowest, widest = 0.7 * sigma, max(np.abs(locating.gap(y)).max() for y in data)
    return narrowest * 1.29 ** np.arange(np.log(widest / narrowest) / np.log(1.29) + 1)


def contest(signal: Signal, count: int) -> dict[str, dict[str, Floats]]:
    """For each measure, each method's scores. A best tuning is best by that measure."""
    data, sigma = trials.copies(signal, count), signal[1]
    runs = {name: [list(map(method, data))] for name, method in _AS_THEY_COME.items()}
    runs["best UH"] = [
        [pcmulti.unbalanced_haar(y, k * sigma) for y in data] for k in _THRESHOLDS
    ]
    runs["best TS"] = [
        [pcmulti.taut_string(y, r) for y in data] for r in _radii(data, sigma)
    ]
    return {
        measure.__name__: {
            name: min(
                (np.array([measure(fit, signal) for fit in fits]) for fits in tunings),
                key=np.mean,
            )
            for name, tunings in runs.items()
        }
        for measure in (trials.error, miscount, distance)
    }
