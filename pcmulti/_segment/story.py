"""A story is a model of the noise, fitted to given steps, and its score."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._core.types import Flags, Floats
from .filter_loop import shocks_and_outliers
from .prices import learning_price, learning_total, short_series_penalty, steady_price
from .view import Steps, View

# One part of a model: see the package ``models``.
Part = Callable[[View, Steps, View], View | None]
Model = tuple[Part, ...]

# Any more, and they are the noise.
MOST_OUTLIERS = 1 / 3


class Problem(NamedTuple):
    """What every story of one series has in common."""

    plain: View
    known_variance: bool  # then it is 1
    robust: bool  # may points be set aside?

    @property
    def n(self) -> int:
        return self.plain.values.size

    @property
    def shortest(self) -> int:
        """Any two points are close to some level, so it takes three to show one."""
        return 3 if self.robust else 1

    def cap(self, steps: Steps) -> float:
        """An outlier pays for its place like a breakpoint: less if there are others."""
        others = max(int(steps.outliers.sum()) - 1, 0)
        return learning_price(self.n, others) if self.robust else math.inf


@dataclass(frozen=True, eq=False)
class Story:
    model: Model
    view: View
    steps: Steps
    variance: float  # of a shock, where the view's spread is 1
    cost: float  # −2 log likelihood, and every price but that of the breakpoints

    @property
    def name(self) -> str:
        return ", ".join(self.view.names) or "white"

    @property
    def score(self) -> float:
        return self.cost + self.steps.count * steady_price(self.view.values.size)

    @property
    def lenient_score(self) -> float:
        """The score under the default's price, which is kinder to many breakpoints."""
        return self.cost + learning_total(self.view.values.size, self.steps.count)


def fitted_view(
    problem: Problem, model: Model, steps: Steps, earlier: View
) -> View | None:
    view = problem.plain
    for part in model:
        fitted = None if view.closed else part(view, steps, earlier)
        if fitted is None:
            return None
        view = fitted
    return view


def tell(problem: Problem, model: Model, steps: Steps, earlier: View) -> Story | None:
    """Fit all but the breakpoints; or return ``None`` if the model cannot apply."""
    view = fitted_view(problem, model, steps, earlier)
    if view is None:
        return None
    totals = view.totals(steps)
    variance = _variance(problem, view, steps, totals.squares.sum())
    cap = problem.cap(steps)
    shocks, judged = judge(problem, view, steps, totals.levels, variance, cap)
    if not np.array_equal(judged.outliers, steps.outliers):
        totals = view.totals(judged)

    squares, kept = totals.squares.sum(), judged.sizes.sum()
    likeliest = 1.0 if problem.known_variance else max(squares / kept, view.floor)
    cost = kept * math.log(2 * math.pi * likeliest) + squares / likeliest
    cost += totals.logs.sum() + np.log(view.spread).mean() * problem.n
    cost += _outliers_cost(shocks[judged.outliers], variance, problem.n)
    cost += view.toll + view.numbers * math.log(problem.n)
    cost += short_series_penalty(
        problem.n, judged.count, view.numbers + problem.n - kept
    )
    return Story(model, view, judged, _variance(problem, view, judged, squares), cost)


def judge(
    problem: Problem,
    view: View,
    steps: Steps,
    levels: Floats,
    variance: float,
    cap: float,
) -> tuple[Floats, Steps]:
    """The shocks, and the same steps with the outliers that these levels imply."""
    shocks, outliers = shocks_and_outliers(
        view.values,
        view.weights(variance),
        steps.edges,
        levels,
        view.law,
        steps.outliers,
        cap,
    )
    return shocks, _within_limits(problem, steps, outliers)


def _within_limits(problem: Problem, steps: Steps, outliers: Flags) -> Steps:
    judged = Steps(steps.edges, outliers)
    if judged.sizes.sum() < (1 - MOST_OUTLIERS) * problem.n:
        return Steps(steps.edges, np.zeros(problem.n, bool))
    starved = judged.sizes < problem.shortest
    if starved.any():
        spared = np.repeat(starved, np.diff(steps.edges))
        return Steps(steps.edges, outliers & ~spared)
    return judged


def _variance(problem: Problem, view: View, steps: Steps, squares: float) -> float:
    if problem.known_variance:
        return 1.0
    # A breakpoint uses up two degrees of freedom: its place and its level.
    freedom = max(steps.sizes.sum() - 2 * steps.count - 1 - view.numbers, 1)
    return max(squares / freedom, view.floor)


def _outliers_cost(shocks: Floats, variance: float, n: int) -> float:
    """Each has the variance that suits it best, and pays for its place."""
    own_variances = variance * np.maximum(shocks**2, 1)
    densities = np.log(2 * np.pi * own_variances) + 1
    # The margin in the price of a place stands for the density of the mildest outlier,
    # and 3 of it is given back, now that the density is counted in full.
    return densities.sum() + learning_total(n, shocks.size) - 3 * shocks.size
