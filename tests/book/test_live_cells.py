"""A reader changes cells, and errs. One tab serves, since Python is slow to start."""

import pytest
from live_pages import Reader, book, ending, press, stem, text_in, write
from playwright.sync_api import expect
from support import MARKUP

OPENING, UH_TABLE, SQUEEZE, CHAIN = "c06-001", "c06-004", "c06-017", "c06-029"


def source(id):
    return book()[stem(6)].cell(id).source


@pytest.fixture(scope="module")
def tab(site, browser):
    with browser.new_context(offline=True) as context:
        yield Reader(context, site.as_uri()).open(6)


@pytest.fixture
def reader(tab):
    yield tab
    press(tab.page.locator(".live-toolbar"), "Reset page")
    assert tab.faults == []


def test_the_stored_output_stays_while_python_starts(reader):
    cell = reader.cell(UH_TABLE)
    cell.get_by_role("button", name="Run").click()
    expect(cell).to_have_attribute("data-state", "running")
    expect(cell.locator("progress")).to_be_visible()
    expect(cell.get_by_role("button", name="Stop")).to_be_visible()
    expect(cell.locator("table")).to_contain_text("knot at 5")
    assert ending(cell) == "done"
    expect(reader.page.get_by_role("button", name="Stop")).to_have_count(0)
    assert not [url for url in reader.requests if "algebra.js" in url]


def test_an_edit_outdates_what_needs_it_and_reset_undoes_that(reader):
    write(reader.cell(OPENING), f"{source(OPENING)}\nhand = np.array([0.0, 0, 6])")
    cell, unrelated = reader.cell(SQUEEZE), reader.cell(CHAIN)
    expect(cell).to_contain_text("Outdated")
    expect(unrelated).not_to_contain_text("Outdated")
    assert reader.run(SQUEEZE) == "done"
    expect(cell.locator("tr").last.locator("td")).to_have_text(["TS", "1", "1", "4"])
    expect(cell).to_contain_text("still describe the book's numbers")

    press(reader.cell(OPENING), "Reset")
    assert text_in(reader.cell(OPENING)) == source(OPENING)
    expect(cell).to_contain_text("Outdated")
    press(cell, "Reset")
    expect(cell.locator("tr").last).to_contain_text("4.5")
    expect(cell).not_to_contain_text("Outdated")
    press(reader.cell(OPENING), "Undo")
    assert text_in(reader.cell(OPENING)).endswith("[0.0, 0, 6])")


def test_an_error_shows_the_readers_lines_alone(reader):
    code = "def mine(y):\n    return pcmulti.taut_string(y, -1)\n\nmine(hand)"
    assert reader.run(UH_TABLE, code) == "error"
    failure = reader.cell(UH_TABLE).get_by_role("alert")
    lines = ["mine(hand)", "return pcmulti.taut_string(y, -1)"]
    expect(failure.locator("pre")).to_have_text(lines)
    expect(failure).to_contain_text("ValueError: radius must not be negative")
    expect(failure).not_to_contain_text(".py")
    expect(reader.cell(UH_TABLE).locator(".live-blamed")).to_have_text(lines[1])


def test_an_error_in_a_cell_above_is_traced_to_it(reader):
    write(reader.cell(OPENING), "hand = (1, 2")
    assert reader.run(UH_TABLE) == "error"
    failure = reader.cell(UH_TABLE).get_by_role("alert")
    expect(failure).to_contain_text("SyntaxError")
    expect(failure.get_by_role("link")).to_have_attribute("href", f"#live-{OPENING}")


def test_a_missing_package_leads_to_the_notebook(reader):
    assert reader.run(UH_TABLE, "import scipy.stats") == "error"
    failure = reader.cell(UH_TABLE).get_by_role("alert")
    expect(failure).to_contain_text("scipy is not available in the page")
    assert (
        failure.get_by_role("link").get_attribute("href").endswith(f"{stem(6)}.ipynb")
    )


