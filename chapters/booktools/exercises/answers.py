"""What the checks of the exercises ask of every answer."""

from collections.abc import Callable
from copy import deepcopy
from types import CodeType
from typing import Any

import numpy as np

from pcmulti import Fit

from . import wording

# Of longer arrays, a message shows only the first entry that is wrong.
_MOST_COMPARED = 10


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


def expect(found: Any, right: Any, slip: str, **tolerances: Any) -> None:
    """Assert ``np.allclose``, with a message that shows both values."""
    if np.allclose(found, right, **tolerances):
        return
    found, right = np.asarray(found, dtype=float), np.asarray(right, dtype=float)
    subject = "it"
    if max(found.size, right.size) > _MOST_COMPARED:
        found, right = (x.ravel() for x in np.broadcast_arrays(found, right))
        first = np.argmin(np.isclose(found, right, **tolerances))
        subject, found, right = f"entry {first}", found[first], right[first]
    values = f"should be {wording.numbers(right)}, and is {wording.numbers(found)}"
    raise AssertionError(f"{slip} ({subject} {values})")


def passes(function: str) -> None:
    """The last word of a check."""
    print(f"{function} passes.")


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
