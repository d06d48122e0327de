"""How a reader takes the LaTeX that ``names`` gives to a letter."""

import re

_GROUP = "□"
_GROUPS = re.compile(
    r"\{[^{}]*\}|\([^()]*\)|\[[^][]*\]|\\langle((?!\\langle).)*?\\rangle"
    r"|\\lVert.*?\\rVert|\\\|.*?\\\|"
)
_STYLE = r"\\(bar|hat|tilde|vec|dot|wide\w+|overline|math\w+|text|operatorname)\b"
_OPERATOR = r"\\(log|exp|ln|sum|prod|int|max|min|pm|mp)(?![A-Za-z])"
_SIGN = rf"(\\[A-Za-z]+|[^\W_]|{_GROUP}|\*)"
_ONE_SYMBOL = re.compile(rf"(?!\d){_SIGN}('|[_^]{_SIGN})*{_GROUP}?")
_WORDS = r"\\(text|mathrm|operatorname)\{[^{}]{2,}\}|\\[A-Za-z]+"


def is_one_symbol(printed: str) -> bool:
    """Anything else, such as 1 - p, needs brackets where a sum of terms would."""
    outline = re.sub(rf"{_STYLE}|\\left|\\right", "", printed)
    count = 1
    while count:
        outline, count = _GROUPS.subn(_GROUP, outline)
    # Braces group for LaTeX, and not for the reader.
    is_unbracketed = re.match(r"\s*(\\math\w+)?\s*\{[^{}]*[^\w\\ {}]", printed)
    if is_unbracketed or re.search(_OPERATOR, outline):
        return False
    return bool(_ONE_SYMBOL.fullmatch(re.sub(r"\s", "", outline)))


def letters_shown(printed: str) -> set[str]:
    """Those that stand for themselves, and are not part of a word or a command."""
    return set(re.findall(r"[A-Za-z]", re.sub(_WORDS, " ", printed)))
