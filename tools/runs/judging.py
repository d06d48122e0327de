"""Put an answer to the book's check, and remember what it was given and gave back."""

import contextlib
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
_WHOLE_NUMBERS = "an array of whole numbers drops fractions, so make yours of floats"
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
        self.cause = BaseException()  # of the last failure

    def outcome_of(
        self, answer: Callable[..., Any], check: str, sink: Sink | None = None
    ) -> Outcome:
        self.book[self.function] = self._recording(answer)
        try:
            with wording.plain_numbers():
                run(check, self.book, sink)
        except AssertionError as error:
            self.cause = error
            return self._compared(
                "failed", str(error) or "the check failed", _CALLS_KEPT
            )
        except BaseException as error:  # exit() included
            return self.error(error)
        return Outcome("passed")

    def error(self, error: BaseException) -> Outcome:
        self.cause, message = error, f"{type(error).__name__}: {error}"
        if isinstance(error, NotImplementedError) and "Write the body" in message:
            message = _LEFT_OVER
        if re.search(r"Cannot cast .*float.* to dtype\('int", message):
            message = f"{_WHOLE_NUMBERS} ({message})"
        found = self.outcome("error", message, _frames(error))
        if found.returned and not found.stopped_there:
            message = f"the check could not use what came back ({message})"
            return self._compared("error", message, calls_back=1)
        return found

    def running(self) -> object | None:
        """The call of the answer that has not yet returned."""
        is_running = self.calls and self.calls[-1].returned is _NOT_YET
        return self.calls[-1] if is_running else None

    def last_call(self) -> str:
        return wording.call(self.function, self.calls[-1].arguments)

    def _compared(self, result: str, message: str, calls_back: int) -> Outcome:
        """With the solution's result beside the answer's, if a wrong one is found."""
        right = self._go_back_to_a_wrong_result(calls_back)
        found = self.outcome(result, message, _frames(self.cause))
        if right is _NOT_YET:
            return found
        returned = self.calls[-1].returned
        if returned is None:
            message = "the function returned None: is a return missing?"
        elif _drops_fractions(returned, right):
            message = f"{message}; {_WHOLE_NUMBERS}"
        ours, theirs = _side_by_side(returned, right)
        return found._replace(message=message, returned=ours, expected=theirs)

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
            found = found._replace(call=self.last_call(), returned=returned)
        return found

    def _recording(self, answer: Callable[..., Any]) -> Callable[..., Any]:
        def recorded(*arguments: Any, **options: Any) -> Any:
            self.calls.append(call := _Call(copy.deepcopy(arguments)))
            call.returned = answer(*arguments, **options)
            return call.returned

        recorded.__name__ = self.function
        return recorded

    def _go_back_to_a_wrong_result(self, most: int) -> Any:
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
                return right
        return _NOT_YET


def _agree(returned: Any, right: Any) -> bool:
    try:
        return np.shape(returned) == np.shape(right) and np.allclose(returned, right)
    except Exception:  # it is nothing like numbers
        return False


def _drops_fractions(returned: Any, right: Any) -> bool:
    is_whole = isinstance(returned, np.ndarray) and returned.dtype.kind == "i"
    return is_whole and isinstance(right, np.ndarray) and bool(np.any(right % 1))


def _side_by_side(returned: Any, right: Any) -> tuple[str, str]:
    """Briefly, but so that the difference shows."""
    ours, theirs = wording.shown(returned, 6), wording.shown(right, 6)
    is_cut = ", ..., " in theirs
    with contextlib.suppress(TypeError, ValueError):  # it is not an array of numbers
        if is_cut and np.ndim(right) == 1 and np.shape(returned) == np.shape(right):
            k = int(np.argmin(np.isclose(returned, right)))
            parts = (np.asarray(whole)[k : k + 5] for whole in (returned, right))
            ours, theirs = (f"from entry {k}: {wording.shown(x, 6)}" for x in parts)
    if ours == theirs:
        return wording.shown(returned), wording.shown(right)
    return ours, theirs


def _frames(error: BaseException) -> list[tuple[FrameType, int]]:
    return list(traceback.walk_tb(error.__traceback__))


def _place(frame: FrameType, line: int) -> tuple[int, int] | None:
    found = re.fullmatch(r"<cell (\d+)>", frame.f_code.co_filename)
    return (int(found[1]), line or 0) if found else None
