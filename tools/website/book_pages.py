"""A Sphinx extension that turns the notebooks' plain conventions into page layout.

The conventions are chosen so that each cell also reads well alone in JupyterLab.
"""

import re
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import solution_node

from pcmulti import _playground
from runs.kinds import SOLUTION, Kind
from website.cells import cells_in, kind_of_node

_TEXT = r"\[([^][\n]+)\]"
_LINKS = {
    r"\[[^][\n]+ \(\d{4}\)\]\(references\.bib#(\w+)\)": r"{cite:t}`\1`",
    _TEXT + r"\(references\.bib#(\w+)\)": r"{cite:authors}`\2`",
    _TEXT + r"\([\w-]+\.ipynb#(thm-[\w-]+)\)": r"{prf:ref}`\1 <\2>`",
    _TEXT + r"\([\w-]+\.ipynb#(check-[\w-]+)\)": r"{ref}`\1 <\2>`",
}

# Source listings whose modules have moved. Their addresses are released.
_MOVED_LISTINGS = {
    "figures/_notebook.html": "_slider.html",
    "lessons/_partition.html": "../_segment/partition.html",
    "lessons/_segment.html": "../_segment.html",
}


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _links_to_references)
    for step in _fold_solution_cells, _box_statements, _describe_images, _mark_captions:
        app.connect("doctree-read", step, priority=100)
    app.connect("doctree-read", _set_prompts_aside)
    app.connect("doctree-resolved", _open_with_the_playground)
    app.connect("doctree-resolved", _link_terms)
    app.connect("doctree-resolved", _keep_full_stops)
    app.connect("build-finished", _drop_font_preloads)
    app.connect("build-finished", _redirect_moved_listings)
    return {"parallel_read_safe": True}


def _links_to_references(app: Sphinx, name: str, source: list[str]) -> None:
    """Turn links between files into references that Sphinx resolves and checks."""
    for link, reference in _LINKS.items():
        source[0] = re.sub("(?<!`)" + link, reference, source[0])


def _fold_solution_cells(app: Sphinx, page: nodes.document) -> None:
    """Move code cells tagged ``solution`` into the folded solution above them."""
    for solution in list(page.findall(solution_node)):
        siblings = solution.parent.children
        for cell in siblings[siblings.index(solution) + 1 :]:
            if kind_of_node(cell) not in SOLUTION:
                break
            solution.parent.remove(cell)
            solution.append(cell)


def _box_statements(app: Sphinx, page: nodes.document) -> None:
    """Move the output of a cell tagged ``statement`` into the theorem above it."""
    for cell in cells_in(page, Kind.STATEMENT):
        theorem = cell.parent[cell.parent.index(cell) - 1]
        cell.parent.remove(cell)
        theorem[-1].extend(cell.findall(nodes.math_block))


def _describe_images(app: Sphinx, page: nodes.document) -> None:
    """Use an output's plain-text form as the alternative text of its image."""
    for bundle in page.findall(nodes.container):
        if bundle.get("nb_element") == "mime_bundle":
            forms = {form["mime_type"]: form for form in bundle.children}
            for image in bundle.findall(nodes.image):
                image["alt"] = forms["text/plain"].astext()


def _mark_captions(app: Sphinx, page: nodes.document) -> None:
    for paragraph in page.findall(nodes.paragraph):
        if re.match(r"Figure (\d+|A)\.\d+\. ", paragraph.astext()):
            paragraph["classes"].append("figure-caption")


def _set_prompts_aside(app: Sphinx, page: nodes.document) -> None:
    """The text after one is about the book's cell, and not about the change."""
    for paragraph in list(page.findall(nodes.paragraph)):
        if paragraph.astext().startswith("Change it. "):
            aside = nodes.block_quote(classes=["change-it"])
            paragraph.parent.replace(paragraph, aside)
            aside += paragraph


def _open_with_the_playground(app: Sphinx, page: nodes.document, name: str) -> None:
    """On the site, the playground takes the place of the introduction's picture."""
    if app.builder.format == "html" and name == app.config.root_doc:
        html = _playground.html(_playground.checked_settings(radius=8))
        (picture,) = page.findall(nodes.image)
        picture.parent.replace_self(nodes.raw("", html, format="html"))


def _link_terms(app: Sphinx, page: nodes.document, name: str) -> None:
    """Send each entry of the index of terms to the bold words that define it."""
    if app.builder.format != "html":
        return
    if name.endswith("/terms"):
        for row in next(page.findall(nodes.tbody)).findall(nodes.row):
            (link,) = row.findall(nodes.reference)
            link["refuri"] += f"#term-{nodes.make_id(row[0].astext())}"
    terms = [b for b in page.findall(nodes.strong) if not re.search("[.:]", b.astext())]
    for words, bold in {b.astext().lower(): b for b in reversed(terms)}.items():
        bold.insert(0, nodes.inline(ids=[f"term-{nodes.make_id(words)}"]))


def _keep_full_stops(app: Sphinx, page: nodes.document, name: str) -> None:
    """A browser would otherwise break the line between a formula and its full stop."""
    for formula in list(page.findall(nodes.math)):
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and after.startswith(tuple(".,;:?)")):
            joined = nodes.inline("", "", formula.deepcopy(), classes=["unbroken"])
            joined += nodes.Text(after[0])
            formula.parent.replace(after, nodes.Text(after[1:]))
            formula.replace_self(joined)


def _drop_font_preloads(app: Sphinx, error: Exception | None) -> None:
    """Browsers refuse the theme's preloads from file://; the fonts load anyway."""
    for page in Path(app.outdir).rglob("*.html"):
        html = page.read_text(encoding="utf-8")
        cleaned = re.sub(r'<link rel="preload" as="font"[^>]*>', "", html)
        page.write_text(cleaned, encoding="utf-8")


def _redirect_moved_listings(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format == "html" and error is None:
        for old, new in _MOVED_LISTINGS.items():
            redirect = f'<meta http-equiv="refresh" content="0; url={new}">'
            Path(app.outdir, "_modules/pcmulti", old).write_text(redirect)