def test_text_stays_text(reader):
    said = f"{MARKUP} $x$"
    code = f"print({said!r})\ntable({{'<b>': [{said!r}]}})\nraise ValueError({said!r})"
    assert reader.run(UH_TABLE, code) == "error"
    cell = reader.cell(UH_TABLE)
    expect(cell.locator(".stream")).to_have_text(said)
    expect(cell.locator("th")).to_contain_text(["<b>", "<script>alert(1)</script> $x$"])
    expect(cell.locator("script, b, mjx-container")).to_have_count(0)


def test_a_fit_is_drawn_and_tabled(reader):
    assert reader.run(UH_TABLE, "pcmulti.taut_string(hand, 2)") == "done"
    cell = reader.cell(UH_TABLE)
    expect(cell.locator("svg[role=img] .line.TS")).to_be_visible()
    expect(cell.locator("tbody tr")).to_have_count(4)


def test_by_keyboard_alone(reader):
    cell, keys = reader.cell(UH_TABLE), reader.page.keyboard
    cell.get_by_role("textbox").focus()
    keys.press("Tab")
    expect(cell.get_by_role("button", name="Run")).to_be_focused()
    keys.press("Shift+Tab")
    keys.press("ControlOrMeta+a")
    keys.type("if True:\nx = 9 / 2\n")
    keys.press("Shift+Tab")
    keys.type("x")
    keys.press("Shift+Enter")
    assert ending(cell) == "done"
    expect(cell.locator(".cell_output")).to_have_text("4.5")
    keys.press("Escape")
    keys.press("Tab")
    expect(cell.get_by_role("button", name="Run")).to_be_focused()


def test_an_altered_proof_is_refuted_and_loses_its_tick(reader):
    cell = reader.cell(CHAIN)
    cell.locator("summary").click(position={"x": 4, "y": 4})
    assert reader.run(CHAIN, source(CHAIN).replace("r <= r_0", "r >= r_0")) == "error"
    expect(cell.get_by_role("alert")).to_contain_text("does not follow")
    expect(cell).not_to_contain_text("✓")
    press(cell, "Reset")
    expect(cell.locator("summary")).to_contain_text("✓ C13 proved")


def test_stop_ends_a_flood_and_the_reader_goes_on(reader):
    cell = reader.cell(UH_TABLE)
    write(cell, "while True:\n    print('again')")
    press(cell, "Run")
    expect(cell).to_contain_text("The rest of the output is left out", timeout=60_000)
    expect(cell).to_contain_text("Still looping", timeout=60_000)
    press(cell, "Stop")
    assert ending(cell) == "error"
    expect(cell.get_by_role("alert")).to_contain_text("going round the loop at line")
    assert cell.locator(".stream").inner_text().count("again") == 200
    assert reader.run(SQUEEZE) == "done"


def test_a_pasted_column_is_fitted_and_not_kept(site, browser):
    phone = {"viewport": {"width": 360, "height": 700}, "has_touch": True}
    with browser.new_context(offline=True, is_mobile=True, **phone) as context:
        reader = Reader(context, site.as_uri()).open(15)
        cells = book()[stem(15)].live_cells()
        place = next(k for k, cell in enumerate(cells) if cell.is_pasted)
        pasted, result = cells[place].id, reader.cell(cells[place + 1].id)
        column = "\n".join(f"{7 * (t >= 30) + t % 3},5" for t in range(50))
        assert reader.run(pasted, f'Rain \\N """\n{column}') == "done"
        expect(result.locator("svg[role=img] .spans")).to_be_attached()
        expect(result.locator(".text_html tbody tr").nth(1)).to_contain_text(
            "3050208.45"
        )
        assert reader.run(pasted, "1\n2\nthree") == "error"
        expect(result).to_contain_text("line 3 has 'three', which is not a number")
        assert reader.page.evaluate("document.documentElement.scrollWidth") <= 360
        assert "three" not in reader.page.evaluate("JSON.stringify(localStorage)")
        assert reader.faults == []
