"""A Sphinx extension that lets a reader run the cells and answer the exercises.

It marks their places. The script in ``tools/live/page`` does the rest.
"""

import json
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import is_exercise_node

from live import contents, packing
from live.book import EDITABLE, Cell, Exercise, Page
from live.fetching import NotFetched
from runs import kinds
from teaching.handouts import heading
from website.cells import cells_in, html, with_class

FOLDER = "live"  # under _static
PROGRESS_PAGE = "your-work"
_KEYS = "Shift+Enter runs the code. Tab indents; press Esc first to leave the box."
_LIVE = (
    '<div class="live-toolbar"><p>Change any cell and press Run: Python runs in this '
    "page. The text and figures describe the book’s own numbers.</p>"
    f'<p id="live-keys" hidden>{_KEYS}</p></div>'
)
_NOT_LIVE = (
    '<p class="stored-note">The cells are not live in this copy of the book, which was '
    "built without the page’s Python. To run them, {}.</p>"
)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _start, priority=50)
    app.connect("doctree-read", _number_the_cells, priority=50)
    return {"parallel_read_safe": True}


def _start(app: Sphinx) -> None:
    if app.builder.format == "html":
        site = Site()
        app.connect("doctree-resolved", site.mark_places, priority=600)
        app.connect("html-page-context", site.add_script)
        app.connect("env-updated", site.copy_runtime)
        app.connect("build-finished", site.report_any_problem)


def _number_the_cells(app: Sphinx, page: nodes.document) -> None:
    """Before any is moved."""
    for number, node in enumerate(cells_in(page, *kinds.Kind)):
        node["code_number"] = number


class Site:
    def __init__(self) -> None:
        self.book, self.problem = contents.pages(), ""
        # The runtime is fetched while the chapters run.
        self._packing = ThreadPoolExecutor(1).submit(packing.packed, self.book)

    @cached_property
    def files(self) -> list[Path]:
        """There are none if the runtime could not be fetched."""
        try:
            return self._packing.result()
        except NotFetched as problem:
            self.problem = f"THE CELLS ARE NOT LIVE in this build, since {problem}"
            return []

    def mark_places(self, app: Sphinx, tree: nodes.document, name: str) -> None:
        stem = Path(name).name
        download = (
            f'<a href="../_sources/{name}.ipynb" download>'
            "download this page as a notebook</a>"
        )
        if stem == PROGRESS_PAGE:
            _mark_progress(tree, is_live=bool(self.files))
        elif page := self.book.get(stem):
            title = next(tree.findall(nodes.title))
            notice = _LIVE if self.files else _NOT_LIVE.format(download)
            title.parent.insert(title.parent.index(title) + 1, html(notice))
            if self.files:
                _mark_cells(tree, page, download)
                _link_to_the_opening_cell(tree, page)

    def add_script(self, app: Sphinx, name: str, *_: object) -> None:
        stem = name.removeprefix("chapters/")
        if self.files and (stem in self.book or stem == PROGRESS_PAGE):
            settings = json.dumps(self._settings(stem)).replace("<", "\\u003c")
            app.add_js_file(
                None, body=settings, type="application/json", id="live-settings"
            )
            app.add_js_file(f"{FOLDER}/live.js", loading_method="defer")
            app.add_css_file(f"{FOLDER}/live.css")

    def copy_runtime(self, app: Sphinx, _: object) -> None:
        """Before the pages are written, since they name the script by its checksum."""
        folder = Path(app.outdir, "_static", FOLDER)
        folder.mkdir(parents=True, exist_ok=True)
        for path in self.files:
            shutil.copyfile(path, folder / path.name)

    def report_any_problem(self, app: Sphinx, error: Exception | None) -> None:
        if self.problem and error is None:
            if os.environ.get("CI"):
                raise SystemExit(self.problem)
            print(self.problem, flush=True)

    def _settings(self, stem: str) -> dict[str, Any]:
        page = self.book.get(stem, Page("", [], []))
        return self._shared_settings | {
            "page": stem,
            "cells": {
                cell.id: {
                    "kind": "paste" if cell.is_pasted else cell.kind.value,
                    "source": cell.source,
                    "needs": [other.id for other in page.needs(cell)],
                }
                for cell in page.live_cells()
            },
        }

    @cached_property
    def _shared_settings(self) -> dict[str, Any]:
        return {
            "parts": packing.addresses(self.files),
            "tags": {"answer": kinds.BOXED, "edit": kinds.EDIT},
            "titles": {stem: page.title for stem, page in self.book.items()},
            "exercises": [
                {
                    "page": stem,
                    "function": exercise.function,
                    "name": exercise.name,
                    "stage": exercise.stage,
                    "blank": heading(page.cell(exercise.answer).source)[1] + "\n    ",
                }
                for stem, page in self.book.items()
                for exercise in page.live_exercises()
            ],
        }


def _mark_cells(tree: nodes.document, page: Page, download: str) -> None:
    found = cells_in(tree, *kinds.Kind)
    by_id = {page.cells[node["code_number"]].id: node for node in found}
    for cell in page.cells:
        if cell.kind in EDITABLE:
            _mark_cell(by_id[cell.id], cell, page.obstacle(cell), download)
    for exercise in reversed(page.exercises):
        obstacle = page.obstacle(page.cell(exercise.check))
        label = by_id[exercise.answer].parent["target_label"]
        (question,) = (q for q in tree.findall(is_exercise_node) if q["label"] == label)
        place = question.parent.index(question) + 1
        question.parent.insert(place, _answer_box(exercise, obstacle, download))


def _mark_cell(
    node: nodes.Element, cell: Cell, obstacle: str | None, download: str
) -> None:
    if obstacle:
        (code,) = with_class(node, "cell_input")
        note = _stored_note("This cell is stored, and not live", obstacle, download)
        code.parent.insert(code.parent.index(code) + 1, note)
    else:
        name, place = escape(cell.id), node.parent.index(node)
        node.parent.insert(place + 1, html("</div>"))
        node.parent.insert(place, html(f'<div data-cell="{name}" id="live-{name}">'))


def _link_to_the_opening_cell(tree: nodes.document, page: Page) -> None:
    for text in list(tree.findall(nodes.Text)):
        before, words, after = text.partition("the opening cell")
        if words:
            link = nodes.reference("", words, refid=f"live-{page.cells[0].id}")
            text.parent.replace(text, [nodes.Text(before), link, nodes.Text(after)])


def _answer_box(exercise: Exercise, obstacle: str | None, download: str) -> nodes.raw:
    if obstacle:
        return _stored_note("This exercise cannot be checked here", obstacle, download)
    name = exercise.function
    return html(f'<div data-exercise="{name}" id="answer-{name}"></div>')


def _stored_note(fact: str, obstacle: str, download: str) -> nodes.raw:
    words = f"{fact}: it needs {obstacle}. To run it, {download}."
    return html(f'<p class="stored-note">{words}</p>')


def _mark_progress(tree: nodes.document, is_live: bool) -> None:
    """The page's source has a comment such as ``<!-- project -->`` at each place."""
    for comment in list(tree.findall(nodes.raw)):
        view = comment.astext().strip().removeprefix("<!-- ").removesuffix(" -->")
        if view != "buttons":
            comment.replace_self(html(f'<div data-progress="{view}"></div>'))
        elif is_live:
            comment.replace_self(html('<div class="live-toolbar"></div>'))
        else:
            comment.replace_self(html(_NOT_LIVE.format("download a chapter")))
