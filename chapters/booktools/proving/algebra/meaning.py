"""What a syntax tree means in SymPy, and what must hold for it to mean anything.

SymPy turns x/x into 1 at once, so the second is read from the tree and not from SymPy.
"""

import ast
import operator
from collections.abc import Iterator
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import sympy as sp

from .functions import (
    Log,
    Sign,
    Size,
    Total,
    bound_letter,
    entry,
    letter,
    quantity,
    with_our_logs,
)
from .reading import RELATIONS

COMPARISONS = {
    "=": sp.Eq,
    "!=": sp.Ne,
    "<=": sp.Le,
    "<": sp.Lt,
    ">=": sp.Ge,
    ">": sp.Gt,
}
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_FUNCTIONS = {"log": Log, "exp": sp.exp, "abs": Size, "sign": Sign}
# Past these, merely writing a power down could take for ever.
_HIGHEST_POWER, _MOST_BITS = 200, 10_000


class Need(NamedTuple):
    """A condition under which a part of a formula is a real number."""

    condition: sp.Basic
    danger: str


def meaning(node: ast.expr) -> sp.Expr:
    """The SymPy expression or statement. It is right wherever ``needs`` are met."""
    match node:
        case ast.BoolOp(op, parts):
            return (sp.Or if isinstance(op, ast.Or) else sp.And)(*map(meaning, parts))
        case ast.Compare(left, ops, rest):
            sides = [meaning(side) for side in (left, *rest)]
            compare = [COMPARISONS[RELATIONS[type(op)]] for op in ops]
            return sp.And(*map(operator.call, compare, sides, sides[1:]))
        case ast.Constant(value):
            return sp.Rational(repr(value))
        case ast.Name(name):
            return letter(name)
        case ast.UnaryOp(op, operand):
            return -meaning(operand) if isinstance(op, ast.USub) else meaning(operand)
        case ast.BinOp(base, ast.Pow(), power):
            return _power(meaning(base), meaning(power))
        case ast.BinOp(left, op, right):
            return _OPERATORS[type(op)](meaning(left), meaning(right))
        case ast.Subscript(ast.Name(name), at):
            return entry(name, meaning(at))
        case ast.Call(ast.Name(name), arguments):
            return _call(name, [meaning(argument) for argument in arguments])
    raise ValueError(f"cannot read {ast.unparse(node)!r} in a formula")


def _call(name: str, arguments: list[sp.Expr]) -> sp.Expr:
    if name in ("Sum", "diff") and any(part.has(Total) for part in arguments):
        raise ValueError("cannot verify a sum inside a sum or a derivative")
    match name, arguments:
        case "sqrt", [inside]:
            return _power(inside, sp.Rational(1, 2))
        case "max", _:
            return reduce(lambda a, b: (a + b + Size(a - b)) / 2, arguments)
        case "min", _:
            return reduce(lambda a, b: (a + b - Size(a - b)) / 2, arguments)
        case "diff", _:
            return with_our_logs(sp.diff(*arguments))
        case "Sum", [term, t, first, last]:
            index = bound_letter(t.name)
            return Total(term.xreplace({t: index}), index, first, last)
    if name == "exp":
        _check_exponent(*arguments)
    if name in _FUNCTIONS:
        return _FUNCTIONS[name](*arguments)
    return quantity(name, *arguments)


def _power(base: sp.Expr, power: sp.Expr) -> sp.Expr:
    if not power.is_Rational:
        _check_exponent(power)
    numbers = base.atoms(sp.Rational)
    bits = max((max(abs(x.p), x.q).bit_length() for x in numbers), default=0)
    if power.is_Rational and (
        abs(power) > _HIGHEST_POWER or bits * abs(power) > _MOST_BITS
    ):
        raise ValueError("cannot verify so high a power")
    return (base**power).replace(sp.Abs, Size)


def _check_exponent(power: sp.Expr) -> None:
    for term in sp.Add.make_args(power):
        constant, _ = term.as_independent(*term.free_symbols, as_Add=False)
        if constant.is_number and abs(constant) > _MOST_BITS / 10:
            raise ValueError("cannot verify so high a power")


def needs(node: ast.expr, smooth: bool = False) -> Iterator[Need]:
    """Inner parts come first. Stop at the first that fails, for the rest rely on it.

    Under a derivative a formula must also be ``smooth``, which |x| and √x are not at 0.
    """
    match node:
        case ast.Call(ast.Name("Sum"), [term, *limits]):
            for limit in limits:
                yield from needs(limit)
            t, first, last = map(meaning, limits)
            for condition, danger in needs(term):
                is_outside = sp.Or(t < first, t > last)
                # Σ 1/n would cancel to 1, so an empty sum must not excuse it.
                if condition.has(*sp.Tuple(first, last).free_symbols):
                    is_outside &= sp.Ne(t, first)
                has_index = condition.has(t)
                yield Need(condition | is_outside if has_index else condition, danger)
        case ast.Call(ast.Name("diff"), [function, *_]):
            yield from needs(function, smooth=True)
        case _:
            for part in ast.iter_child_nodes(node):
                if isinstance(part, ast.expr):
                    yield from needs(part, smooth)
            yield from _own_needs(node, smooth)


def _own_needs(node: ast.expr, smooth: bool) -> Iterator[Need]:
    match node:
        case ast.BinOp(_, ast.Div(), below):
            yield _need(below, "!=", "divides by {}, which may be 0")
        case ast.BinOp(base, ast.Pow(), power):
            yield from _needs_of_a_power(base, meaning(power), smooth)
        case ast.Call(ast.Name("sqrt"), [inside]):
            yield from _needs_of_a_power(inside, sp.Rational(1, 2), smooth)
        case ast.Call(ast.Name("log"), [inside]):
            yield _need(inside, ">", "takes the log of {}, which may not be positive")
        case ast.Call(ast.Name("abs" | "sign"), [inside]) if smooth:
            yield _need(inside, "!=", "has no derivative where {} is 0")
        case ast.Call(ast.Name("max" | "min"), arguments) if smooth:
            for a, b in combinations(arguments, 2):
                difference = ast.BinOp(a, ast.Sub(), b)
                yield _need(difference, "!=", "may have no derivative where {} is 0")


def _needs_of_a_power(base: ast.expr, power: sp.Expr, smooth: bool) -> Iterator[Need]:
    if not power.is_Rational:
        yield _need(base, ">", "takes a variable power of {}, which must be positive")
        return
    if not power.is_Integer:
        yield _need(base, ">=", "takes a root of {}, which may be negative")
    if power == 0:
        yield _need(base, "!=", "raises {}, which may be 0, to the power 0")
    elif power < 0:
        yield _need(base, "!=", "divides by {}, which may be 0")
    elif smooth and not power.is_Integer:
        yield _need(base, "!=", "may have no derivative where {} is 0")


def _need(part: ast.expr, relation: str, danger: str) -> Need:
    condition = COMPARISONS[relation](meaning(part), 0)
    return Need(condition, danger.format(ast.unparse(part)))
