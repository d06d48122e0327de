"""Tell the page which loop is running, since after Stop nobody is left to ask."""

import sys
import time
from types import CodeType
from typing import Any

from live.failures import call_in, is_a_cell, line_of
from live.outputs import Send

_SECONDS_APART = 0.5


class Heartbeat:
    def __init__(self) -> None:
        self.send: Send = print
        self.due = 0.0
        monitoring: Any = vars(sys)["monitoring"]  # the page's Python has it
        self.never_here = monitoring.DISABLE
        tool, jumps = monitoring.DEBUGGER_ID, monitoring.events.JUMP
        monitoring.use_tool_id(tool, __name__)
        monitoring.register_callback(tool, jumps, self._on_jump)
        monitoring.set_events(tool, jumps)

    def start(self, send: Send) -> None:
        self.send, self.due = send, time.monotonic() + _SECONDS_APART

    def _on_jump(self, code: CodeType, source: int, target: int) -> object:
        if time.monotonic() < self.due and code.co_filename.startswith("<"):
            return None
        if not is_a_cell(code.co_filename):
            return self.never_here
        self.due = time.monotonic() + _SECONDS_APART
        frame = sys._getframe(1)
        line = next(n for start, end, n in code.co_lines() if start <= target < end)
        place = line_of(code.co_filename, line or frame.f_lineno)
        self.send({"loop": place | {"call": call_in(frame)}})
        return None
