"""The stored notebooks have the shape that the book promises. nbval runs them."""

import re
import subprocess
import sys

import pytest

from runs.kinds import BACKGROUND, SOLUTION, Kind, kind_of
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


@each_chapter
def test_open_cells_assert_nothing_and_nothing_needs_a_folded_cell(number):
    cells = [c for _, c in code_cells(CHAPTERS[number]) if kind_of(c) not in BACKGROUND]
    assert not any(
        "assert " in cell.source for cell in cells if kind_of(cell) is Kind.OPEN
    )
    undefined_names = ["check", "--isolated", "--no-cache", "--select=F821", "-"]
    source = "\n".join(cell.source for cell in cells).encode()
    subprocess.run(
        [sys.executable, "-m", "ruff", *undefined_names], input=source, check=True
    )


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
