"""Run a chapter's cell again, to have its figure sharp and in larger type."""

import contextlib
import io
import sys
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import matplotlib
from matplotlib.figure import Figure
from matplotlib.text import Text

from pcmulti import _playground
from pcmulti._core.sink import Sink
from runs.needs import needed, used_by
from runs.notebooks import CHAPTERS
from runs.runner import Namespace, run

from .references import Found

# A figure of this shape fills a slide, and type of this size is then 24 pixels high.
_INCHES, _POINTS = (8, 4), 12
_STYLE: Any = {"font.size": _POINTS, "svg.hashsalt": "pcmulti"}


class Picture(NamedTuple):
    svg: str
    alt: str


class _Slide(Sink):
    """Keeps a cell's figure; or its slider at these stops, or else where it opens."""

    def __init__(self, cell: str, wanted: Sequence[str] = ()) -> None:
        self.cell, self.wanted = cell, wanted
        self.pictures: list[Picture] = []
        self.playgrounds: list[str] = []

    def figure(self, figure: Figure, alt: str) -> None:
        if self.wanted:
            raise LookupError(f"{self.cell} has no slider")
        self.pictures.append(Picture(_svg(figure), alt))

    def slider(
        self,
        draw: Callable[[Any], Figure],
        stops: Sequence[Any],
        label: str,
        alt: str,
        start: int,
    ) -> None:
        named = {f"{value:g}": value for value in stops}
        for stop in self.wanted or [list(named)[start]]:
            if stop not in named:
                raise LookupError(
                    f"the slider stops at {', '.join(named)}; not at {stop}"
                )
            svg = _svg(draw(named[stop]))
            self.pictures.append(Picture(svg, f"{alt} ({label}: {stop})"))

    def playground(self, settings: dict[str, Any]) -> None:
        self.playgrounds.append(_playground.html(settings))


def pictures(found: Found, stops: Sequence[str]) -> list[Picture]:
    if not (drawn := _run(found, stops).pictures):
        raise LookupError(f"{found.cell.id} has no figure")
    return drawn


def playground(found: Found) -> str:
    if not (shown := _run(found).playgrounds):
        raise LookupError(f"{found.cell.id} has no playground")
    return shown[0]


def _run(found: Found, stops: Sequence[str] = ()) -> _Slide:
    """With only the cells that it needs."""
    if found.cell.cell_type != "code":
        raise LookupError(f"{found.cell.id} is not a code cell")
    if str(CHAPTERS) not in sys.path:
        sys.path.append(str(CHAPTERS))  # for booktools
    above = [cell.source for cell in found.above if cell.cell_type == "code"]
    namespace: Namespace = {}
    slide = _Slide(found.cell.id, stops)
    with matplotlib.rc_context(_STYLE), contextlib.chdir(CHAPTERS):
        for source in needed(above, used_by(found.cell.source)):
            run(source, namespace)
        run(found.cell.source, namespace, slide)
    return slide


def _svg(figure: Figure) -> str:
    figure.set_size_inches(*_INCHES)
    for label in figure.findobj(Text):
        label.set_fontsize(max(float(label.get_fontsize()), _POINTS))
    text = io.StringIO()
    figure.savefig(text, format="svg", metadata={"Date": None, "Creator": None})
    return text.getvalue()
