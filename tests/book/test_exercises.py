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

from booktools.exercises import expect
from pcmulti._core.sink import Sink
from runs.kinds import Kind, kind_of
from runs.notebooks import CHAPTERS, ROOT, chapter_paths, code_cells, read
from runs.runner import run
from teaching.marking.exercises import read_chapter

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
EXERCISES = [
    exercise
    for path in chapter_paths().values()
    for exercise in read_chapter(path).exercises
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


class Printed(Sink):
    def __init__(self):
        self.so_far = ""

    def text(self, printed):
        self.so_far += printed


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
        """Returns what it printed."""
        printed = Printed()
        with contextlib.chdir(CHAPTERS):
            run(source, self.namespace, printed)
        return printed.so_far

    def answer(self, name, source):
        # In place, because the chapter's functions have this dictionary as globals.
        self.namespace.clear()
        self.namespace.update(protected(self.before[name]))
        self.run(source)

    def check(self, name):
        return self.run(self.checks[name])


chapter = cache(Chapter)


@each_chapter
def test_each_solution_passes_a_check_of_its_own(number):
    assert list(chapter(number).checks) == list(solutions(number))


@pytest.mark.parametrize(("number", "name"), FUNCTIONS)
def test_another_right_answer_passes(number, name):
    right = ANSWERS[number][name]["right"]
    assert f"def {name}(" in right
    chapter(number).answer(name, right)
    printed = chapter(number).check(name)
    assert printed.splitlines()[-1] == f"{name} passes."
    assert "np." not in printed


@pytest.mark.parametrize(("number", "name", "piece", "slip"), SLIPS)
def test_a_slip_fails_its_check(number, name, piece, slip):
    solution = solutions(number)[name]
    assert piece in solution
    chapter(number).answer(name, solution.replace(piece, slip))
    with (
        warnings.catch_warnings(action="ignore"),
        pytest.raises(AssertionError) as told,
    ):
        chapter(number).check(name)
    assert not re.search(r"np\.(int|float)", str(told.value))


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
def test_each_of_these_chapters_has_the_next_stage_of_the_project(number):
    prose = "\n".join(cell.source for cell in notebook(number).cells)
    found = re.findall(r"Build it yourself, stage (\d+): .*\n:label: (\S+)", prose)
    assert found == [(str(number - 1), f"ex-build-{number - 1}")]


def test_released_exercises_keep_their_numbers_and_functions():
    released = (ROOT / "tests/released/exercises.txt").read_text(encoding="utf-8")
    present = {f"{exercise.name} {exercise.function}" for exercise in EXERCISES}
    assert released and set(released.splitlines()) <= present


def test_the_teaching_page_gives_each_stage_its_number():
    page = (CHAPTERS / "teaching.md").read_text(encoding="utf-8")
    listed = re.findall(r"(?m)^\| (\d+) \| (\d+\.\d+) \|", page)
    real = {(str(e.stage), e.name.split()[1]) for e in EXERCISES if e.stage}
    assert listed == sorted(real)


@pytest.mark.parametrize(
    ("number", "name", "part", "source"),
    [
        (3, "grow_basis", "haar_vector", 2),
        (3, "keep_large", "haar_vector", 2),
        (6, "close_tube", "locate_uh", 5),
    ],
)
def test_a_check_uses_the_readers_earlier_stage(number, name, part, source):
    counting = f"""
calls, own = [], {part}
def {part}(*arguments):
    calls.append(arguments)
    return own(*arguments)
"""
    pasted = solutions(source)[part], counting, solutions(number)[name]
    chapter(number).answer(name, "\n".join(pasted))
    chapter(number).check(name)
    assert chapter(number).namespace["calls"]


@pytest.mark.parametrize(
    ("number", "name", "piece", "slip", "report"),
    [
        (6, "close_tube", "", "", "is right."),
        (6, "close_tube", "touched.any()", "touched.all()", "which knots were made?"),
        (6, "close_tube", "return rows if", "return rows.T if", "a row for each"),
        (
            6,
            "close_tube",
            "return rows if",
            "return [slopes(y, 0, 0)[k] for k in range(len(rows))] if",
            "more often than one squeeze",
        ),
        (7, "locate_ts", "", "", "is right."),
        (7, "locate_ts", "left * w[0]", "left", "how fast does each wall gain"),
        (
            7,
            "locate_ts",
            "radii.max(axis=0)",
            "np.where(gaps > 0, radii[0], radii[1])",
            "how fast does each wall gain",
        ),
    ],
)
def test_a_second_task_is_reported_on_and_fails_no_check(
    number, name, piece, slip, report
):
    solution = solutions(number)[name]
    assert piece in solution
    chapter(number).answer(name, solution.replace(piece, slip))
    assert report in chapter(number).check(name)


@pytest.mark.parametrize(("number", "name"), [(6, "close_tube"), (7, "locate_ts")])
def test_an_answer_to_the_first_task_alone_is_told_of_the_second(number, name):
    chapter(number).answer(name, ANSWERS[number][name]["right"])
    assert "is still to do" in chapter(number).check(name)


def test_a_wrong_value_is_shown_beside_the_right_one():
    with pytest.raises(AssertionError) as short:
        expect([np.int64(1), 2.5], np.array([1, 1 / 3]), "a slip")
    assert str(short.value) == "a slip (it should be [1, 0.333333], and is [1, 2.5])"
    with pytest.raises(AssertionError) as long:
        expect(np.arange(50) // 20, 0, "a slip")
    assert str(long.value) == "a slip (entry 20 should be 0, and is 1)"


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
