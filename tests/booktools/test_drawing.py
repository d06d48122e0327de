"""Pictures of arrays and of fits, opened in Chromium."""

import numpy as np
import pytest
from playwright.sync_api import expect
from support import MARKUP

import pcmulti
from booktools import draw, drawing


@pytest.fixture
def opened(page, monkeypatch):
    """What is drawn opens in the page."""

    def show(forms):
        page.set_content(forms["text/html"])
        expect(page.locator("svg[role=img] .grid").first).to_be_attached()

    monkeypatch.setattr(drawing, "display", show)
    return show


def marks(page):
    found = page.locator("pcmulti-picture").evaluate("picture => picture.marks")
    return {mark["name"]: mark for mark in found}


def test_data_are_dots_and_a_named_series_is_steps(opened, page):
    draw([0, 1, 5], TS=pcmulti.taut_string([0, 1, 5], 2), first=1871)
    data, ts = marks(page).values()
    assert data["points"] == [[1871, 0], [1872, 1], [1873, 5]]
    assert ts["points"] == [[1870.5, 1.5], [1872.5, 1.5], [1872.5, 3], [1873.5, 3]]
    line = page.locator("svg[role=img] .line")
    expect(line).to_have_css("stroke", "rgb(0, 114, 178)")
    assert line.bounding_box()["width"] > 1000


def test_a_name_stays_text(opened, page):
    draw([1, 1], **{MARKUP: [2, 2]})
    expect(page.locator("li")).to_have_text(["data", MARKUP])


def test_a_picture_that_leaves_the_page_draws_nothing_more(opened, page):
    draw([0, 1, 5])
    drawing_of = """picture => {
        picture.remove();
        picture.draw();
        return picture.shadowRoot.innerHTML;
    }"""
    assert "NaN" not in page.locator("pcmulti-picture").evaluate(drawing_of)


def test_a_long_series_keeps_its_spikes(opened, page):
    y = np.random.default_rng(0).normal(size=100_001)
    y[[777, -2]] = 50, -40
    draw(y, lines=True)
    points = marks(page)["data"]["points"]
    assert len(points) < 2100 and [778, 50] in points and [100_000, -40] in points


def test_a_fit_shows_its_outliers_and_intervals_over_its_table(opened, page):
    y = pcmulti.signals.nile()[1]
    y[60] = 3000
    fit = pcmulti.segment(y, noise="auto")
    opened({"text/html": fit._repr_html_()})
    assert marks(page)["set aside"]["points"] == [[61, 3000]]
    assert marks(page)["95% interval"]["points"] == [[26, 30]]
    expect(page.locator("tbody tr").first).to_contain_text("1097.75")


@pytest.mark.parametrize(
    ("given", "cause"), [({}, "needs a series"), ({"mine": [1, np.nan]}, "mine.*NaN")]
)
def test_bad_input_is_named(given, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        draw(**given)
