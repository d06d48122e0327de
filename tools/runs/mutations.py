"""The list of mutations, and the trial of a chapter under one of them."""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from runs.kinds import DISPLAY, SOLUTION, Kind, kind_of
from runs.notebooks import CHAPTERS, ROOT, chapter_paths, claims, code_cells, read
from runs.runner import run

SECONDS_ALLOWED = 300
#: A chapter's number, or an appendix's name.
Chapter = int | str


def _path_of(chapter: Chapter) -> Path:
    if isinstance(chapter, int):
        return chapter_paths()[chapter]
    return CHAPTERS / f"{chapter}.ipynb"


class Mutation(NamedTuple):
    chapter: Chapter
    name: str
    file: str
    old: str
    new: str
    #: The one folded check that is run, if it is this check that must notice.
    check: str = ""

    @property
    def is_in_a_cell(self) -> bool:
        return "." not in self.file

    def applied(self) -> str:
        if self.is_in_a_cell:
            cells = read(_path_of(self.chapter)).cells
            (source,) = [cell.source for cell in cells if cell.id == self.file]
        else:
            source = (ROOT / "pcmulti" / self.file).read_text(encoding="utf-8")
        if (count := source.count(self.old)) != 1:
            raise ValueError(
                f"{self.name}: the text stands {count} times in {self.file}"
            )
        return source.replace(self.old, self.new)


def mutations() -> list[Mutation]:
    listed = Path(__file__).with_name("mutations.toml").read_text(encoding="utf-8")
    return [Mutation(*row) for row in tomllib.loads(listed)["mutations"]]


def first_failure(chapter: Chapter, mutation: Mutation | None) -> str:
    namespace: dict[str, Any] = {}
    only = mutation and mutation.check
    for number, cell in code_cells(read(_path_of(chapter))):
        kind = kind_of(cell)
        is_other_check = only and kind is Kind.CHECK and cell.id != only
        if kind in SOLUTION or is_other_check:
            continue
        source = cell.source
        if mutation and mutation.file == cell.id:
            source = mutation.applied()
        try:
            run(source, namespace)
        except AssertionError:
            return " ".join([f"caught by cell {number}", *claims(cell)])
        except Exception as error:
            if only and kind in DISPLAY and isinstance(error, NameError):
                continue  # it shows the results of a check that was skipped
            return f"CRASHED in cell {number}: {error!r}"
    return "PASSED"


def trial(chapter: Chapter, mutation: Mutation | None = None) -> str:
    """Run a chapter in a new process, on a copy of the library."""
    with tempfile.TemporaryDirectory() as folder:
        library = Path(shutil.copytree(ROOT / "pcmulti", Path(folder, "pcmulti")))
        if mutation and not mutation.is_in_a_cell:
            (library / mutation.file).write_text(mutation.applied(), encoding="utf-8")
        path = os.pathsep.join([folder, str(ROOT / "tools")])
        try:
            return (
                subprocess.run(
                    [
                        sys.executable,
                        "-c",
                        "from runs.mutations import Mutation, first_failure\n"
                        f"print(first_failure({chapter!r}, {mutation!r}))",
                    ],
                    cwd=CHAPTERS,
                    env=os.environ | {"PYTHONPATH": path},
                    capture_output=True,
                    text=True,
                    timeout=SECONDS_ALLOWED,
                ).stdout.strip()
                or "CRASHED"
            )
        except subprocess.TimeoutExpired:
            return "TIMED OUT"
