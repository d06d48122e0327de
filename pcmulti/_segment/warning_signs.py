"""What speaks against a fit by ``noise="auto"``, and what to try instead."""

import math
from collections.abc import Iterator

import numpy as np

from .._core.labels import as_text
from .._core.types import Floats, Ints
from .._fit import Fit
from .choice import REFINEMENT, Choice, Contender
from .periods import period_in_shocks, period_in_steps
from .prices import steady_price
from .search import search
from .story import Problem, Story, tell

# For each breakpoint at stake. A story that trails by 2 is a third as likely.
_CLOSE = 2.0
# In standard errors, and as a correlation. Less is chance, or does no harm.
_SURE, _HARMFUL = 4, 0.2
# The share of the variance that lies between two clumps. A Gaussian's two halves have
# 0.64, and a uniform's 0.75.
_CLUMPED = 0.85
# Fewer points fall into two clumps by chance.
_FEWEST_FOR_CLUMPS = 40
_MANY_OUTLIERS = 1 / 5
_MOST_LISTED = 4


def warnings_about(
    problem: Problem, choice: Choice, fit: Fit, limited: bool
) -> Iterator[str]:
    """Rivals are not mentioned if the caller's limits have ``limited`` the fit."""
    yield from _newest_points(fit)
    yield from choice.story.view.warnings
    misfit = _cycle(choice.story) or _contradiction(problem, choice.story)
    if misfit:
        yield misfit
    elif not limited:
        yield from _close_rival(problem, choice, fit)


def _newest_points(fit: Fit) -> Iterator[str]:
    n = fit.data.size
    count = np.count_nonzero(fit.outliers == np.arange(n - fit.outliers.size, n))
    if count:
        points = "point is" if count == 1 else f"{count} points are"
        first = _places(fit, np.array([n - count]))
        yield (
            f"the newest {points} set aside, from {first}, "
            "and may be a new level: fit again when more have come"
        )


def _cycle(story: Story) -> str | None:
    view, steps = story.view, story.steps
    jumps = np.diff(steps.means(view.values))
    if period := period_in_steps(steps.breakpoints, jumps):
        evidence = f"the changes recur about every {period} points"
    elif _has_noise(story) and (period := period_in_shocks(_all_shocks(story))):
        evidence = f"the residuals repeat about every {period} points"
    else:
        return None
    if view.cycle:
        period = math.lcm(period, view.cycle.period)
        if period == view.cycle.period or 2 * period > view.values.size:
            return f"{evidence}: the cycle may change its shape, so fit shorter spans"
    return f"{evidence}: if that is a cycle, try period={period}"


def _all_shocks(story: Story) -> Floats:
    """Outliers count as shocks of 3σ, since the peaks of a cycle may be among them."""
    view, steps = story.view, story.steps
    wild = 3 * np.sign(steps.residuals(view.values))
    return np.where(steps.outliers, wild, view.shocks(steps, story.variance))


def _has_noise(story: Story) -> bool:
    """Residuals that are all rounding have patterns, which mean nothing."""
    squares = story.view.totals(story.steps).squares.sum()
    return squares > story.view.floor * story.view.values.size / 4


def _contradiction(problem: Problem, story: Story) -> str | None:
    if (share := story.steps.outliers.mean()) > _MANY_OUTLIERS:
        return (
            f"{share:.0%} of the points are set aside, too many to be exceptions: "
            "if two kinds of reading are mixed, fit each kind alone"
        )
    if not _has_noise(story):
        return None
    shocks = story.view.shocks(story.steps, story.variance)[story.steps.kept]
    n, shocks = shocks.size, shocks - shocks.mean()
    if not shocks.any():  # the scatter was lost in rounding
        return None
    model = f"which {story.name} noise would not"
    on_a_grid = story.variance < 4 * story.view.floor
    if n >= _FEWEST_FOR_CLUMPS and not on_a_grid and _between_clumps(shocks) > _CLUMPED:
        return (
            f"the residuals fall into two clumps, {model}: "
            "if two kinds of reading are mixed, fit each kind alone"
        )
    if problem.known_variance:  # a long-run σ allows for any correlation
        return None
    # Each fitted level lowers the correlation by 1/n.
    correlation = shocks[1:] @ shocks[:-1] / (shocks @ shocks) + story.steps.count / n
    if abs(correlation) > max(_SURE / math.sqrt(n), _HARMFUL):
        return (
            f"neighbouring residuals keep a correlation of {correlation:.2f}, {model}: "
            "try the means of blocks of points, or give sigma"
        )
    return None


