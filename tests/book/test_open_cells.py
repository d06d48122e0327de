"""Open cells are right for data that a reader puts in, as the page runs them."""

import re
from itertools import pairwise

import numpy as np
import pytest

import pcmulti
from live import contents
from live.session import Session
from pcmulti import lessons, locating, signals, wavelets
from runs.kinds import Kind, kind_of, tags
from runs.notebooks import chapter_paths, read

BOOK = contents.pages()
NAMES = {number: path.stem for number, path in chapter_paths().items()}
HAND = "hand = np.array([5.0, 1, 0, 7, 2, 9])"
HANDS = [
    [1, 8, 7, 2, 3, 0],
    [3.5, -2.25, 11, 4, 4.5, -7, 0.5, 9, 16],
    [0, 0, 6, 6, 0, 0, 6, 6],  # ties, and gaps of 0
    [9, 7, 5, 2, 1],
    [400, 20, 900],
    [0, 7],
    [2, 2, 2, 2],
]
WITH_A_HAND = [2, 3, 4, 5, 6, 7, 8, 9, 11, 17]
# A table has two decimals.
SHOWN = {"atol": 0.006, "rtol": 0}

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
each_hand = pytest.mark.parametrize("hand", HANDS, ids=str)
_SESSION = Session(BOOK)


def page_of(cell):
    return BOOK[NAMES[int(cell[1:3])]]


def shown(cell, edits):
    """What a cell displays after these edits."""
    outputs = []
    assert _SESSION.run(NAMES[int(cell[1:3])], cell, edits, outputs.append) == {}
    text = "".join(output["content"] for output in outputs)
    assert not re.search(r"\bnan\b|\binf\b|np\.(int|float)|dtype", text), text
    return text


def replaced(cell, old, new):
    source = page_of(cell).cell(cell).source
    assert source.count(old) == 1, f"{old!r} should stand once in {cell}"
    return {cell: source.replace(old, new)}


def with_hand(cell, hand):
    return shown(cell, replaced(f"{cell[:3]}-001", HAND, f"hand = np.array({hand})"))


def numbers(text):
    return np.array(
        re.findall(r"-?\d+\.?\d*(?:e[-+]\d+)?", text.replace("−", "-")), float
    )


def lines(table):
    head, _, *body = (line[1:-1].split("|") for line in table.splitlines())
    return [[entry.strip() for entry in line] for line in [head, *body]]


def rows(table):
    """Each row's numbers, by its heading."""
    return {name: numbers(" ".join(rest)) for name, *rest in lines(table)}


def records(table):
    """Each row, by the headings of the columns."""
    head, *body = lines(table)
    return [dict(zip(head, line, strict=True)) for line in body]


def assert_shows(found, expected):
    assert np.shape(found) == np.shape(expected)
    assert np.allclose(found, expected, **SHOWN)


def open_cells_after(cell):
    page = page_of(cell)
    cells = [c for c in page.live_cells() if c.kind is Kind.OPEN]
    return [c.id for c in cells if page.cell(cell) in [c, *page.needs(c)]]


def test_the_hand_example_is_written_out_wherever_open_cells_use_it():
    assert eval(HAND.removeprefix("hand = ")).tolist() == signals.hand().tolist()
    for number, name in NAMES.items():
        cells = [cell for cell in BOOK[name].cells if cell.kind is Kind.OPEN]
        assert (HAND in cells[0].source) == (number in WITH_A_HAND)
        assert not any("signals.hand" in cell.source for cell in cells)


@each_hand
@pytest.mark.parametrize("number", WITH_A_HAND)
def test_every_open_cell_runs_with_another_hand(number, hand):
    page = BOOK[NAMES[number]]
    users = {cell for cell in page.cells[1:] if re.search(r"\bhand\b", cell.source)}
    tried = [
        with_hand(cell.id, hand)
        for cell in page.cells
        if cell.kind is Kind.OPEN and users & {cell, *page.needs(cell)}
    ]
    assert tried


