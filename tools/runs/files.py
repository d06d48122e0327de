"""Folders as dictionaries, for packing into a notebook or a page."""

from pathlib import Path

#: Contents, by relative path.
Files = dict[str, bytes]
#: How the folder starts in which a downloaded notebook unpacks the library.
CODE_FOLDER = ".pcmulti-"


def files_under(top: Path, folder: str) -> Files:
    """Those in a folder of ``top``, by their paths from ``top``."""
    return {
        path.relative_to(top).as_posix(): path.read_bytes()
        for path in sorted((top / folder).rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts
    }


def write_files(files: Files, top: Path) -> None:
    for name, content in files.items():
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_bytes(content)
