"""Find a chapter's tables, chains, results and equations.

Each function raises ``LookupError`` if the chapter no longer has what it is asked for.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from nbformat import NotebookNode

from runs.kinds import Kind, kind_of
from runs.notebooks import chapter_paths, read


class Found(NamedTuple):
    chapter: int
    above: Sequence[NotebookNode]
    cell: NotebookNode
    below: Sequence[NotebookNode]

    def outputs(self, kind: str) -> list[str]:
        stored = (output.get("data", {}) for output in self.cell.get("outputs", ()))
        return [data[kind] for data in stored if kind in data]

    @property
    def credit(self) -> str:
        """Where a lecturer will find it in the book."""
        caption = self.below[0].source if self.below else ""
        figure = re.match(r"\*\*(Figure \d+\.\d+)", caption)
        return figure[1] if figure else f"Chapter {self.chapter}"


class Chain(NamedTuple):
    hypotheses: str
    start: str
    steps: list[tuple[str, str]]  # a relation with its formula, and the reason


class Result(NamedTuple):
    kind: str
    name: str
    statement: str


class Chapters:
    @cached_property
    def _cells(self) -> list[Found]:
        chapters = {n: read(path).cells for n, path in chapter_paths().items()}
        return [
            Found(number, cells[:i], cell, cells[i + 1 :])
            for number, cells in chapters.items()
            for i, cell in enumerate(cells)
        ]

    def find(self, name: str) -> Found:
        """By the cell's id, or by the label of a result or equation in it."""
        label = rf"(?m)^(:label: {re.escape(name)}|\$\$ \({re.escape(name)}\))$"
        for found in self._cells:
            if found.cell.id == name or re.search(label, found.cell.source):
                return found
        raise LookupError(f"no chapter has a cell or a label called {name}")

    def equation(self, label: str) -> str:
        pattern = rf"\$\$\n([^$]+)\n\$\$ \({re.escape(label)}\)"
        if not (match := re.search(pattern, self.find(label).cell.source)):
            raise LookupError(f"{label} is not an equation")
        return match[1]

    def result(self, label: str) -> Result:
        found = self.find(label)
        pattern = (
            rf"(?ms)^:::\{{prf:(\w+)\}} ([^\n]+)\n:label: {re.escape(label)}$(.+?)^:::$"
        )
        if not (match := re.search(pattern, found.cell.source)):
            raise LookupError(f"{label} is not a result")
        kind, name, statement = match.groups()
        if found.below and kind_of(found.below[0]) is Kind.STATEMENT:
            (formula,) = self.find(found.below[0].id).outputs("text/latex")
            statement += f"\n{formula}"
        # A slide has no numbered equations to point to, and no other page to link to.
        statement = re.sub(
            r"\{eq\}`([\w-]+)`",
            lambda cited: f"${self.equation(cited[1]).rstrip('.,')}$",
            statement,
        )
        return Result(kind, name, re.sub(r"\[([^][]+)\]\([^()]+\)", r"\1", statement))

    def table(self, name: str) -> str:
        found = self.find(name)
        for text in [*found.outputs("text/markdown"), found.cell.source]:
            if match := re.search(r"(?m)(^\|.*\|$\n?){3,}", text):
                return match[0]
        raise LookupError(f"{name} has no table")

    def chain(self, name: str) -> Chain:
        found = self.find(name)
        latex = "\n".join(found.outputs("text/latex"))
        lines = re.findall(r"(?m)^(.*?)&(.+) && \\text\{(.*)\}(?: \\\\.*)?$", latex)
        if not lines or len(lines) != latex.count("&&"):
            raise LookupError(f"{name} has no chain")
        *hypotheses, _verdict = found.outputs("text/markdown")
        steps = [(formula, reason) for _, formula, reason in lines]
        return Chain(" ".join(hypotheses), lines[0][0].strip(), steps)
