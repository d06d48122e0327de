"""A figure under a slider, in a notebook or in a page built from one."""

import json
import os
from collections.abc import Callable, Iterable
from html import escape
from numbers import Integral, Real
from typing import Any

from matplotlib.figure import Figure

from .._core import checks, sink
from ._display import display, encode, in_a_notebook, show

# Inline, so that the output works in any page with no script file beside it.
_ON_INPUT = (
    "const picture = this.closest('.pcmulti-slider').querySelector('img');"
    "this.frames ??= JSON.parse(this.dataset.frames);"
    "const [text, source] = this.frames[this.value];"
    "picture.src = source;"
    "picture.dataset.value = text;"
    "this.nextElementSibling.textContent = text;"
    "this.setAttribute('aria-valuetext', text);"
)


def slider(
    draw: Callable[[Any], Figure],
    values: Iterable[Any],
    label: str,
    alt: str,
    start: int = 0,
) -> None:
    """Display ``draw(value)`` under a slider that runs through ``values``.

    Under a kernel this is a live widget, saved with a still of the opening frame.
    If the environment variable ``PCMULTI_SLIDERS`` is ``frames``, every frame is
    drawn at once, and the slider is plain HTML that needs no kernel. Outside a
    notebook the opening frame goes to :func:`show`.

    Args:
        draw: Makes the figure for one value.
        values: The slider's stops.
        label: Plain text to put beside the slider.
        alt: Alternative text for the figure.
        start: The index of the opening value.
    """
    stops = list(values)
    if len(stops) < 2:
        raise ValueError(f"a slider needs at least two values, got {len(stops)}")
    start = checks.integer(start, "start", 0, len(stops) - 1)
    readouts = _readouts(stops)

    def tag(i: int, source: str) -> str:
        return (
            f'<img alt="{escape(alt)}" data-value="{escape(readouts[i])}" '
            f'style="max-width:100%" src="{source}">'
        )

    def frame(i: int, kind: str) -> str:
        return _address(encode(draw(stops[i]), kind), kind)

    if receiver := sink.current():
        receiver.slider(draw, stops, label, alt, start)
    elif not in_a_notebook():
        show(draw(stops[start]), alt)
    elif os.environ.get("PCMULTI_SLIDERS") == "frames":
        frames = [(text, frame(i, "webp")) for i, text in enumerate(readouts)]
        html = _frames_html(tag(start, frames[start][1]), frames, label, start)
        display({"text/html": html}, alt)
    else:
        still = encode(draw(stops[start]), "png")
        widget = _widget(
            tag(start, _address(still, "png")),
            lambda i: tag(i, frame(i, "png")),
            readouts,
            label,
            start,
        )
        display({**widget._repr_mimebundle_(), "image/png": still}, alt)


def _address(encoded: str, kind: str) -> str:
    return f"data:image/{kind};base64,{encoded}"


def _frames_html(
    picture: str, frames: list[tuple[str, str]], label: str, start: int
) -> str:
    """With one picture, since an untrusted notebook would show hidden ones too."""
    opening = escape(frames[start][0])
    return (
        f'<div class="pcmulti-slider"><label><span>{escape(label)}</span>'
        f'<input type="range" min="0" max="{len(frames) - 1}" value="{start}" '
        f'autocomplete="off" aria-valuetext="{opening}" oninput="{_ON_INPUT}" '
        f'data-frames="{escape(json.dumps(frames))}">'
        f"<output>{opening}</output></label>{picture}</div>"
    )


def _widget(
    opening: str,
    frame: Callable[[int], str],
    readouts: list[str],
    label: str,
    start: int,
) -> Any:
    try:
        import ipywidgets
    except ImportError as error:
        raise ImportError("a live slider needs: pip install ipywidgets") from error

    picture = ipywidgets.HTML(opening)
    control = ipywidgets.SelectionSlider(
        options=[(text, i) for i, text in enumerate(readouts)],
        index=start,
        description=label,
        style={"description_width": "initial"},
        layout={"width": "90%"},
    )

    def redraw(change: dict[str, Any]) -> None:
        picture.value = frame(change["new"])

    control.observe(redraw, names="index")
    return ipywidgets.VBox([control, picture])


def _readouts(stops: list[Any]) -> list[str]:
    """Four significant digits, or as many more as tell the stops apart."""
    for digits in range(4, 18):
        texts = [_readout(value, digits) for value in stops]
        if len(set(texts)) == len({_readout(value, 17) for value in stops}):
            break
    return texts


def _readout(value: object, digits: int) -> str:
    if isinstance(value, Integral) or not isinstance(value, Real):
        return str(value)
    number = float(value)
    if abs(number) < 1e15:  # never round the whole part
        digits = max(digits, len(f"{abs(number):.0f}"))
    return f"{number:.{digits}g}"
