"""The book's code as a page sees it: what each cell needs, and whether it can run."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

from runs.kinds import Kind, suppliers
from runs.needs import altered, bound_and_used, used_by

#: The kinds of cell that a reader may edit and run.
EDITABLE = frozenset({Kind.OPEN, Kind.CHECK, Kind.WORKING})
# Modules that a page's Python lacks, or that need one that it lacks.
_LACKING = {
    "scipy": "SciPy",
    "booktools.proving.solvers": "SciPy",
    "pandas": "pandas",
    "pcmulti.read_series": "pandas",
    "matplotlib": "Matplotlib",
    "pcmulti.figures": "Matplotlib",
    "booktools.pictures": "Matplotlib",
}
LONG_SIMULATION = "a long simulation"


@dataclass(frozen=True)
class Cell:
    id: str
    kind: Kind
    source: str
    is_slow: bool = False
    is_pasted: bool = False  # it only holds text, which the reader replaces
    edit: str | None = None  # what the reader has put in its place

    @property
    def code(self) -> str:
        return self.source if self.edit is None else self.edit


class Exercise(NamedTuple):
    function: str
    name: str  # as in "Exercise 2.4"
    stage: int  # of the project; or 0
    answer: str  # the id of the cell with the solution
    check: str


@dataclass(frozen=True)
class Page:
    title: str
    cells: Sequence[Cell]
    exercises: Sequence[Exercise]

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Page":
        cells = [
            Cell(**cell | {"kind": Kind(cell["kind"])}) for cell in stored["cells"]
        ]
        return cls(stored["title"], cells, [Exercise(*e) for e in stored["exercises"]])

    def edited(self, edits: Mapping[str, str]) -> "Page":
        cells = [replace(cell, edit=edits.get(cell.id)) for cell in self.cells]
        return replace(self, cells=cells)

    def cell(self, id: str) -> Cell:
        return next(cell for cell in self.cells if cell.id == id)

    def needs(self, cell: Cell) -> list[Cell]:
        """The cells that must run before this one, in order."""
        return self.supplying(names_in(cell).used, cell, suppliers(cell.kind))

    def supplying(
        self, names: frozenset[str], place: Cell, kinds: frozenset[Kind]
    ) -> list[Cell]:
        """The cells of these kinds that give the names values, and what they need."""
        above = [c for c in self.cells[: self.cells.index(place)] if c.kind in kinds]
        modules = {name for cell in above for name in names_in(cell).imported}
        found: set[str] = set()
        wanted, done = [(name, len(above)) for name in names], set()
        while wanted:
            name, end = asked = wanted.pop()
            if asked in done:
                continue
            done.add(asked)
            for k in reversed(range(end)):
                known = names_in(above[k])
                if name in known.bound or name in known.altered - modules:
                    found.add(above[k].id)
                    wanted += [(other, k) for other in known.used]
                    # A function looks its names up when it is called.
                    wanted += [(other, end) for other in known.looked_up.get(name, ())]
                    break
        return [cell for cell in above if cell.id in found]

    def obstacle(self, cell: Cell) -> str | None:
        """What keeps a cell from running in a page, as in "it needs SciPy"."""
        involved = [cell, *self.needs(cell)]
        for module in (m for c in involved for m in sorted(names_in(c).modules)):
            for name, package in _LACKING.items():
                if f"{module}.".startswith(f"{name}."):
                    return package
        return LONG_SIMULATION if any(c.is_slow for c in involved) else None

    def live_cells(self) -> list[Cell]:
        return [c for c in self.cells if c.kind in EDITABLE and not self.obstacle(c)]

    def live_exercises(self) -> list[Exercise]:
        return [e for e in self.exercises if not self.obstacle(self.cell(e.check))]


class Names(NamedTuple):
    bound: frozenset[str]
    used: frozenset[str]
    altered: frozenset[str]
    looked_up: Mapping[str, set[str]]  # for each function, the names in its body
    imported: frozenset[str]
    modules: frozenset[str]  # what it imports or takes from pcmulti, by full names


def names_in(cell: Cell) -> Names:
    if cell.edit is not None:
        try:
            return _names(cell.edit, is_the_books=False)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            pass  # the cells that need it will run it, and report the slip
    return _names(cell.source, is_the_books=True)


@cache
def _names(source: str, is_the_books: bool) -> Names:
    tree = ast.parse(source)
    each = [(statement, *bound_and_used(statement)) for statement in tree.body]
    used = used_by(source)
    if not is_the_books:
        # A loop or a branch may read a name before it gives it a new value.
        blocks = [s for s in tree.body if hasattr(s, "body") and not hasattr(s, "name")]
        parts = (node for block in blocks for node in ast.walk(block))
        used |= {node.id for node in parts if isinstance(node, ast.Name)}
    imported, modules = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            modules |= {package + alias.name for alias in node.names}
            imported |= {(a.asname or a.name).partition(".")[0] for a in node.names}
        elif isinstance(node, ast.Attribute) and ast.unparse(node.value) == "pcmulti":
            modules.add(f"pcmulti.{node.attr}")
    return Names(
        bound=frozenset(name for _, bound, _ in each for name in bound),
        used=frozenset(used),
        altered=frozenset(
            name for statement in tree.body for name in altered(statement)
        ),
        looked_up={
            name: names
            for statement, bound, names in each
            if isinstance(statement, ast.FunctionDef | ast.ClassDef)
            for name in bound
        },
        imported=frozenset(imported),
        modules=frozenset(modules),
    )
