"""What the checks of the exercises ask of every answer."""

from collections.abc import Callable
from copy import deepcopy
from types import CodeType
from typing import Any

import numpy as np

from pcmulti import Fit

from . import wording


def run_on(answer: Callable[..., Any], *arguments: Any) -> Any:
    """Call the answer on copies. It must leave them alone, and return something."""
    given = deepcopy(arguments)
    try:
        result = answer(*given)
    except Exception as error:
        error.add_note(f"The check's arguments were {wording.call('', arguments)}.")
        raise
    if not all(map(_same, given, arguments)):
        raise AssertionError("leave the arguments as they were")
    if result is None:
        raise AssertionError("the function returned None")
    return result


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, Fit):
        return all(_same(value, getattr(b, name)) for name, value in vars(a).items())
    return np.array_equal(a, b)


def contact_faults(f: Any, y: Any, radius: float) -> Any:
    """Stands in for stage 3 of the project, which may not call it."""
    offsets = np.cumsum(f - y)
    walls = radius * np.sign(np.diff(f).round(6))
    inner = np.where(walls != 0, walls, offsets[:-1].clip(-radius, radius))
    return np.flatnonzero(np.abs(offsets - np.r_[inner, 0]) > 1e-6) + 1


def uses(answer: Callable[..., object], *names: str) -> bool:
    """Whether the answer's code mentions any of these globals or attributes.

    Released notebooks call this. The chapters use ``watching.on_its_own``.
    """
    return _mentions(answer.__code__, set(names))


def _mentions(code: CodeType, names: set[str]) -> bool:
    # Inner functions, lambdas and comprehensions have code objects of their own.
    inner = (part for part in code.co_consts if isinstance(part, CodeType))
    return bool(names & set(code.co_names)) or any(_mentions(c, names) for c in inner)
