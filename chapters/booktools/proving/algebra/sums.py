"""Sums of any length: their ranges, a standard form, and comparison term by term."""

import ast
import itertools
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import sympy as sp
from sympy.core.function import AppliedUndef

from .functions import Size, Total, bound_letter, in_order, letter
from .identities import expanded
from .meaning import meaning

# Longer sums are neither written out nor searched for a counter-example.
_MOST_TERMS = 100
_MOST_CASES = 2000
_INDEX = bound_letter("_index")
_SIGNS = sp.Ge, sp.Le, sp.Gt, sp.Lt


class Range(NamedTuple):
    index: sp.Symbol
    first: sp.Expr
    last: sp.Expr

    @property
    def length(self) -> sp.Expr:
        return self.last - self.first + 1

    def at(self, lengths: dict[sp.Expr, sp.Expr]) -> "Range":
        return Range(*(part.xreplace(lengths) for part in self))

    def holds(self, t: sp.Expr) -> sp.Basic:
        return sp.And(self.first <= t, t <= self.last)

    def places(self) -> list[sp.Expr]:
        """Every place in a range of known length, and the two ends of any other."""
        if self.length.is_Integer:
            return [self.first + k for k in range(self.length)]
        return [self.first, self.last]


def ranges_in(trees: Iterable[ast.expr]) -> list[Range]:
    found = []
    for node in itertools.chain(*map(ast.walk, trees)):
        match node:
            case ast.Call(ast.Name("Sum"), [_, *limits]):
                found.append(_checked(Range(*map(meaning, limits)), ast.unparse(node)))
    return list(dict.fromkeys(found))


def _checked(span: Range, text: str) -> Range:
    for limit in span.first, span.last:
        offset, rest = limit.as_coeff_Add()
        is_plain = rest == 0 or (rest.is_Symbol and rest != span.index)
        if not (is_plain and offset.is_Integer and abs(offset) <= _MOST_TERMS):
            raise ValueError(
                f"cannot verify {text}: a limit must be a whole number up to "
                f"{_MOST_TERMS}, a letter, or a letter plus such a number"
            )
    if span.length.is_negative:
        raise ValueError(f"cannot verify {text}, which runs backwards")
    return span


def whole_letters(ranges: Iterable[Range]) -> list[sp.Symbol]:
    limits = sp.Tuple(*(limit for span in ranges for limit in (span.first, span.last)))
    return in_order(limits.free_symbols)


def forwards(ranges: Iterable[Range]) -> list[sp.Basic]:
    """The conditions, such as n ≥ 1, under which no sum runs backwards."""
    least: dict[sp.Expr, sp.Expr] = {}
    for span in ranges:
        offset, letters = span.length.as_coeff_Add()
        if letters != 0:
            least[letters] = max(-offset, least.get(letters, -offset))
    return [letters >= bound for letters, bound in least.items()]


def short_cases(ranges: Sequence[Range]) -> Iterator[dict[sp.Expr, sp.Expr]]:
    """Numbers for the letters in the limits, with the plainest first."""
    letters = whole_letters(ranges)
    largest = round(_MOST_CASES ** (1 / max(len(letters), 1)))
    numbers = [1, 2, 0, *range(3, min(largest, _MOST_TERMS) + 1)]
    ranks = itertools.product(range(len(numbers)), repeat=len(letters))
    for rank in sorted(ranks, key=sum):
        case = {x: sp.Integer(numbers[k]) for x, k in zip(letters, rank, strict=True)}
        if all(span.length.xreplace(case) >= 0 for span in ranges):
            yield case


def shifts_in(claim: sp.Basic) -> list[int]:
    """0, and each k for which a sum in the claim has an entry at its index plus k."""
    offsets = {
        entry.args[0] - total.args[1]
        for total in claim.atoms(Total)
        for entry in total.args[0].atoms(AppliedUndef)
    }
    return sorted({0} | {int(k) for k in offsets if k.is_Integer})


def written_out(expression: sp.Basic) -> sp.Basic:
    """With each sum of known length replaced by its terms."""

    def terms(total: Total) -> sp.Expr:
        term, span = total.args[0], Range(*total.args[1:])
        if not span.length.is_Integer:
            return total
        return sp.Add(*(term.subs(span.index, k) for k in span.places()))

    return expression.xreplace({t: terms(t) for t in expression.atoms(Total)})


