"""Put a figure in front of the reader: in a notebook, or in a window."""

import sys
from base64 import b64encode
from io import BytesIO
from typing import Any

from matplotlib.figure import Figure

from .._core import sink

_DOTS_PER_INCH = 120


def show(figure: Figure, alt: str) -> None:
    """Display a figure in a notebook, with ``alt`` as its alternative text.

    In a script or a terminal it prints ``alt``, and opens the figure in a window if
    there is a screen, as ``pyplot.show`` does.
    """
    if receiver := sink.current():
        receiver.figure(figure, alt)
    elif in_a_notebook():
        display({"image/png": encode(figure, "png")}, alt)
    else:
        print(alt)
        _open_window(figure)


def in_a_notebook() -> bool:
    """Whether IPython is running, with a front end that can show a picture."""
    ipython = sys.modules.get("IPython")
    shell = ipython and ipython.get_ipython()
    return bool(shell and "image/png" in shell.display_formatter.active_types)


def display(bundle: dict[str, Any], alt: str) -> None:
    import IPython.display

    metadata = {"image/png": {"alt": alt}}
    IPython.display.display(bundle | {"text/plain": alt}, metadata=metadata, raw=True)


def encode(figure: Figure, kind: str) -> str:
    options = {"lossless": True, "method": 1, "quality": 25} if kind == "webp" else {}
    buffer = BytesIO()
    figure.savefig(buffer, format=kind, dpi=_DOTS_PER_INCH, pil_kwargs=options)
    return b64encode(buffer.getvalue()).decode()


def _open_window(figure: Figure) -> None:
    import matplotlib.pyplot as plt

    # Pyplot has no other way to adopt a figure in every version that we support.
    adopt: Any = lambda **options: figure  # noqa: E731
    plt.figure(FigureClass=adopt)
    if figure.canvas.required_interactive_framework:
        plt.show()
    if not plt.isinteractive():
        plt.close(figure)
