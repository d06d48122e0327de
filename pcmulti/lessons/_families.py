"""Both estimators for counts, for binary data and for volatility."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.dyadic import block_sums
from .._core.types import Floats
from .._fit import Fit, finish, fit_of_means
from .._ts.tube import fit_in_tube, widest_fit
from .._uh.threshold import threshold_and_sigma
from ..noise import multiresolution_bound
from ..squeezing import UH, Rule, Segment, squeeze

_FAMILIES = ("poisson", "binary", "volatility")


def natural_parameter(mean: ArrayLike, family: str) -> Floats:
    """log μ, log(μ / (1 − μ)) or −1/μ. It is infinite at the edge of μ's range."""
    mean = checks.series(mean, "mean")
    _check_range(mean, "mean", checks.choice(family, "family", _FAMILIES))
    with np.errstate(divide="ignore"):
        if family == "volatility":
            return -1 / mean
        return np.log(mean if family == "poisson" else mean / (1 - mean))


def family_string(y: ArrayLike, family: str, radius: float | None = None) -> Fit:
    """The mean that minimises Σ (B(θ) − yθ) + radius · TV(θ), for natural parameter θ.

    Args:
        y: Counts, values from 0 to 1, or returns of mean zero. Returns are squared,
            so the fit's data are the squares and its estimate is their variance.
        family: ``"poisson"``, ``"binary"`` or ``"volatility"``.
        radius: By default the widest, in steps of 5%, at which no dyadic block has
            a likelihood-ratio statistic above 2.5 log n.
    """
    data = _observations(y, family)
    if radius is not None:
        return finish(fit_in_tube(data, checks.non_negative(radius, "radius")), y)
    limit, floor = multiresolution_bound(data.size, 1) ** 2, _floor(data, family)

    def shortfall(fit: Fit) -> float | None:
        scales = zip(
            block_sums(data + floor), block_sums(fit.estimate + floor), strict=True
        )
        for (seen, size), (fitted, _) in scales:
            if np.max(size * _deviance(seen / size, fitted / size, family)) > limit:
                return 0
        return None

    return finish(widest_fit(data, shortfall), y)


def family_haar(y: ArrayLike, family: str, threshold: float | None = None) -> Fit:
    """Hereditary UH with the root of the likelihood-ratio statistic as coefficient.

    ``y`` and ``family`` are as in :func:`family_string`. The default threshold is
    √(2 log n). It runs on :func:`~pcmulti.squeeze`.
    """
    data = _observations(y, family)
    threshold, _ = threshold_and_sigma(data, threshold, 1)

    def locate(segment: Segment) -> Floats:
        m, overall = segment.values.size, segment.values.mean()
        k = np.arange(1, m)
        left = np.cumsum(segment.values)[:-1] / k
        right = np.cumsum(segment.values[::-1])[-2::-1] / (m - k)
        statistic = k * _deviance(left, overall, family)
        return np.sqrt(statistic + (m - k) * _deviance(right, overall, family))

    trace = squeeze(data + _floor(data, family), Rule(locate, UH.pin), threshold)
    return finish(
        fit_of_means(data, trace.fit.breakpoints, "UH"), y, threshold=threshold
    )


def _deviance(seen: Floats, fitted: Floats, family: str) -> Floats:
    """Twice the log-likelihood lost at each point by taking ``fitted`` for ``seen``."""
    if family == "volatility":
        deviance = seen / fitted - 1 - np.log(seen / fitted)
    else:
        deviance = _poisson_deviance(seen, fitted)
        if family == "binary":
            deviance += _poisson_deviance(1 - seen, 1 - fitted)
    return np.maximum(deviance, 0)


def _poisson_deviance(seen: Floats, fitted: Floats) -> Floats:
    """It is infinite if something is seen where nothing is fitted."""
    seen, fitted = np.maximum(seen, 0), np.maximum(fitted, 0)  # but for rounding
    with np.errstate(all="ignore"):
        surprise = np.where(seen > 0, seen * np.log(seen / fitted), 0)
    return 2 * (surprise - seen + fitted)


def _floor(data: Floats, family: str) -> float:
    """A return of exactly 0 would be infinite evidence of a calm spell."""
    return max(1e-4 * float(data.mean()), 1e-300) if family == "volatility" else 0.0


def _observations(y: ArrayLike, family: str) -> Floats:
    data = checks.series(y)
    if checks.choice(family, "family", _FAMILIES) == "volatility":
        if data.any() and not 1e-130 < np.abs(data).max() < 1e130:
            raise ValueError("y is too large or too small to square; rescale first")
        return data**2
    _check_range(data, "y", family)
    return data


def _check_range(values: Floats, name: str, family: str) -> None:
    top = 1 if family == "binary" else math.inf
    outside = (values < 0) | (values > top)
    checks.refuse(outside, name, "out-of-range", f"{family} needs 0 to {top}")
