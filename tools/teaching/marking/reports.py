"""The table of marks, the gradebook, and a page of feedback for each student."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import IO, Any, NamedTuple

from ..templates import templates_in
from .cells import Cell
from .exercises import Exercise
from .marks import Mark
from .students import Student, owners

COLUMNS = "file", "chapter", "exercise", "function", "mark", "result", "message"
_LONGEST_MESSAGE = 300
# Of the student's code, on each side of the line in question.
_LINES_AROUND = 12
_PAGE_ENDING = "-feedback.html"


class Record(NamedTuple):
    """One student's work."""

    student: Student
    best: dict[str, Mark]  # by function, from whichever file did best
    unmarked: list[Mark]
    page: str

    @property
    def total(self) -> int:
        return sum(mark.points for mark in self.best.values())


def as_text(words: str) -> str:
    """One line, which a spreadsheet will not take for a formula."""
    line = "".join(c if c.isprintable() else " " for c in words)
    return f"'{line}" if line.lstrip().startswith(tuple("=+-@")) else line


def open_table(path: Path) -> IO[str]:
    # Excel needs the byte-order mark to read UTF-8.
    return path.open("w", encoding="utf-8-sig", newline="")


def write_rows(file: IO[str], rows: Iterable[Sequence[Any]]) -> None:
    table = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
    table.writerows([as_text(x) if isinstance(x, str) else x for x in r] for r in rows)
    file.flush()


def row_of(mark: Mark) -> list[str | int]:
    exercise, outcome = mark.exercise, mark.outcome
    place = (
        [exercise.chapter, exercise.name, exercise.function] if exercise else [""] * 3
    )
    message = " ".join(outcome.message.split())[:_LONGEST_MESSAGE]
    return [str(mark.file), *place, mark.points, outcome.result, message]


def records(marks: Sequence[Mark]) -> list[Record]:
    students = owners({mark.file for mark in marks})
    found: dict[Student, Record] = {}
    for mark in marks:
        student = students[mark.file]
        if student not in found:
            taken = {record.page for record in found.values()}
            found[student] = Record(student, {}, [], _page_name(student, taken))
        record = found[student]
        if mark.exercise is None:
            record.unmarked.append(mark)
        else:
            rival = record.best.get(mark.exercise.function, mark)
            record.best[mark.exercise.function] = max(rival, mark, key=_merit)
    return sorted(found.values(), key=lambda r: (r.student.name.casefold(), r.student))


def gradebook(
    records: Sequence[Record], exercises: Sequence[Exercise]
) -> list[list[str | int]]:
    """With a column for each exercise that is in anyone's work."""
    met = [e for e in exercises if any(e.function in record.best for record in records)]
    headings = [f"{exercise.name} {exercise.function}" for exercise in met]
    rows: list[list[str | int]] = [
        ["student", "id", "total", *headings, "files not marked", "feedback"]
    ]
    for record in records:
        points = {function: mark.points for function, mark in record.best.items()}
        cells: list[str | int] = [points.get(e.function, "") for e in met]
        unmarked = len(record.unmarked)
        rows.append([*record.student, record.total, *cells, unmarked, record.page])
    return rows


def write_feedback(
    folder: Path, records: Sequence[Record], exercises: Sequence[Exercise]
) -> None:
    for stale in folder.glob(f"*{_PAGE_ENDING}"):
        stale.unlink()
    template = templates_in(Path(__file__).parent).get_template("feedback.html")
    for record in records:
        marks = [
            record.best[e.function] for e in exercises if e.function in record.best
        ]
        page = template.render(record=record, marks=marks, excerpt=_excerpt)
        (folder / record.page).write_text(page, encoding="utf-8", errors="replace")


def _merit(mark: Mark) -> tuple[int, bool]:
    return mark.points, mark.outcome.result != "unanswered"


def _page_name(student: Student, taken: set[str]) -> str:
    """Safe on any system, and never that of another student."""
    words = re.findall(r"[^\W_]+", f"{student.name[:50]} {student.id[:20]}".casefold())
    stem = "-".join(words) or "student"
    name, copies = f"{stem}{_PAGE_ENDING}", 1
    while name in taken:
        copies += 1
        name = f"{stem}-{copies}{_PAGE_ENDING}"
    return name


def _excerpt(mark: Mark, cell: Cell) -> list[tuple[int, str, bool]]:
    """Each line's number in its cell or script, its text, and whether to mark it."""
    lines = enumerate(re.split(r"\r\n|\r|\n", cell.source.rstrip()), 1)
    place, is_at_fault = mark.outcome.line, mark.outcome.stopped_there
    first = place - _LINES_AROUND if is_at_fault else place
    return [
        (number + (cell.lines_above or 0), text, is_at_fault and number == place)
        for number, text in lines
        if first <= number <= first + 2 * _LINES_AROUND
    ]
