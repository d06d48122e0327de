"""A Sphinx extension for paper: solutions at the back, and nothing split or cut off."""

from collections import defaultdict

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import is_exercise_node, solution_node

from runs.kinds import Kind
from website.cells import kind_of_node

_LONGEST_UNWRAPPED = 50  # characters in a table's cell


def setup(app: Sphinx) -> dict[str, bool]:
    # Late, so that the code which print leaves out has gone.
    app.connect("doctree-resolved", _lay_out, priority=900)
    return {"parallel_read_safe": True}


def _lay_out(app: Sphinx, book: nodes.document, name: str) -> None:
    if app.builder.format == "latex":
        move_solutions_to_the_back(book)
        keep_figures_with_captions(book)
        keep_boxes_with_titles(book)
        share_out_wide_tables(book)


def move_solutions_to_the_back(book: nodes.document) -> None:
    """They make a chapter before the last, which is the bibliography."""
    exercises = {node["label"]: node for node in book.findall(is_exercise_node)}
    by_page = defaultdict(list)
    for solution in list(book.findall(solution_node)):
        label = solution["target_label"]
        there, back = f"solution:{label}", f"exercise:{label}"
        exercises[label] += _latex(
            rf"\par\nopagebreak\hfill{_page_link('Solution', there)}"
        )
        # At the top, since after a long listing it could be left alone on a page.
        link = _page_link("Exercise", back)
        solution.insert(
            1, _latex(rf"\phantomsection\label{{{there}}}{link}\par\nopagebreak")
        )
        solution.parent.remove(solution)
        # Out of its box, in which a long listing could not break across pages.
        unboxed = nodes.section("", *solution.children, ids=solution["ids"])
        by_page[solution["docname"]].append(unboxed)

    pages = {page["docname"]: page for page in book.findall(addnodes.start_of_file)}
    chapter = nodes.section("", nodes.title("", "Solutions"))
    for name, solutions in by_page.items():
        title = pages[name].next_node(nodes.title).deepcopy()
        section = nodes.section("", title, *solutions)
        # Sphinx names each label after the file that it seems to be in.
        chapter += addnodes.start_of_file("", section, docname=name)
    # A numbered heading "26.1" over Exercise 1.1 would mislead.
    chapter.insert(1, _latex(r"\setcounter{secnumdepth}{0}"))
    last = list(pages.values())[-1]
    last.parent.insert(last.parent.index(last), chapter)


def keep_figures_with_captions(book: nodes.document) -> None:
    for caption in list(book.findall(nodes.paragraph)):
        if "figure-caption" not in caption["classes"]:
            continue
        siblings = caption.parent
        place = siblings.index(caption)
        figure = siblings[place - 1]
        # Code in view may run to more than a page, so it must stay free to break.
        if figure.next_node(nodes.image) and kind_of_node(figure) is Kind.FIGURE:
            siblings.insert(place + 1, _latex(r"\end{minipage}\par\medskip"))
            siblings.insert(
                place - 1, _latex(r"\par\noindent\begin{minipage}{\linewidth}")
            )


def keep_boxes_with_titles(book: nodes.document) -> None:
    for box in list(book.findall(nodes.Admonition)):
        if isinstance(box, nodes.Element):
            box.parent.insert(
                box.parent.index(box), _latex(r"\Needspace{7\baselineskip}")
            )


def share_out_wide_tables(book: nodes.document) -> None:
    """Left alone, LaTeX runs a long table off the page, or starves a short column."""
    for table in book.findall(nodes.table):
        rows = [
            [len(cell.astext()) for cell in row] for row in table.findall(nodes.row)
        ]
        longest = [max(column) for column in zip(*rows, strict=True)]
        if (
            max(longest) > _LONGEST_UNWRAPPED
            and "colwidths-given" not in table["classes"]
        ):
            table["classes"] = [c for c in table["classes"] if c != "colwidths-auto"]
            table["classes"].append("colwidths-given")
            for column, length in zip(
                table.findall(nodes.colspec), longest, strict=True
            ):
                column["colwidth"] = round(10 * (length + 4) ** 0.6)


def _page_link(word: str, label: str) -> str:
    return (
        rf"{{\footnotesize\hyperref[{label}]{{{word} on page~\pageref*{{{label}}}}}}}"
    )


def _latex(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")
