"""The taut string estimators: at one radius, and at all of them."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.labels import index_of
from .._core.noise_level import noise_level
from .._core.rounding import negligible_jump
from .._core.slopes import string_slopes
from .._core.types import Floats, Ints
from .._fit import Fit, finish, fit_from_blocks
from ..noise import multiresolution_bound
from .sure import cautious_sigma, sure_radius
from .tube import fit_in_tube, multiresolution_shortfall, widest_fit


def taut_string(
    y: ArrayLike,
    radius: ArrayLike | Literal["sure"] | None = None,
    *,
    sigma: float | None = None,
) -> Fit:
    """Minimise ½‖f − y‖² + radius · TV(f), from left to right in linear time.

    Args:
        y: The series.
        radius: The tube's radius, or ``n - 1`` radii, of which ``radius[b-1]``
            prices a jump at breakpoint ``b``. By default the tube starts where it
            first touches the string, and narrows by 5% at a time until the
            residuals pass :func:`~pcmulti.noise.multiresolution_bound`.
            With ``"sure"`` it is the one that minimises Stein's unbiased estimate
            of the error in white noise, found in time n log n. That is tuned for
            the error, and keeps far too many jumps to count them by.
        sigma: The noise level for those two rules; estimated if not given. For
            ``"sure"`` the estimate is raised by one standard error, and
            ``fit.sigma`` is what was used.
    """
    data = checks.series(y)
    sigma = None if sigma is None else checks.sigma(sigma)
    if isinstance(radius, str):
        if radius != "sure":
            raise TypeError(f'radius must be "sure" if it is a str, got {radius!r}')
        sigma = cautious_sigma(data) if sigma is None else sigma
        return finish(_fit_by_sure(data, sigma), y, sigma=sigma)
    if radius is not None:
        fit = fit_in_tube(data, checks.radii(radius, data.size - 1))
        return finish(fit, y, sigma=sigma)
    sigma = noise_level(data, sigma)
    bound = multiresolution_bound(data.size, sigma)
    if bound <= negligible_jump(data):
        return finish(fit_in_tube(data, 0.0), y, sigma=sigma)
    fit = widest_fit(data, lambda fit: multiresolution_shortfall(fit.residuals, bound))
    return finish(fit, y, sigma=sigma)


def _fit_by_sure(data: Floats, sigma: float) -> Fit:
    if sigma <= negligible_jump(data):
        return fit_in_tube(data, 0.0)
    path = path_of(data)
    return path.fit(sure_radius(data, path.knots, path.radii, path.sides, sigma))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Path:
    """The taut string at every radius, with knots in the order of their arrival.

    Attributes:
        data: A float64 copy of the series.
        knots: Every ``b`` at which ``y[b-1]`` and ``y[b]`` differ.
        radii: Decreasing. ``knots[i]`` is a breakpoint exactly when the tube's
            radius is below ``radii[i]``.
        sides: 1 for a knot on the upper wall (a jump up), -1 on the lower.
        index: The series' pandas index, or ``None``.
    """

    data: Floats
    knots: Ints
    radii: Floats
    sides: Ints
    index: Any = None

    def fit(self, radius: float) -> Fit:
        """The estimate at one radius."""
        radius = checks.non_negative(radius, "radius")
        arrived = np.flatnonzero(self.radii > radius)
        arrived = arrived[np.argsort(self.knots[arrived])]
        offsets = self.sides[arrived].astype(float) * radius
        starts, slopes = string_slopes(self.data, self.knots[arrived], offsets)
        fit = fit_from_blocks(self.data.copy(), starts, slopes, "TS", radius=radius)
        return finish(fit, self)

    def __repr__(self) -> str:
        return f"Path(n={self.data.size}, {self.knots.size} knots)"


def taut_string_path(y: ArrayLike) -> Path:
    """Find every knot and its radius, in time proportional to n log n."""
    return path_of(checks.series(y), index_of(y))


def path_of(data: Floats, index: Any = None) -> Path:
    from .path_loop import closing_order

    knots = np.flatnonzero(np.diff(data)) + 1
    sides = np.sign(data[knots] - data[knots - 1]).astype(np.intp)
    order, radii = closing_order(data, knots, sides, negligible_jump(data))
    order, radii = order[np.argsort(-radii, kind="stable")], radii[::-1].copy()
    return Path(
        data=data,
        knots=knots[order],
        radii=radii,
        sides=sides[order],
        index=index,
    )
