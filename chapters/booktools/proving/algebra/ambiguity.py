"""Refuse what could be verified, but would not mean what a reader takes it to mean."""

import ast
import re
from collections.abc import Collection, Iterable, Mapping

from .printed_names import letters_shown
from .reading import GREEK, about_unknown_function, is_known
from .typesetting import latex

# In print these are operators on random variables, which an unknown function is not.
_OF_CHANCE = {"E", "P", "PR", "Pr", "Var", "VAR", "Cov", "COV", "SD", "MSE"}


def check_functions(
    trees: Iterable[ast.expr], named: Collection[str], defined: Collection[str]
) -> None:
    """Refuse ``sqr(x)`` and ``a(b + c)``, which would pass for unknown functions."""
    nodes = [node for tree in trees for node in ast.walk(tree)]
    declared = {*named, *defined}
    heads = [node.func for node in nodes if isinstance(node, ast.Call)]
    heads += [node.value for node in nodes if isinstance(node, ast.Subscript)]
    numbers = {n.id for n in nodes if isinstance(n, ast.Name) and n not in heads}
    for node in nodes:
        match node:
            case ast.Call(ast.Name(name)) | ast.Subscript(ast.Name(name)) if (
                name not in defined and _speaks_of_chance(name, node)
            ):
                advice = (
                    "every letter here is a number, and not a random variable. For a "
                    "mean, a variance or a chance, use a letter such as m, and print "
                    'it with names={"m": "E(X)"}. For any function at all, write f(x)'
                )
            case ast.Call(ast.Name(name), [inside]) if name in numbers | {"pi"}:
                advice = f"for a product, write {name}*({ast.unparse(inside)})"
            case ast.Call(ast.Name(name)) if not (is_known(name) or name in declared):
                advice = about_unknown_function(name)
            case _:
                continue
        raise ValueError(f"cannot read {ast.unparse(node)!r}: {advice}")


def _speaks_of_chance(name: str, node: ast.Call | ast.Subscript) -> bool:
    """``E(x)`` and ``E[X]`` do, but ``E[t + 1]`` is an entry of a sequence."""
    is_an_entry = isinstance(node, ast.Subscript) and not re.search(
        r"[A-Z(*/]", ast.unparse(node.slice)
    )
    return name.partition("_")[0] in _OF_CHANCE and not is_an_entry


def check_symbols(trees: Iterable[ast.expr], names: Mapping[str, str]) -> None:
    """The name ``x_t`` prints like the entry ``x[t]``, but does not vary with t."""
    nodes = [node for tree in trees for node in ast.walk(tree)]
    indices = set(filter(None, map(_index_of, nodes)))
    _check_is_constant_in_sums(nodes, names)
    typed_as: dict[str, str] = {}
    for node in nodes:
        if not isinstance(node, ast.Name | ast.Subscript):
            continue
        text = ast.unparse(node)
        if isinstance(node, ast.Name):
            _check_has_no_index(node.id, indices)
        printed = re.sub(r"[{} ]", "", latex(node, names))
        if (other := typed_as.setdefault(printed, text)) != text:
            raise ValueError(f"cannot show {other} and {text}, which would look alike")


def _check_is_constant_in_sums(
    nodes: Iterable[ast.AST], names: Mapping[str, str]
) -> None:
    """What ``names`` prints with a sum's index in it must vary with that index."""
    for total in nodes:
        if (index := _index_of(total)) is None:
            continue
        for node in ast.walk(total):
            if not isinstance(node, ast.Name) or node.id == index:
                continue
            if index in letters_shown(names.get(node.id, "")):
                raise ValueError(
                    f"cannot show {node.id} as {names[node.id]}, which would seem to "
                    f"vary with {index}; write {node.id}[{index}]"
                )


def _check_has_no_index(name: str, indices: Collection[str]) -> None:
    stem, *below = name.split("_")
    for index in sorted(indices):
        # Two letters, as in x_ij, are two subscripts. More, as in f_hat, are a word.
        marks = [p for p in below if p == index or _is_a_pair_with(index, p)]
        if marks:
            rest = "_".join([stem, *(part for part in below if part not in marks)])
            raise ValueError(f"cannot read {name} as one number; write {rest}[{index}]")


def _is_a_pair_with(index: str, subscript: str) -> bool:
    return len(subscript) == 2 and subscript not in GREEK and index in subscript


def _index_of(node: ast.AST) -> str | None:
    match node:
        case ast.Call(ast.Name("Sum"), [_, ast.Name(index), *_]):
            return index
        case ast.Call(ast.Name("dot" | "norm" | "TV")):
            return "t"
    return None
