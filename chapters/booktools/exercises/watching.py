"""Notice when an answer lets the library do its work, by watching it run."""

import functools
import inspect
import sys
from collections.abc import Callable, Iterable
from types import CodeType, FrameType
from typing import Any

Function = Callable[..., Any]
# These run when an answer prints, and do none of its work.
_BYSTANDERS = __name__, "pcmulti._core.sink", "booktools.exercises.wording"


def on_its_own(
    answer: Function,
    advice: str = "use NumPy alone",
    *,
    barred: Iterable[Function | str] = (),
    allowed: Iterable[Function] = (),
) -> Function:
    """The answer, made to fail whenever it calls the library or a ``barred`` function.

    It may call the functions that it is passed, and the ``allowed`` ones, whatever
    they do in turn. A barred function may be given by its name.
    """
    answer = getattr(answer, "unwatched", answer)  # a check may be run twice
    barred = list(barred)
    names = {name for name in barred if isinstance(name, str)}
    forbidden = _marks(function for function in barred if callable(function))
    # All lent functions have the same code, so the mark of one stands for them all.
    trusted = _marks([*allowed, _lent(answer)])

    def is_barred(frame: FrameType) -> bool:
        code, module = frame.f_code, str(frame.f_globals.get("__name__"))
        if module.partition(".")[0] in ("pcmulti", "booktools"):
            return module not in _BYSTANDERS and code.co_name != "<module>"
        return code.co_name in names or _mark(code) in forbidden

    @functools.wraps(answer)
    def watched(*arguments: Any, **options: Any) -> Any:
        start, faults = sys._getframe(), []

        def watch(frame: FrameType, event: str, _: Any) -> None:
            if event == "call" and is_barred(frame) and not _is_excused(frame):
                called = frame.f_code.co_name
                faults.append(AssertionError(f"{advice}; this calls {called}"))
                raise faults[0]

        def _is_excused(frame: FrameType | None) -> bool:
            while frame and frame is not start:
                importing = frame.f_code.co_name == "<module>"
                if importing or _mark(frame.f_code) in trusted:
                    return True
                frame = frame.f_back
            return False

        given = [_lent(value) if callable(value) else value for value in arguments]
        outer = sys.getprofile()
        sys.setprofile(watch)
        try:
            return answer(*given, **options)
        finally:
            sys.setprofile(outer)
            if faults:  # even if the answer has caught it
                raise faults[0]

    vars(watched)["unwatched"] = answer
    return watched


def _lent(function: Function) -> Function:
    def lent(*arguments: Any, **options: Any) -> Any:
        return function(*arguments, **options)

    lent.__name__ = getattr(function, "__name__", "function")
    return lent


def _marks(functions: Iterable[Function]) -> set[object]:
    codes = (getattr(inspect.unwrap(f), "__code__", None) for f in functions)
    return {_mark(code) for code in codes if code}


def _mark(code: CodeType) -> object:
    """The same for a function that has been defined twice from the same text."""
    return code.co_name, code.co_names, code.co_varnames
