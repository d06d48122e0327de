"""The gradebook, and the pages of feedback."""

import json
from pathlib import PurePosixPath

import numpy as np
import pytest
from small_course import DOUBLE, QUADRUPLE, body, notebook, rows_of

from runs.judging import Judge
from teaching import handouts
from teaching.marking.reports import as_text
from teaching.marking.students import owners


@pytest.mark.parametrize(
    ("file", "student"),
    [
        ("studentone_4021_880123_week 2-1.ipynb", ("studentone", "4021")),
        ("studentone_LATE_4021_880123_a.zip/b.ipynb", ("studentone", "4021")),
        ("all.zip/studentone_4021_880123_a.ipynb", ("studentone", "4021")),
        ("student five/stage_1_2026_final.ipynb", ("student five", "")),
        ("Student Two_77_assignsubmission_file_/a.ipynb", ("Student Two", "77")),
        ("Student Two_77_assignsubmission_file_a.ipynb", ("Student Two", "77")),
        ("Student Two_77_assignsubmission_file/a.ipynb", ("Student Two", "77")),
        ("student.three/week 2/a.ipynb", ("student.three", "")),
        ("student_four.ipynb.txt", ("student_four", "")),
        ("e\u0301le\u0300ve.zip/a.ipynb", ("élève", "")),
    ],
)
def test_whose_file_it_is(file, student):
    files = [PurePosixPath(file), PurePosixPath("all.zip/other_7_880124_a.ipynb")]
    assert owners(files)[files[0]] == student


def test_the_gradebook_counts_each_exercise_once(marks, tmp_path):
    marks(
        {
            "one_1_100_draft.ipynb": notebook(body("return x"), QUADRUPLE),
            "one_1_101_final.ipynb": notebook(DOUBLE, QUADRUPLE),
            "one_2_102_a.ipynb": notebook(DOUBLE),
            "three/essay.pdf": "",
        }
    )
    rows = rows_of(tmp_path / "m-gradebook.csv")
    assert [list(row.values())[:6] for row in rows] == [
        ["one", "1", "2", "1", "1", "0"],
        ["one", "2", "1", "1", "0", "0"],
        ["three", "", "0", "", "", "1"],
    ]
    pages = sorted(page.name for page in (tmp_path / "m-feedback").iterdir())
    assert pages == [row["feedback"] for row in rows]


@pytest.mark.parametrize(
    ("last_line", "said", "marked"),
    [
        ("return y + 1", ["is it twice?", "solution returns\n\n6", "line 1 of"], []),
        ("return y / 0", ["ZeroDivisionError", "line 3 of cell 2"], ["return y / 0"]),
    ],
)
def test_feedback_shows_the_input_and_marks_only_a_line_that_broke(
    marks, tmp_path, page, last_line, said, marked
):
    marks({"a.ipynb": notebook(QUADRUPLE, body(f"y = 2 * x\n    {last_line}"))})
    page.goto((tmp_path / "m-feedback/a-feedback.html").as_uri())
    assert [line.strip() for line in page.locator("mark").all_inner_texts()] == marked
    for words in "1 of the 2", "double(3)", last_line, *said:
        assert words in page.locator("body").inner_text()


def test_slips_of_form_are_named(marks):
    blank = handouts.blanked(DOUBLE)
    in_prose = json.loads(notebook(blank, QUADRUPLE))
    in_prose["cells"].append({"cell_type": "markdown", "source": DOUBLE})
    rows = marks(
        {
            "a.ipynb": notebook(f"{blank}\n    return 2 * x"),
            "b.ipynb": notebook(DOUBLE.replace("double", "Duoble"), QUADRUPLE),
            "c.ipynb": json.dumps(in_prose),
        }
    )
    assert [row["message"] for row in rows if row["function"] == "double"] == [
        "delete the line raise NotImplementedError, which runs before your code",
        "double is missing; there is a Duoble, but the name must be exact",
        "double is in a Markdown cell: make it a code cell",
    ]


def test_feedback_counts_a_scripts_lines_from_its_top(marks, tmp_path, page):
    marks({"a.py": f"# In[1]:\n\nx = 1\n\n# In[2]:\n\n\n{body('return x / 0')}"})
    page.goto((tmp_path / "m-feedback/a-feedback.html").as_uri())
    assert "line 9 of a.py" in page.locator("body").inner_text()
    assert page.locator("mark").inner_text().strip() == "return x / 0"


def test_the_call_that_is_shown_is_one_that_went_wrong():
    judge = Judge("double", {"double": lambda x: 2 * x})
    check = "assert [double(x) for x in (1, 2, 3)] == [2, 4, 6]"
    outcome = judge.outcome_of(lambda x: 0 if x == 2 else 2 * x, check)
    assert (outcome.call, outcome.returned, outcome.expected) == ("double(2)", "0", "4")


def test_long_results_are_shown_where_they_differ():
    judge = Judge("ramp", {"ramp": np.arange})
    outcome = judge.outcome_of(lambda n: np.r_[:70, 0, 71:n], "assert ramp(99)[70]")
    assert outcome.returned == "from entry 70: np.array([0, 71, 72, 73, 74])"
    assert outcome.expected == "from entry 70: np.array([70, 71, 72, 73, 74])"


def test_names_and_messages_stay_text(marks, tmp_path, page):
    name, said = "=1+1,<img src=x>", "@SUM(1) <script>document.title = 1</script>"
    rows = marks({f"{name}.ipynb": notebook(body(f"assert False, '\\t{said}\\n2'"))})
    assert list(rows[0]) == [
        "file",
        "chapter",
        "exercise",
        "function",
        "mark",
        "result",
        "message",
    ]
    assert (rows[0]["file"], rows[0]["message"]) == (f"'{name}.ipynb", f"'{said} 2")
    (row,) = rows_of(tmp_path / "m-gradebook.csv")
    assert row["student"] == f"'{name}"
    page.goto((tmp_path / "m-feedback" / row["feedback"]).as_uri())
    assert page.title() == f"Feedback for {name}"
    assert said in page.locator("body").inner_text()
    assert page.locator("img, script").count() == 0
    for start in "+", "-", " =", "\r=":
        assert as_text(f"{start}1").startswith("'")


def test_students_with_like_names_have_a_page_each(marks, tmp_path):
    marks(dict.fromkeys(["a b.ipynb", "a-b.ipynb", "a+b.ipynb"], notebook(DOUBLE)))
    assert {page.name for page in (tmp_path / "m-feedback").iterdir()} == {
        "a-b-feedback.html",
        "a-b-2-feedback.html",
        "a-b-3-feedback.html",
    }
