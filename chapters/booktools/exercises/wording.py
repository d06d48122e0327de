"""Values as a student would type them, for the messages of the checks."""

import re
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


def shown(value: object, digits: int = 13) -> str:
    """With these digits, a call can be typed in again."""
    if isinstance(value, np.random.Generator):
        return "rng"
    if isinstance(value, Fit):
        data, estimate = shown(value.data, digits), shown(value.estimate, digits)
        return f"a Fit of {data} with the estimate {estimate}"
    if callable(value):
        return _name_of(value)
    try:
        with plain_numbers():
            text = _written(value, digits)
    except Exception:  # the student's own class
        text = f"a {type(value).__name__}"
    return text if len(text) <= _MOST_CHARACTERS else text[:_MOST_CHARACTERS] + "…"


def _name_of(function: object) -> str:
    name = getattr(function, "__name__", "a function")
    module = getattr(function, "__module__", None) or ""
    is_in_a_module = re.fullmatch(r"pcmulti\.[a-z]+", module)
    return f"{module.removeprefix('pcmulti.')}.{name}" if is_in_a_module else name


def _written(value: object, digits: int) -> str:
    if isinstance(value, float):
        return repr(float(f"{value:.{digits}g}"))
    if isinstance(value, np.ndarray):
        return f"np.array({_entries(value, digits)})"
    if type(value) is tuple and len(value) > 1:
        return f"({_entries(value, digits)[1:-1]})"
    return _entries(value, digits) if type(value) is list else repr(value)


def _entries(values: Any, digits: int) -> str:
    if isinstance(values, np.ndarray):
        return _written(values.tolist(), digits)
    if len(values) > _MOST_NUMBERS:
        first, last = _entries(values[:3], digits), _entries(values[-3:], digits)
        return f"{first[:-1]}, ..., {last[1:]}"
    return f"[{', '.join(_written(value, digits) for value in values)}]"


def numbers(values: Any) -> str:
    """A number or a list of them, to six digits."""
    if np.ndim(values):
        return f"[{', '.join(map(numbers, values))}]"
    return f"{values + 0:.6g}"


def call(name: str, arguments: tuple[object, ...]) -> str:
    return f"{name}({', '.join(map(shown, arguments))})"
