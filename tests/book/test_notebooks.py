"""The stored notebooks have the shape that the book promises. nbval runs them."""

import builtins
import re
from dataclasses import replace

import pytest

from live import contents
from live.book import Cell, Page, names_in
from runs.kinds import SOLUTION, Kind, kind_of, suppliers, tags
from runs.notebooks import (
    chapter_paths,
    claims,
    code_cells,
    notebook_paths,
    read,
    verdict_lines,
)
from website import ledger

CHAPTERS = {number: read(path) for number, path in chapter_paths().items()}
each_chapter = pytest.mark.parametrize("number", CHAPTERS)
PAGES = contents.pages()
each_page = pytest.mark.parametrize("name", PAGES)


def test_every_claim_has_a_check_and_every_tag_a_claim():
    assert set(ledger.checks()) == set(ledger.statements())
    assert set(ledger.statements()) >= {f"C{number:02}" for number in range(1, 36)}


def test_the_ledger_has_every_theorem_and_no_other(monkeypatch):
    listed = ledger.proofs()
    assert re.findall(r"#(thm-[\w-]+)\): ", ledger.renewed()) == list(listed)
    for wrong, cause in [
        ({}, "does not say how thm-median-ranks is proved"),
        (listed | {"thm-runs": {"machine": {"c04-023": "a"}}}, "proves nothing"),
    ]:
        monkeypatch.setattr(ledger, "proofs", lambda wrong=wrong: wrong)
        with pytest.raises(ValueError, match=cause):
            ledger.renewed()


def test_every_verdict_is_a_known_one():
    assert {entry["verdict"] for entry in ledger.statements().values()} <= set(
        ledger.VERDICTS
    )


def test_a_scratch_notebook_is_not_part_of_the_book(tmp_path, monkeypatch):
    for name in "01-steps.ipynb", "errata.ipynb", "Untitled.ipynb":
        (tmp_path / name).touch()
    monkeypatch.setattr("runs.notebooks.CHAPTERS", tmp_path)
    assert [path.stem for path in notebook_paths()] == [
        "01-steps",
        "errata",
        "algebra",
        "noise-models",
        "contests",
        "more-proofs",
        "machine-proof",
    ]


def test_the_stored_ledger_is_current():
    assert ledger.PAGE.read_text(encoding="utf-8") == ledger.renewed(), "make outputs"


@pytest.mark.parametrize("path", notebook_paths(), ids=lambda path: path.stem)
def test_a_check_can_fail_and_its_verdict_is_in_view(path):
    for cell in read(path).cells:
        assert {claim for claim, _ in verdict_lines(cell) if claim} == set(claims(cell))
        folded = kind_of(cell) is Kind.CHECK
        assert folded == ("verdict(" in cell.source)
        if claims(cell) or folded:
            assert "assert " in cell.source or "derivation(" in cell.source
            assert kind_of(cell) in (Kind.CHECK, Kind.OPEN)
        if folded:
            assert cell.metadata.jupyter == {"source_hidden": True}
            assert cell.source.startswith("# Check: "), "JupyterLab shows this line"


@pytest.mark.parametrize("path", notebook_paths(), ids=lambda path: path.stem)
def test_every_proof_ran_and_had_its_second_opinion(path):
    stored = path.read_text(encoding="utf-8")
    assert "the prover has proved nothing" not in stored
    assert "The second opinion found no numbers" not in stored


@each_chapter
def test_open_cells_assert_nothing(number):
    for _, cell in code_cells(CHAPTERS[number]):
        assert kind_of(cell) is not Kind.OPEN or "assert " not in cell.source


def wrongly_taken(page):
    """The names that a cell takes from one that may not give them, or from none."""
    opening, faults = page.cells[0], []
    modules = names_in(opening).imported
    # Chapter 8 imports one of its stand-ins, which is a part like the others.
    parts = {e.function for other in PAGES.values() for e in other.exercises}
    for place, cell in enumerate(page.cells):
        own = names_in(cell)
        # A function may use a name that its own cell gives a value further down.
        late = own.bound & set().union(*own.looked_up.values())
        for name in sorted(own.used - late - modules):
            givers = [
                above
                for above in page.cells[:place]
                if name in names_in(above).bound | names_in(above).altered
            ]
            if not givers:
                is_right = hasattr(builtins, name)
            elif name in names_in(givers[-1]).imported - parts:
                is_right = False
            else:
                is_right = givers[-1].kind in suppliers(cell.kind)
            faults += [] if is_right else [f"{cell.id} takes {name}"]
        rebound = modules & (own.bound - own.imported)
        faults += [f"{cell.id} hides {name}" for name in sorted(rebound)]
    return faults


@each_page
def test_a_cell_imports_what_it_uses_and_takes_names_only_from_its_suppliers(name):
    assert wrongly_taken(PAGES[name]) == []


