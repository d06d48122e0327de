"""Least squares with a price on each breakpoint."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.rounding import TIE
from .._core.slopes import string_slopes
from .._core.types import Floats, Ints


def best_breakpoints(
    y: ArrayLike, penalty: float, candidates: ArrayLike | None = None
) -> Ints:
    """Minimise the residual sum of squares plus ``penalty`` for each breakpoint.

    The minimum is exact over all subsets of ``candidates``: increasing integers
    from 1 to n − 1, and by default all of them.
    """
    y, penalty = checks.series(y), checks.non_negative(penalty, "penalty")
    allowed = np.arange(1, y.size) if candidates is None else np.asarray(candidates)
    if allowed.ndim != 1 or (allowed.size and allowed.dtype.kind not in "iu"):
        raise TypeError("candidates must be a sequence of integers")
    allowed = allowed.astype(np.int64)  # an index might be too narrow for a wrong one
    if np.any(np.diff(allowed, prepend=0, append=y.size) <= 0):
        raise ValueError(f"candidates must increase, from 1 to {y.size - 1} at most")
    # Even at no price, a breakpoint that saves nothing is not wanted.
    return cheapest_subset(y, allowed.astype(np.intp), max(penalty, 1e-300), math.inf)


def cheapest_subset(
    y: Floats, candidates: Ints, penalty: float, most_pieces: float = 200
) -> Ints:
    """On a long, smooth curve pruning fails, and the time would be quadratic.

    Then only the largest jump in each eight candidates is kept, and we try again.
    """
    from .partition_loop import best_subset

    while candidates.size and math.isfinite(penalty):
        starts, means = string_slopes(y, candidates)
        lengths = np.diff(starts, append=y.size)
        chosen, finished = best_subset(
            means, lengths, penalty * (1 + TIE), float(most_pieces)
        )
        if finished:
            return starts[chosen]
        jumps = np.pad(np.abs(np.diff(means)), (0, -candidates.size % 8)).reshape(-1, 8)
        tied = jumps >= jumps.max(axis=1, keepdims=True) * (1 - 1e-6)
        candidates = candidates[8 * np.arange(len(jumps)) + tied.argmax(axis=1)]
    return candidates[:0]
