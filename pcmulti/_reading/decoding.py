"""From a file to its lines of text."""

import codecs
import re
from typing import Any

from .opening import bytes_of

# UTF-32 comes first, since its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WORKBOOKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def lines_of(path: Any, encoding: str | None, compression: Any) -> list[str]:
    content = path.read() if hasattr(path, "read") else bytes_of(path, compression)
    text = content if isinstance(content, str) else _decoded(content, encoding)
    if not text.strip("\ufeff \t\r\n"):
        raise ValueError("the file is empty: export it again")
    return re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff"))


def _decoded(content: bytes, encoding: str | None) -> str:
    if content.startswith(_WORKBOOKS):
        raise ValueError("the file is a workbook, and not text: save the sheet as CSV")
    encoding = encoding or _marked_encoding(content)
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(
                f"the file is not in {encoding}: give another encoding=, or save it "
                "as UTF-8"
            ) from error
    # Code pages agree on digits and separators. If the names that we want are found
    # with this one, then another would give the same series.
    return content.decode("cp1252", errors="replace")


def _marked_encoding(content: bytes) -> str | None:
    for mark, name in _MARKS.items():
        if content.startswith(mark):
            return name
    if b"\0" in content[:2]:  # UTF-16 with no mark
        return "utf-16-le" if content[0] else "utf-16-be"
    return None
