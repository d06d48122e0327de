"""What a chain takes for granted, and the question whether something follows."""

import contextlib
import itertools
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import sympy as sp

from . import identities, solver, sums
from .encoding import Undecided
from .functions import Total, is_entry
from .solver import Values

# Each length of sum is a question of its own, so only the first few are tried.
_LENGTHS_TO_REFUTE, _LENGTHS_TO_SATISFY = 5, 25


class Example(NamedTuple):
    """Numbers for the letters, and the values that some formulas then take."""

    values: Values
    results: list[sp.Expr]


class Hypotheses:
    """Statements that hold together. One that has a sum's index holds for each term."""

    def __init__(self, ranges: Sequence[sums.Range]) -> None:
        self.ranges = ranges
        self._statements = sums.forwards(ranges)
        self._proved: set[sp.Basic] = set()

    def add(self, statement: sp.Basic) -> None:
        self._statements += sp.And.make_args(statement)

    def indices_in(self, expression: sp.Basic) -> set[sp.Symbol]:
        return expression.free_symbols & {span.index for span in self.ranges}

    def in_range(self, t: sp.Symbol) -> sp.Basic:
        return sp.Or(*(span.holds(t) for span in self.ranges if span.index == t))

    def follows(self, claim: sp.Basic) -> bool:
        """Whether it is proved. False says only that no proof was found."""
        claim = sums.written_out(claim)
        if claim == sp.true or claim in self._proved:
            return True
        facts = [*self._facts({}), *self._facts_of_any_term(sums.shifts_in(claim))]
        if not self._is_an_identity(claim):
            if claim.has(Total) or any(fact.has(Total) for fact in facts):
                facts += list(sums.lemmas(claim, facts, partial(_follows, facts=facts)))
            if not _follows(claim, facts):
                return False
        self._proved.add(claim)
        return True

    def example(
        self, condition: sp.Basic, formulas: Sequence[sp.Expr] = (), tidy: bool = False
    ) -> Example | None:
        """Numbers that meet the hypotheses and the condition, if some are found."""
        search = solver.simplest_example if tidy else solver.example
        most = _LENGTHS_TO_REFUTE if tidy else _LENGTHS_TO_SATISFY
        cases = itertools.islice(self._short_cases(condition), most)
        with contextlib.suppress(Undecided):
            for lengths, conditions in cases:
                shown = [_at(formula, lengths) for formula in formulas]
                values = search(conditions, shown)
                if values is not None and (not tidy or _has_whole_subscripts(values)):
                    results = [formula.xreplace(values) for formula in shown]
                    return Example(lengths | values, results)
        return None

    def _short_cases(
        self, condition: sp.Basic
    ) -> Iterator[tuple[Values, list[sp.Basic]]]:
        """The hypotheses and the condition, with every sum short and written out."""
        for lengths in sums.short_cases(self.ranges):
            try:
                if any(s.xreplace(lengths) == sp.false for s in self._statements):
                    continue  # before a long sum is written out
                conditions = [*self._facts(lengths), _at(condition, lengths)]
            except TypeError:  # a division by 0, at a length that is ruled out
                continue
            if sp.false not in conditions:
                whole = _whole_indices(condition, self.ranges, lengths)
                yield lengths, [*conditions, *whole]

    def _is_an_identity(self, claim: sp.Basic) -> bool:
        return isinstance(claim, sp.Eq | sp.Le | sp.Ge) and identities.is_zero(
            sums.standard_form(claim.lhs - claim.rhs),
            never_negative=lambda x: _follows(x >= 0, list(self._facts({}))),
        )

    def _facts(self, lengths: Values) -> Iterator[sp.Basic]:
        """The statements, with one that has an index repeated at each known place."""
        for statement in self._statements:
            if not (indices := self.indices_in(statement)):
                yield _at(statement, lengths)
            for span in self.ranges:
                if span.index in indices:
                    span = span.at(lengths)
                    for place in span.places():
                        # At the end of a range that may be empty, it need not exist.
                        with contextlib.suppress(TypeError):
                            fact = _at(statement.subs(span.index, place), lengths)
                            yield sp.Or(span.length < 1, fact)

    def _facts_of_any_term(self, shifts: Sequence[int]) -> Iterator[sp.Basic]:
        for statement in self._statements:
            for t in self.indices_in(statement):
                fact = sp.Or(~self.in_range(t), sums.written_out(statement))
                yield from (fact.xreplace({t: t + k}) for k in shifts)


def _follows(claim: sp.Basic, facts: list[sp.Basic]) -> bool:
    return solver.is_impossible([*facts, ~claim])


def _has_whole_subscripts(values: Values) -> bool:
    entries = (name for name in values if is_entry(name))
    return all(entry.args[0].xreplace(values).is_integer for entry in entries)


def _at(expression: sp.Basic, lengths: Values) -> sp.Basic:
    return sums.written_out(expression.xreplace(lengths))


def _whole_indices(
    condition: sp.Basic, ranges: Sequence[sums.Range], lengths: Values
) -> Iterator[sp.Basic]:
    """A condition on one term of a sum must be met at one of its true places."""
    for t in {span.index for span in ranges} & condition.free_symbols:
        places = [k for s in ranges if s.index == t for k in s.at(lengths).places()]
        yield sp.Or(*(sp.Eq(t, k) for k in places))
