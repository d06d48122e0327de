"""Look for points that meet the hypotheses, and then for one that breaks a step.

A random point seldom meets an equation. So a comparison that fails is mended: one of
the numbers that it reads is moved onto its boundary, or a little past it.
"""

import contextlib
import random
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from . import arithmetic
from .arithmetic import ONE, ZERO, Number, Undefined, Unsure
from .evaluating import Key, Point, Setting
from .parsing import Tree
from .problem import Problem
from .roots import root_of

_ALLOWED = {
    "=": {0},
    "!=": {-1, 1},
    "<": {-1},
    "<=": {-1, 0},
    ">": {1},
    ">=": {0, 1},
}
_PLAIN = [
    *map(Fraction, (1, 2, 0, -1, 3, -2, 4, 5, -3, 9)),
    *map(Fraction, ("1/2", "1/3", "-1/2", "3/4", "1/4", "7/5")),
]
_EXTREME = [
    sign * Fraction(10) ** power + shift
    for power in (-30, -12, -3, 3, 12, 30)
    for sign in (1, -1)
    for shift in ((0, 1) if power < 0 else (0,))
]
_WHOLE = list(map(Fraction, (1, 2, 3, 0, 1, 2, 3, 4, 0, -1, 5, -2)))
_PAST = list(map(Fraction, ("1", "1/2", "1/8", "1e-12", "3", "1e-30")))
_MENDS = 30


class Failing(NamedTuple):
    """A comparison that is not known to hold, in the setting where it does not."""

    comparison: Tree
    at: Setting
    is_false: bool = False  # for certain
    is_undefined: bool = False


