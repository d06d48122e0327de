"""The chapters in a real JupyterLab."""

import shutil

import pytest
from lab_server import PATIENCE, serving
from playwright.sync_api import expect

from runs.kinds import Kind, kind_of
from runs.notebooks import CHAPTERS, chapter_paths, read


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """Opens a notebook, from a server that works on a copy of the chapters."""
    home = tmp_path_factory.mktemp("lab")
    shutil.copytree(CHAPTERS, home / "chapters")
    with serving(browser, home, home / "chapters") as open_notebook:
        yield open_notebook


@pytest.mark.parametrize("path", chapter_paths().values(), ids=lambda path: path.stem)
def test_a_chapter_reads_cleanly(lab, path):
    page = lab(path.name)
    prose = page.locator(".jp-MarkdownCell .myst")
    title = read(path).cells[0].source.splitlines()[0].removeprefix("# ")
    expect(prose.first).to_contain_text(title, timeout=PATIENCE)
    expect(prose.last).to_contain_text("What to remember", timeout=PATIENCE)
    folded = [cell for cell in read(path).cells if kind_of(cell) is Kind.CHECK]
    checks = page.locator(".jp-CodeCell:has(.jp-OutputArea:has-text('✓'))")
    expect(checks).to_have_count(len(folded))
    expect(checks.locator(".cm-editor:visible")).to_have_count(0)
    expect(prose.filter(has_text="Solution to").first).to_be_attached()
    text = "\n".join(prose.all_inner_texts())
    for leftover in ":::", "{eq}", "$", "(check-", "eq-", "thm-", "Unknown", ":label:":
        assert leftover not in text
    assert page.locator(".katex-error").count() == 0


def test_a_live_slider_and_the_playground_respond(lab):
    page = lab(chapter_paths()[5].name, kernel=True)
    expect(page.get_by_text("| Idle")).to_be_visible(timeout=PATIENCE)
    page.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells') }")
    widget = page.locator(".widget-vbox").first
    picture = widget.locator("img")
    before = picture.get_attribute("src", timeout=PATIENCE)
    widget.get_by_role("slider").press("ArrowLeft")
    expect(picture).not_to_have_attribute("src", before, timeout=PATIENCE)
    expect(picture).to_have_attribute("data-value", "22")

    playground = page.locator("pcmulti-playground")
    status = playground.locator(".uh .status")
    expect(status).to_contain_text("Next: t = 5, radius 5.48", timeout=PATIENCE)
    for key in "PageDown", "ArrowDown", "ArrowDown":  # the last point, from 9 to 7
        playground.locator(".editable").first.press(key)
    expect(status).to_contain_text("Next: t = 3")
