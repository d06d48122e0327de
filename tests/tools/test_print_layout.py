"""The PDF's layout, on a small tree, since typesetting the book takes a minute."""

from docutils import nodes
from sphinx.addnodes import start_of_file
from sphinx_exercise.nodes import exercise_enumerable_node, solution_node

from website.print_layout import (
    keep_figures_with_captions,
    move_solutions_to_the_back,
    share_out_wide_tables,
)


def page(name, *content):
    section = nodes.section("", nodes.title("", name), *content)
    return start_of_file("", section, docname=name)


def test_a_solution_moves_with_its_code_and_the_hint_stays():
    exercise = exercise_enumerable_node("", nodes.title("", "Task"), label="ex-a")
    content = nodes.title("", "Answer"), nodes.literal_block("", "x = 1")
    solution = solution_node("", *content, target_label="ex-a", docname="one")
    hint = nodes.admonition("", nodes.title("", "Hint"))
    book = nodes.compound("", page("one", exercise, hint, solution), page("sources"))
    move_solutions_to_the_back(book)
    chapter, back, last = (part.astext() for part in book)
    assert "Hint" in chapter and "x = 1" not in chapter and last == "sources"
    assert r"\hyperref[solution:ex-a]" in chapter
    for part in "x = 1", r"\label{solution:ex-a}", r"\hyperref[exercise:ex-a]":
        assert part in back


def test_a_figure_shares_a_box_with_its_caption_unless_its_code_is_shown():
    def figure(caption, *tags):
        # Hidden code is still in the tree, and is dropped only as it is written out.
        marks = {"nb_element": "cell_code", "cell_metadata": {"tags": tags}}
        cell = nodes.container("", nodes.literal_block(), nodes.image(), **marks)
        return cell, nodes.paragraph("", caption, classes=["figure-caption"])

    book = page("one", *figure("bare", "hide-input"), *figure("coded"))
    keep_figures_with_captions(book)
    _, boxed, after = book.astext().split("{minipage}")
    assert "bare" in boxed and "coded" in after


def test_only_a_table_with_long_cells_has_its_widths_shared_out():
    def table(*cells):
        row = nodes.row("", *(nodes.entry("", nodes.Text(cell)) for cell in cells))
        return nodes.table("", nodes.colspec(), nodes.colspec(), row)

    narrow, wide = table("a", "b"), table("a", "word " * 30)
    share_out_wide_tables(nodes.compound("", narrow, wide))
    assert (narrow["classes"], wide["classes"]) == ([], ["colwidths-given"])
    assert 2 < wide[1]["colwidth"] / wide[0]["colwidth"] < 10