class Search:
    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem, self.dice = problem, random.Random(seed)
        self.starts = 0
        spans = sorted(set().union(*problem.ranges.values()), key=str)
        forwards = [("<=", a, ("+", b, ("number", ONE))) for a, b in spans]
        self._statements = [*forwards, *problem.hypotheses]
        # Equations that were met by finding a root, to within an interval.
        self._rooted: set[Tree] = set()

    def points(self, work: int) -> Iterator[Point]:
        """Ones that meet the hypotheses, for as long as the work lasts."""
        while work > 0:
            self.starts += 1
            self._rooted.clear()
            self.point = Point(self.problem, self._choose)
            self.point.work_left = work
            with contextlib.suppress(Unsure, Undefined, RecursionError):
                if self._meets_the_hypotheses():
                    yield self.point
            work = self.point.work_left - 20

    def refutation(self, claim: Tree) -> Failing | None:
        """At the current point, or at one close to the claim's own boundary."""
        left, right = claim[1:]
        for _ in range(3):
            if failing := self._breaking(claim) or self._breaking_with_a_zero(claim):
                return failing
            against = self.dice.choice(["<", ">", "="])
            self._mend(Failing((against, left, right), Setting()))
            if not self._meets_the_hypotheses(mends=_MENDS // 3):
                break
        return None

    def _breaking(self, claim: Tree) -> Failing | None:
        self.point.read.clear()
        failing = self._first_failing(claim)
        is_sure = failing and (failing.is_false or failing.is_undefined)
        return failing if is_sure else None

    def _breaking_with_a_zero(self, claim: Tree) -> Failing | None:
        """No search for a root finds the 0 of a square, or a hole such as in x/x."""
        numbers = self.point.numbers
        for key in list(self.point.read):
            before, numbers[key] = numbers[key], ZERO
            with contextlib.suppress(Undefined, Unsure):
                if not self._unmet_hypothesis() and (failing := self._breaking(claim)):
                    return failing
            numbers[key] = before
        return None

    def _first_failing(self, statement: Tree) -> Failing | None:
        """For every place of an index that stands in it."""
        settings = [Setting()]
        for index in self.problem.indices_in(statement):
            places = self.point.places_of(index)
            settings = [at.with_(index, k) for at in settings for k in places]
        found = (self._failing(statement, at) for at in settings)
        return next(filter(None, found), None)

    def _failing(self, statement: Tree, at: Setting) -> Failing | None:
        kind, left, right = statement
        if kind in ("and", "or"):
            first, second = self._failing(left, at), self._failing(right, at)
            if kind == "and" or any(f and f.is_undefined for f in (first, second)):
                return first or second
            return self.dice.choice([first, second]) if first and second else None
        try:
            difference = self._difference(statement, at)
        except Undefined:
            return Failing(statement, at, is_undefined=True)
        try:
            holds = arithmetic.sign(difference) in _ALLOWED[kind]
        except Unsure:
            is_met = kind == "=" and (statement in self._rooted or self._defines(left))
            return None if is_met else Failing(statement, at)
        return None if holds else Failing(statement, at, is_false=True)

    def _defines(self, left: Tree) -> bool:
        return left[:2] in self.problem.definitions

    def _difference(self, comparison: Tree, at: Setting) -> Number:
        _, left, right = comparison
        return arithmetic.minus(self.point.value(left, at), self.point.value(right, at))

    def _unmet_hypothesis(self) -> Failing | None:
        return next(filter(None, map(self._first_failing, self._statements)), None)

    def _meets_the_hypotheses(self, mends: int = _MENDS) -> bool:
        for _ in range(mends):
            failing = self._unmet_hypothesis()
            if failing is None:
                return True
            # Each term of a long sum may need a mend of its own.
            while self._mend(failing) and failing.at.bound:
                again = self._unmet_hypothesis()
                if again is None or again.at.bound == failing.at.bound:
                    break
                failing = again
        return False

    def _mend(self, failing: Failing) -> bool:
        point, (relation, *_) = self.point, failing.comparison

        def difference() -> Number:
            return self._difference(failing.comparison, failing.at)

        point.read.clear()
        with contextlib.suppress(Undefined):
            difference()
        if not (keys := list(point.read)):
            return False
        # What a sum's terms share is best left alone, or mending one spoils the rest.
        own = [key for key in keys if len(key) > 1]
        key = self.dice.choice(own if own and self.dice.random() < 0.7 else keys)
        before = point.numbers[key]

        def at(x: Number) -> Number:
            point.numbers[key] = x
            return difference()

        try:
            if failing.is_undefined or self.dice.random() < 0.15:
                raise Undefined
            root = root_of(at, before)
            if not isinstance(root, Fraction):
                self._rooted.add(failing.comparison)
            if relation == "=" or (
                0 in _ALLOWED[relation] and self.dice.random() < 0.4
            ):
                point.numbers[key] = self._fitting(key, root)
                return True
            step = self.dice.choice(_PAST)
            for x in arithmetic.roughly(root) + step, arithmetic.roughly(root) - step:
                if arithmetic.sign(at(self._fitting(key, x))) in _ALLOWED[relation]:
                    break
        except (Undefined, Unsure):
            if point.work_left < 0:
                raise Unsure from None
            point.numbers[key] = self._choose(key)
        return True

    def _fitting(self, key: Key, x: Number) -> Number:
        if key[0] in self.problem.whole:
            return Fraction(round(arithmetic.roughly(x)))
        return x

    def _choose(self, key: Key) -> Number:
        if key[0] in self.problem.whole:
            # The shortest sums come first, since they leave work for the most points.
            is_early = self.starts <= 2
            return Fraction(self.starts) if is_early else self.dice.choice(_WHOLE)
        # Entries that are all alike meet many a hypothesis, and many a boundary.
        if len(key) > 2 and self.starts % 3 == 0:
            for other, number in self.point.numbers.items():
                if other[:2] == key[:2] and other[3:] == key[3:]:
                    return number
        is_extreme = self.starts > 4 and self.dice.random() < 0.2
        return self.dice.choice(_EXTREME if is_extreme else _PLAIN)
