"""From a path or an address to its bytes, unpacked as pandas would unpack them."""

import gzip
import os
import re
import tarfile
import zipfile
from collections.abc import Mapping
from importlib import import_module
from io import BytesIO
from types import ModuleType
from typing import Any, TypeVar
from urllib.request import urlopen

_Member = TypeVar("_Member")

# The first ending that fits decides, so the tar archives come first.
_ENDINGS = {
    "tar": (".tar", ".tar.gz", ".tar.bz2", ".tar.xz"),
    "gzip": (".gz",),
    "bz2": (".bz2",),
    "zip": (".zip",),
    "xz": (".xz",),
    "zstd": (".zst",),
}
_PLAIN_ADDRESS = re.compile(r"(https?|ftp)://|file:", re.IGNORECASE)
# Such as s3://, or a chain such as simplecache::s3://
_OTHER_ADDRESS = re.compile(r"[a-z][\w+.:-]+://", re.IGNORECASE)


def bytes_of(path: Any, compression: str | Mapping[str, Any] | None) -> bytes:
    """``compression`` is a method, or a dict of the ``method`` and its settings."""
    if not isinstance(path, str | bytes | os.PathLike):
        raise ValueError(f"path must name a file or be an open one, got {path!r}")
    name = os.path.expanduser(os.fsdecode(path))
    method, settings = _method_and_settings(name, compression)
    if _PLAIN_ADDRESS.match(name):
        with urlopen(name) as response:
            content = response.read()
            if response.headers.get("Content-Encoding") == "gzip":
                method, settings = "gzip", {}
    elif _OTHER_ADDRESS.match(name):
        with _optional("fsspec", "such an address").open(name, "rb") as file:
            content = file.read()
    else:
        with open(name, "rb") as file:
            content = file.read()
    return _unpacked(BytesIO(content), method, settings) if method else content


def _method_and_settings(
    name: str, compression: str | Mapping[str, Any] | None
) -> tuple[str | None, dict[str, Any]]:
    if not isinstance(compression, Mapping):
        compression = {"method": compression}
    settings = dict(compression)
    method = settings.pop("method", "")
    if method == "infer":
        # In a chain of addresses, the first names the file.
        file = (name.partition("::")[0] if "://" in name else name).lower()
        method = next((k for k, ends in _ENDINGS.items() if file.endswith(ends)), None)
    if method not in (None, *_ENDINGS):
        raise ValueError(
            f"compression must be None, infer, {', '.join(_ENDINGS)}, or a dict with "
            f"one of those as its method, got {method!r}"
        )
    return method, settings


def _unpacked(packed: BytesIO, method: str, settings: dict[str, Any]) -> bytes:
    if method == "zip":
        with zipfile.ZipFile(packed) as zipped:
            return zipped.read(_only(zipped.namelist()))
    if method == "tar":
        with tarfile.open(fileobj=packed) as tarred:
            member = tarred.extractfile(_only(tarred.getmembers()))
            return member.read() if member else b""
    with _stream(packed, method, settings) as stream:
        return stream.read()


def _stream(packed: BytesIO, method: str, settings: dict[str, Any]) -> Any:
    """Some builds of Python lack bz2 or lzma, so they are imported only if needed."""
    if method == "gzip":
        return gzip.GzipFile(fileobj=packed, **settings)
    if method == "bz2":
        import bz2

        return bz2.BZ2File(packed, **settings)
    if method == "xz":
        import lzma

        return lzma.LZMAFile(packed, **settings)
    zstandard = _optional("zstandard", "a .zst file")
    return zstandard.open(packed, dctx=zstandard.ZstdDecompressor(**settings))


def _only(members: list[_Member]) -> _Member:
    if len(members) != 1:
        raise ValueError(
            f"the archive holds {len(members)} files, and must hold one: unpack it"
        )
    return members[0]


def _optional(package: str, purpose: str) -> ModuleType:
    try:
        return import_module(package)
    except ModuleNotFoundError as error:
        advice = f"{purpose} needs {package}: pip install {package}"
        raise ModuleNotFoundError(advice, name=package) from error
