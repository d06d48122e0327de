"""An error as its reader should see it: their own lines, and none of ours."""

import linecache
import re
import traceback
from types import FrameType
from typing import Any

from booktools.exercises import wording

_MOST_LINES = 4
_LONGEST_MESSAGE = 3000


def described(error: BaseException) -> dict[str, Any]:
    frames = traceback.extract_tb(error.__traceback__)
    places = [(frame.filename, frame.lineno or 1) for frame in frames]
    try:
        message = str(error)
    except Exception:  # the reader's own class
        message = ""
    if isinstance(error, SyntaxError) and is_a_cell(error.filename or ""):
        places, message = [(str(error.filename), error.lineno or 1)], error.msg
    own = list(dict.fromkeys(place for place in places if is_a_cell(place[0])))
    is_missing = isinstance(error, ModuleNotFoundError)
    return {
        "name": type(error).__name__,
        "message": message[:_LONGEST_MESSAGE],
        "lines": [line_of(*place) for place in own[-_MOST_LINES:]],
        "lacking": getattr(error, "name", None) if is_missing else None,
    }


def call_in(frame: FrameType) -> str:
    """The function that is running there, with its arguments as they now stand."""
    code = frame.f_code
    if code.co_name.startswith("<"):
        return ""
    names = code.co_varnames[: code.co_argcount]
    return wording.call(code.co_name, tuple(map(frame.f_locals.get, names)))


def handover(error: BaseException, own: str) -> dict[str, Any]:
    """The last line of a cell that was running, and its call into another cell."""
    frames = [
        (frame, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if is_a_cell(frame.f_code.co_filename)
    ]
    mine = [k for k, (f, _) in enumerate(frames) if f.f_code.co_filename == own]
    if not mine:
        return {}
    found: dict[str, Any] = {"line": line_of(own, frames[mine[-1]][1])}
    if (below := frames[mine[-1] + 1 :]) and not isinstance(error, RecursionError):
        found["called"] = call_in(below[0][0])
    return found


def line_of(name: str, number: int) -> dict[str, Any]:
    code = linecache.getline(name, number).strip()[:200]
    return {"cell": name[1:-1], "number": number, "code": code}


def is_a_cell(name: str) -> bool:
    """Python's own generated code has names in angle brackets too."""
    is_bracketed = re.fullmatch(r"<(?!frozen |string>|exec>|unknown>).+>", name)
    return bool(is_bracketed) and name in linecache.cache