@pytest.mark.parametrize(
    ("cell", "old", "new"),
    [
        ("c01-008", "[0.0, 0, 0, 6, 6, 6]), 3", "[1, 5, 2, 8, 8, 3, 0]), 4"),
        ("c01-019", "[1, 2, 1, 3, 9, 8, 9, 7]", "[4.5, 1, 30]"),
        ("c03-022", "[90, 6, 104]", "[5, 2, 9]"),
        ("c09-310", "0.5, 1000, 1000", "-2, 7, 30"),
        ("c10-310", "np.repeat([0, 10, 20, 5], 40)", "np.array([3, 3, 9, 1, 1, 1, 0])"),
        ("c10-318", "3, 10, 500", "-3, 1, 20"),
        ("c11-302", "10, 40, 20", "5, 3, 2"),
        ("c12-004", "[0, 2, 0, 2, 0, 12, 0, 2]", "[20, 1, 0, 3, 1]"),
        ("c12-004", "[0, 2, 0, 2, 0, 12, 0, 2]", "[0, 1, 2, 4, 7, 9, 30, 3, 2, 2.5]"),
        ("c13-004", "np.repeat([0, 4], 3)", "np.array([0, 1, 9, 7])"),
        ("c13-016", "[2.0, 4, 2, 20, 35, 20], 150", "[3, 12, 5], [200, 90, 111]"),
        ("c16-006", "[1, 3, 2, 2, 14, 2, 1, 3]", "[5, -20, 6, 4, 5.5, 7]"),
    ],
)
def test_other_small_data_run_and_change_what_is_shown(cell, old, new):
    edits = replaced(cell, old, new)
    assert shown(cell, edits) != shown(cell, {})
    for later in open_cells_after(cell):
        shown(later, edits)


@each_hand
def test_chapter_2_has_a_basis(hand):
    coefficients = rows(with_hand("c02-023", hand))["coefficient"]
    tree = [numbers(entry) for entry in lines(with_hand("c02-023", hand))[0][2:]]
    basis = np.array(tree, dtype=int) - [1, 0, 0]
    assert_shows(coefficients, wavelets.transform(hand, basis))
    assert_shows(list(rows(with_hand("c02-025", hand)).values())[-1], hand)


@each_hand
def test_chapter_3_goes_on_with_the_longer_part(hand):
    assert_shows(rows(with_hand("c03-004", hand))["saving"], locating.c_uh(hand) ** 2)
    b = wavelets.top_down_basis(hand, balance=1)[0, 1]
    longer = hand[:b] if 2 * b >= len(hand) else hand[b:]
    savings = locating.c_uh(longer) ** 2 if len(longer) > 1 else []
    assert_shows(rows(with_hand("c03-006", hand))["saving"], savings)
    fit = pcmulti.unbalanced_haar(hand, 3, balance=1)
    assert_shows(numbers(with_hand("c03-012", hand)), fit.estimate)


@each_hand
def test_chapter_4_sweeps_and_judges_the_guess_truthfully(hand):
    taut = pcmulti.taut_string(hand, 2).estimate
    times, heights = numbers(with_hand("c04-027", hand)).reshape(-1, 2).T
    assert_shows(np.diff(np.interp(range(len(hand) + 1), times, heights)), taut)
    is_right = np.allclose(rows(with_hand("c04-008", hand))["slope"], taut, **SHOWN)
    assert f"our string: {is_right}" in with_hand("c04-010", hand)
    squares = len(hand) * np.var(hand)
    assert_shows(rows(with_hand("c04-013", hand))["their mean"], [squares, 0, squares])


@each_hand
def test_chapter_5_has_the_gaps_and_coefficients(hand):
    assert_shows(rows(with_hand("c05-004", hand))["gap"], locating.gap(hand))
    second = rows(with_hand("c05-008", hand))
    if (t := second["$t$"].astype(int)).size:
        assert_shows(second["$c^{UH}$"], locating.c_uh(hand[t[0] - 1 : t[-1] + 1]))


@each_hand
@pytest.mark.parametrize(("cell", "method"), [("c06-004", "UH"), ("c06-010", "TS")])
def test_chapter_6_lists_the_segments_of_the_librarys_squeeze(cell, method, hand):
    trace = pcmulti.squeeze(hand, method.lower(), 2)
    events = {(e.segment.start, e.segment.stop): e for e in trace.events}
    edges = [0, *sorted(event.knot for event in trace.events), len(hand)]
    finished = [(start, stop) for start, stop in pairwise(edges) if stop - start > 1]
    listed = []
    for row in records(with_hand(cell, hand)):
        first, stop = numbers(row["points"]).astype(int)
        listed.append(segment := (first - 1, stop))
        if event := events.get(segment):
            assert row["so"] == f"knot at {event.knot}"
            assert_shows(numbers(row[f"$c^{{{method}}}$"]).max(), event.radius)
        else:
            assert row["so"] == "finished"
    assert sorted(listed) == sorted([*events, *finished])


