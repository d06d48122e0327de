"""A reader's answers: checked, carried on, kept, exported, marked and imported."""

import json
from pathlib import Path

import nbformat
import pytest
from live_pages import Reader, press, solution, text_in, write
from playwright.sync_api import expect
from small_course import graded

RELEASED = Path(__file__).parents[1] / "released"
REFUSED = """Object.defineProperty(window, 'localStorage', {
    get() { throw new DOMException('', 'SecurityError'); }})"""
FILL_UP = """() => {
    for (let size = 2 ** 22; size >= 1; size /= 2)
        try { localStorage['filler' + size] = 'x'.repeat(size); } catch {}
}"""


@pytest.fixture
def context(browser):
    with browser.new_context(offline=True) as context:
        yield context


@pytest.fixture
def reader(site, context):
    reader = Reader(context, site.as_uri())
    yield reader
    assert reader.faults == []


def toolbar(reader):
    return reader.page.locator(".live-toolbar")


def exported(reader):
    with reader.page.expect_download() as download:
        press(toolbar(reader), "Export my work")
    return download.value.path().read_text(encoding="utf-8")


def bring(reader, text):
    file = {"name": "work.ipynb", "mimeType": "text/plain", "buffer": text.encode()}
    toolbar(reader).locator("input").set_input_files(file)


def keep_as_passed(reader, *functions):
    for function in functions:
        code = solution(function)
        record = json.dumps({"version": 1, "source": code, "passed": code})
        item = [f"pcmulti/work/answer/{function}", record]
        reader.page.evaluate("item => localStorage.setItem(...item)", item)


def test_an_answer_fails_with_its_evidence_passes_and_is_marked(reader, tmp_path):
    box, right = reader.open(2).exercise("haar_vector"), solution("haar_vector")
    assert text_in(box).startswith("def haar_vector(start, b, stop, n):")
    assert "np.zeros" not in text_in(box)
    for code, said in [
        (None, "write the body of haar_vector"),
        (right.replace("haar_vector", "har_vector"), "there is a har_vector"),
        (right.replace("np.zeros", "np.zero"), "Line 3 of the code:"),
        (right.replace("return v", "v"), "is a return missing?"),
        (
            right.replace("return v / np.linalg.norm(v)", "return v.astype(int)"),
            "of floats",
        ),
        (
            right.replace("    v = ", "    print(n)\n    1 / 0\n    v = "),
            "── in haar_vector(2, 4, 9, 11)",
        ),
        (right.replace(" / np.linalg.norm(v)", ""), "the length is not 1"),
    ]:
        assert reader.check("haar_vector", code) == "failed"
        expect(box).to_contain_text(said)
    evidence = ["haar_vector(2, 4, 9, 11)", "-2.0", "0.597614"]
    expect(box.get_by_role("alert").locator("pre")).to_contain_text(evidence)

    # A check has the book's own cells, whatever has been done to them.
    write(reader.cell("c02-008"), "psi = 1 / 0")
    assert reader.check("haar_vector", right) == "passed"
    write(box, f"{right} + 1")
    expect(box).not_to_have_attribute("data-state", "passed")
    press(box, "Reset")
    press(reader.open(2).exercise("haar_vector"), "Bring it back")
    expect(box).to_have_attribute("data-state", "passed")
    write(box, f"{right} + 1")
    write(reader.exercise("fast_transform"), "def fast_transform(y, basis): return y")

    notebook = exported(reader)
    nbformat.validate(json.loads(notebook))
    marks = {
        row["function"]: row["mark"] for row in graded({"a.ipynb": notebook}, tmp_path)
    }
    assert marks == {"fast_transform": "0", "haar_vector": "1"}