def standard_form(expression: sp.Expr) -> sp.Expr:
    """With each sum made of sums from 1 to a letter, and the terms left at the ends.

    SymPy cannot shift an index by itself. In this form equal sums cancel for any n.
    """
    return expression.xreplace({t: _standard(*t.args) for t in expression.atoms(Total)})


def _standard(summand: sp.Expr, t: sp.Symbol, first: sp.Expr, last: sp.Expr) -> sp.Expr:
    total = sp.Integer(0)
    for term in sp.Add.make_args(expanded(summand.subs(t, _INDEX))):
        factor, term = term.as_independent(_INDEX, as_Add=False)
        places = [entry.args[0] for entry in term.atoms(AppliedUndef)]
        offsets = [place - _INDEX for place in places or term.atoms(sp.Add)]
        shift = min((k for k in offsets if k.is_Integer), default=0)
        shift = shift if abs(shift) <= _MOST_TERMS else 0
        term = term.subs(_INDEX, _INDEX - shift)
        total += factor * (_up_to(term, last + shift) - _up_to(term, first + shift - 1))
    # A term outside the range, such as 1/t at 0, need not exist.
    if total.has(sp.zoo, sp.nan, sp.I):
        return Total(summand, t, first, last)
    return total


def _up_to(term: sp.Expr, limit: sp.Expr) -> sp.Expr:
    if term.is_polynomial(_INDEX) and not term.has(AppliedUndef):
        return sp.summation(term, (_INDEX, 1, limit))
    offset, n = limit.as_coeff_Add()
    ends = [term.subs(_INDEX, n + k) for k in range(1, offset + 1)]
    ends += [-term.subs(_INDEX, n + k) for k in range(offset + 1, 1)]
    return sp.Add(0 if n == 0 else Total(term, _INDEX, 1, n), *ends)


def lemmas(
    claim: sp.Basic, facts: Iterable[sp.Basic], follows: Callable[[sp.Basic], bool]
) -> Iterator[sp.Basic]:
    """True statements about the sums, which to the solver are only unknown numbers."""
    totals = sp.Tuple(claim, *facts).atoms(Total)
    ties = [sp.Eq(total, standard_form(total)) for total in in_order(totals)]
    yield from ties
    for total in in_order(totals | sp.Tuple(*ties).atoms(Total)):
        length = Range(*total.args[1:]).length
        yield sp.Or(length <= 0, length >= 1)
        yield sp.Or(sp.Ne(length, 0), sp.Eq(total, 0))
        yield from _term_by_term(total, follows)
    for comparison in in_order(claim.atoms(sp.Rel)):
        difference = comparison.lhs - comparison.rhs
        yield from _term_by_term(difference, follows)
        for size in in_order(difference.atoms(Size)):  # as in |Σ w| ≤ Σ |w|
            for sign in (1, -1) if size.has(Total) else ():
                case = difference.xreplace({size: sign * size.args[0]})
                yield from _term_by_term(case, follows)


def _term_by_term(
    expression: sp.Expr, follows: Callable[[sp.Basic], bool]
) -> Iterator[sp.Basic]:
    """Join the sums over each range. If all the terms have one sign, so has the sum."""
    joined: dict[Range, list[sp.Expr]] = defaultdict(list)
    summands: dict[Range, sp.Expr] = defaultdict(lambda: sp.Integer(0))
    rest = sp.Integer(0)
    names = {total: sp.Dummy(real=True) for total in expression.atoms(Total)}
    totals = {name: total for total, name in names.items()}
    if any(expression.has(letter(total.args[1].name)) for total in names):
        return  # the index also stands outside its sum, and means one place there
    for part in sp.Add.make_args(expanded(expression.xreplace(names))):
        factor, name = part.as_independent(*totals, as_Add=False)
        if name in totals:
            term, index, first, last = totals[name].args
            span = Range(letter(index.name), first, last)
            joined[span].append(factor * totals[name])
            summands[span] += factor * term.xreplace({index: span.index})
        else:
            rest += part.xreplace(totals)

    for span in sorted(joined, key=str):
        total, summand = sp.Add(*joined[span]), summands[span]
        pairs = [(total, summand)]
        if rest != 0:  # shared out equally, as in Σ w ≤ nλ
            pairs.append((total + rest, summand + rest / span.length))
        for (whole, each), compare in itertools.product(pairs, _SIGNS):
            if follows(sp.Or(~span.holds(span.index), compare(each, 0))):
                yield sp.Or(span.length < 1, compare(whole, 0))
