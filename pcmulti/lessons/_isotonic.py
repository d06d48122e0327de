"""Isotonic regression."""

from numpy.typing import ArrayLike

from .._core import checks
from .._core.types import Floats


def isotonic(y: ArrayLike, increasing: bool = True) -> Floats:
    """The monotone sequence that is closest to ``y`` in squares, in linear time.

    It is constant on blocks, and each block takes the mean of its data.

    Args:
        y: The series.
        increasing: If ``True`` the result never falls; otherwise it never rises.
    """
    return closest_monotone(checks.series(y), checks.flag(increasing, "increasing"))


def closest_monotone(y: Floats, increasing: bool) -> Floats:
    from ._isotonic_loop import pooled_means

    if increasing:
        return pooled_means(y)
    return pooled_means(y[::-1].copy())[::-1].copy()
