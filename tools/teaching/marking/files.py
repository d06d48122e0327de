"""The files that were handed in, and those inside their archives.

An archive is read in memory, so no name in it can lead to a place on the disk.
"""

import zipfile
import zlib
from collections.abc import Collection, Iterator
from io import BytesIO
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from runs.files import CODE_FOLDER

# For one file, and for all that one archive unpacks to, with any archives inside it.
MOST_MEGABYTES = 200
MOST_MEMBERS = 5000
# A whole class's download may hold students' archives, and those one more.
_DEEPEST = 3
# Other methods cannot be stopped at the size that the archive declares.
_METHODS = zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED
_LITTER = {".ipynb_checkpoints", "__MACOSX", "__pycache__", ".DS_Store", "Thumbs.db"}
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    OSError,
    ValueError,
)


class HandedIn(NamedTuple):
    name: PurePosixPath  # from the folder, through any archives
    content: bytes = b""
    problem: str = ""  # why there is no content


class _Refused(Exception):
    """The whole archive is left unread, for this reason."""


class _Allowance:
    def __init__(self) -> None:
        self.size = self.members = 0

    def spend(self, members: list[zipfile.ZipInfo]) -> None:
        self.size += sum(member.file_size for member in members)
        self.members += len(members)
        if self.size > MOST_MEGABYTES * 10**6:
            raise _Refused(f"the archive unpacks to over {MOST_MEGABYTES} MB")
        if self.members > MOST_MEMBERS:
            raise _Refused(f"the archive holds over {MOST_MEMBERS:,} files")


def paths_in(folder: Path, but_not: Collection[Path] = ()) -> list[Path]:
    """Subfolders count, but not the litter that Jupyter and file managers leave."""
    return [
        path
        for path in sorted(folder.rglob("*"))
        if not path.is_dir()
        and not _is_litter(PurePosixPath(path.relative_to(folder).as_posix()))
        and not any(path.resolve().is_relative_to(own.resolve()) for own in but_not)
    ]


def opened(path: Path, folder: Path) -> list[HandedIn]:
    """The file itself or, for an archive, what it holds. Never an empty list."""
    name = PurePosixPath(path.relative_to(folder).as_posix())
    try:
        if not path.is_file():
            raise _Refused("not an ordinary file, or a link that leads nowhere")
        if path.stat().st_size > MOST_MEGABYTES * 10**6:
            raise _Refused(f"the file is over {MOST_MEGABYTES} MB")
        return list(_unpacked(HandedIn(name, path.read_bytes()), _Allowance(), 0))
    except _Refused as refusal:
        return [HandedIn(name, problem=str(refusal))]
    except OSError as error:
        return [HandedIn(name, problem=f"cannot be read: {error.strerror}")]


def _unpacked(file: HandedIn, allowance: _Allowance, depth: int) -> Iterator[HandedIn]:
    if file.problem or file.name.suffix.lower() != ".zip":
        yield file
        return
    if depth == _DEEPEST:
        yield HandedIn(file.name, problem=f"archives are opened only {_DEEPEST} deep")
        return
    try:
        archive = zipfile.ZipFile(BytesIO(file.content))
    except _DAMAGE as error:
        yield HandedIn(file.name, problem=f"the archive is damaged: {error}")
        return
    allowance.spend(archive.infolist())
    members = [m for m in archive.infolist() if _is_work(m)]
    if not members:
        yield HandedIn(file.name, problem="the archive is empty")
    for member in sorted(members, key=_inner_name):
        inner = _member(archive, member, file.name / _inner_name(member))
        yield from _unpacked(inner, allowance, depth + 1)


def _member(
    archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: PurePosixPath
) -> HandedIn:
    if member.flag_bits & 1:
        return HandedIn(name, problem="the archive needs a password")
    if member.compress_type not in _METHODS:
        return HandedIn(name, problem="an unusual compression: unpack it yourself")
    try:
        with archive.open(member) as stream:
            return HandedIn(name, stream.read(member.file_size))
    except _DAMAGE as error:
        return HandedIn(name, problem=f"the archive is damaged: {error}")


def _inner_name(member: zipfile.ZipInfo) -> PurePosixPath:
    """Relative, whatever the archive says, so that the row stays with its student."""
    parts = member.filename.replace("\\", "/").split("/")
    return PurePosixPath(*(part for part in parts if part not in ("", "..")))


def _is_work(member: zipfile.ZipInfo) -> bool:
    is_folder = member.filename.endswith(("/", "\\"))
    return not is_folder and not _is_litter(_inner_name(member))


def _is_litter(name: PurePosixPath) -> bool:
    """A notebook unpacks the book's code beside itself, so that counts too."""
    return (
        name.name.startswith("._")
        or bool(_LITTER.intersection(name.parts))
        or any(part.startswith(CODE_FOLDER) for part in name.parts)
        or ("booktools" in name.parts[:-1] and name.suffix == ".py")
    )
