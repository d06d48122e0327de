"""A second opinion on a chain: its text is evaluated at points, and nothing is proved.

It shares no code with the prover, from the parser on, and uses neither SymPy nor Z3.
Its arithmetic is exact or in intervals, so a step that it refutes is false.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import mpmath

from . import arithmetic
from .arithmetic import Number, Undefined, Unsure
from .evaluating import Key, Point
from .parsing import parsed, parsed_step
from .problem import Problem
from .searching import Failing, Search

# For each step, counted in parts of formulas evaluated. So the answer never varies.
_WORK = 1500
_MORE_WORK_FOR_A_FIRST_POINT = 10
_MOST_NUMBERS_SHOWN = 12


class Opinion(NamedTuple):
    points: int  # at which the hypotheses were met, and the step was tried
    objection: str | None  # the numbers at which it fails, in a sentence


class SecondOpinion:
    def __init__(
        self,
        start: str,
        steps: Sequence[str],
        given: Mapping[str, object],
        assume: Sequence[str],
    ) -> None:
        relations, formulas = zip(*map(parsed_step, steps), strict=True)
        self.problem = Problem([parsed(start), *formulas], given, assume)
        lines = self.problem.formulas
        self.claims = list(zip(relations, lines, lines[1:], strict=False))

    def on_step(self, number: int) -> Opinion:
        """Steps count from 1."""
        search, points = Search(self.problem, seed=number), 0
        for attempt in _WORK, _WORK * _MORE_WORK_FOR_A_FIRST_POINT:
            for point in search.points(attempt):
                try:
                    failing = search.refutation(self.claims[number - 1])
                except (Unsure, Undefined, RecursionError):
                    failing = None
                points += 1
                if failing:
                    return Opinion(points, _objection(point, failing))
                if attempt > _WORK and points >= 3:
                    break
            if points:
                break
        return Opinion(points, None)


def _objection(point: Point, failing: Failing) -> str:
    relation, *sides = failing.comparison
    point.work_left = _WORK * _MORE_WORK_FOR_A_FIRST_POINT
    point.read.clear()
    try:
        left, right = (_written(point.value(side, failing.at)) for side in sides)
        said = f"it would say {left} {relation} {right}"
    except Undefined:
        said = "it has no value"
    numbers = [f"{_name(key)} = {_written(point.numbers[key])}" for key in point.read]
    more = ", and so on," if len(numbers) > _MOST_NUMBERS_SHOWN else ""
    where = f"At {', '.join(numbers[:_MOST_NUMBERS_SHOWN])}{more} " if numbers else ""
    sentence = f"{where}{said}."
    return sentence[0].upper() + sentence[1:]


def _name(key: Key) -> str:
    match key:
        case name, "entry", place, _:
            return f"{name}[{_written(place)}]"
        case name, "call", place, order:
            primes = "'" * order
            return f"{name}{primes}({_written(place)})"
    return str(key[0])


def _written(x: Number) -> str:
    if isinstance(x, Fraction) and len(exact := str(x)) <= 40:
        return exact
    return str(mpmath.nstr(mpmath.mpf(arithmetic.interval(x).mid), 12))
