"""Set up the page's Python, and answer the page's requests."""

import builtins
import importlib.util
import json
import os
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from live.book import Page
from live.heartbeat import Heartbeat
from live.session import Session
from pcmulti._core import sink

_ALGEBRA = {"sympy", "mpmath", "z3"}


class _Unloaded:
    """Last on ``sys.meta_path``, it hears of each import that nothing can satisfy."""

    def __init__(self) -> None:
        self.wanted: set[str] = set()

    def find_spec(self, name: str, *_: object) -> None:
        self.wanted.add(name)


def prepared() -> Callable[[str, Callable[[str], object]], str]:
    """A function from a request to its reply. Both are JSON, as is each output."""
    home = Path(__file__).parents[1]
    stored = json.loads((home / "book.json").read_text(encoding="utf-8"))
    book = {name: Page.from_json(page) for name, page in stored.items()}
    os.chdir(home / "chapters")
    _act_as_a_notebook()
    session, unloaded, heartbeat = Session(book), _Unloaded(), Heartbeat()
    sys.meta_path.append(unloaded)

    def answer(request: str, send: Callable[[str], object]) -> str:
        nonlocal session
        arguments = json.loads(request)
        verb = arguments.pop("verb")
        if verb != "needs":
            arguments["send"] = lambda output: send(json.dumps(output))
            heartbeat.start(arguments["send"])
        unloaded.wanted.clear()
        reply = getattr(session, verb)(**arguments)
        if unloaded.wanted & _ALGEBRA and not importlib.util.find_spec("sympy"):
            session = Session(book)  # a cell may have caught the failure, and gone on
            reply = {"wantsAlgebra": True}
        return json.dumps(reply)

    return answer


def _act_as_a_notebook() -> None:
    vars(builtins).update(input=_no_input, display=_display)
    for category in UserWarning, RuntimeWarning:
        warnings.simplefilter("always", category)
    vars(warnings).update(showwarning=_show_warning)


def _no_input(prompt: object = "") -> NoReturn:
    raise RuntimeError("input() cannot ask in a page; put the value in the code")


def _display(*values: object) -> None:
    if receiver := sink.current():
        for value in values:
            receiver.value(value)


def _show_warning(message: object, category: type, *_: Any, **__: Any) -> None:
    if receiver := sink.current():
        receiver.warning(f"{category.__name__}: {message}")
