"""The book's coding exercises, with the code that each one's check needs."""

import ast
import re
from dataclasses import dataclass
from pathlib import Path

from runs.kinds import Kind, kind_of
from runs.notebooks import read


@dataclass
class Exercise:
    """A blank function, the code that students have above it, and its check."""

    chapter: str
    name: str
    function: str
    parameters: int
    context: list[str]
    solution: str
    stage: int  # of the project; or 0
    check: str = ""


@dataclass
class Chapter:
    title: str
    given: list[str]  # the code cells that students are handed, but for the blanks
    exercises: list[Exercise]


def read_chapter(path: Path) -> Chapter:
    cells, number, stage = read(path).cells, 0, 0
    context: list[str] = []
    given: list[str] = []
    exercises: list[Exercise] = []
    for cell in cells:
        if cell.cell_type != "code":
            for title in re.findall(r"(?m)^[:`]{3,}\{exercise\}(.*)", cell.source):
                in_project = re.search(r"Build it yourself, stage (\d+)", title)
                number, stage = number + 1, int(in_project[1]) if in_project else 0
            continue
        kind = kind_of(cell)
        if kind is Kind.ANSWER:
            (function,) = ast.parse(cell.source).body
            assert isinstance(function, ast.FunctionDef)
            name = f"Exercise {int(path.name[:2])}.{number}"
            parameters = len(function.args.args)
            exercises.append(
                Exercise(
                    path.stem,
                    name,
                    function.name,
                    parameters,
                    list(context),
                    cell.source,
                    stage,
                )
            )
        elif kind is Kind.TEST:
            # With any cells between it and the blank, which may use the answer.
            since = context[len(exercises[-1].context) + 1 :]
            exercises[-1].check = "\n".join([*since, cell.source])
        elif kind is Kind.WORKING:
            continue
        context.append(cell.source)
        if kind is not Kind.ANSWER:
            given.append(cell.source.strip())
    if unchecked := [e.function for e in exercises if not e.check]:
        raise ValueError(f"{path.name}: no check follows {', '.join(unchecked)}")
    return Chapter(cells[0].source.partition("\n")[0], given, exercises)
