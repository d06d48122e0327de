"""The page's Python, on a small page and with no browser."""

import pytest

from live.book import Cell, Page
from live.outputs import MOST_CHARACTERS, MOST_DISPLAYS
from live.session import Session
from runs.kinds import Kind


def page_of(*cells):
    """A cell is its source, or that with its kind."""
    pairs = [(cell, Kind.OPEN) if isinstance(cell, str) else cell for cell in cells]
    return Page("", [Cell(f"c{k}", kind, s) for k, (s, kind) in enumerate(pairs)], [])


class Tab:
    def __init__(self, *cells):
        self.session = Session({"page": page_of(*cells)})

    def run(self, id, **edits):
        outputs = []
        self.reply = self.session.run("page", id, edits, outputs.append)
        return "".join(output["content"] for output in outputs).strip()


def test_a_cell_sees_a_name_as_it_stood_whatever_has_run_since():
    tab = Tab("y = [1]", "y.append(2)\ny", "y", "y = 0", "y")
    results = [tab.run(id) for id in ("c4", "c2", "c1", "c1", "c2")]
    assert results == ["0", "[1, 2]", "[1, 2]", "[1, 2]", "[1, 2]"]


def test_a_function_sees_the_latest_value_and_a_comprehension_hides_none():
    tab = Tab("k = 1\ndef f(): return k", "k = 2", "[k for k in 'ab']", "f()")
    assert tab.run("c3") == "2"


def test_an_edit_may_give_or_take_other_names():
    tab = Tab("a = 1\nb = 10", "c = 5", "a")
    assert tab.run("c2", c1="a = 2") == "2"
    assert tab.run("c2", c1="for _ in 'ab':\n    a = a + b") == "21"
    assert tab.run("c2") == "1"
    assert tab.run("c2", c0="") == "" and tab.reply["failure"]["name"] == "NameError"


def test_what_a_cell_needs_runs_once_until_it_changes(tmp_path):
    log = tmp_path / "log"
    noting = f"with open({str(log)!r}, 'a') as file: a = file.write('.')"
    tab = Tab(noting, "1 / 0", "a")
    assert tab.run("c2") == tab.run("c2", c2="a + 0") == "1"
    assert log.read_text() == "."
    assert tab.run("c2", c0=f"{noting} + 1") == "2" and log.read_text() == ".."


def test_an_open_cell_takes_nothing_from_a_folded_one():
    tab = Tab(
        "y = 1", ("y = 2", Kind.CHECK), ("y = 3", Kind.FIGURE), "y", ("y", Kind.CHECK)
    )
    assert (tab.run("c3"), tab.run("c4")) == ("1", "2")


def test_a_cell_that_needs_a_stored_one_is_stored():
    page = page_of("from scipy import stats", "stats", "a = 1")
    assert [page.obstacle(cell) for cell in page.cells] == ["SciPy", "SciPy", None]


@pytest.mark.parametrize(
    ("code", "name", "line"),
    [
        ("\nraise SystemExit", "SystemExit", 2),
        ("def f(): f()\nf()", "RecursionError", 1),
        ("a = 1\n  b = 2", "IndentationError", 2),
        ("\n\neval('1 +')", "SyntaxError", 3),
        ("%pip install scipy", "SyntaxError", 1),
    ],
)
def test_any_failure_has_its_line(code, name, line):
    (tab := Tab("")).run("c0", c0=code)
    failure = tab.reply["failure"]
    assert (failure["name"], failure["lines"][-1]["number"]) == (name, line)


def test_floods_are_cut_short():
    assert len(Tab("print('x' * 10**7)").run("c0")) < MOST_CHARACTERS + 100
    tables = Tab("from booktools import table\nfor _ in range(999): table({'q': [1]})")
    assert tables.run("c0").count("| q |") == MOST_DISPLAYS
