"""An exercise's check accepts right answers, and rejects the slips that students make.

``answers/NN.toml`` has a table for each blank function of chapter NN. Its ``right`` is
a right answer written another way. Each pair in ``wrong`` is a piece of the solution,
and a slip to put in its place.
"""

import ast
import contextlib
import copy
import re
import tomllib
import warnings
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from runs.kinds import Kind, kind_of
from runs.notebooks import CHAPTERS, chapter_paths, code_cells, read
from runs.runner import run

_FOLDER = Path(__file__).with_name("answers")
ANSWERS = {
    number: tomllib.loads((_FOLDER / f"{number:02}.toml").read_text(encoding="utf-8"))
    for number in chapter_paths()
}
FUNCTIONS = [(number, name) for number, tables in ANSWERS.items() for name in tables]
SLIPS = [
    pytest.param(number, name, *slip, id=f"{number}-{name}-{index}")
    for number, name in FUNCTIONS
    for index, slip in enumerate(ANSWERS[number][name]["wrong"])
]
PROJECT = range(2, 9)
STAND_INS = [
    "haar_vector",
    "grow_basis",
    "keep_large",
    "contact_faults",
    "locate_uh",
    "close_tube",
    "locate_ts",
]
each_chapter = pytest.mark.parametrize("number", ANSWERS)


@cache
def notebook(number):
    return read(chapter_paths()[number])


def function_name(cell):
    return ast.parse(cell.source).body[0].name


def solutions(number):
    cells = notebook(number).cells
    return {function_name(c): c.source for c in cells if kind_of(c) is Kind.ANSWER}


def protected(namespace):
    """A copy in which a wrong answer can spoil no array and use up no random draws."""
    changeable = np.ndarray | np.random.Generator
    return {
        name: copy.deepcopy(value) if isinstance(value, changeable) else value
        for name, value in namespace.items()
    }


class Chapter:
    """Runs the open cells, solutions and checks once, and then tries other answers."""

    def __init__(self, number):
        self.namespace, self.before, self.checks = {}, {}, {}
        for _, cell in code_cells(notebook(number)):
            if kind_of(cell) is Kind.ANSWER:
                name = function_name(cell)
                self.before[name] = protected(self.namespace)
            elif kind_of(cell) is Kind.TEST:
                self.checks[name] = cell.source
            elif kind_of(cell) is not Kind.OPEN:
                continue
            self.run(cell.source)

    def run(self, source):
        with contextlib.chdir(CHAPTERS):
            run(source, self.namespace)

    def answer(self, name, source):
        # In place, because the chapter's functions have this dictionary as globals.
        self.namespace.clear()
        self.namespace.update(protected(self.before[name]))
        self.run(source)

    def check(self, name):
        self.run(self.checks[name])


chapter = cache(Chapter)


@each_chapter
def test_each_solution_passes_a_check_of_its_own(number):
    assert list(chapter(number).checks) == list(solutions(number))


@pytest.mark.parametrize(("number", "name"), FUNCTIONS)
def test_another_right_answer_passes(number, name):
    right = ANSWERS[number][name]["right"]
    assert f"def {name}(" in right
    chapter(number).answer(name, right)
    chapter(number).check(name)


@pytest.mark.parametrize(("number", "name", "piece", "slip"), SLIPS)
def test_a_slip_fails_its_check(number, name, piece, slip):
    solution = solutions(number)[name]
    assert piece in solution
    chapter(number).answer(name, solution.replace(piece, slip))
    with warnings.catch_warnings(action="ignore"), pytest.raises(AssertionError):
        chapter(number).check(name)


@each_chapter
def test_every_blank_has_three_or_more_wrong_answers(number):
    assert set(ANSWERS[number]) == set(solutions(number))
    for table in ANSWERS[number].values():
        assert len(set(map(tuple, table["wrong"]))) >= 3


@each_chapter
def test_every_exercise_has_a_difficulty_and_a_hint(number):
    cells = notebook(number).cells
    for cell, following in zip(cells, cells[1:], strict=False):
        titles = re.findall(r":::\{exercise\}(.*)", cell.source)
        assert len(titles) == (kind_of(following) is Kind.HINT), titles
        for title in titles:
            assert title.endswith((" · easy", " · medium", " · hard"))
            assert following.source.startswith(":::{admonition} Hint\n:class: dropdown")


@pytest.mark.parametrize("number", PROJECT)
def test_a_stage_of_the_project_is_the_last_exercise(number):
    prose = "\n".join(cell.source for cell in notebook(number).cells)
    title, label = re.findall(r":::\{exercise\} (.*)\n:label: (\S+)", prose)[-1]
    assert title.startswith(f"Build it yourself, stage {number - 1}: ")
    assert label == f"ex-build-{number - 1}"


@pytest.mark.parametrize("written", ["as in the book", "another way"])
@pytest.mark.parametrize("name", ["my_estimate", "printed_faults"])
def test_the_last_stage_works_with_the_earlier_ones_for_its_stand_ins(name, written):
    parts = {}
    for number in PROJECT:
        for part, source in solutions(number).items():
            other = ANSWERS[number][part]["right"]
            parts[part] = other if written == "another way" else source
    last = chapter(PROJECT[-1])
    last.answer(name, "\n".join(parts[part] for part in [*STAND_INS, name]))
    last.check(name)
