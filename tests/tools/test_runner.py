import pytest

import pcmulti
from pcmulti._core.sink import Sink
from runs.kinds import Kind, kind_by_tags
from runs.runner import run


class Record(Sink):
    def __init__(self):
        self.seen = []

    def text(self, printed):
        self.seen.append(printed)

    def bundle(self, forms):
        self.seen.append(forms["text/plain"])

    def value(self, value):
        self.seen.append(repr(value))

    def figure(self, figure, alt):
        self.seen.append(alt)

    def playground(self, settings):
        self.seen.append(settings["example"])


def test_all_that_a_cell_displays_goes_to_the_sink_in_order(capsys):
    cell = """
import pcmulti
from booktools import verdict
from pcmulti.figures import panels, show

print("σ", end=";")
verdict("checked: it;")
show(panels()[0], "axes;")
pcmulti.playground()
x = 2
x + 1"""
    namespace, sink = {}, Record()
    run(cell, namespace, sink)
    assert "".join(sink.seen) == "σ;checked: it;axes;toy3"
    assert namespace["x"] == 2 and capsys.readouterr().out == ""


@pytest.mark.parametrize("cell", ["1;", "None", "x = 1", ""])
def test_some_last_lines_display_nothing(cell):
    run(cell, {}, sink := Record())
    assert sink.seen == []


def test_after_an_error_the_sink_is_gone(capsys, monkeypatch):
    monkeypatch.setattr("pcmulti.figures._display._open_window", lambda figure: None)
    with pytest.raises(ZeroDivisionError):
        run("1 / 0", {}, Record())
    pcmulti.playground([1, 2])
    assert capsys.readouterr().out.startswith("UH and TS")


def test_an_exercise_keeps_its_kind_in_a_students_notebook():
    assert kind_by_tags(["solution", "blank"]) is kind_by_tags(["blank"]) is Kind.ANSWER
    assert kind_by_tags(["solution"]) is Kind.WORKING
    assert kind_by_tags(["solution"], is_code=False) is Kind.EXPLANATION
    assert kind_by_tags(["C07"]) is Kind.OPEN
