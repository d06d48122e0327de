"""The recommended breakpoint detector."""

import math
import warnings
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.labels import index_of
from .._core.types import Floats
from .._fit import Fit, fit_of_means
from . import models
from .choice import Choice, choose
from .independent import independent_edges
from .misfit import complaints
from .report import reported_fit
from .story import Problem, Story
from .units import Units, plain_view, units_of
from .view import Steps
from .warning_signs import warnings_about

# With fewer points, an outlier could as well be one of two levels.
_FEWEST_FOR_OUTLIERS = 6
# The unit of noiseless data is a thousandth of a step, so this variance is rounding.
_EXACT_VARIANCE = 100


class DependenceWarning(UserWarning):
    """A fit by :func:`segment` contradicts what was assumed of the noise."""


class DoubtWarning(DependenceWarning):
    """A fit with ``noise="auto"`` may be wrong, for the reason that is given."""


def segment(
    y: ArrayLike,
    *,
    noise: str = "independent",
    sigma: float | None = None,
    min_length: int = 1,
    min_jump: float = 0,
    period: int | None = None,
) -> Fit:
    """Find the changes in a series' mean, and fit the mean of each segment.

    The taut string nominates breakpoints, and a penalised likelihood chooses.

    Args:
        y: The series.
        noise: ``"independent"`` takes the noise to be white. ``"auto"``, the setting
            for real data, also chooses whether it is correlated, drifting, uneven,
            growing with the level, counted or coarse. From six points on, it sets
            outliers aside, and a segment keeps three points or more. ``"dependent"``
            is the same as ``"auto"``.
        sigma: The noise's long-run standard deviation, √n times that of a mean of
            n terms. If it is given, ``"auto"`` looks only for outliers and drift.
        min_length: The fewest kept points in a segment. A shorter series is one
            segment. ``"auto"`` sets a clearly shorter excursion aside, unless that
            would take over a third of the points.
        min_jump: Segments are merged until no jump, net of any drift, is smaller.
        period: The number of points in a cycle, which is fitted and is no change. It
            may add to the level or scale with it, and ``y`` must hold it twice. The
            levels are then means over a whole cycle.

    Warns:
        DependenceWarning: If the noise was taken to be independent, and the fit shows
            outliers, correlation, uneven variance or drift; or if a series with no
            noise changes every few points.
        DoubtWarning: Under ``"auto"``, if the newest points are set aside; if the
            residuals contradict the model, or the fit shows a cycle; or if a model with
            other breakpoints scores about as well. That last is not said if
            ``min_jump`` is given, or if ``min_length`` has changed the fit.
    """
    data = checks.series(y)
    noise = checks.choice(noise, "noise", ("independent", "auto", "dependent"))
    min_length = min(checks.integer(min_length, "min_length", 1), data.size)
    min_jump = checks.non_negative(min_jump, "min_jump")
    period = None if period is None else checks.period(period, data.size)
    units = units_of(data, None if sigma is None else checks.sigma(sigma))

    # A constant, or a series said to have no noise, leaves nothing to choose.
    in_doubt = bool(np.ptp(data) > 0) and not (units.given and units.noiseless)
    auto = in_doubt and noise != "independent"
    problem, choice = problem_and_choice(data, units, auto, period)

    exact = units.noiseless and choice.story.variance < _EXACT_VARIANCE
    fit = reported_fit(problem, choice.story, min_length, min_jump, exact)
    fit = replace(
        fit, index=index_of(y), sigma=units.sigma if units.given else fit.sigma
    )
    for message in _misfits(choice.story, units, noise == "independent"):
        warnings.warn(message, DependenceWarning, stacklevel=2)
    if auto:
        limited = fit.breakpoints.size != choice.story.steps.count or min_jump > 0
        for message in warnings_about(problem, choice, fit, limited):
            warnings.warn(message, DoubtWarning, stacklevel=2)
    return fit


def problem_and_choice(
    data: Floats, units: Units, auto: bool, period: int | None
) -> tuple[Problem, Choice]:
    problem = Problem(
        plain=plain_view(data, units, with_grid=auto or period is not None),
        known_variance=units.given,
        robust=auto and data.size >= _FEWEST_FOR_OUTLIERS,
    )
    if auto or (period and np.ptp(data) > 0):
        choose_noise = auto and not (units.given or units.noiseless)
        roles = models.roles(period, choose_noise, choose_curve=auto)
        return problem, choose(problem, roles)
    white = _white_story(problem, units)
    return problem, Choice(white, simplest=white, leader=white, contenders=[])


def _white_story(problem: Problem, units: Units) -> Story:
    """The default's story. It has no rival, and so needs no cost."""
    view, n = problem.plain, problem.n
    if units.noiseless:
        changes = fit_of_means(view.data, np.flatnonzero(np.diff(view.data)) + 1, "")
        edges, variance = np.r_[0, changes.breakpoints, n], 1.0
    else:
        # The residuals of sparse data understate how far single points can stray.
        edges, variance = independent_edges(view.values, units.given or units.sparse)
    return Story((), view, Steps(edges, np.zeros(n, bool)), variance, math.nan)


def _misfits(story: Story, units: Units, taken_as_white: bool) -> Iterator[str]:
    values, steps = story.view.values, story.steps
    tested = taken_as_white and not units.noiseless
    if tested and (evidence := "; ".join(complaints(values, steps.edges))):
        advice = 'the breakpoints are unreliable, so use segment(y, noise="auto")'
        yield f"{evidence}: {advice}"
    if (
        units.noiseless
        and not units.given
        and steps.edges.size > max(20, values.size / 20)
    ):
        advice = "if readings were held or filled in, keep one of each, or give sigma"
        yield f"y has no noise, yet changes {steps.count} times: {advice}"
