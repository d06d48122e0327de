"""Choose the model of the noise and the breakpoints together, by their score."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._core.types import Ints
from .misfit import correlation
from .models import Role
from .omissions import REMATCH, STRONGEST, in_use
from .search import opening_steps, settle, strongest
from .story import Model, Problem, Story, tell
from .view import Steps

# A rival that changes up to this share of a story's steps has only refined it.
REFINEMENT = 1 / 4
# Many faint steps score about as well as a curve or a memory, and to erase them wrongly
# is the worse mistake. So from this many on, the rival must lead by so much for each.
_MANY, _BENEFIT = 8, 5
# In standard errors. Chance gives a correlation as high once in 4,000 series.
_CORRELATED = 3.5


class Contender(NamedTuple):
    """As much of a story as it takes to warn of it. The whole would fill the memory."""

    model: Model
    name: str
    breakpoints: Ints
    score: float
    lenient_score: float

    @classmethod
    def of(cls, story: Story) -> "Contender":
        breakpoints = story.steps.breakpoints
        return cls(
            story.model, story.name, breakpoints, story.score, story.lenient_score
        )


class Choice(NamedTuple):
    story: Story
    simplest: Story
    leader: Story  # by its score, before its rematch with the simplest
    contenders: list[Contender]


class _Contest:
    """The best story so far, and a note of every one that has been told."""

    def __init__(self, first: Story) -> None:
        self.leader, self.contenders = first, [Contender.of(first)]

    def enter(self, story: Story | None) -> None:
        if story:
            self.contenders.append(Contender.of(story))
            if story.score < self.leader.score:
                self.leader = story


def choose(problem: Problem, roles: list[Role]) -> Choice:
    """Change one part of the model at a time, for as long as the score falls."""
    simplest = _simplest_story(problem, roles)
    contest, tried = _Contest(simplest), {simplest.model}
    if simplest.steps.count:
        # A few points can be fitted well by luck, and the search would not leave them.
        contest.enter(
            tell(problem, simplest.model, _flattened(simplest), simplest.view)
        )

    while models := _untried(_neighbours(contest.leader.model, roles), tried):
        for model in models:
            for steps in _starts(contest.leader, _is_like_steps(model, roles)):
                contest.enter(settle(problem, model, steps, contest.leader))
        tried.update(models)

    _prune(problem, roles, contest)
    leader = contest.leader
    winner = simplest if in_use(REMATCH) and _steps_hold(simplest, leader) else leader
    return Choice(winner, simplest, leader, contest.contenders)


def _prune(problem: Problem, roles: list[Role], contest: _Contest) -> None:
    """See whether the leader can do without its weak steps, or without a part."""
    leader = contest.leader
    if in_use(STRONGEST) and leader.steps.count and _is_like_steps(leader.model, roles):
        # Weak steps may be doing some of the model's work, and keeping it from it.
        steps = strongest(problem, leader)
        if steps.count < leader.steps.count:
            contest.enter(settle(problem, leader.model, steps, leader))
    if len(leader.model) > 1:
        # A part may have won only because it led the search to better steps.
        for part in (p for role in roles if not role.required for p in role.parts):
            leader = contest.leader
            if part in leader.model:
                rest = tuple(other for other in leader.model if other is not part)
                contest.enter(settle(problem, rest, leader.steps, leader))


def _simplest_story(problem: Problem, roles: list[Role]) -> Story:
    model = tuple(role.parts[0] for role in roles if role.required)
    opening = opening_steps(problem, model)
    story = opening and settle(problem, model, opening)
    assert story, "the first part in a required role always applies"
    return story


def _neighbours(model: Model, roles: list[Role]) -> Iterator[Model]:
    """The model with one role filled another way; and each part with no others."""
    essentials = [
        p for role in roles if role.required for p in role.parts if p in model
    ]
    order = [part for role in roles for part in role.parts]
    for role in roles:
        for base in model, essentials:
            others = [part for part in base if part not in role.parts]
            if not role.required:
                yield tuple(others)
            for part in role.parts:
                yield tuple(sorted([*others, part], key=order.index))


def _untried(models: Iterator[Model], tried: set[Model]) -> list[Model]:
    return [model for model in dict.fromkeys(models) if model not in tried]


def _is_like_steps(model: Model, roles: list[Role]) -> bool:
    return any(
        part in model for role in roles if role.like_steps for part in role.parts
    )


def _starts(leader: Story, like_steps: bool) -> Iterator[Steps]:
    """The leader's steps; and the same without what may be hiding the new model."""
    steps = leader.steps
    yield steps
    if like_steps and steps.count:
        yield _flattened(leader)
    if steps.outliers.any():
        yield Steps(steps.edges, np.zeros_like(steps.outliers))


def _flattened(story: Story) -> Steps:
    return Steps(story.steps.edges[[0, -1]], story.steps.outliers)


def _steps_hold(simplest: Story, rival: Story) -> bool:
    """It takes a clear verdict to erase many steps that leave white residuals."""
    steps = simplest.steps
    erased = steps.count - rival.steps.count
    if erased <= REFINEMENT * steps.count:
        return rival.model == simplest.model and erased >= 0
    # Each bend of a curve stands in for a step, which is then not lost. And each point
    # that only the steps must set aside counts against one of them.
    strays = max(steps.outliers.sum() - rival.steps.outliers.sum(), 0)
    erased = max(erased - rival.view.bends - strays, 0)
    white = _correlation(simplest) < _CORRELATED / math.sqrt(steps.edges[-1])
    benefit = _BENEFIT * erased if white and erased >= _MANY else 0
    # Faint steps can imitate a weak correlation, but not a strong one.
    rebate = _BENEFIT * erased * max(_correlation(rival), 0) ** 2
    return simplest.lenient_score - rival.lenient_score < benefit - rebate


def _correlation(story: Story) -> float:
    """Of neighbouring residuals, before any memory is taken out of them."""
    steps = story.steps
    residuals = np.where(steps.outliers, 0, steps.residuals(story.view.values))
    return correlation(residuals, steps.edges)
