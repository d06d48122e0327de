"""The parts from which a model of the noise is put together, one to a file.

Each file has one public function, ``fit(view, steps, earlier)``. It is given the view
as the parts before it left it, the current steps, and the view that the whole model
reached in its last round. It returns the view with its own part taken into account and
``charged`` for, or ``None`` if it cannot apply to this series.
"""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import NamedTuple

from ..omissions import in_use
from ..story import Part
from ..view import View

# A model has at most one part from each list, and they are applied in this order.
SCALES = ["growing", "counted", "rooted", "coarse"]
CYCLES = ["added_cycle", "scaled_cycle"]
CURVES = ["drifting"]
MEMORIES = ["correlated", "wandering"]
SPREADS = ["uneven"]


class Role(NamedTuple):
    parts: list[Part]
    required: bool = False
    like_steps: bool = False  # false steps can stand in for it, and so hide it


def roles(period: int | None, choose_noise: bool, choose_curve: bool) -> list[Role]:
    """What a model may hold, for the caller's settings."""
    found = []
    if choose_noise:
        found.append(Role(_parts(SCALES)))
    if period:
        cycles = [_with_period(fit, period) for fit in _parts(CYCLES)]
        found.append(Role(cycles, required=True, like_steps=True))
    if choose_curve:
        found.append(Role(_parts(CURVES), like_steps=True))
    if choose_noise:
        found.append(Role(_parts(MEMORIES), like_steps=True))
        found.append(Role(_parts(SPREADS)))
    return found


def part_names() -> list[str]:
    return [*SCALES, *CYCLES, *CURVES, *MEMORIES, *SPREADS]


def _parts(files: list[str]) -> list[Part]:
    return [import_module(f".{name}", __name__).fit for name in files if in_use(name)]


def _with_period(fit: Callable[..., View | None], period: int) -> Part:
    return partial(fit, period=period)
