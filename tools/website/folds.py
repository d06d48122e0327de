"""A Sphinx extension that folds each check under its verdict.

On the site the verdict is the handle of the fold. In print it stands alone, and the
code that only draws is left out too.
"""

from docutils import nodes
from sphinx.application import Sphinx

from live.outputs import narrowed
from runs.kinds import Kind
from website.cells import cells_in, html, with_class

_OPEN_ALL = (
    '<label class="open-checks"><input type="checkbox" autocomplete="off"> '
    "Open all checks</label>"
)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-resolved", _fold)
    return {"parallel_read_safe": True}


def _fold(app: Sphinx, page: nodes.document, name: str) -> None:
    checks = cells_in(page, Kind.CHECK)
    if app.builder.format != "html":
        _leave_out_the_code(page, checks)
    elif checks:
        for cell in checks:
            _put_under_verdict(cell)
        title = next(page.findall(nodes.title))
        title.parent.insert(title.parent.index(title) + 1, html(_OPEN_ALL))


def _leave_out_the_code(page: nodes.document, checks: list[nodes.container]) -> None:
    for cell in cells_in(page, Kind.FIGURE, Kind.NUMBERS, Kind.GROUNDWORK):
        for code in with_class(cell, "cell_input"):
            code.parent.remove(code)
    # Set as text, without the margins of an output. The target inherits the labels.
    text = nodes.math_block | nodes.paragraph
    for cell in checks:
        shown = [node for node in cell.findall() if isinstance(node, text)]
        cell.replace_self([nodes.target(), *shown])


def _put_under_verdict(cell: nodes.Element) -> None:
    (code,), (outputs,) = (with_class(cell, f"cell_{x}") for x in ("input", "output"))
    verdicts = [p for p in outputs.findall(nodes.paragraph) if p.astext()[0] == "✓"]
    for verdict in verdicts:
        verdict.parent.remove(verdict)
    for chain in list(outputs.findall(nodes.math_block)):
        chain.replace_self(_wide_and_narrow(chain))
    fold = [html('<details class="check"><summary>'), *verdicts, html("</summary>")]
    cell[:] = [outputs] * bool(outputs.astext().strip())
    cell.extend([*fold, code, html("</details>")])


def _wide_and_narrow(chain: nodes.math_block) -> list[nodes.container]:
    narrow = chain.deepcopy()
    narrow[:] = [nodes.Text(narrowed(chain.astext()))]
    return [
        nodes.container("", chain.deepcopy(), classes=["wide-chain"]),
        nodes.container("", narrow, classes=["narrow-chain"]),
    ]