def test_the_last_stage_draws_the_nile_with_the_readers_own_parts(reader):
    reader.open("your-work")
    keep_as_passed(reader, "haar_vector", "grow_basis", "keep_large", "close_tube")
    reader.page.reload()
    expect(reader.page.locator("[data-progress=project]")).to_contain_text(
        "passed 4 of"
    )

    box = reader.open(8).exercise("my_estimate")
    assert reader.check("my_estimate", solution("my_estimate")) == "passed"
    expect(box).to_contain_text(
        "your own haar_vector, grow_basis, keep_large and close"
    )
    expect(box).to_contain_text("stood in for locate_uh and locate_ts")
    expect(box.locator("svg[role=img] .line.TS")).to_be_visible()

    broken = solution("close_tube").replace("np.sign(gap)", "np.sing(gap)")
    record = json.dumps({"version": 1, "source": broken, "passed": broken})
    other = Reader(reader.page.context, reader.home).open("your-work")
    other.page.evaluate(
        "r => localStorage['pcmulti/work/answer/close_tube'] = r", record
    )
    assert reader.check("my_estimate") == "failed"
    expect(box).to_contain_text("return close_tube(y, locate_uh, False, radius)")
    expect(box).to_contain_text("inside this call. Are its arguments what you meant?")


def test_two_tabs_keep_each_others_work_and_a_reload_runs_nothing(reader, context):
    first, second = reader.open(2), Reader(context, reader.home).open(2)
    write(first.exercise("haar_vector"), "# first")
    write(second.exercise("fast_transform"), "# second")
    write(second.cell("c02-008"), "print(1)")
    expect(second.exercise("haar_vector")).to_contain_text("# first")
    second.page.close()
    first.open(2)
    boxes = first.exercise("haar_vector"), first.exercise("fast_transform")
    assert [text_in(box) for box in boxes] == ["# first", "# second"]
    assert text_in(first.cell("c02-008")) == "print(1)"
    expect(first.cell("c02-008")).to_contain_text("Outdated")
    assert not [url for url in first.requests if "pyodide" in url]


def test_refused_storage_is_reported_and_the_work_can_still_be_exported(site, context):
    context.add_init_script(REFUSED)
    reader = Reader(context, site.as_uri()).open(2)
    write(box := reader.exercise("haar_vector"), "# mine")
    expect(box).to_contain_text("This browser refuses storage")
    assert "# mine" in exported(reader)


def test_full_storage_is_reported_until_there_is_room(reader):
    box = reader.open(2).exercise("haar_vector")
    reader.page.evaluate(FILL_UP)
    write(box, "# mine")
    expect(box).to_contain_text("storage is full")
    reader.page.evaluate("localStorage.clear()")
    write(box, "# mine again")
    expect(box).not_to_contain_text("storage is full")


def test_a_later_editions_record_is_left_alone(reader):
    key, record = "pcmulti/work/answer/haar_vector", '{"version": 99}'
    reader.open(2).page.evaluate("([k, v]) => localStorage[k] = v", [key, record])
    write(box := reader.open(2).exercise("haar_vector"), "# mine")
    expect(box).to_contain_text("A later edition")
    assert reader.page.evaluate("key => localStorage[key]", key) == record


def assert_is_the_released_work(reader):
    expect(reader.exercise("haar_vector")).to_have_attribute("data-state", "passed")
    expect(reader.exercise("fast_transform")).to_contain_text("# σ <b> not done")
    expect(reader.cell("c02-008")).to_contain_text("print('changed')")


def test_records_of_format_1_open_whole(reader):
    items = json.loads((RELEASED / "work-1.json").read_text(encoding="utf-8"))
    reader.open(2).page.evaluate("items => Object.assign(localStorage, items)", items)
    assert_is_the_released_work(reader.open(2))
    assert "a cell that the book has lost" in exported(reader)


def test_an_import_replaces_nothing_unasked(reader):
    write(box := reader.open(2).exercise("fast_transform"), "# here already")
    bring(reader, (RELEASED / "work-1.ipynb.json").read_text(encoding="utf-8"))
    expect(toolbar(reader)).to_contain_text("other work for fast_transform")
    assert text_in(box) == "# here already"
    press(toolbar(reader), "Use the file's")
    assert_is_the_released_work(reader.open(2))

    for text, cause in (
        ("a,b", "not a notebook"),
        ('{"cells": []}', "not exported from"),
    ):
        bring(reader, text)
        expect(toolbar(reader)).to_contain_text(cause)
