"""Turn a slide's blocks into HTML, and number the clicks at which they appear."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from html import escape

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from . import drawing
from .references import Chapters
from .source import Block, BrokenDeck

# A table with a longer row of Markdown than this is set in smaller type.
_WIDE = 55
_MARKDOWN = (
    MarkdownIt("commonmark", {"typographer": True})
    .enable(["table", "smartquotes"])
    .use(
        dollarmath_plugin, renderer=lambda tex, how: _formula(tex, how["display_mode"])
    )
)


def _formula(tex: str, is_display: bool) -> str:
    return rf"\[{escape(tex)}\]" if is_display else rf"\({escape(tex)}\)"


def paragraphs(markdown: str) -> str:
    return _MARKDOWN.render(markdown)


def line(markdown: str) -> str:
    return _MARKDOWN.renderInline(markdown)


@dataclass
class Library:
    """The chapters, and the figures that have been drawn from them for any deck."""

    chapters: Chapters = field(default_factory=Chapters)
    figures: dict[str, list[drawing.Picture]] = field(default_factory=dict)


class Body:
    """One slide below its title. Each kind of block is the method of that name."""

    def __init__(self, blocks: Sequence[Block], library: Library) -> None:
        self._library, self._chapters = library, library.chapters
        self._click = 0
        self.credits: list[str] = []
        self.html = "\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        if block.kind == "pause":
            self._click += 1
            return ""
        opening = f"<div {self._appearing(block.kind, self._click)}>"
        if block.kind == "text":
            return f"{opening}{paragraphs(block.text)}</div>"
        kinds: dict[str, Callable[[str, list[str]], str]] = {
            "figure": self._figure,
            "playground": self._playground,
            "table": self._table,
            "chain": self._chain,
            "result": self._result,
            "equation": self._equation,
        }
        name, *options = block.text.split() or [""]
        try:
            if block.kind not in kinds:
                raise LookupError(f"a reference is one of @{', @'.join(kinds)}")
            self.credits.append(self._chapters.find(name).credit)
            return f"{opening}{kinds[block.kind](name, options)}</div>"
        except LookupError as error:
            message = f"{block.place}: @{block.kind} {block.text}: {error}"
            raise BrokenDeck(message) from error

    @staticmethod
    def _appearing(style: str, click: int) -> str:
        if not click:
            return f'class="{style}"'
        return f'class="{style} fragment" data-fragment-index="{click}"'

    def _figure(self, name: str, stops: list[str]) -> str:
        """Each of a slider's stops covers the one before."""
        stem, figures = "-".join([name, *stops]), self._library.figures
        if stem not in figures:
            figures[stem] = drawing.pictures(self._chapters.find(name), stops)
        images = []
        for number, picture in enumerate(figures[stem]):
            click = 0  # the first appears with its block
            if number > 0:
                self._click += 1
                click = self._click
            images.append(
                f"<img {self._appearing('frame', click)}"
                f' src="figures/{stem}-{number}.svg" alt="{escape(picture.alt)}">'
            )
        return "".join(images)

    def _playground(self, name: str, _: list[str]) -> str:
        return drawing.playground(self._chapters.find(name))

    def _table(self, name: str, clicks: list[str]) -> str:
        """A row to a click, unless each row's click is given; 0 is at once."""
        markdown = self._chapters.table(name)
        head, body = paragraphs(markdown).split("<tbody>")
        if max(map(len, markdown.splitlines())) > _WIDE:
            head = head.replace("<table>", '<table class="wide">')
        rows = re.findall(r"(?s)<tr>(.+?)</tr>", body)
        if clicks and (len(clicks) != len(rows) or not "".join(clicks).isdecimal()):
            raise LookupError(f"give a click for each of its {len(rows)} rows")
        delays = [int(click) for click in clicks] or range(1, len(rows) + 1)
        shown = [
            f"<tr {self._appearing('row', self._click + delay)}>{row}</tr>"
            for row, delay in zip(rows, delays, strict=True)
        ]
        self._click += max(delays)
        return f"{head}<tbody>{''.join(shown)}</tbody></table>"

    def _chain(self, name: str, _: list[str]) -> str:
        chain = self._chapters.chain(name)
        parts = [f'<div class="start">{_line_of_chain(chain.start)}</div>']
        for formula, reason in chain.steps:
            self._click += 1
            parts.append(
                f"<div {self._appearing('step', self._click)}>{_line_of_chain(formula)}"
                f'<span class="reason">{line(reason)}</span></div>'
            )
        parts.append(f'<p class="hypotheses">{line(chain.hypotheses)}</p>')
        return "".join(parts)

    def _result(self, label: str, _: list[str]) -> str:
        result = self._chapters.result(label)
        heading = f"{result.kind.capitalize()}: {line(result.name)}"
        return f"<h3>{heading}</h3>{paragraphs(result.statement)}"

    def _equation(self, label: str, _: list[str]) -> str:
        return _formula(self._chapters.equation(label).rstrip(".,"), is_display=True)


def _line_of_chain(tex: str) -> str:
    return _formula(rf"\displaystyle {{}}{tex}", is_display=False)
