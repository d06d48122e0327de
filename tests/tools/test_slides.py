"""Build the decks, and open every slide in Chromium from file://."""

import re

import pytest
from playwright.sync_api import expect

from teaching.decks import SOURCES, write_decks
from teaching.decks.source import BrokenDeck, read_deck

DECKS = ["one-lecture", "lecture-1", "lecture-2", "lecture-3", "lecture-4"]
# With every click made. Sizes are in the slide's own pixels, of which it is 720 high.
FAULTS = r"""async () => {
    const found = [];
    for (let i = 0; i < Reveal.getTotalSlides(); i++) {
        Reveal.slide(i, 0, 99);
        const sheet = Reveal.getCurrentSlide().firstElementChild;
        const report = fault => found.push(`slide ${i + 1}: ${fault}`);
        const playground = sheet.querySelector('pcmulti-playground');
        playground?.draw();
        const edge = sheet.getBoundingClientRect();
        const roots = [sheet, playground?.shadowRoot ?? []].flat();
        const parts = roots.flatMap(root => [...root.querySelectorAll('*')])
            .filter(part => part.checkVisibility())
            .filter(part => !part.closest('mjx-container *, path, g g'));
        const pokes = part => {
            const box = part.getBoundingClientRect();
            return box.width && part.tagName != 'g' && (box.right > edge.right ||
                box.bottom > edge.bottom || box.left < edge.left || box.top < edge.top);
        };
        const isSmall = part => parseFloat(getComputedStyle(part).fontSize) < 24;
        if (parts.some(pokes)) report('overflows');
        if (parts.some(isSmall)) report('small type');
        if (sheet.querySelector('merror, [mathcolor=red]')) report('broken formula');
        else if (/\$|\\[a-z(\[]|@\w/.test(sheet.innerText)) report('raw markup');
        for (const image of sheet.querySelectorAll('img')) {
            await image.decode();
            if (Math.min(image.width, 2 * image.height) < 1150) report('small figure');
        }
    }
    return found;
}"""


@pytest.fixture(scope="module")
def decks(request, tmp_path_factory):
    """Those of the site, if it is being built anyway."""
    if any(
        "site" in getattr(item, "fixturenames", ()) for item in request.session.items
    ):
        return request.getfixturevalue("site") / "slides"
    folder = tmp_path_factory.mktemp("slides")
    write_decks(folder)
    return folder


def opened(page, path):
    """Returns a list that gathers errors, and requests that leave the disk."""
    troubles = []
    page.route(
        lambda url: not url.startswith(("file:", "data:", "about:")),
        lambda route: (troubles.append(route.request.url), route.abort()),
    )
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("requestfailed", lambda request: troubles.append(request.url))
    page.goto(path.as_uri())
    page.wait_for_function("Reveal.isReady()")
    return troubles


def built(folder, body):
    (folder / "sources").mkdir()
    text = f"# Title\n{body}\n@notes 1\nWords.\n"
    (folder / "sources/deck.md").write_text(text, encoding="utf-8")
    write_decks(folder / "out", folder / "sources")
    return folder / "out/deck.html"


@pytest.mark.parametrize("name", DECKS)
def test_every_slide_fits_and_can_be_read_offline(decks, page, name):
    troubles = opened(page, decks / f"{name}.html")
    assert page.evaluate(FAULTS) == []
    assert troubles == []


@pytest.mark.parametrize("name", DECKS)
def test_a_deck_fills_fifty_minutes_and_has_every_ingredient(name):
    slides = read_deck(SOURCES / f"{name}.md")
    assert sum(slide.minutes for slide in slides) == 50
    kinds = {block.kind for slide in slides for block in slide.blocks}
    assert kinds >= {"figure", "table", "chain", "result", "playground"}
    assert sum(slide.title.startswith("Predict") for slide in slides) >= 3


def test_a_bad_slide_is_noticed(tmp_path, page):
    bad = [
        "a\n\n" * 20,
        f"${'x' * 99}$",
        "<sub><sub><sub>a</sub></sub></sub>",
        r"$\sigmoid$",
        r"\sigma",
    ]
    opened(page, built(tmp_path, "\n@notes 1\nWords.\n## Next\n".join(bad)))
    assert page.evaluate(FAULTS) == [
        "slide 1: overflows",
        "slide 2: overflows",
        "slide 3: small type",
        "slide 4: broken formula",
        "slide 5: raw markup",
    ]


def test_a_chain_appears_line_by_line(tmp_path, page):
    opened(page, built(tmp_path, "@chain c02-013\n@pause\nSo."))
    for shown in range(4):
        expect(page.locator(".step.visible")).to_have_count(shown)
        expect(page.locator(".text p")).to_be_hidden()
        page.keyboard.press("ArrowRight")
    expect(page.locator(".text p")).to_be_visible()
    expect(page.locator(".reason").last).to_have_text("the two factors are equal")


def test_the_playground_follows_the_pointer_on_a_scaled_slide(tmp_path, page):
    page.set_viewport_size({"width": 1920, "height": 1080})
    opened(page, built(tmp_path, "@playground c05-020"))
    status = page.locator(".uh .status")
    expect(status).to_contain_text("Next: t = 5")
    dots = page.locator(".uh path.data").bounding_box()
    # The third point is the lowest. Lift it from 0 to 9, the height of the last.
    third = dots["x"] + 0.4 * dots["width"]
    page.mouse.click(third, dots["y"] + 10)
    values = page.evaluate("document.querySelector('pcmulti-playground').series.values")
    assert values[:2] + values[3:] == [5, 1, 7, 2, 9] and 8 <= values[2] <= 10


def test_the_speaker_sees_the_notes_and_the_clock(decks, page):
    opened(page, decks / "lecture-2.html")
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    notes = popup.value.locator(".speaker-controls-notes")
    expect(notes).to_contain_text(re.compile("Minutes 0 to 1.*squared paper", re.S))
    expect(notes.locator("svg:visible, math:visible")).to_have_count(1)


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("@figure c99-000", "no chapter has a cell or a label called c99-000"),
        ("@figure c04-004", "has no figure"),
        ("@figure c01-010 4", "not at 4"),
        ("@chain c04-004", "has no chain"),
        ("@table c02-013", "has no table"),
        ("@table c04-004 0 1", "each of its 4 rows"),
        ("@result eq-gap", "is not a result"),
        ("@equation thm-contact", "is not an equation"),
        ("@playground c04-004", "has no playground"),
        ("@picture c04-006", "is one of @figure"),
        ("@same lecture-9", "has no such slide"),
        ("@notes soon", "whole number of minutes"),
    ],
)
def test_a_broken_reference_fails_the_build(tmp_path, line, complaint):
    with pytest.raises(BrokenDeck, match=f"deck.md, line 2: .*{complaint}"):
        built(tmp_path, line)
    assert not (tmp_path / "out").exists()
