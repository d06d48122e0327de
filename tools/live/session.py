"""Run a cell, or check an answer, for a reader of the page."""

import ast
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from live.book import Exercise, Page, names_in
from live.failures import described, handover
from live.outputs import PageSink, Send
from live.workspace import Workspace, run_named
from pcmulti._core.sink import Sink
from runs.judging import Judge
from runs.kinds import Kind
from runs.outcome import Outcome, file_name, is_blank, misspelling
from runs.runner import Namespace

Reply = dict[str, Any]
_ANSWER = 1  # the number of the answer's cell; earlier stages follow it


class _AnswerSink(PageSink):
    """Heads what an answer prints with the call in which it does so."""

    judge: Judge | None = None
    _headed: object = None

    def text(self, printed: str) -> None:
        judge = self.judge
        if judge and (call := judge.running()) and call is not self._headed:
            self._headed = call
            if not self.is_full:
                super().text(f"── in {judge.last_call()}\n")
        super().text(printed)


class Session:
    def __init__(self, book: Mapping[str, Page]) -> None:
        self.book = book
        self._readers: dict[str, Workspace] = defaultdict(Workspace)
        # Checks and answers see the book's own cells, whatever the reader has changed.
        self._books: dict[str, Workspace] = defaultdict(Workspace)
        self._answers: dict[str, Workspace] = defaultdict(Workspace)

    def run(self, page: str, cell: str, edits: Mapping[str, str], send: Send) -> Reply:
        edited = self.book[page].edited(edits)
        try:
            self._readers[page].run(edited, edited.cell(cell), PageSink(send))
        except BaseException as error:  # exit() included
            return {"failure": described(error)}
        return {}

    def needs(self, page: str, edits: Mapping[str, str]) -> dict[str, list[str]]:
        edited = self.book[page].edited(edits)
        return {cell.id: [c.id for c in edited.needs(cell)] for cell in edited.cells}

    def check(
        self, page: str, function: str, code: str, passed: Mapping[str, str], send: Send
    ) -> Reply:
        """``passed`` has the reader's answers that have passed, by their functions."""
        chapter, sink = self.book[page], _AnswerSink(send)
        exercise = next(e for e in chapter.exercises if e.function == function)
        try:
            parts = self._earlier_stages(exercise, passed)
            own = self._answered(page, exercise, code, parts, _ANSWER, sink)
        except BaseException as error:
            return {"outcome": Outcome("error")._asdict(), "failure": described(error)}
        if unwritten := _unwritten(function, code, own):
            return {"outcome": Outcome("unanswered", unwritten)._asdict()}

        check = chapter.cell(exercise.check)
        needs = chapter.needs(check)
        book = self._books[page].prepare(chapter, needs)
        book.update(parts)
        sink.judge = judge = Judge(function, book)
        outcome = judge.outcome_of(own[function], check.source, sink)
        reply = {"outcome": outcome._asdict()} | handover(
            judge.cause, file_name(_ANSWER)
        )
        earlier = [e.function for _, e in self._stages_before(exercise)]
        involved = [name for name in earlier if name in check.source]
        reply["own"] = [name for name in involved if name in parts]
        reply["borrowed"] = [name for name in involved if name not in parts]
        return reply

    def _stages_before(self, exercise: Exercise) -> list[tuple[str, Exercise]]:
        stages = [
            (name, other)
            for name, page in self.book.items()
            for other in page.exercises
            if other.stage
        ]
        order = [other for _, other in stages]
        return stages[: order.index(exercise)] if exercise.stage else []

    def _earlier_stages(
        self, exercise: Exercise, passed: Mapping[str, str]
    ) -> Namespace:
        """The reader's parts of the project, each among its own chapter's names."""
        parts: Namespace = {}
        for page, stage in self._stages_before(exercise):
            if code := passed.get(stage.function):
                number = _ANSWER + 1 + len(parts)
                own = self._answered(page, stage, code, parts, number, Sink())
                parts[stage.function] = own[stage.function]
        return parts

    def _answered(
        self,
        page: str,
        exercise: Exercise,
        code: str,
        parts: Namespace,
        number: int,
        sink: Sink,
    ) -> Namespace:
        """The names after an answer has run, below the chapter's open cells."""
        chapter = self.book[page].edited({exercise.answer: code})
        cell = chapter.cell(exercise.answer)
        needs = chapter.supplying(names_in(cell).used, cell, frozenset({Kind.OPEN}))
        own = self._answers[exercise.function].prepare(chapter, needs) | parts
        own.pop(exercise.function, None)
        run_named(code, file_name(number), own, sink)
        return own


def _unwritten(function: str, code: str, own: Namespace) -> str:
    written = [s for s in ast.parse(code).body if isinstance(s, ast.FunctionDef)]
    last = {definition.name: definition for definition in written}
    if not callable(own.get(function)):
        return f"there is no function called {function}{misspelling(function, last)}"
    if function in last and is_blank(last[function]):
        return f"write the body of {function}, indented, under its docstring"
    return ""
