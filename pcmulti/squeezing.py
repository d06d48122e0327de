"""The tube-squeezing algorithm, and the two rules that make it UH or TS."""

import math
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from ._core import checks
from ._core.labels import index_of
from ._core.rounding import TIE, leftmost_maximum
from ._core.slopes import string_slopes
from ._core.types import Floats
from ._fit import Fit, fit_from_blocks
from .locating import c_ts, c_uh, gap

__all__ = ["TS", "UH", "Event", "Rule", "Segment", "Trace", "squeeze"]

# The work can grow as the square of the length.
_MOST_POINTS = 20_000


@dataclass(frozen=True, eq=False)
class Segment:
    """The stretch ``y[start:stop]`` between two neighbouring knots.

    Attributes:
        start: The left knot.
        stop: The right knot.
        values: The data on the stretch, read-only.
        left: The left knot's pin; 0 at the start of the data.
        right: The right knot's pin; 0 at the end of the data.
    """

    start: int
    stop: int
    values: Floats = field(repr=False)
    left: float
    right: float


@dataclass(frozen=True)
class Rule:
    """The two things in which one squeezing method differs from another.

    Attributes:
        locate: ``locate(segment)`` gives, for each of the points ``start + 1`` to
            ``stop - 1``, the radius at which the tube touches the string there.
            A radius of 0 rules a point out.
        pin: ``pin(segment, knot)`` gives the number p for which the string passes
            through ``Y[knot] + p * radius`` from then on.
        name: What the fit is called.
    """

    locate: Callable[[Segment], ArrayLike]
    pin: Callable[[Segment, int], float]
    name: str = "custom rule"

    def __post_init__(self) -> None:
        if not (callable(self.locate) and callable(self.pin)):
            raise TypeError("a Rule's locate and pin must be functions")


@dataclass(frozen=True)
class Event:
    """The tube touches the string, and a knot is made.

    Attributes:
        iteration: ``(j, k)``: in round j, on the k-th segment from the left. Both
            count from 1, and k counts finished segments too.
        segment: The segment that was split.
        knot: Where it was split, as an index into ``Y``.
        radius: The radius at the touch.
        pin: What the rule's ``pin`` returned.
    """

    iteration: tuple[int, int]
    segment: Segment
    knot: int
    radius: float
    pin: float


@dataclass(frozen=True, eq=False)
class Trace:
    """A run of :func:`squeeze`.

    Attributes:
        events: Every :class:`~pcmulti.squeezing.Event`, in order of iteration.
        fit: The slopes of the final string. A knot at which the string does not
            bend is an event, but no breakpoint.
    """

    events: tuple[Event, ...]
    fit: Fit

    def __repr__(self) -> str:
        return f"Trace({len(self.events)} events, {self.fit})"


def _touched_wall(segment: Segment, knot: int) -> float:
    return float(np.sign(gap(segment.values)[knot - segment.start - 1]))


#: UH squeezes in the adjusted axis, and pins the string to the data.
UH = Rule(lambda segment: c_uh(segment.values), lambda segment, knot: 0.0, "UH")

#: TS squeezes in the original axis, and pins the string to the wall.
TS = Rule(lambda seg: c_ts(seg.values, seg.left, seg.right), _touched_wall, "TS")


def squeeze(y: ArrayLike, rule: Rule | str, radius: float) -> Trace:
    """Close a tube around the integrated data, and record each knot as it is made.

    This is the readable algorithm, for at most 20,000 points. With ``"ts"`` it
    gives :func:`taut_string`; with ``"uh"``, :func:`unbalanced_haar` with
    ``hereditary=True`` and ``balance=1``. The leftmost of tied points is taken.

    Args:
        y: The series.
        rule: ``"uh"``, ``"ts"`` or a :class:`Rule`.
        radius: Where the squeezing stops. A knot needs a touch at a larger radius.
    """
    y, index, rule = _short_series(y), index_of(y), _known_rule(rule)
    radius = checks.non_negative(radius, "radius")
    frozen = y.copy()
    frozen.flags.writeable = False

    events, pins = [], {0: 0.0, y.size: 0.0}
    open_segments, round_number = [(0, y.size)], 1
    while open_segments:
        knots_so_far, children = sorted(pins), []
        for start, stop in open_segments:
            if stop - start < 2:
                continue
            segment = Segment(start, stop, frozen[start:stop], pins[start], pins[stop])
            knot, touch = _first_touch(rule, segment)
            if touch <= radius * (1 + TIE):
                continue
            pins[knot] = _pin(rule, segment, knot)
            iteration = round_number, bisect_right(knots_so_far, start)
            events.append(Event(iteration, segment, knot, touch, pins[knot]))
            children += [(start, knot), (knot, stop)]
        open_segments, round_number = children, round_number + 1

    knots = sorted(pins)[1:-1]
    offsets = np.array([radius * pins[knot] for knot in knots])
    starts, slopes = string_slopes(y, np.array(knots, dtype=np.intp), offsets)
    fit = fit_from_blocks(y, starts, slopes, rule.name, radius=radius, index=index)
    return Trace(tuple(events), fit)


def _first_touch(rule: Rule, segment: Segment) -> tuple[int, float]:
    radii = checks.series(rule.locate(segment), "the result of rule.locate")
    if radii.size != segment.values.size - 1:
        raise ValueError(
            f"rule.locate must return {segment.values.size - 1} radii for a segment "
            f"of {segment.values.size} points, got {radii.size}"
        )
    first = leftmost_maximum(radii)
    return segment.start + 1 + first, float(radii[first])


def _pin(rule: Rule, segment: Segment, knot: int) -> float:
    pin = checks.number(rule.pin(segment, knot), "the result of rule.pin")
    if math.isinf(pin):
        raise ValueError(f"the result of rule.pin must be finite, got {pin}")
    return pin


def _short_series(y: ArrayLike) -> Floats:
    y = checks.series(y)
    if y.size > _MOST_POINTS:
        raise ValueError(
            f"the squeezing algorithm takes at most {_MOST_POINTS:,} points, got "
            f"{y.size:,}; for its two rules at any length, use taut_string, or "
            "unbalanced_haar with hereditary=True and balance=1"
        )
    return y


def _known_rule(rule: object) -> Rule:
    if isinstance(rule, Rule):
        return rule
    problem = f'rule must be "uh", "ts" or a Rule, got {rule!r}'
    if not isinstance(rule, str):
        raise TypeError(problem)
    if rule not in ("uh", "ts"):
        raise ValueError(problem)
    return UH if rule == "uh" else TS