@pytest.mark.parametrize(
    ("giver", "source", "taker", "fault"),
    [
        (Kind.FIGURE, "x = 1", Kind.FIGURE, "c takes x"),
        (Kind.NUMBERS, "x = 1", Kind.CHECK, "c takes x"),
        (Kind.CHECK, "x = 1", Kind.OPEN, "c takes x"),
        (Kind.GROUNDWORK, "x = 1", Kind.TEST, "c takes x"),
        (Kind.WORKING, "x = 1", Kind.ANSWER, "c takes x"),
        (Kind.OPEN, "import math as x", Kind.OPEN, "c takes x"),
        (Kind.OPEN, "y = 1", Kind.OPEN, "c takes x"),
        (Kind.OPEN, "x = np = 1", Kind.OPEN, "b hides np"),
    ],
)
def test_a_name_from_the_wrong_cell_is_noticed(giver, source, taker, fault):
    cells = [
        Cell("a", Kind.OPEN, "import numpy as np"),
        Cell("b", giver, source),
        Cell("c", taker, "print(np.sqrt(x))"),
    ]
    assert wrongly_taken(Page("", cells, [])) == [fault]
    cells[1] = replace(cells[1], kind=Kind.OPEN, source="x = 1")
    assert wrongly_taken(Page("", cells, [])) == []


@each_chapter
def test_the_opening_cell_imports_only_what_is_quick_and_shared(number):
    opening, *others = PAGES[chapter_paths()[number].stem].cells
    names = names_in(opening)
    used = set().union(*(names_in(cell).used for cell in others))
    in_the_open = set().union(
        *(names_in(cell).used for cell in others if cell.kind is Kind.OPEN)
    )
    assert "booktools.draw" in names.modules
    for module in names.modules - {"booktools.draw"}:
        package, name = module.partition(".")[0], module.rpartition(".")[2]
        if package == "booktools":
            assert name in in_the_open, module
        elif package not in ("numpy", "pcmulti"):
            assert name not in used, module


@each_page
def test_open_cells_chains_and_exercises_are_live(name):
    page = PAGES[name]
    for cell in page.cells:
        reads_files = name.startswith("15") or cell.id.startswith("noise-6")
        if "derivation(" in cell.source or (cell.kind is Kind.OPEN and not reads_files):
            assert page.obstacle(cell) is None, cell.id
    stored = {e.function for e in page.exercises if e not in page.live_exercises()}
    assert stored <= {"without_weekdays"}


@each_chapter
def test_groundwork_is_folded_under_a_label_of_its_own(number):
    for _, cell in code_cells(CHAPTERS[number]):
        if kind_of(cell) is Kind.GROUNDWORK:
            assert "hide-input" in tags(cell) and cell.metadata.jupyter.source_hidden
            assert cell.metadata.mystnb.code_prompt_show.startswith("Show ")


def test_the_index_and_the_bold_terms_agree():
    index = ledger.PAGE.with_name("terms.md").read_text(encoding="utf-8").lower()
    listed = set(re.findall(r"^\| (.+?) \|.*\[(\d+)\]", index, re.MULTILINE))
    bold = {
        (term.lower(), str(number))
        for number, notebook in CHAPTERS.items()
        for cell in notebook.cells
        for term in re.findall(r"\*\*(\w[^*.]+\S)(?<!\.)\*\*", cell.source)
        if cell.cell_type == "markdown"
    }
    assert listed == bold


@each_chapter
def test_each_figure_is_a_still_with_the_next_caption(number):
    cells, count = CHAPTERS[number].cells, 0
    for cell, following in zip(cells, cells[1:], strict=False):
        for output in cell.get("outputs", ()):
            if "image/png" in output.get("data", {}):
                count += 1
                assert set(output.data) == {"image/png", "text/plain"}
                assert following.source.startswith(f"**Figure {number}.{count}.** ")
    assert count >= 2


@each_chapter
def test_each_of_three_or_more_exercises_has_a_solution(number):
    cells = CHAPTERS[number].cells
    exercises = re.findall(
        r":::\{exercise\}.*\n:label: (\S+)", "".join(c.source for c in cells)
    )
    solved = "".join(cell.source for cell in cells if kind_of(cell) in SOLUTION)
    assert len(exercises) >= 3
    assert re.findall(r":::\{solution\} (\S+)", solved) == exercises


@each_chapter
def test_links_lead_somewhere_in_jupyterlab_too(number):
    folder = chapter_paths()[number].parent
    prose = "\n".join(
        c.source for c in CHAPTERS[number].cells if c.cell_type == "markdown"
    )
    for file, anchor in re.findall(r"\]\(([\w.-]+)#?([\w-]*)\)", prose):
        assert anchor in (folder / file).read_text(encoding="utf-8")
    for equation in re.findall(r"\{eq\}`(.+?)`", prose):
        assert f"$$ ({equation})" in prose, "JupyterLab sees one notebook at a time"


@each_chapter
def test_notebooks_stay_small(number):
    assert chapter_paths()[number].stat().st_size < 600_000
