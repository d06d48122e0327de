"""A Sphinx extension for paper, where no script can draw what ``draw`` describes."""

import html
import json
import re
from typing import Any

import numpy as np
from sphinx.application import Sphinx

from pcmulti.figures import COLOURS, panels
from pcmulti.figures._display import encode

# A Fit's picture has a table after it, and in print its one line of text serves.
_PICTURE_ALONE = re.compile(r'(?s)<pcmulti-picture data-content="([^"]*)".*</script>')


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _add_stills)
    return {"parallel_read_safe": True}


def _add_stills(app: Sphinx, name: str, source: list[str]) -> None:
    if app.builder.format == "html" or "<pcmulti-picture data" not in source[0]:
        return
    notebook = json.loads(source[0])
    for cell in notebook["cells"]:
        for forms in (output.get("data", {}) for output in cell.get("outputs", ())):
            if found := _PICTURE_ALONE.fullmatch("".join(forms.get("text/html", ""))):
                forms["image/png"] = _still(json.loads(html.unescape(found[1])))
    source[0] = json.dumps(notebook, indent=1)


def _still(content: dict[str, Any]) -> str:
    figure, ax = panels(height=2.8)
    for mark in content["marks"]:
        style = {"color": COLOURS[mark["colour"]], "label": mark["name"]}
        look = "." if mark["look"] == "dots" else "-"
        ax.plot(*np.transpose(mark["points"]), look, **style)
    ax.set(xlabel="$t$", ylabel="value")
    figure.legend(loc="outside upper right", ncols=4, frameon=False)
    return encode(figure, "png")
