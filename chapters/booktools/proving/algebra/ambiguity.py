"""Refuse what could be verified, but would not mean what a reader takes it to mean."""

import ast
import re
from collections.abc import Collection, Iterable, Mapping

from .reading import about_unknown_function, is_known
from .typesetting import latex


def check_functions(trees: Iterable[ast.expr], declared: Collection[str]) -> None:
    """Refuse ``sqr(x)`` and ``a(b + c)``, which would pass for unknown functions."""
    nodes = [node for tree in trees for node in ast.walk(tree)]
    heads = [node.func for node in nodes if isinstance(node, ast.Call)]
    heads += [node.value for node in nodes if isinstance(node, ast.Subscript)]
    numbers = {n.id for n in nodes if isinstance(n, ast.Name) and n not in heads}
    for node in nodes:
        match node:
            case ast.Call(ast.Name(name), [inside]) if name in numbers | {"pi"}:
                advice = f"for a product, write {name}*({ast.unparse(inside)})"
            case ast.Call(ast.Name(name)) if not (is_known(name) or name in declared):
                advice = about_unknown_function(name)
            case _:
                continue
        raise ValueError(f"cannot read {ast.unparse(node)!r}: {advice}")


def check_symbols(trees: Iterable[ast.expr], names: Mapping[str, str]) -> None:
    """The name ``x_t`` prints like the entry ``x[t]``, but does not vary with t."""
    nodes = [node for tree in trees for node in ast.walk(tree)]
    indices = {_index_of(node) for node in nodes} - {None}
    typed_as: dict[str, str] = {}
    for node in nodes:
        if not isinstance(node, ast.Name | ast.Subscript):
            continue
        text = ast.unparse(node)
        stem, _, below = text.partition("_")
        if below in indices:
            raise ValueError(f"cannot read {text} as one number; write {stem}[{below}]")
        printed = re.sub(r"[{} ]", "", latex(node, names))
        if (other := typed_as.setdefault(printed, text)) != text:
            raise ValueError(f"cannot show {other} and {text}, which would look alike")


def _index_of(node: ast.AST) -> str | None:
    match node:
        case ast.Call(ast.Name("Sum"), [_, ast.Name(index), *_]):
            return index
        case ast.Call(ast.Name("dot" | "norm" | "TV")):
            return "t"
    return None
