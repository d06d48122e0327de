"""Put an answer to the book's check, and remember what it was given and gave back."""

import copy
import re
import traceback
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from types import FrameType
from typing import Any

import numpy as np

from booktools.exercises import wording
from pcmulti._core.sink import Sink
from runs.outcome import Outcome
from runs.runner import Namespace, run

_CALLS_KEPT = 20
_NOT_YET = object()
_LEFT_OVER = "delete the line raise NotImplementedError, which runs before your code"


@dataclass
class _Call:
    arguments: tuple[Any, ...]
    returned: Any = _NOT_YET


class Judge:
    """``book`` has the book's own names, with its solution under ``function``."""

    def __init__(self, function: str, book: Namespace) -> None:
        self.function, self.book, self.solution = function, book, book[function]
        self.calls: deque[_Call] = deque(maxlen=_CALLS_KEPT)

    def outcome_of(
        self, answer: Callable[..., Any], check: str, sink: Sink | None = None
    ) -> Outcome:
        self.book[self.function] = self._recording(answer)
        try:
            with wording.plain_numbers():
                run(check, self.book, sink)
        except AssertionError as error:
            expected = self._go_back_to_a_wrong_result()
            message = str(error) or "the check failed"
            found = self.outcome("failed", message, _frames(error))
            return found._replace(expected=expected)
        except BaseException as error:  # exit() included
            return self.error(error)
        return Outcome("passed")

    def error(self, error: BaseException) -> Outcome:
        message = f"{type(error).__name__}: {error}"
        if isinstance(error, NotImplementedError) and "Write the body" in message:
            message = _LEFT_OVER
        found = self.outcome("error", message, _frames(error))
        if found.returned and not found.stopped_there:
            return found._replace(
                message=f"the check could not use what came back ({message})",
                expected=self._go_back_to_a_wrong_result(most=1),
            )
        return found

    def outcome(
        self, result: str, message: str, frames: Iterable[tuple[FrameType, int]]
    ) -> Outcome:
        """The place is the innermost of the student's lines that was running."""
        places = [place for frame in frames if (place := _place(*frame))]
        found = Outcome(result, message)
        if places:
            cell, line = places[-1]
            found = found._replace(cell=cell, line=line, stopped_there=True)
        if self.calls:
            last = self.calls[-1]
            returned = "" if last.returned is _NOT_YET else wording.shown(last.returned)
            call = wording.call(self.function, last.arguments)
            found = found._replace(call=call, returned=returned)
        return found

    def _recording(self, answer: Callable[..., Any]) -> Callable[..., Any]:
        def recorded(*arguments: Any, **options: Any) -> Any:
            self.calls.append(call := _Call(copy.deepcopy(arguments)))
            call.returned = answer(*arguments, **options)
            return call.returned

        recorded.__name__ = self.function
        return recorded

    def _go_back_to_a_wrong_result(self, most: int = _CALLS_KEPT) -> str:
        """A check may make several calls before it judges any. Gives the right one."""
        self.book[self.function] = self.solution
        for back, call in enumerate(list(reversed(self.calls))[:most]):
            if call.returned is _NOT_YET:
                break
            try:
                right = self.solution(*copy.deepcopy(call.arguments))
            except Exception:  # the check passed it something of the student's
                continue
            if not _agree(call.returned, right):
                self.calls.rotate(back)
                return wording.shown(right)
        return ""


def _agree(returned: Any, right: Any) -> bool:
    try:
        return np.shape(returned) == np.shape(right) and np.allclose(returned, right)
    except Exception:  # it is nothing like numbers
        return False


def _frames(error: BaseException) -> list[tuple[FrameType, int]]:
    return list(traceback.walk_tb(error.__traceback__))


def _place(frame: FrameType, line: int) -> tuple[int, int] | None:
    found = re.fullmatch(r"<cell (\d+)>", frame.f_code.co_filename)
    return (int(found[1]), line or 0) if found else None
