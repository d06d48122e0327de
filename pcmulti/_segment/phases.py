"""The shape of a cycle, from what is seen at each of its phases."""

import math
from typing import NamedTuple

import numpy as np

from .._core.types import Flags, Floats
from .filter_loop import Law, totals
from .view import Steps

# The baseline and the cycle are fitted in turn, so many times. The first baseline is a
# running mean, since the steps that we have may be following the cycle.
SWEEPS = 3


class Shape(NamedTuple):
    heights: Floats  # at each phase; their mean is 0
    numbers: int  # how many it took to describe them
    saving: float  # in the score, against no cycle


def folded(values: Floats, period: int, filler: float = 0.0) -> Floats:
    """A table with a row for each cycle, and a column for each phase."""
    table = np.full(-(-values.size // period) * period, filler)
    table[: values.size] = values
    return table.reshape(-1, period)


def running_mean(values: Floats, period: int) -> Floats:
    """Over one period, so that it follows what is slow, and nothing of the cycle."""
    sums = np.cumsum(np.r_[0, values])
    means = (sums[period:] - sums[:-period]) / period
    if period % 2 == 0:  # centre it on a point
        means = (means[1:] + means[:-1]) / 2
    ends = period // 2
    return np.r_[np.full(ends, means[0]), means, np.full(ends, means[-1])]


def baseline(values: Floats, weights: Floats, steps: Steps, period: int) -> Floats:
    """The steps, a slope, and whatever else is slow, lest it pass for a sawtooth."""
    weights = weights * steps.kept

    def within_segments(series: Floats) -> Floats:
        return series - steps.along(totals(series, weights, steps.edges, Law()).levels)

    rest, time = within_segments(values), within_segments(np.arange(float(values.size)))
    rest -= time * (weights @ (time * rest)) / max(float(weights @ time**2), 1e-300)
    return values - rest + running_mean(weights * rest, period)


def repeated(heights: Floats, n: int) -> Floats:
    return np.tile(heights, -(-n // heights.size))[:n]


def cycle_shape(
    residuals: Floats, weights: Floats, outliers: Flags, period: int
) -> Shape:
    """The mean at each phase, less the harmonics that do not pay for themselves."""
    n, weights = residuals.size, np.where(outliers, 0, weights)
    masses = folded(weights, period).sum(axis=0)
    means = folded(weights * residuals, period).sum(axis=0) / np.maximum(masses, 1e-300)
    # Where half of a phase is set aside, it may be the cycle that made it stand out.
    doubtful = folded(outliers.astype(float) - 0.5, period).sum(axis=0) >= 0
    if doubtful.any():
        means[doubtful] = np.nanmedian(
            folded(residuals, period, np.nan)[:, doubtful], 0
        )

    # Harmonic k is a sine and a cosine, but the last of an even period is one wave.
    spectrum = np.fft.rfft(means)
    numbers = np.minimum(2 * np.arange(spectrum.size), period - 1)
    powers = np.diff(numbers) * np.abs(spectrum[1:] / period) ** 2 * masses.sum()
    within = weights @ (residuals - repeated(means, n)) ** 2
    squares = within + np.r_[np.cumsum(powers[::-1])[::-1], 0]
    squares = np.maximum(squares, 1e-24 * squares[0] + 1e-300)
    scores = n * np.log(squares) + numbers * math.log(n)
    harmonics = 1 + int(np.argmin(scores[1:]))
    spectrum[0] = spectrum[harmonics + 1 :] = 0
    heights = np.fft.irfft(spectrum, period)
    return Shape(heights, int(numbers[harmonics]), scores[0] - scores[harmonics])


def cycle_jump_variance(steps: Steps, period: int, variance: float) -> Floats:
    """What the error in the cycle adds to the variance of each jump.

    Whole cycles cancel it. What counts is the part of a cycle left over on each side.
    """
    lengths = np.diff(steps.edges).astype(float)
    spare = lengths % period
    own = spare * (1 - spare / period) / lengths**2
    overlap = np.maximum(spare[:-1] + spare[1:] - period, 0)
    shared = (overlap - spare[:-1] * spare[1:] / period) / (lengths[:-1] * lengths[1:])
    return (own[:-1] + own[1:] - 2 * shared) * variance * period / lengths.sum()
