"""Pictures that a browser draws with the playground's charts, and no Matplotlib."""

import json
import math
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from .._core.colours import COLOURS
from .._core.types import Floats

# More points than this cannot be told apart on a screen.
_MOST_POINTS = 2000


class Mark(NamedTuple):
    name: str
    look: str  # "dots", "rings", "line", "dashes" or "spans"
    colour: str  # a key of COLOURS
    times: Floats
    values: Floats  # for spans, the times at which they end


def steps(name: str, colour: str, times: Floats, levels: Floats) -> Mark:
    """Each level runs half a unit to either side of its time."""
    starts = np.r_[0, np.flatnonzero(np.diff(levels)) + 1]
    edges = np.r_[times[starts] - 0.5, times[-1] + 0.5]
    corners = np.repeat(edges, 2)[1:-1], np.repeat(levels[starts], 2)
    return Mark(name, "line", colour, *corners)


def picture(marks: Sequence[Mark], description: str) -> str:
    """Where no script runs, the description stands in its place."""
    drawn = np.concatenate([m.values for m in marks if m.look != "spans"])
    spread = float(np.ptp(drawn)) or float(abs(drawn[0])) or 1.0
    decimals = 4 - math.floor(math.log10(spread))
    content = {
        "description": description,
        "marks": [_as_json(mark, decimals) for mark in marks],
    }
    return element(
        "pcmulti-picture",
        f'data-content="{escape(json.dumps(content))}"',
        escape(description),
        style=_read("picture.css"),
        scripts=[_read("picture.js")],
    )


def element(
    tag: str, attributes: str, fallback: str, style: str, scripts: Iterable[str]
) -> str:
    """With its code inline, since a page from file:// can fetch nothing."""
    palette = "".join(f"--{name}: {colour};" for name, colour in COLOURS.items())
    style = f":host {{{palette}}}{_read('chart.css')}{style}"
    return (
        f"<{tag} {attributes}>{fallback}</{tag}><script>"
        f'if (!customElements.get("{tag}")) (() => {{\n'
        f"const STYLE = {json.dumps(style)};\n"
        f"{_read('chart.js')}{''.join(scripts)}}})();</script>"
    )


def _as_json(mark: Mark, decimals: int) -> dict[str, Any]:
    kept = slice(None) if mark.look == "spans" else _extremes(mark.values)
    pairs = zip(mark.times[kept].tolist(), mark.values[kept].tolist(), strict=True)
    points = [[t, round(value, decimals) + 0.0] for t, value in pairs]
    return {
        "name": mark.name,
        "look": mark.look,
        "colour": mark.colour,
        "points": points,
    }


def _extremes(values: Floats) -> Any:
    """The places of the ends, and of the least and greatest in each short stretch."""
    if values.size <= _MOST_POINTS:
        return slice(None)
    width = math.ceil(2 * values.size / _MOST_POINTS)
    rows = np.pad(values, (0, -values.size % width), "edge").reshape(-1, width)
    starts = np.arange(0, values.size, width)
    lows, highs = starts + rows.argmin(axis=1), starts + rows.argmax(axis=1)
    return np.unique(np.r_[0, lows, highs, values.size - 1])


def _read(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")
