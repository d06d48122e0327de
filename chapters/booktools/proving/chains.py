"""A chain of equalities and inequalities, verified and typeset from the same text."""

import ast
import re
from collections.abc import Mapping, Sequence

from ..showing import display, display_formula
from . import citations
from .algebra import ambiguity, reading, sums, vectors
from .algebra.definitions import letters
from .algebra.proof import Line, verify
from .algebra.typesetting import SIGNS, environment, latex, words
from .citations import Citation, Reason
from .released import unstated_hypotheses
from .second_opinion import SecondOpinion


def derive(
    start: str,
    steps: Sequence[object],
    given: Mapping[str, str],
    assume: Sequence[str] | str,
    positive: str,
    names: Mapping[str, str],
) -> None:
    pairs = [_formula_and_reason(step) for step in steps]
    if not pairs:
        raise ValueError("a chain needs at least one step after its start")
    lines = [Line("the start of line 1", "=", reading.formula(start))]
    lines += [_line(number, *pair) for number, pair in enumerate(pairs, 1)]
    assume = [assume] if isinstance(assume, str) else list(assume)
    assume = assume or unstated_hypotheses(start, pairs[-1][0])
    assume = [f"{name} > 0" for name in positive.replace(",", " ").split()] + assume
    statements = [reading.statement(text) for text in dict.fromkeys(assume)]
    equations = _equations(given)
    trees = [*(line.formula for line in lines), *statements, *equations]
    defined = (letters(equation.left) for equation in equations)
    ambiguity.check_functions(trees, named=names, defined=set().union(*defined))
    ambiguity.check_symbols(trees, names)
    vectors.check_uses(trees)

    ranges = verify(lines, equations, statements)
    formulas = [formula for formula, _ in pairs]
    _confirm(lines[1:], SecondOpinion(start, formulas, given, assume))

    reasons = [reason for _, reason in pairs]
    citations.record(reason for reason in reasons if isinstance(reason, Citation))
    equations = [e for e in equations if not _is_the_first_line(e, lines, names)]
    if preamble := _preamble(equations, statements, ranges, names):
        display({"text/markdown": preamble, "text/plain": preamble})
    display_formula(_chain(lines, reasons, names))


def _confirm(steps: Sequence[Line], second: SecondOpinion) -> None:
    for number, step in enumerate(steps, 1):
        if not step.is_cited and (objection := second.on_step(number).objection):
            raise AssertionError(
                f"{step.name} is refused: the prover accepted it, but a second "
                f"opinion does not. {objection} That the two disagree is our fault, "
                "and not yours."
            )


def _formula_and_reason(step: object) -> tuple[str, Reason]:
    match step:
        case str():
            return step, ""
        case (str() as formula, str() | Citation() as reason):
            return formula, reason
    raise TypeError(f'a step is a pair such as ("<= x", "the reason"), got {step!r}')


def _line(number: int, text: str, reason: Reason) -> Line:
    said = reason.theorem if isinstance(reason, Citation) else reason
    name = f"line {number} ({said})" if said else f"line {number}"
    try:
        return Line(name, *reading.step(text), is_cited=isinstance(reason, Citation))
    except ValueError as slip:
        is_prose = not said and re.fullmatch(r"[A-Za-z ]{8,}", text)
        hint = "; put a step and its reason in brackets" if is_prose else ""
        raise ValueError(f"line {number}: {slip}{hint}") from None


def _equations(given: Mapping[str, str]) -> list[ast.Compare]:
    if not isinstance(given, Mapping):
        raise TypeError(
            'given is a dictionary, such as {"m": "L + R"}; a list goes in assume'
        )
    return [
        ast.Compare(reading.formula(name), [ast.Eq()], [reading.formula(str(value))])
        for name, value in given.items()
    ]


def _is_the_first_line(
    equation: ast.Compare, lines: Sequence[Line], names: Mapping[str, str]
) -> bool:
    """Whether it only gives a printed name to the formula that the chain opens with."""
    name, value = ast.unparse(equation.left), equation.comparators[0]
    first = [ast.unparse(line.formula) for line in lines[:2]]
    is_a_label = name in names and name not in letters(value)
    return (
        is_a_label and lines[1].relation == "=" and first == [name, ast.unparse(value)]
    )


def _preamble(
    equations: Sequence[ast.expr],
    statements: Sequence[ast.expr],
    ranges: Sequence[sums.Range],
    names: Mapping[str, str],
) -> str:
    """The hypotheses as sentences, which can wrap on a narrow screen."""

    def listed(trees: Sequence[ast.expr]) -> str:
        *most, last = (f"${latex(tree, names)}$" for tree in trees)
        if any(isinstance(tree, ast.BoolOp) for tree in trees):
            return "; ".join([*most, last])
        return f"{', '.join(most)} and {last}" if most else last

    # That a length is not negative goes without saying.
    rules = [r for r in sums.forwards(ranges) if not (r.lhs.is_Symbol and r.rhs <= 0)]
    lengths = [reading.statement(str(rule)) for rule in rules]
    indices = {span.index.name for span in ranges}

    def sentence(opening: str, trees: Sequence[ast.expr]) -> str:
        of_terms = [tree for tree in trees if _outside_sums(tree) & indices]
        others = [tree for tree in trees if tree not in of_terms]
        parts = [listed(others)] if others else []
        if of_terms:
            used = sorted(indices & set().union(*map(_outside_sums, of_terms)))
            each = listed([ast.Name(index) for index in used])
            parts.append(f"for every {each} in the sums, {listed(of_terms)}")
        return f"{opening} {'; and '.join(parts)}. " if parts else ""

    assumed = [*statements, *lengths]
    return (sentence("Here", equations) + sentence("Assume", assumed)).strip()


def _outside_sums(node: ast.AST) -> set[str]:
    match node:
        case ast.Call(ast.Name("Sum")):
            return set()
        case ast.Name(name):
            return {name}
    return set().union(*map(_outside_sums, ast.iter_child_nodes(node)))


def _chain(
    lines: Sequence[Line], reasons: Sequence[Reason], names: Mapping[str, str]
) -> str:
    rows = []
    for line, reason in zip(lines[1:], reasons, strict=True):
        said = f"cited: {reason.theorem}" if isinstance(reason, Citation) else reason
        rows.append(
            f"&{SIGNS[line.relation]} {latex(line.formula, names)} && {words(said)}"
        )
    rows[0] = f"{latex(lines[0].formula, names)} {rows[0]}"
    return environment("aligned", rows)
