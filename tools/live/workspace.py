"""Give a cell the names that it would have, had the cells that it needs just run."""

import copy
import linecache
from collections.abc import Sequence

from live.book import Cell, Page, names_in
from pcmulti._core.sink import Sink
from runs.runner import Namespace, run


class Workspace:
    """A cell is run again only if it, or one that it needs, has been changed.

    Each run starts from copies of what the others left, so the order in which a
    reader runs cells makes no difference.
    """

    def __init__(self) -> None:
        # One dictionary throughout, since the cells' functions hold on to it.
        self.namespace: Namespace = {}
        self._left_by: dict[str, tuple[list[str], Namespace]] = {}

    def prepare(self, page: Page, cells: Sequence[Cell]) -> Namespace:
        for cell in cells:
            if self._left_by.get(cell.id, [None])[0] != _history(page, cell):
                self._run(page, cell, Sink())
        self._restore(cells)
        return self.namespace

    def run(self, page: Page, cell: Cell, sink: Sink) -> None:
        self.prepare(page, page.needs(cell))
        self._run(page, cell, sink)

    def _run(self, page: Page, cell: Cell, sink: Sink) -> None:
        self._left_by.pop(cell.id, None)
        self._restore(page.needs(cell))
        run_named(cell.code, f"<{cell.id}>", self.namespace, sink)
        names = names_in(cell)
        changed = names.bound | names.altered
        left = {k: v for k, v in self.namespace.items() if k in changed}
        self._left_by[cell.id] = _history(page, cell), left

    def _restore(self, cells: Sequence[Cell]) -> None:
        values = {k: v for cell in cells for k, v in self._left_by[cell.id][1].items()}
        self.namespace.clear()
        self.namespace.update(_copies_of(values), __name__="__main__")


def run_named(source: str, name: str, namespace: Namespace, sink: Sink) -> None:
    """So that a traceback can quote its lines."""
    linecache.cache[name] = len(source), None, source.splitlines(True), name
    run(source, namespace, sink, name)


def _copies_of(values: Namespace) -> Namespace:
    copies: Namespace = {}
    shared: dict[int, object] = {}  # two names for one array stay so
    for name, value in values.items():
        try:
            copies[name] = copy.deepcopy(value, shared)
        except Exception:  # a module, a generator or an open file
            copies[name] = value
    return copies


def _history(page: Page, cell: Cell) -> list[str]:
    return [each.code for each in [*page.needs(cell), cell]]
