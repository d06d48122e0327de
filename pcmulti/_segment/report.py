"""From a story to a fit: its levels, and how sure each change is."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._core.rounding import negligible_jump
from .._core.types import Floats, Ints
from .._fit import Fit, Uncertainty
from .limits import lengthened, to_merge
from .omissions import TRANSITS, in_use
from .places_loop import Places, likely_places
from .story import Problem, Story
from .transits import without_transits
from .view import Steps, View


class Sides(NamedTuple):
    """The level on each side of each breakpoint, on the view's scale."""

    left: Floats
    right: Floats


def reported_fit(
    problem: Problem, story: Story, min_length: int, min_jump: float, exact: bool
) -> Fit:
    """Data with no noise give ``exact`` jumps."""
    view, n = story.view, problem.n
    steps = story.steps
    if problem.robust and in_use(TRANSITS):
        steps = without_transits(story)
    steps = lengthened(problem, replace(story, steps=steps), min_length)
    steps, found = _placed(story, steps, max(min_length, problem.shortest))
    data = _without_cycle(view, steps)
    least_jump = max(min_jump, negligible_jump(data[steps.kept]))
    ranks = np.arange(steps.count)
    while (merged := to_merge(np.abs(_jumps(view, steps, data)), least_jump)).any():
        steps = Steps(np.r_[0, steps.breakpoints[~merged], n], steps.outliers)
        ranks = ranks[~merged]

    levels, totals = steps.means(data), view.totals(steps, story.variance)
    widening = 0.0 if exact else _skew(view, steps, data)
    slopes = view.scale.slope(totals.levels + np.mean(view.drift))
    sigmas = slopes * np.sqrt(steps.sizes / totals.precisions)
    errors = widening * _jump_errors(story, steps)
    curves = {"drift": np.ndim(view.drift) > 0, "cycle": view.cycle is not None}
    return Fit(
        data=view.data,
        estimate=steps.along(levels),
        breakpoints=steps.breakpoints,
        levels=levels,
        method="segment",
        sigma=float(widening * sigmas @ (np.diff(steps.edges) / n)),
        noise_model=story.name,
        outliers=np.flatnonzero(steps.outliers),
        _uncertainty=Uncertainty(
            _jumps(view, steps, data), errors, ranks, found.places, found.chances
        ),
        _curve=_curve(view, steps) if any(curves.values()) else None,
        _curve_holds=" and ".join(name for name, held in curves.items() if held),
    )


def _placed(story: Story, steps: Steps, shortest: int) -> tuple[Steps, Places]:
    """Each breakpoint at the median of its likelihood, and its likely places."""
    view, variance = story.view, story.variance
    if view.cycle:
        # The cycle has followed the noise a little, in favour of the present places.
        # Each residual is taken as it would be had its own point been left out.
        free = 1 - view.cycle.leverage
        values = view.values + steps.residuals(view.values) * (1 / free - 1)
        view, variance = replace(view, values=values), variance / free
    weights = view.weights(variance, steps)
    found = likely_places(view.values, weights, steps.edges, view.law, shortest)
    edges = _across_outliers(story.view.values, Steps(found.edges, steps.outliers))
    if shortest > 3:  # the change itself need not respect the caller's limit
        found = likely_places(view.values, weights, found.edges, view.law, 1)
    return Steps(edges, steps.outliers), found


def _across_outliers(values: Floats, steps: Steps) -> Ints:
    """The likelihood is level across outliers, so give each to the nearer side."""
    edges, levels = steps.edges.copy(), steps.means(values)
    beside = steps.outliers[steps.breakpoints - 1] | steps.outliers[steps.breakpoints]
    for i in np.flatnonzero(beside):
        start = stop = edges[i + 1]
        while steps.outliers[start - 1]:
            start -= 1
        while steps.outliers[stop]:
            stop += 1
        run = values[start:stop]
        leanings = np.abs(run - levels[i]) - np.abs(run - levels[i + 1])
        edges[i + 1] = start + np.argmin(np.r_[0, np.cumsum(leanings.round(6))])
    return edges


def _curve(view: View, steps: Steps) -> Floats:
    """The steps, with the drift and the cycle put back, in the units of the data."""
    curve = steps.along(view.totals(steps).levels) + view.drift
    return view.scale.back(view.cycle.put_back(curve) if view.cycle else curve)


def _without_cycle(view: View, steps: Steps) -> Floats:
    """The data less their cycle, which leaves the mean over a whole cycle alone."""
    if view.cycle is None:
        return view.data
    base = steps.along(view.totals(steps).levels) + view.drift
    slopes = view.scale.slope(base)
    swings = (_curve(view, steps) - view.scale.back(base)) / slopes
    whole_cycles = swings.size - swings.size % view.cycle.period
    return view.data - slopes * (swings - swings[:whole_cycles].mean())


def _sides(view: View, steps: Steps) -> Sides:
    levels = view.totals(steps).levels
    drift = np.broadcast_to(view.drift, view.values.size)[steps.breakpoints]
    return Sides(levels[:-1] + drift, levels[1:] + drift)


def _jumps(view: View, steps: Steps, data: Floats) -> Floats:
    """In the units of the data, and net of any drift."""
    if np.ndim(view.drift) == 0:
        return np.diff(steps.means(data))
    sides = _sides(view, steps)
    return view.scale.back(sides.right) - view.scale.back(sides.left)


def _jump_errors(story: Story, steps: Steps) -> Floats:
    view, slope = story.view, story.view.scale.slope
    sides, precisions = (
        _sides(view, steps),
        view.totals(steps, story.variance).precisions,
    )
    errors = np.hypot(
        slope(sides.left) / np.sqrt(precisions[:-1]),
        slope(sides.right) / np.sqrt(precisions[1:]),
    )
    if np.ndim(view.extra_jump_variance) and story.steps.count:
        extra = np.interp(
            steps.breakpoints, story.steps.breakpoints, view.extra_jump_variance
        )
        errors = np.hypot(
            errors, slope((sides.left + sides.right) / 2) * np.sqrt(extra)
        )
    return errors


def _skew(view: View, steps: Steps, data: Floats) -> float:
    """How much more the data scatter than the slope of a bent scale implies.

    The levels are means of the data, so it is that scatter which they inherit.
    """
    slopes = view.scale.slope(view.values)
    if np.ndim(view.drift) or np.ptp(slopes) == 0:
        return 1.0
    slopes = steps.along(view.scale.slope(steps.means(view.values)))
    seen = np.linalg.norm((steps.residuals(data) / slopes)[steps.kept])
    implied = np.linalg.norm(steps.residuals(view.values)[steps.kept])
    return float(seen / implied) if implied else 1.0
