"""The parts of "Build it yourself", and the second tasks of stages 5 and 6.

A second task is reported on, and never fails a check: released notebooks do not set
it, and the same checks mark them.
"""

from collections.abc import Callable, Mapping
from copy import deepcopy
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

import pcmulti
from pcmulti import locating, signals

from .answers import expect

Function = Callable[..., Any]
Floats = NDArray[np.float64]

#: The name of stage 6's first function, which its second may not call.
TS_LOCATING = "locate_ts"
PARTS = (
    "haar_vector",
    "grow_basis",
    "keep_large",
    "contact_faults",
    "locate_uh",
    "close_tube",
    TS_LOCATING,
)


def parts_in(names: Mapping[str, Any]) -> list[Function]:
    """The reader's parts, or their stand-ins."""
    return [names[part] for part in PARTS if part in names]


def report_on_many_radii(close_tube: Function) -> None:
    _report("many radii from one squeeze", _try_many_radii, close_tube)


def report_on_widths(locate_ts: Function) -> None:
    _report("a tube of uneven width", _try_widths, locate_ts)


def _report(task: str, trial: Callable[[Function], None], answer: Function) -> None:
    try:
        trial(answer)
    except AssertionError as slip:
        outcome = f"is not done yet.\nIf you have tried it: {slip}"
    except Exception as error:
        # This is how an answer to the first task alone ends, too.
        outcome = f"is still to do.\nIf you have tried it, it met this: {error}"
    else:
        outcome = "is right."
    print(f"The optional second task, {task}, {outcome}")


def _try_many_radii(close_tube: Function) -> None:
    radii = np.array([3.0, 7, 0.6, 2, 4.7])
    for y, method in product([signals.hand(), signals.toy()[1]], ["ts", "uh"]):
        found, calls = _squeezed(close_tube, y, method, radii)
        if np.shape(found) != (radii.size, y.size):
            raise AssertionError("return a row for each radius")
        for row, radius in zip(found, radii, strict=True):
            slip = f"{method.upper()} at radius {radius:g}: which knots were made?"
            expect(row, pcmulti.squeeze(y, method, radius).fit.estimate, slip)
        if calls > _squeezed(close_tube, y, method, radii.min())[1]:
            raise AssertionError("it calls locate more often than one squeeze does")


def _squeezed(
    close_tube: Function, y: Floats, method: str, radius: Any
) -> tuple[Any, int]:
    """The answer's result, and how often it called ``locate``."""
    calls = 0

    def locate(values: Floats, left: float, right: float) -> Floats:
        nonlocal calls
        calls += 1
        if method == "uh":
            return locating.c_uh(values)
        return locating.c_ts(values, left, right)

    return close_tube(y.copy(), locate, method == "ts", deepcopy(radius)), calls


def _try_widths(locate_ts: Function) -> None:
    values = np.array([5.3, 1, 0.1, 7, 2, 9, -3])
    widths = np.array([3, 0.4, 1.1, 0.5, 2.3, 0.7, 1.3, 2])
    for left, right in product([0, 1, -1], repeat=2):
        found = locate_ts(values.copy(), left, right, widths=widths.copy())
        if np.shape(found) != (values.size - 1,):
            raise AssertionError("m values have m − 1 places")
        slip = f"pins {left, right}: how fast does each wall gain on the string?"
        expect(found, _last_crossings(values, left, right, widths), slip)


def _last_crossings(values: Floats, left: int, right: int, widths: Floats) -> Floats:
    """From the picture at two radii, since a wall and the string move steadily."""
    sums, places = locating.integrate(values), np.arange(values.size + 1)

    def clearance(r: float) -> Floats:
        ends = left * r * widths[0], sums[-1] + right * r * widths[-1]
        string = np.interp(places, places[[0, -1]], ends)
        return (sums + np.outer([r, -r], widths) - string)[:, 1:-1]

    crossings = clearance(0) / (clearance(0) - clearance(1))
    return crossings.max(axis=0).clip(min=0)
