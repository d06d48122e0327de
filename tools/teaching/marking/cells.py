"""A handed-in notebook or script as Python statements, the way IPython reads it."""

import ast
import json
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from importlib.util import decode_source
from typing import Any

from runs.needs import altered, bound_and_used
from runs.outcome import below_docstring, is_blank

# Editors and Jupyter's export mark the cells of a script with these.
_CELL_MARK = r"(?m)^(?=# ?(?:%%|In ?\[[ \d]*\]:))"
_PARAGRAPH = r"(?<=\n\n)(?=\S)"
# These magics only time or silence the code that they are given.
_WRAPPERS = {"time", "capture", "prun"}


@dataclass(eq=False)
class Statement:
    node: ast.stmt
    cell: int  # its place in the notebook, from 1

    @cached_property
    def names(self) -> tuple[set[str], set[str]]:
        return bound_and_used(self.node)

    @property
    def bound(self) -> set[str]:
        return self.names[0]

    @property
    def used(self) -> set[str]:
        return self.names[1]

    @cached_property
    def altered(self) -> set[str]:
        return altered(self.node)

    @cached_property
    def declared_global(self) -> set[str]:
        parts = ast.walk(self.node)
        return {name for p in parts if isinstance(p, ast.Global) for name in p.names}

    @cached_property
    def shape(self) -> str:
        """The same for the same code, whatever its layout, comments and docstring."""
        if not isinstance(self.node, ast.FunctionDef):
            return ast.dump(self.node)
        body = below_docstring(self.node)
        return self.node.name + "".join(map(ast.dump, [self.node.args, *body]))

    @property
    def imports_all(self) -> bool:
        return isinstance(self.node, ast.ImportFrom) and self.node.names[0].name == "*"

    @property
    def is_blank(self) -> bool:
        return isinstance(self.node, ast.FunctionDef) and is_blank(self.node)


@dataclass(eq=False)
class Cell:
    number: int
    source: str
    is_code: bool = True
    tags: set[str] = field(default_factory=set)
    ran: int | None = None  # its execution count
    statements: list[Statement] = field(default_factory=list)
    error: Exception | None = None  # why it has no statements
    lines_above: int | None = None  # in a script


def read_cells(name: str, content: bytes, beside: dict[str, bytes]) -> list[Cell]:
    """A notebook is known by its contents, whatever its name; a script, by its name.

    ``beside`` has the student's other scripts, and gains those that a cell writes.
    Raises ``ValueError`` for anything else.
    """
    try:
        # Without nbformat's validation, which an editor's quirks could fail.
        listed = json.loads(content)["cells"]
        cells = [_cell(number, cell) for number, cell in enumerate(listed, 1)]
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
    ) as error:
        if ".ipynb" in name.lower():
            raise ValueError(f"a damaged notebook: {error!r}") from error
        if not name.lower().endswith(".py"):
            raise ValueError("not a notebook, a .py script or a .zip") from error
        cells = _script(content)
    for cell in cells:
        if cell.is_code:
            _parse(cell, beside)
    return cells


def statements_of(source: str) -> list[Statement]:
    """For the book's own code, which is plain Python."""
    return [Statement(node, 0) for node in ast.parse(source).body]


def _cell(number: int, stored: dict[str, Any]) -> Cell:
    tags = (stored.get("metadata") or {}).get("tags")
    ran = stored.get("execution_count")
    return Cell(
        number,
        # IPython drops blank lines at the top, and numbers the rest from 1.
        re.sub(r"\A\s*\n", "", "".join(stored["source"])),
        is_code=stored["cell_type"] == "code",
        tags=set(map(str, tags or ())),
        ran=ran if isinstance(ran, int) else None,
    )


def _script(content: bytes) -> list[Cell]:
    try:
        text = decode_source(content)
    except (SyntaxError, ValueError) as error:
        raise ValueError("a script that is not in UTF-8") from error
    cells: list[Cell] = []
    lines_above = 0
    for piece in re.split(_CELL_MARK, text):
        _parse(whole := Cell(0, piece), {})
        # A slip in one function should not take the rest of a script with it.
        for part in re.split(_PARAGRAPH, piece) if whole.error else [piece]:
            cell = _cell(len(cells) + 1, {"cell_type": "code", "source": part})
            lines_above += part.count("\n")
            cell.lines_above = lines_above - cell.source.count("\n")
            cells.append(cell)
    return cells


def _parse(cell: Cell, beside: dict[str, bytes]) -> None:
    try:
        with warnings.catch_warnings(action="ignore"):
            nodes = _nodes(cell.source, beside)
            statements = [Statement(node, cell.number) for node in nodes]
            for statement in statements:
                _ = statement.names, statement.shape  # these find the subtler errors
        cell.statements = statements
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        cell.error = error


def _nodes(source: str, beside: dict[str, bytes]) -> Iterator[ast.stmt]:
    """With the code that a magic or an import of everything brings in, in its place."""
    from IPython.core.inputtransformer2 import TransformerManager

    for node in ast.parse(TransformerManager().transform_cell(source)).body:
        match _magic(node), node:
            case [magic, _, *cell] as words, _ if magic in _WRAPPERS:
                for inner in _nodes(words[-1], beside):
                    yield ast.increment_lineno(inner, node.lineno + len(cell) - 1)
            case ["writefile" | "file", options, text], _:
                beside[_file_in(options)] = text.encode()
            case ["run", options], _ if _file_in(options) in beside:
                yield from _brought_in(_file_in(options), node.lineno, beside)
            case _, ast.ImportFrom(module, [ast.alias("*")]) if (
                f"{module}.py" in beside
            ):
                yield from _brought_in(f"{module}.py", node.lineno, beside)
            case _:
                yield node


def _magic(node: ast.stmt) -> list[str]:
    """Its name, the rest of its line, and any cell below; or nothing."""
    match node:
        case ast.Expr(
            ast.Call(ast.Attribute(ast.Call(ast.Name("get_ipython")), how), given)
        ) if how.endswith("_magic"):
            return [str(word.value) for word in given if isinstance(word, ast.Constant)]
    return []


def _file_in(options: str) -> str:
    """With no folder, so that it can lead nowhere else."""
    found = re.search(r"[\w-]+\.\w+", options)
    return found[0] if found else "unnamed"


def _brought_in(name: str, line: int, beside: dict[str, bytes]) -> Iterator[ast.stmt]:
    others = {other: text for other, text in beside.items() if other != name}
    for node in _nodes(decode_source(beside[name]), others):
        for part in ast.walk(node):
            vars(part).update(
                lineno=line, end_lineno=line, col_offset=0, end_col_offset=0
            )
        yield node