@each_hand
def test_chapter_6_squeezes_to_both_estimates(hand):
    found = rows(with_hand("c06-017", hand))
    uh = pcmulti.unbalanced_haar(hand, 2, balance=1, hereditary=True)
    assert_shows(found["UH"], uh.estimate)
    assert_shows(found["TS"], pcmulti.taut_string(hand, 2).estimate)


@each_hand
def test_chapter_7_shows_each_case_that_the_squeeze_meets(hand):
    names = {
        (0, 0): "both ends fixed",
        (1, 1): "one end on a wall",
        (2, 0): "opposite walls",
        (2, 2): "the same wall",
    }

    def name_of(left, right):
        return names[abs(left) + abs(right), abs(left + right)]

    met = [event.segment for event in pcmulti.squeeze(hand, "ts", 0).events]
    found = records(with_hand("c07-004", hand))
    cases = {name_of(part.left, part.right) for part in met} | {names[0, 0]}
    assert {row["case"] for row in found} == cases
    for row in found:
        data, pins = numbers(row["data"]), numbers(row["pins"])
        assert row["case"] == name_of(*pins)
        assert_shows(numbers(row["$c^{TS}$"]), locating.c_ts(data, *pins))


@each_hand
def test_chapter_8_reaches_one_table_by_two_routes(hand):
    expected = locating.c_uh(np.repeat(hand, 2))
    for cell in "c08-004", "c08-010":
        assert_shows(rows(with_hand(cell, hand))["$c^{UH}$"], expected)
    if "|" in (plateau := with_hand("c08-006", hand)):
        radii = rows(plateau)["$c^{TS}$"]
        assert np.sum(radii == radii.max()) > 1


@each_hand
def test_chapter_11_finds_the_cheapest_breakpoints(hand):
    last = records(with_hand("c11-032", hand))[-1]
    found = numbers(last["breakpoints"])
    assert found.tolist() == lessons.best_breakpoints(hand, 12).tolist()


@each_hand
def test_chapter_17_gives_each_place_its_chance(hand):
    squares = locating.c_uh(hand) ** 2
    weights = np.exp((squares - squares.max()) / 8)
    assert_shows(rows(with_hand("c17-004", hand))["chance"], weights / weights.sum())


def test_chapter_15_takes_a_pasted_column_with_or_without_a_change():
    cells = [c for c in read(chapter_paths()[15]).cells if c.cell_type == "code"]
    ((box, fit),) = [pair for pair in pairwise(cells) if "paste" in tags(pair[0])]
    assert re.fullmatch(r'pasted = """\n[-\d.\n]+"""', box.source)
    page = page_of(fit.id)
    assert [cell.id for cell in page.needs(page.cell(fit.id))] == [box.id]
    noise = np.random.default_rng(15).normal(size=60)
    for jump in 0, 9:
        column = "\n".join(map(str, noise + jump * (np.arange(60) >= 25)))
        text = shown(fit.id, {box.id: f'pasted = """\nlevel\n{column}\n"""'})
        assert "<pcmulti-picture" in text and ("| 25 |" in text) == bool(jump)


def suggestions(number):
    """Each line that says what to change, with the cell that it follows."""
    cells = read(chapter_paths()[number]).cells
    return [
        (above, line)
        for above, cell in pairwise(cells)
        for line in cell.source.splitlines()
        if "*Change it.*" in line
    ]


@pytest.mark.parametrize("number", NAMES)
def test_two_or_three_suggested_changes_each_run_and_show_something_new(number):
    page = BOOK[NAMES[number]]
    assert len(suggestions(number)) in (2, 3)
    for above, line in suggestions(number):
        assert kind_of(above) is Kind.OPEN
        assert (cell := page.cell(above.id)) in page.live_cells()
        assert shown(cell.id, edits_for(cell, line)) != shown(cell.id, {})


def edits_for(cell, line):
    parts = re.fullmatch(
        r"\*Change it\.\* (?:In the (opening cell|pasted numbers), put|Put) `(.+?)` "
        r"in place of (?:`(.+?)`|the last line)(?:, and add the line `(.+?)`)?.*\?",
        line,
    )
    assert parts, line
    elsewhere, new, old, added = parts.groups()
    changed = page_of(cell.id).needs(cell)[0] if elsewhere else cell
    edits = replaced(changed.id, old or cell.source.splitlines()[-1], new)
    if added:
        edits[cell.id] = f"{edits.get(cell.id, cell.source)}\n{added}"
    return edits
