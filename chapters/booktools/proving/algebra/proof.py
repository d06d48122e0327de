"""Verify a chain that has been read, or refuse it with the reason."""

import ast
import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp
from sympy.core.function import AppliedUndef

from . import sums
from .definitions import Definitions, check_derivatives
from .functions import in_order, letter
from .hypotheses import Example, Hypotheses
from .identities import expanded
from .meaning import COMPARISONS, Need, meaning, needs

_OUT_OF_BUDGET = "the solver cannot decide this within its budget of work"
_ABOUT_E = "Here e is only a letter: write exp(x) for its powers, or assume e > 0."
_ABOUT_PI = ". Here pi is 3.14..., so for any other number use another letter"


@dataclass(frozen=True)
class Line:
    """A formula, and how the one before it compares with it."""

    name: str
    relation: str
    formula: ast.expr
    is_cited: bool = False


def verify(
    lines: Sequence[Line], given: Sequence[ast.Compare], assume: Sequence[ast.expr]
) -> list[sums.Range]:
    """Return the ranges of the sums. The first line is the start, and has no relation.

    Raises:
        AssertionError: The chain is not proved.
        ValueError: It is of a kind that cannot be verified.
    """
    _check_direction(lines[1:])
    definitions = Definitions(given)
    formulas = [definitions.put_into(line.formula) for line in lines]
    statements = {ast.unparse(s): definitions.put_into(s) for s in assume}
    statements |= {ast.unparse(e): definitions.put_into_equation(e) for e in given}
    trees = [*formulas, *statements.values()]
    check_derivatives(
        trees, [*map(definitions.put_into, [*assume, *definitions.others])]
    )

    proof = _Proof(Hypotheses(sums.ranges_in(trees)), definitions)
    proof.admit(statements)
    has_pi = any(re.search(r"\bpi\b", text) for text in statements)
    proof.check_consistent(has_pi)
    for line, formula in zip(lines, formulas, strict=True):
        proof.check_safe(line.name, formula)
    for before, line in pairwise(lines):
        proof.check_step(before, line)
    return list(proof.hypotheses.ranges)


def _check_direction(steps: Sequence[Line]) -> None:
    slanted = [step for step in steps if step.relation != "="]
    for first, second in pairwise(slanted):
        if first.relation[0] != second.relation[0]:
            raise AssertionError(
                f"the chain goes both ways, and so says nothing of its ends: "
                f"{first.name} has {first.relation}, and {second.name} has "
                f"{second.relation}"
            )


