"""Which global names a piece of code needs, and so which cells must run before it."""

import ast
import symtable
from collections.abc import Iterable, Sequence


class _AsGenerators(ast.NodeTransformer):
    """From Python 3.12, a comprehension's variables would seem to be the cell's own."""

    def visit(self, node: ast.AST) -> ast.AST:
        match self.generic_visit(node):
            case ast.ListComp(element, loops) | ast.SetComp(element, loops):
                return ast.GeneratorExp(element, loops)
            case ast.DictComp(key, value, loops):
                return ast.GeneratorExp(ast.Tuple([key, value], ast.Load()), loops)
        return node


def bound_and_used(statement: ast.stmt) -> tuple[set[str], set[str]]:
    """The global names that a statement binds, and those that it may need first."""
    scoped = _AsGenerators().visit(ast.parse(ast.unparse(statement)))
    scopes = [symtable.symtable(ast.unparse(scoped), "cell", "exec")]
    bound = {s.get_name() for s in scopes[0].get_symbols() if s.is_local()}
    used = set()
    for scope in scopes:
        scopes += scope.get_children()
        symbols = scope.get_symbols()
        used |= {s.get_name() for s in symbols if s.is_global() and s.is_referenced()}
    if isinstance(statement, ast.AugAssign):
        return bound, used | bound
    return bound, used if isinstance(statement, ast.Assign) else used - bound


def altered(statement: ast.stmt) -> set[str]:
    """The names that a statement may change in place, as in ``a[0] = 1``."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return set()
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            node = node.value.func
        elif not isinstance(getattr(node, "ctx", None), ast.Store):
            continue
        while isinstance(node, ast.Attribute | ast.Subscript):
            if isinstance(node := node.value, ast.Name):
                names.add(node.id)
    return names


def bound_by(source: str) -> set[str]:
    """The names that a cell gives to the cells below it."""
    statements = ast.parse(source).body
    return {name for statement in statements for name in bound_and_used(statement)[0]}


def used_by(source: str) -> set[str]:
    """The names that a cell takes from the cells above it."""
    wanted: set[str] = set()
    for statement in reversed(ast.parse(source).body):
        bound, used = bound_and_used(statement)
        wanted = (wanted - bound) | used
    return wanted


def needed(sources: Sequence[str], names: Iterable[str]) -> list[str]:
    """The cells that give these names their last values, and what those need."""
    kept: list[str] = []
    wanted = set(names)
    for source in reversed(sources):
        if supplied := wanted & bound_by(source):
            kept.insert(0, source)
            wanted = (wanted - supplied) | used_by(source)
    return kept
