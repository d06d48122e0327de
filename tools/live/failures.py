"""An error as its reader should see it: their own lines, and none of ours."""

import linecache
import re
import traceback
from typing import Any

_MOST_LINES = 4
_LONGEST_MESSAGE = 3000


def described(error: BaseException) -> dict[str, Any]:
    frames = traceback.extract_tb(error.__traceback__)
    places = [(frame.filename, frame.lineno or 1) for frame in frames]
    try:
        message = str(error)
    except Exception:  # the reader's own class
        message = ""
    if isinstance(error, SyntaxError) and _is_a_cell(error.filename or ""):
        places, message = [(str(error.filename), error.lineno or 1)], error.msg
    own = list(dict.fromkeys(place for place in places if _is_a_cell(place[0])))
    is_missing = isinstance(error, ModuleNotFoundError)
    return {
        "name": type(error).__name__,
        "message": message[:_LONGEST_MESSAGE],
        "lines": [line_of(*place) for place in own[-_MOST_LINES:]],
        "lacking": getattr(error, "name", None) if is_missing else None,
    }


def line_of(name: str, number: int) -> dict[str, Any]:
    code = linecache.getline(name, number).strip()[:200]
    return {"cell": name[1:-1], "number": number, "code": code}


def _is_a_cell(name: str) -> bool:
    """Python's own generated code has names in angle brackets too."""
    is_bracketed = re.fullmatch(r"<(?!frozen |string>|exec>|unknown>).+>", name)
    return bool(is_bracketed) and name in linecache.cache