class _Proof:
    def __init__(self, hypotheses: Hypotheses, definitions: Definitions) -> None:
        self.hypotheses, self.definitions = hypotheses, definitions
        self.cited_so_far: list[sp.Basic] = []

    def admit(self, statements: dict[str, ast.expr]) -> None:
        """Take each hypothesis only when the others have made it safe to write."""
        waiting = dict(statements)
        while waiting:
            before = len(waiting)
            for text, tree in list(waiting.items()):
                if self._unmet_need(tree) is None:
                    self._add(text, waiting.pop(text))
            if len(waiting) == before:
                text, tree = next(iter(waiting.items()))
                self.check_safe(f"the hypothesis {text}", tree)

    def check_consistent(self, has_pi: bool) -> None:
        # Anything at all is true of every term of an empty sum.
        lengths = (span.length for span in self.hypotheses.ranges)
        has_terms = sp.And(*(n >= 1 for n in lengths if not n.is_number))
        if self.hypotheses.example(has_terms) is not None:
            return
        if self.hypotheses.follows(~has_terms):
            but = "" if has_terms == sp.true else ", unless a sum is empty"
            raise AssertionError(
                f"the hypotheses contradict each other{but}, so anything would follow"
                + (_ABOUT_PI if has_pi else "")
            )
        raise AssertionError(
            f"no numbers were found that meet all the hypotheses: {_OUT_OF_BUDGET}"
        )

    def check_safe(self, name: str, tree: ast.expr) -> None:
        if (need := self._unmet_need(tree)) is None:
            return
        problem = f"{name} is not safe: it {need.danger}"
        if example := self.hypotheses.example(~need.condition, tidy=True):
            is_about_e = need.condition == (letter("e") > 0)
            advice = _ABOUT_E if is_about_e else "Add a hypothesis against that."
            problem += f"{_at(example, ', as at {}')}. {advice}"
        else:
            problem += f"; {_OUT_OF_BUDGET}"
        raise AssertionError(problem)

    def check_step(self, before: Line, line: Line) -> None:
        left, right = self._value(before), self._value(line)
        claim = COMPARISONS[line.relation](left, right)
        if line.is_cited:
            self.cited_so_far.append(claim)
            # What a theorem says of a quantity on one side alone is not for us to know.
            is_testable = _unknowns(left) == _unknowns(right)
            if is_testable or self.hypotheses.follows(~claim):
                self._refute(before, line, claim)
            if self.hypotheses.follows(~sp.And(*self.cited_so_far)):
                raise AssertionError(
                    f"{line.name} contradicts the hypotheses, or a step cited before it"
                )
        elif not self.hypotheses.follows(claim):
            self._refute(before, line, claim)
            raise AssertionError(
                f"{line.name} is not proved: {_OUT_OF_BUDGET}. It may still be true; "
                "try smaller steps, or cite a theorem."
            )

    def _refute(self, before: Line, line: Line, claim: sp.Basic) -> None:
        """Raise, if numbers are found at which the step is false."""
        left, right = self._value(before), self._value(line)
        defined = self._defined_letters()
        formulas = [left, right, *defined.values()]
        if (example := self.hypotheses.example(~claim, formulas, tidy=True)) is None:
            return
        a, b, *others = example.results
        example.values.update(zip(defined, others, strict=True))
        old, new = ast.unparse(before.formula), ast.unparse(line.formula)
        if line.relation == "=":
            difference = textwrap.shorten(
                str(expanded(right - left)), 80, placeholder=" ..."
            )
            problem = f"{new} differs from {old} by {difference}"
        else:
            problem = f"{old} {line.relation} {new} is false"
        raise AssertionError(
            f"{line.name} does not follow: {problem}\n"
            f"{_at(example, 'At {} it') or 'It'} would say "
            f"{_comparison(a, line.relation, b)}."
            + (" Does the theorem need a hypothesis?" if line.is_cited else "")
        )

    def _defined_letters(self) -> dict[sp.Expr, sp.Expr]:
        values = {
            letter(name): meaning(self.definitions.put_into(value))
            for name, value in self.definitions.values.items()
            if name.isidentifier()
        }
        return {k: v for k, v in values.items() if not self.hypotheses.indices_in(v)}

    def _value(self, line: Line) -> sp.Expr:
        value = meaning(self.definitions.put_into(line.formula))
        for index in self.hypotheses.indices_in(value):
            raise ValueError(
                f"cannot verify {line.name}: {index} is the index of a sum, "
                "and also stands outside it"
            )
        return value

    def _add(self, text: str, tree: ast.expr) -> None:
        statement = meaning(tree)
        for index in self.hypotheses.indices_in(statement):
            if not any(part.has(index) for part in statement.atoms(AppliedUndef)):
                raise ValueError(
                    f"cannot verify {text}: {index} is the index of a sum, or of a "
                    "vector's entries, so use another letter"
                )
        if len(self.hypotheses.indices_in(statement)) > 1:
            raise ValueError(f"cannot verify {text}, which has the indices of two sums")
        self.hypotheses.add(statement)

    def _unmet_need(self, tree: ast.expr) -> Need | None:
        for condition, danger in needs(tree):
            indices = (
                self.hypotheses.indices_in(condition) if _is_statement(tree) else ()
            )
            condition = sp.Or(
                condition, *(~self.hypotheses.in_range(t) for t in indices)
            )
            if not self.hypotheses.follows(condition):
                return Need(condition, danger)
        return None


def _is_statement(tree: ast.expr) -> bool:
    return isinstance(tree, ast.Compare | ast.BoolOp)


def _unknowns(formula: sp.Expr) -> set[sp.Expr]:
    return formula.atoms(sp.Symbol, AppliedUndef)


def _at(example: Example, template: str) -> str:
    """The numbers in a sentence, or nothing if there are none."""
    names = sorted(in_order(example.values), key=lambda name: not name.is_Symbol)
    values = ", ".join(f"{name} = {_number(example.values[name])}" for name in names)
    return values and template.format(values)


def _comparison(a: sp.Expr, relation: str, b: sp.Expr) -> str:
    """With enough digits to show that the two differ, if they do."""
    if a.is_Rational and b.is_Rational:
        return f"{a} {relation} {b}"
    digits = next((k for k in (7, 14, 28) if str(sp.N(a, k)) != str(sp.N(b, k))), 7)
    sides = (str(x) if x.is_Integer else str(sp.N(x, digits)) for x in (a, b))
    return f" {relation} ".join(sides)


def _number(value: sp.Expr) -> str:
    return str(value if value.is_Rational else sp.N(value, 7))
