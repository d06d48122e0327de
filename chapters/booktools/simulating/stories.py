"""A look inside ``segment``: its stories, and what it does without a part or rule.

This alone of the book's tools uses the library's private names.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module

import numpy as np
from numpy.typing import NDArray

from pcmulti._segment import models, omissions, problem_and_choice
from pcmulti._segment.story import Problem, Story, tell
from pcmulti._segment.units import Units, plain_view, units_of
from pcmulti._segment.view import Steps


def story_of(
    y: NDArray[np.float64],
    breakpoints: Sequence[int],
    *parts: str,
    outliers: NDArray[np.bool_] | None = None,
) -> Story:
    """The library's fit of these parts to these steps, in the units of ``y``."""
    units = Units(sigma=1.0, given=False, noiseless=False, sparse=False)
    plain = plain_view(y.astype(float), units, with_grid=True)
    problem = Problem(plain, known_variance=False, robust=outliers is not None)
    aside = np.zeros(y.size, bool) if outliers is None else outliers
    model = tuple(import_module(f"{models.__name__}.{part}").fit for part in parts)
    edges = np.r_[0, breakpoints, y.size].astype(np.intp)
    story = tell(problem, model, Steps(edges, aside), plain)
    if story is None:
        raise ValueError(f"the parts {parts} cannot apply to this series")
    return story


def prices(n: int, numbers: int = 0, outliers: int = 0) -> float:
    """What the book says that a story with one breakpoint pays."""
    places = sum(2 * math.log(n / (k + 1)) + 1 for k in range(1, outliers + 1))
    others = numbers + outliers
    surcharge = 4 * (1 + others) * (2 * math.log(n / 2) + 4) / (n - 3 - others)
    return 2 * math.log(n) + 3 + numbers * math.log(n) + places + surcharge


def rematch(y: NDArray[np.float64]) -> tuple[Story, Story]:
    """The white story of ``segment(y, noise="auto")``, and the best by its score."""
    data = y.astype(float)
    _, choice = problem_and_choice(data, units_of(data, None), auto=True, period=None)
    return choice.simplest, choice.leader


@contextmanager
def without(part: str) -> Iterator[None]:
    """Within this block, ``segment`` does without a part or a special rule.

    A part is named by its file, and a rule as in ``pcmulti/_segment/omissions.py``.
    """
    if part not in (*models.part_names(), *omissions.RULES):
        raise ValueError(
            f"no list in pcmulti/_segment/models has {part!r}, and it is not one of "
            f"the rules: {', '.join(omissions.RULES)}"
        )
    with omissions.omitting(part):
        yield
