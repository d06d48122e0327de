"""What a model of the noise is given, and what it hands back."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._core.types import Flags, Floats, Ints
from .filter_loop import Law, Totals, shocks_and_outliers, totals


@dataclass(frozen=True, eq=False)
class Steps:
    """Where the level changes, and which points are set aside."""

    edges: Ints  # 0, the breakpoints and n
    outliers: Flags

    @classmethod
    def flat(cls, n: int) -> Steps:
        return cls(np.array([0, n]), np.zeros(n, bool))

    @property
    def breakpoints(self) -> Ints:
        return self.edges[1:-1]

    @property
    def count(self) -> int:
        return self.edges.size - 2

    @property
    def kept(self) -> Flags:
        return ~self.outliers

    @cached_property
    def sizes(self) -> Ints:
        """The number of kept points in each segment."""
        return np.add.reduceat(self.kept, self.edges[:-1], dtype=np.intp)

    def along(self, levels: Floats) -> Floats:
        """One number for each segment, repeated for each of its points."""
        return np.repeat(levels, np.diff(self.edges))

    def means(self, values: Floats) -> Floats:
        """The mean of each segment's kept points."""
        return totals(values, self.kept.astype(float), self.edges, Law()).levels

    def residuals(self, values: Floats) -> Floats:
        return values - self.along(self.means(values))


class Scale(NamedTuple):
    """The way from a view's values back to the units of the data."""

    back: Callable[[Floats], Floats]
    slope: Callable[[Floats], Floats]  # the size of the derivative of ``back``
    zero: float | None = None  # the value that stands for nothing, if any does


def linear_scale(origin: float, unit: float) -> Scale:
    return Scale(
        back=lambda x: origin + unit * x,
        slope=lambda x: np.full(x.shape, abs(unit)),
        zero=-origin / unit,
    )


class Cycle(NamedTuple):
    period: int
    put_back: Callable[[Floats], Floats]  # into a whole series that is without it
    leverage: float  # the share of each point's noise that the fitted cycle follows


@dataclass(frozen=True, eq=False, kw_only=True)
class View:
    """The series as a model sees it: ``values`` are steps plus simple noise."""

    data: Floats
    grid: float  # the resolution of the data
    values: Floats
    scale: Scale
    floor: float  # the least variance that the values may be given
    spread: Floats | float = 1.0  # each point's variance, up to a common factor
    law: Law = field(default_factory=Law)
    cycle: Cycle | None = None  # already taken from the values
    drift: Floats | float = 0.0  # likewise
    bends: int = 0  # in the drift
    extra_jump_variance: Floats | float = 0.0  # from the errors in those two
    closed: bool = False  # to further parts, being no longer Gaussian
    warnings: tuple[str, ...] = ()  # what a part saw against itself, and what to try
    names: tuple[str, ...] = ()
    numbers: int = 0  # how many were fitted; each pays log n
    toll: float = 0.0  # whatever else makes the cost compare with other views'

    def charged(self, name: str, numbers: int = 0, toll: float = 0.0) -> View:
        """The view with one more part in its name, and on its bill."""
        return replace(
            self,
            names=(*self.names, name),
            numbers=self.numbers + numbers,
            toll=self.toll + toll,
        )

    def rescaled(self, values: Floats, scale: Scale, floor: float) -> View:
        """The view on another scale, with the toll for its change of density."""
        stretch = scale.slope(values) / self.scale.slope(self.values)
        if np.any(stretch < 0):
            raise ValueError("a scale's slope must be the size of back's derivative")
        toll = self.toll + 2 * np.log(stretch).sum()
        return replace(self, values=values, scale=scale, floor=floor, toll=toll)

    def weights(self, variance: float = 1.0, steps: Steps | None = None) -> Floats:
        """1 over each shock's variance; and 0 at the outliers, if there are steps."""
        kept = np.ones(self.values.size) if steps is None else steps.kept
        return kept / (variance * self.spread)

    def totals(self, steps: Steps, variance: float = 1.0) -> Totals:
        weights = self.weights(variance, steps)
        return totals(self.values, weights, steps.edges, self.law)

    def shocks(self, steps: Steps, variance: float = 1.0) -> Floats:
        """What no forecast saw coming, in standard deviations; 0 at the outliers."""
        shocks, _ = shocks_and_outliers(
            self.values,
            self.weights(variance, steps),
            steps.edges,
            self.totals(steps).levels,
            self.law,
            steps.outliers,
            math.inf,
        )
        return shocks
