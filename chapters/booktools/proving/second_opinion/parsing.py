"""Read a formula as it was typed, into nested tuples."""

import re
import unicodedata
from fractions import Fraction
from typing import Any

#: ("number", x), ("letter", name), ("entry", name, at), ("call", name, *arguments),
#: ("negative", a), or an operator or a relation with its two sides.
Tree = tuple[Any, ...]

_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?)"
    r"|(?P<word>[^\W\d][\w\u0300-\u036f\u20d0-\u20e1]*)|(?P<sign>\*\*|[<>=!]=|\S))"
)
_OTHER_SPELLINGS = {
    "**": "^",
    "==": "=",
    "−": "-",
    "–": "-",
    "×": "*",
    "·": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
}
RELATIONS = "=", "!=", "<", "<=", ">", ">="


class Unreadable(ValueError):
    def __init__(self, where: str) -> None:
        super().__init__(
            f"the second opinion cannot read what the prover read, at {where}. "
            "That is our fault; plainer letters may get round it."
        )


def parsed(text: str) -> Tree:
    """A formula, or a statement."""
    return _Parser(text).whole()


def parsed_step(text: str) -> tuple[str, Tree]:
    parser = _Parser(text)
    return parser.take(*RELATIONS) or "=", parser.whole()


def _word(typed: str) -> str:
    """With each Greek letter that stands alone spelt out."""
    parts = unicodedata.normalize("NFKC", typed).split("_")
    for k, part in enumerate(parts):
        about = unicodedata.name(part[:1] or " ").split()
        if about[0] == "GREEK" and not part[1:2].isalpha():
            name = about[-1].lower().replace("lamda", "lambda")
            parts[k] = (name if about[1] == "SMALL" else name.capitalize()) + part[1:]
    return "_".join(parts)


class _Parser:
    def __init__(self, text: str) -> None:
        found = (token for token in _TOKEN.finditer(text))
        self.tokens = [(str(t.lastgroup), t[0].strip()) for t in found][::-1]

    def take(self, *wanted: str) -> str | None:
        typed = self.tokens[-1][1] if self.tokens else ""
        if (token := _OTHER_SPELLINGS.get(typed, typed)) not in wanted:
            return None
        self.tokens.pop()
        return token

    def whole(self) -> Tree:
        tree = self.either()
        if self.tokens:
            raise Unreadable(self.tokens[-1][1])
        return tree

    def either(self) -> Tree:
        return self._joined(self.both, "or")

    def both(self) -> Tree:
        return self._joined(self.comparison, "and")

    def comparison(self) -> Tree:
        left = self.total()
        tree = None
        while relation := self.take(*RELATIONS):
            link = relation, left, (left := self.total())
            tree = ("and", tree, link) if tree else link
        return tree or left

    def total(self) -> Tree:
        return self._joined(self.product, "+", "-")

    def product(self) -> Tree:
        return self._joined(self.signed, "*", "/")

    def signed(self) -> Tree:
        if sign := self.take("+", "-"):
            return ("negative", self.signed()) if sign == "-" else self.signed()
        base = self.atom()
        return ("^", base, self.signed()) if self.take("^") else base

    def atom(self) -> Tree:
        if self.take("("):
            return self._closed(self.either(), ")")
        kind, typed = self.tokens.pop() if self.tokens else ("", "its end")
        if kind == "number":
            return "number", Fraction(typed.replace("_", ""))
        if kind != "word":
            raise Unreadable(typed)
        if self.take("["):
            return self._closed(("entry", _word(typed), self.total()), "]")
        if not self.take("("):
            return "letter", _word(typed)
        arguments = [self.total()]
        while self.take(",") and self.tokens[-1][1] != ")":
            arguments.append(self.total())
        return self._closed(("call", _word(typed), *arguments), ")")

    def _joined(self, part: Any, *signs: str) -> Tree:
        tree: Tree = part()
        while sign := self.take(*signs):
            tree = sign, tree, part()
        return tree

    def _closed(self, tree: Tree, bracket: str) -> Tree:
        if not self.take(bracket):
            raise Unreadable(f"a missing {bracket}")
        return tree
