"""Squeeze only where the residuals are not yet like noise."""

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.noise_level import noise_level
from .._core.rounding import negligible_jump
from .._core.types import Floats, Ints
from .._fit import Fit, finish, fit_of_means
from .._ts.tube import first_touch, fit_in_tube
from ..noise import multiresolution_bound
from ..squeezing import UH, Rule, Segment, squeeze
from ._isotonic import closest_monotone


def local_squeezing(y: ArrayLike, *, sigma: float | None = None) -> Fit:
    """Davies and Kovac's taut string, which keeps narrow peaks.

    The tube is halved around the :func:`~pcmulti.noise.suspect_points` of the
    residuals until there are none; ``fit.radius`` is that tube. Then each peak and
    trough takes the mean of its data, and the stretches between them are refitted
    by isotonic regression.

    Args:
        y: The series.
        sigma: The noise level; estimated if not given.
    """
    from .._core.suspects_loop import in_failing_interval

    data = checks.series(y)
    sigma, centred = noise_level(data, sigma), data - data[0]
    bound, negligible = multiresolution_bound(data.size, sigma), negligible_jump(data)
    radii = np.full(data.size - 1, first_touch(data) if bound > negligible else 0.0)
    while True:
        string = fit_in_tube(centred, radii)
        suspect = in_failing_interval(string.residuals, bound)
        squeezed = (suspect[:-1] | suspect[1:]) & (radii > negligible)
        if not squeezed.any():
            break
        radii[squeezed] /= 2
    fit = fit_of_means(data, _monotone_refit(string), "locally squeezed TS")
    return finish(fit, y, radius=radii, sigma=sigma)


def _monotone_refit(string: Fit) -> Ints:
    """The string's breakpoints, with each monotone run's replaced by the data's own."""
    knots, rising = string.breakpoints, np.diff(string.levels) > 0
    runs = np.r_[0, np.flatnonzero(np.diff(rising)) + 1, knots.size]
    is_break = np.zeros(string.data.size, dtype=bool)
    is_break[knots] = True
    for run in np.flatnonzero(np.diff(runs) > 1):
        start, stop = knots[runs[run]], knots[runs[run + 1] - 1]
        refit = closest_monotone(string.data[start:stop], rising[runs[run]])
        is_break[start + 1 : stop] = np.diff(refit) != 0
    return np.flatnonzero(is_break)


def local_haar(y: ArrayLike, *, sigma: float | None = None) -> Fit:
    """UH that splits each segment until its residuals pass the multiresolution bound.

    It runs on :func:`~pcmulti.squeeze`.
    """
    from .._core.suspects_loop import in_failing_interval

    data = checks.series(y)
    sigma = noise_level(data, sigma)
    bound = multiresolution_bound(data.size, sigma)

    def locate(segment: Segment) -> Floats:
        residuals = segment.values - segment.values.mean()
        failing = in_failing_interval(residuals, bound).any()
        return np.asarray(UH.locate(segment)) * float(failing)

    fit = squeeze(data, Rule(locate, UH.pin, "locally squeezed UH"), 0).fit
    return finish(fit, y, radius=None, sigma=sigma)
