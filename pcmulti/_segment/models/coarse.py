"""A meter that moves in notches, with a little jitter on top.

Without this part, each flicker between two notches passes for an outlier or a step,
in noise as small as the jitter.
"""

import math
from dataclasses import replace

import numpy as np

from ..._core.types import Floats
from ..view import Steps, View, linear_scale

# Three standard deviations must fit within half a notch, or the rounding is in doubt.
_MOST_JITTER = 1 / 6
# Fewer moves than this show no regular size.
_FEWEST_MOVES = 4
# The most variance that flickering between two neighbouring notches can have.
_FLICKER = 1 / 4
_TWO_KINDS = (
    "the readings fall into clumps {size:.2g} apart, and the clumps themselves move, "
    "which was not fitted: if two kinds of reading are mixed, fit each kind alone"
)


def fit(view: View, steps: Steps, earlier: View) -> View | None:
    moves = np.diff(view.values)
    rough_notch = _usual_large_move(np.abs(moves))
    # The plain view's floor already allows for notches as fine as its own grid.
    if rough_notch is None or rough_notch <= 4 * math.sqrt(view.floor):
        return None
    notches = np.r_[0, np.cumsum(np.rint(moves / rough_notch))]
    centred = notches - notches.mean()
    notch = centred @ view.values / (centred @ centred)
    jitter = view.values - notch * notches
    variance = max(jitter.var(), view.floor)
    if variance >= (_MOST_JITTER * notch) ** 2:
        return None

    origin = view.scale.back(jitter.mean(keepdims=True))[0]
    size = notch * view.scale.slope(jitter[:1])[0]
    rounded = view.rescaled(notches, linear_scale(origin, size), _FLICKER)
    if _has_memory(jitter - jitter.mean(), view.floor):
        rounded = replace(rounded, warnings=(_TWO_KINDS.format(size=size),))
    # The jitter is costed apart, as a share of one notch.
    toll = notches.size * (math.log(2 * math.pi * variance / notch**2) + 1)
    return rounded.charged(f"coarse (notches of {size:.2g})", numbers=1, toll=toll)


def _has_memory(jitter: Floats, floor: float) -> bool:
    """Four standard errors of correlation, in jitter that is more than rounding."""
    squares = max(float(jitter @ jitter), 4 * floor * jitter.size)
    return float(jitter[1:] @ jitter[:-1]) > 4 * squares / math.sqrt(jitter.size)


def _usual_large_move(sizes: Floats) -> float | None:
    """Moves above the mean are not jitter, and the smaller of them are one notch."""
    large = sizes[sizes >= 0.99 * sizes.mean()]
    if large.size < _FEWEST_MOVES:
        return None
    return float(np.median(large[large < 1.5 * np.quantile(large, 0.25)]))
