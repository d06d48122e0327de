"""Values as a student would type them, for the messages of the checks."""

from contextlib import AbstractContextManager
from typing import Any

import numpy as np

from pcmulti import Fit

# Longer arrays are shown by their ends, and longer text is cut.
_MOST_NUMBERS = 40
_MOST_CHARACTERS = 600


def plain_numbers() -> AbstractContextManager[Any]:
    """Within this block NumPy writes 2, and not np.int64(2)."""
    return np.printoptions(legacy="1.25")


def shown(value: object) -> str:
    if isinstance(value, np.random.Generator):
        return "rng"
    if isinstance(value, Fit):
        return f"a Fit of {shown(value.data)} with the estimate {shown(value.estimate)}"
    if callable(value):
        return getattr(value, "__name__", "a function")
    try:
        with plain_numbers(), np.printoptions(threshold=_MOST_NUMBERS, precision=12):
            text = repr(value)
    except Exception:  # the student's own class
        text = f"a {type(value).__name__}"
    return text if len(text) <= _MOST_CHARACTERS else text[:_MOST_CHARACTERS] + "…"


def numbers(values: Any) -> str:
    """A number or a list of them, to six digits."""
    if np.ndim(values):
        return f"[{', '.join(map(numbers, values))}]"
    return f"{values + 0:.6g}"


def call(name: str, arguments: tuple[object, ...]) -> str:
    return f"{name}({', '.join(map(shown, arguments))})"
