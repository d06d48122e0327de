"""Show a verified chain, with all that it took for granted."""

import ast
from collections.abc import Iterator, Mapping, Sequence

import sympy as sp

from ..showing import display, display_formula
from .algebra import reading
from .algebra.declarations import outside_means
from .algebra.definitions import letters, outside_sums
from .algebra.printed_names import is_one_symbol
from .algebra.proof import Chain, Line
from .algebra.ranges import Range, forwards
from .algebra.typesetting import SIGNS, environment, latex, words
from .algebra.vectors import sequences, vectors
from .evidence import Citation, Reason

_BY_DEFINITION = r"\overset{\text{def}}{=}"


def show(
    chain: Chain,
    reasons: Sequence[Reason],
    ranges: Sequence[Range],
    names: Mapping[str, str],
    untried: Sequence[int],
) -> None:
    labels = [e for e in chain.given if _is_the_first_line(e, chain.lines, names)]
    equations = [equation for equation in chain.given if equation not in labels]
    sentences = [
        *_hypotheses(equations, chain.assume, ranges, names),
        *_declarations(chain, names),
        *_abbreviations(chain, names),
    ]
    if untried:
        lines = _listed(list(map(str, untried)))
        sentences.append(f"The second opinion found no numbers to try in line {lines}.")
    # The formula comes first, since it ends the sentence that leads into it.
    display_formula(_rows(chain.lines, reasons, names, opens_with_a_label=bool(labels)))
    if small_print := " ".join(sentences):
        display({"text/markdown": small_print, "text/plain": small_print})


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


def _listed(items: Sequence[str]) -> str:
    *most, last = items
    return f"{', '.join(most)} and {last}" if most else last


def _in_pieces(tree: ast.expr, names: Mapping[str, str]) -> str:
    """A formula cannot wrap, so the words of a statement stay outside it."""
    if not isinstance(tree, ast.BoolOp):
        return f"${latex(tree, names)}$"
    parts = (
        f"({_in_pieces(part, names)})"
        if isinstance(part, ast.BoolOp)
        else _in_pieces(part, names)
        for part in tree.values
    )
    return (" or " if isinstance(tree.op, ast.Or) else " and ").join(parts)


def _hypotheses(
    equations: Sequence[ast.expr],
    statements: Sequence[ast.expr],
    ranges: Sequence[Range],
    names: Mapping[str, str],
) -> Iterator[str]:
    """As sentences, which can wrap on a narrow screen."""

    def listed(trees: Sequence[ast.expr]) -> str:
        items = [_in_pieces(tree, names) for tree in trees]
        has_words = any(isinstance(tree, ast.BoolOp) for tree in trees)
        return "; ".join(items) if has_words else _listed(items)

    # That a length is not negative goes without saying.
    rules = [r for r in forwards(ranges) if not (r.lhs.is_Symbol and r.rhs <= 0)]
    lengths = list(map(_without_minus_signs, rules))
    indices = {span.index.name for span in ranges}
    statements = [part for tree in statements for part in _by_index(tree, indices)]
    for opening, trees in ("Here", equations), ("Assume", [*statements, *lengths]):
        of_terms = [tree for tree in trees if outside_sums(tree) & indices]
        others = [tree for tree in trees if tree not in of_terms]
        parts = [listed(others)] if others else []
        if of_terms:
            used = sorted(indices & set().union(*map(outside_sums, of_terms)))
            each = listed([ast.Name(index) for index in used])
            parts.append(f"for every {each} in the sums, {listed(of_terms)}")
        if parts:
            yield f"{opening} {'; and '.join(parts)}."


def _without_minus_signs(rule: sp.Rel) -> ast.expr:
    terms = sp.Add.make_args(rule.lhs - rule.rhs)
    smaller = -sp.Add(*(term for term in terms if term.could_extract_minus_sign()))
    return reading.statement(f"{rule.lhs - rule.rhs + smaller} >= {smaller}")


def _by_index(statement: ast.expr, indices: set[str]) -> list[ast.expr]:
    """In 0 < c < w[t], only the second part is said of every t."""
    links = list(reading.links(statement))
    is_mixed = len({bool(outside_sums(link) & indices) for link in links}) > 1
    return links if is_mixed else [statement]


def _trees(chain: Chain) -> list[ast.expr]:
    return [*(line.formula for line in chain.lines), *chain.given, *chain.assume]


def _declarations(chain: Chain, names: Mapping[str, str]) -> Iterator[str]:
    trees = _trees(chain)
    used, with_entries = set().union(*map(outside_sums, trees)), sequences(trees)
    calls = (node for tree in trees for node in ast.walk(tree))
    called = {ast.unparse(node.func) for node in calls if isinstance(node, ast.Call)}
    numbers = used - vectors(trees)

    def forms(name: str) -> list[str]:
        """A declaration covers every use of a name."""
        symbol = f"${latex(ast.Name(name), names)}$"
        several = [f"the entries of {symbol}"] * (name in with_entries)
        several += [f"the values of {symbol}"] * (name in called)
        return [symbol, *several] if name in numbers or not several else several

    def listed(declared: Sequence[str]) -> str:
        return _listed([form for name in declared for form in forms(name)])

    def are_several(declared: Sequence[str]) -> bool:
        return len(declared) > 1 or bool((with_entries | called) & set(declared))

    if "n" in used and vectors(trees):
        yield f"A vector has {listed(['n'])} entries."
    random, independent, integer = chain.declared
    if integer:
        what = "are whole numbers" if are_several(integer) else "is a whole number"
        sentence = f"{listed(integer)} {what}."
        yield sentence[0].upper() + sentence[1:]
    if random:
        sources = listed(random)
        if are_several(independent) and set(independent) == set(random):
            sources += ", which are independent"
        elif are_several(independent):
            sources += f", of which {listed(independent)} are independent"
        yield f"Chance enters only through {sources}. All means are finite."
        if any(outside_means(tree) & set(random) for tree in chain.assume):
            yield "The hypotheses hold in every outcome."


def _abbreviations(chain: Chain, names: Mapping[str, str]) -> Iterator[str]:
    """The prover saw only a letter where the reader sees a formula."""
    defined = {ast.unparse(equation.left) for equation in chain.given}
    used = set().union(*map(outside_sums, _trees(chain))) - defined
    formulas = [
        f"${printed}$"
        for name, printed in names.items()
        if name in used and not is_one_symbol(printed)
    ]
    if formulas:
        verb = "is" if len(formulas) == 1 else "are each"
        yield f"{_listed(formulas)} {verb} read as one real number."


def _rows(
    lines: Sequence[Line],
    reasons: Sequence[Reason],
    names: Mapping[str, str],
    opens_with_a_label: bool,
) -> str:
    signs = [SIGNS[line.relation] for line in lines[1:]]
    if opens_with_a_label:
        signs[0] = _BY_DEFINITION
    rows = []
    for sign, line, reason in zip(signs, lines[1:], reasons, strict=True):
        said = f"cited: {reason.theorem}" if isinstance(reason, Citation) else reason
        rows.append(f"&{sign} {latex(line.formula, names)} && {words(said)}")
    rows[0] = f"{latex(lines[0].formula, names)} {rows[0]}"
    return environment("aligned", rows)
