"""The sink of a cell in a page: it sends each output on, and cuts a flood short."""

import re
from collections.abc import Callable
from typing import Any

from pcmulti import _playground
from pcmulti._core.sink import Bundle, Sink

Send = Callable[[dict[str, Any]], object]

MOST_LINES = 200
MOST_CHARACTERS = 20_000
MOST_DISPLAYS = 40
# The richest comes first. With each is the size beyond which a page would stall.
_FORMS = {
    "text/html": ("html", 2_000_000),
    "text/markdown": ("markdown", MOST_CHARACTERS),
    "text/latex": ("latex", MOST_CHARACTERS),
}


def narrowed(chain: str) -> str:
    """A phone has no room beside a line, so there its reason goes underneath."""
    chain = re.sub(r"(\\begin\{aligned\})([^&]*)&", r"\1&\2\\\\&", chain)
    return chain.replace("&& ", r"\\ &\qquad\small")


class PageSink(Sink):
    def __init__(self, send: Send) -> None:
        self.send, self.is_full = send, False
        self.lines = self.characters = self.displays = 0
        self.warnings: set[str] = set()

    def text(self, printed: str) -> None:
        self._plain("text", printed)

    def warning(self, words: str) -> None:
        if words not in self.warnings:
            self.warnings.add(words)
            self.text(f"{words}\n")

    def _plain(self, form: str, printed: str) -> None:
        if self.is_full or not printed:
            return
        room = printed[: MOST_CHARACTERS - self.characters]
        kept = "".join(room.splitlines(keepends=True)[: MOST_LINES - self.lines])
        self.lines += kept.count("\n")
        self.characters += len(kept)
        self.send({"form": form, "content": kept})
        if kept != printed:
            self._cut_short()

    def bundle(self, forms: Bundle) -> None:
        if self.is_full:
            return
        mime = next((mime for mime in _FORMS if mime in forms), None)
        self.displays += 1
        if mime is None:
            self.text(f"{forms.get('text/plain', '')}\n")
        elif self.displays > MOST_DISPLAYS or len(forms[mime]) > _FORMS[mime][1]:
            self._cut_short()
        else:
            form, content = _FORMS[mime][0], forms[mime]
            on_a_phone = {"narrow": narrowed(content)} if form == "latex" else {}
            self.send({"form": form, "content": content} | on_a_phone)

    def value(self, value: object) -> None:
        for mime, (form, _) in _FORMS.items():
            method = getattr(type(value), f"_repr_{form}_", None)
            if method and isinstance(content := method(value), str):
                return self.bundle({mime: content})
        self._plain("value", f"{value!r}\n")

    def playground(self, settings: dict[str, Any]) -> None:
        self.bundle({"text/html": _playground.html(settings)})

    def _cut_short(self) -> None:
        self.is_full = True
        self.send({"form": "note", "content": "The rest of the output is left out."})
