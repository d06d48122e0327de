"""Both estimators when the variance is an unknown, increasing function of the mean."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.dyadic import largest_block
from .._core.rounding import working_unit
from .._core.types import Floats
from .._fit import Fit, finish
from .._ts.tube import fit_in_tube, widest_fit
from .._uh.threshold import threshold_and_sigma
from ..locating import c_uh
from ..noise import multiresolution_bound
from ..squeezing import UH, Rule, Segment, squeeze
from ..wavelets import inverse_transform, transform
from ._isotonic import closest_monotone

_PAIRS_IN_A_GROUP = 30


def variance_function(y: ArrayLike) -> Callable[[ArrayLike], Floats]:
    """Estimate the variance as a function of the mean.

    Half of each squared difference is paired with the mean of the ten points around
    it. The pairs are averaged in groups of 30, and made increasing by isotonic
    regression. Between groups the result is linear, and beyond them constant.
    """
    return _variance_function(checks.series(y))


def _variance_function(y: Floats) -> Callable[[ArrayLike], Floats]:
    if not 1e-140 < np.ptp(y) < 1e140:
        raise ValueError("y must vary, by between 1e-140 and 1e140, to have a variance")
    means, halves = _running_mean(y, 10)[1:], np.diff(y) ** 2 / 2
    order = np.argsort(means, kind="stable")
    groups = np.array_split(order, max(1, order.size // _PAIRS_IN_A_GROUP))
    centres = [means[group].mean() for group in groups]
    scatter = np.array([halves[group].mean() for group in groups])
    rising = closest_monotone(scatter, increasing=True)
    # Sparse counts have groups with no variance at all, which cannot be divided by.
    variances = np.maximum(rising, halves.mean() / 1000)
    return lambda mean: np.asarray(np.interp(np.asarray(mean), centres, variances))


def haar_fisz(y: ArrayLike, basis: ArrayLike) -> Floats:
    """Stabilise the variance: rescale each UH coefficient by its own noise level.

    The result has mean 0, and noise of variance about 1 everywhere.
    """
    y = checks.series(y)
    coefficients, variance = transform(y, basis), _variance_function(y)
    means = [y[start:stop].mean() for start, _, stop in np.asarray(basis)]
    return inverse_transform(
        np.r_[0, coefficients[1:] / np.sqrt(variance(means))], basis
    )


def fisz_haar(y: ArrayLike, threshold: float | None = None) -> Fit:
    """Hereditary UH, with each coefficient divided by its segment's noise level.

    The default threshold is √(2 log n). It runs on :func:`~pcmulti.squeeze`.
    """
    data = checks.series(y)
    threshold, _ = threshold_and_sigma(data, threshold, 1)
    noise_at = _noise_function(data)

    def locate(segment: Segment) -> Floats:
        return c_uh(segment.values) / noise_at(segment.values.mean())

    fit = squeeze(data, Rule(locate, UH.pin, "UH"), threshold).fit
    return finish(fit, y, threshold=threshold, radius=None)


def fisz_string(
    y: ArrayLike, radius: float | None = None, *, narrow: bool = False
) -> Fit:
    """The taut string in a tube whose width follows the local noise level.

    That level is the root of :func:`variance_function` at a running mean of √n
    points. ``radius`` is in units of it; by default, it is the widest at which the
    standardised residuals pass the multiresolution bound. That bound is Gaussian,
    so for sparse counts use :func:`family_string`.

    With ``narrow``, each place takes the least width within √n points of it, so that
    the tube is narrow at a jump. That is usually better, but not for binary data.
    """
    data, narrow = checks.series(y), checks.flag(narrow, "narrow")
    window = math.isqrt(data.size)
    levels = _noise_function(data)(_running_mean(data, window))
    shape = (levels[:-1] + levels[1:]) / 2
    if narrow and shape.size:
        shape = _least_within(shape, window)
    if radius is not None:
        return finish(
            fit_in_tube(data, checks.non_negative(radius, "radius") * shape), y
        )
    bound = multiresolution_bound(data.size, 1)

    def shortfall(fit: Fit) -> float | None:
        return 0 if largest_block(fit.residuals / levels) > bound else None

    return finish(widest_fit(data, shortfall, shape), y)


def _noise_function(y: Floats) -> Callable[[Floats], Floats]:
    """The root of the variance function, found in units that are safe to square."""
    if np.ptp(y) == 0:
        return np.ones_like
    unit = working_unit(y)
    variance = _variance_function(y / unit)
    return lambda mean: unit * np.sqrt(variance(mean / unit))


def _running_mean(y: Floats, width: int) -> Floats:
    """Over a window around each point, with the series mirrored at its ends."""
    padded = np.pad(y, (width // 2, (width - 1) // 2), mode="symmetric")
    # Each point leaves the sum as it leaves the window, so the sum stays small.
    changes = np.r_[padded[:width], padded[width:] - padded[:-width]]
    return np.cumsum(changes)[width - 1 :] / width


def _least_within(values: Floats, reach: int) -> Floats:
    """The least value within ``reach`` places of each, by doubling the window."""
    least, width = np.pad(values, reach, mode="edge"), 1
    while shift := min(width, 2 * reach + 1 - width):
        least, width = np.minimum(least[:-shift], least[shift:]), width + shift
    return least
