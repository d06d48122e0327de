"""The styles in which people write numbers."""

import re
from typing import NamedTuple

_DECIMALS = ".", ","
_THOUSANDS = ",", ".", " ", "'", "’"
#: Patterns and their replacements: no signs of money or per cent, and a plain minus.
TIDYING = {
    r"\s*[$€£¥%]\s*": "",
    "[−–]": "-",
    r"^\((.+)\)$": r"-\1",
    r"^(.+)-$": r"-\1",
}


class Style(NamedTuple):
    decimal: str
    thousands: str

    @property
    def pattern(self) -> str:
        """To be matched in either case."""
        point, mark = re.escape(self.decimal), re.escape(self.thousands)
        whole = rf"([1-9]\d{{0,2}}({mark}\d{{3}})+|\d+)"
        number = rf"({whole}({point}\d*)?|{point}\d+)(e[-+]?\d+)?"
        return rf"[-+]?({number}|inf|infinity)"

    def fits(self, written: str) -> bool:
        return bool(re.fullmatch(self.pattern, written, re.IGNORECASE))

    def read(self, written: str) -> float:
        return float(written.replace(self.thousands, "").replace(self.decimal, "."))


def styles(decimal: str | None, thousands: str | None) -> list[Style]:
    """Those that the caller's options leave open."""
    found = [
        Style(point, mark)
        for point in ([decimal] if decimal else _DECIMALS)
        for mark in ([thousands] if thousands else _THOUSANDS)
        if point != mark
    ]
    if not found:
        raise ValueError(f"decimal and thousands must differ, and both are {decimal!r}")
    return found


def tidied(written: str) -> str:
    written = re.sub("[\u00a0\u202f]", " ", written)
    for pattern, replacement in TIDYING.items():
        written = re.sub(pattern, replacement, written)
    return written
