"""Try one reading of an answer against the book's check. trial.py starts this process.

The check runs among the book's own names, so nothing but the answer comes from the
student.
"""

import __future__

import ast
import builtins
import contextlib
import json
import os
import pickle
import sys
import threading
import traceback
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from runs.judging import Judge
from runs.needs import needed
from runs.outcome import Outcome, file_name
from runs.runner import run

from .cells import Statement, statements_of
from .trial import Job

MOST_BYTES = 4 * 2**30


def attempt(job: Job, folder: Path) -> Outcome:
    exercise, statements = job.exercise, job.reading.statements
    book = _run_chapter(job, statements_of(f"{exercise.solution}\n{exercise.check}"))
    student = _run_chapter(job, statements)
    _act_as_a_kernel()

    run(exercise.solution, book)
    judge = Judge(exercise.function, book)
    (folder / "started").touch()
    timer = threading.Timer(job.seconds, _time_out, [job, judge, folder])
    timer.start()

    failed = [s for s in statements if _error_from(s, student)]
    # Cells may be out of order, so what failed has a second turn.
    errors = [error for s in failed if (error := _error_from(s, student))]
    # A name is missing since the statement that should have made it failed.
    if exercise.function not in student:
        return judge.error(errors[0] if errors else NameError(exercise.function))
    outcome = judge.outcome_of(student[exercise.function], exercise.check)
    if errors and outcome.message.startswith(("NameError", "UnboundLocalError")):
        return judge.error(errors[0])
    return outcome


def _run_chapter(job: Job, statements: Iterable[Statement]) -> dict[str, Any]:
    """The chapter's values for the names that these statements use."""
    wanted = {name for statement in statements for name in statement.used}
    namespace: dict[str, Any] = {"__name__": "__main__"}
    for source in needed(job.exercise.context, wanted - {job.exercise.function}):
        run(source, namespace)
    return namespace


class _IdleShell:
    """Marking must not run a notebook's shell commands, or install its packages."""

    def __getattr__(self, name: str) -> Callable[..., list[str]]:
        return lambda *_, **__: []


def _act_as_a_kernel() -> None:
    vars(builtins).update(get_ipython=_IdleShell, display=lambda *_, **__: None)
    sys.path.append(os.getcwd())


def _error_from(
    statement: Statement, namespace: dict[str, Any]
) -> BaseException | None:
    # An annotation never changes what an answer does, so none is evaluated.
    flags = __future__.annotations.compiler_flag
    module = ast.Module([statement.node], [])
    try:
        run(module, namespace, name=file_name(statement.cell), flags=flags)
    except BaseException as error:
        return error
    return None


def _time_out(job: Job, judge: Judge, folder: Path) -> None:
    """Say where the answer has got to. The process that started this one ends it."""
    running = sys._current_frames()[threading.main_thread().ident or 0]
    frames = list(traceback.walk_stack(running))[::-1]
    message = f"still running after {job.seconds:g} s"
    _hand_back(judge.outcome("timed out", message, frames), folder)


def _hand_back(outcome: Outcome, folder: Path) -> None:
    draft = folder / f"{outcome.result}.json"
    draft.write_text(json.dumps(outcome), encoding="utf-8")
    draft.replace(folder / "result.json")


def main() -> None:
    folder = Path(sys.argv[1])
    if sys.platform == "linux":
        import resource

        # An endless loop that fills a list would otherwise take the machine with it.
        with contextlib.suppress(ValueError):
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    job = pickle.loads((folder / "job.pickle").read_bytes())
    try:
        outcome = attempt(job, folder)
    except Exception as error:
        outcome = Outcome("error", f"the book's own cells failed: {error!r}")
    _hand_back(outcome, folder)
    os._exit(0)  # without waiting for any thread that is still running


if __name__ == "__main__":
    main()