def _between_clumps(centred: Floats) -> float:
    """The share of the variance that the best cut into low and high explains."""
    n, low = centred.size, np.arange(1.0, centred.size)
    sums = np.cumsum(np.sort(centred))[:-1]
    return float(np.max(sums**2 * n / (low * (n - low))) / (centred @ centred))


def _close_rival(problem: Problem, choice: Choice, fit: Fit) -> Iterator[str]:
    story, rivals = choice.story, list(choice.contenders)
    rivals += _at_other_prices(problem, story)
    simplest, reach = choice.simplest, 2 * _CLOSE + math.log(problem.n)
    if simplest is not story and simplest.score < story.score + reach:
        rivals += _at_other_prices(problem, simplest)

    rival = min(rivals, key=lambda rival: _safety(story, rival))
    if _safety(story, rival) < 0:
        ours, theirs = story.steps.breakpoints, rival.breakpoints
        if theirs.size > ours.size:
            change = f"a change also at {_places(fit, _extra(theirs, ours))}"
        else:
            change = f"no change at {_places(fit, _extra(ours, theirs))}"
        how = "better" if rival.score < story.score - _CLOSE else "about as well"
        yield (
            f"a model with {change}, in {rival.name} noise, scores {how}: "
            "look at fit.plot(), and settle it with sigma, min_jump or more data"
        )


def _safety(story: Story, rival: Contender) -> float:
    """The story's lead over the rival, less what it takes to be sure."""
    extra = rival.breakpoints.size - story.steps.count
    if abs(extra) <= REFINEMENT * story.steps.count:
        return math.inf
    # An excursion takes two breakpoints, and more than that are no more in doubt.
    margin = _CLOSE * min(abs(extra), 2)
    if rival.model != story.model and extra > 0:
        # Noise may be standing in for these steps. No model is exact, so we do not
        # trust a lead that is worth just one fitted number.
        margin += math.log(story.view.values.size)
    if rival.model == story.model and extra < 0:
        return rival.lenient_score - story.lenient_score - margin
    return rival.score - story.score - margin


def _at_other_prices(problem: Problem, story: Story) -> Iterator[Contender]:
    steps, price = story.steps, steady_price(problem.n)
    if REFINEMENT * steps.count >= 2:  # a small change of price could only refine it
        return
    # The price is moved by more than the margin, since the variance will follow.
    for change in (-2 * _CLOSE, _CLOSE) if steps.count else (-2 * _CLOSE,):
        other = search(problem, story.view, story.variance, price + change, steps)
        differs = other.count != steps.count
        if differs and (told := tell(problem, story.model, other, story.view)):
            yield Contender.of(told)


def _extra(more: Ints, fewer: Ints) -> Ints:
    """Those of ``more`` that lie farthest from any of ``fewer``."""
    fence = np.r_[-np.inf, fewer, np.inf]
    after = np.searchsorted(fence, more)
    distances = np.minimum(fence[after] - more, more - fence[after - 1])
    return np.sort(more[np.argsort(distances)[fewer.size :]])


def _places(fit: Fit, positions: Ints) -> str:
    shown = positions[:_MOST_LISTED]
    text = ", ".join(as_text(shown if fit.index is None else fit.index[shown]))
    hidden = positions.size - shown.size
    return f"{text} and {hidden} more" if hidden else text
