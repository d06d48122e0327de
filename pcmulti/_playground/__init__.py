"""The playground: squeezing in the reader's hands, in a page with no kernel."""

import json
from html import escape
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _charts, signals
from .._core import checks, sink

_SCRIPTS = "squeeze.js", "series.js", "column.js", "playground.js"
_MOST_POINTS = 2000


def playground(
    y: ArrayLike | None = None,
    radius: float | None = None,
    *,
    method: str = "both",
    view: str = "tube",
    printed: bool = False,
) -> None:
    """Display UH and TS closing their tubes on a series that the reader can edit.

    It runs in the browser, and sends nothing back to Python. UH is the variant of
    :func:`squeeze`. A script, or a page that runs no JavaScript, gets a still.

    Args:
        y: The series, of 2 to 2,000 points. The default is the toy series.
        radius: The opening radius. The default is about a seventh of the first touch.
        method: ``"both"``, ``"uh"`` or ``"ts"``.
        view: ``"tube"`` for the tube around the integrated data, or ``"gap"`` for
            the gap inside its ellipse or parallelogram.
        printed: Run TS with the locating function as the manuscript prints it.
    """
    settings = checked_settings(y, radius, method, view, printed)
    if receiver := sink.current():
        receiver.playground(settings)
    else:
        _show(settings)


def _show(settings: dict[str, Any]) -> None:
    from ..figures import _display
    from .still import describe, draw

    if _display.in_a_notebook():
        _display.display(bundle(settings), describe(settings))
    else:
        _display.show(draw(settings), describe(settings))


def bundle(settings: dict[str, Any]) -> dict[str, str]:
    """A notebook's output, in each form that a viewer may want."""
    from ..figures import _display
    from .still import describe, draw

    still, alt = _display.encode(draw(settings), "png"), describe(settings)
    # An untrusted notebook drops the element and script, but keeps this picture.
    picture = f'<img alt="{escape(alt)}" src="data:image/png;base64,{still}">'
    page = html(settings, f"{picture}<br>This is a still of the playground.")
    return {"text/html": page, "image/png": still, "text/plain": alt}


def checked_settings(
    y: ArrayLike | None = None,
    radius: float | None = None,
    method: str = "both",
    view: str = "tube",
    printed: bool = False,
) -> dict[str, Any]:
    examples = {
        "by hand": signals.hand(),
        "toy": signals.toy()[1],
        "Nile": signals.nile()[1],
        "staircase": signals.three_levels(),
        "narrow bump": np.repeat([0.0, 3.0, 0.0], [90, 6, 104]),
    }
    y = examples["toy"] if y is None else checks.series(y)
    if not 2 <= y.size <= _MOST_POINTS:
        raise ValueError(f"y must have 2 to {_MOST_POINTS:,} points, got {y.size:,}")
    if radius is not None:
        radius = checks.between(radius, "radius", 0, 1e300)
    name = next((k for k, v in examples.items() if np.array_equal(v, y)), "given")
    return {
        "examples": {k: v.tolist() for k, v in (examples | {name: y}).items()},
        "example": name,
        "radius": radius,
        "method": checks.choice(method, "method", ("both", "uh", "ts")),
        "view": checks.choice(view, "view", ("tube", "gap")),
        "printed": checks.flag(printed, "printed"),
    }


def html(
    settings: dict[str, Any], fallback: str = "The playground needs JavaScript."
) -> str:
    def read(name: str) -> str:
        return files(__name__).joinpath(name).read_text(encoding="utf-8")

    template = f"const TEMPLATE = {json.dumps(read('playground.html'))};\n"
    return _charts.element(
        "pcmulti-playground",
        f'data-settings="{escape(json.dumps(settings))}" '
        'data-lm-suppress-shortcuts="true"',
        fallback,
        style=read("playground.css"),
        scripts=[template, *map(read, _SCRIPTS)],
    )
