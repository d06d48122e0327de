"""Marking against the real chapters."""

import json
from functools import cache

import pytest
from small_course import graded, notebook

from runs.kinds import Kind, kind_of
from runs.notebooks import chapter_paths, read
from teaching import handouts
from teaching.marking.cells import read_cells
from teaching.marking.exercises import read_chapter
from teaching.marking.finding import Book


@cache
def cells(number):
    return read(chapter_paths()[number]).cells


def solution(number, function):
    blanks = [cell.source for cell in cells(number) if kind_of(cell) is Kind.ANSWER]
    return next(source for source in blanks if source.startswith(f"def {function}("))


@pytest.fixture(scope="module")
def book():
    return Book([read_chapter(path) for path in chapter_paths().values()])


def found_in(book, text):
    return book.exercises_in(read_cells("a.ipynb", text.encode(), {}))


def test_each_chapter_is_found_alone_or_joined_to_another(book):
    blank = [handouts.for_students(read(path)) for path in chapter_paths().values()]
    for student, chapter in zip(blank, book.chapters, strict=True):
        assert found_in(book, json.dumps(student)) == chapter.exercises
    joined = json.dumps({"cells": blank[1].cells + blank[2].cells})
    second, third = book.chapters[1:3]
    assert found_in(book, joined) == second.exercises + third.exercises


def test_an_exercises_name_used_for_something_else_is_no_answer(book):
    assert found_in(book, notebook("from tools import refit", "peaks = [1, 2]")) == []


def test_a_released_import_of_a_stand_in_is_no_answer(book):
    released = notebook("from booktools.answers import contact_faults")
    assert found_in(book, released) == []


def test_a_project_in_one_notebook_loses_only_the_marks_that_it_should(tmp_path):
    (stand_ins,) = (cell.source for cell in cells(8) if "def close_tube" in cell.source)
    slip = solution(6, "close_tube").replace("on_wall else", "not on_wall else")
    project = notebook(
        "import numpy as np\nfrom pcmulti import wavelets as w",
        stand_ins,
        "haar_vector = w.psi",
        "from booktools import answers\ncontact_faults = answers.contact_faults",
        solution(5, "locate_uh"),
        slip,
        solution(8, "my_estimate"),
    )
    rows = {row["function"]: row for row in graded({"a.ipynb": project}, tmp_path, 120)}
    assert {function: row["result"] for function, row in rows.items()} == {
        "haar_vector": "failed",
        "contact_faults": "failed",
        "locate_uh": "passed",
        "close_tube": "failed",
        "my_estimate": "passed",
    }
    assert rows["haar_vector"]["message"].endswith("this calls psi")


def test_an_answer_that_prints_has_not_used_the_library(tmp_path):
    talkative = solution(2, "haar_vector").replace(
        "    return", "    print(v)\n    return"
    )
    rows = graded({"a.ipynb": notebook("import numpy as np", talkative)}, tmp_path)
    assert rows[-1]["result"] == "passed"
