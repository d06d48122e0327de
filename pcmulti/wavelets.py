"""UH vectors, bases and transforms, in plain NumPy.

A *basis* for ``n`` points is an integer array with ``n - 1`` rows
``(start, breakpoint, stop)``, each parent before its children. A row stands for
the vector that is positive on ``start:breakpoint`` and negative on
``breakpoint:stop``. The constant vector is implied.
"""

import math
from collections import deque
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ._core import checks
from ._core.rounding import leftmost_maximum, negligible_jump
from ._core.types import Floats, Ints
from .locating import c_uh

__all__ = [
    "balanced_splits",
    "basis_matrix",
    "bottom_up_basis",
    "grow_basis",
    "inverse_transform",
    "psi",
    "top_down_basis",
    "transform",
]


def psi(start: int, breakpoint: int, stop: int, n: int) -> Floats:
    """The UH vector of length ``n`` on ``start:stop`` that jumps at ``breakpoint``.

    In the paper's indices it is ψ with s = start + 1, b = breakpoint and e = stop.
    """
    n = checks.integer(n, "n", 2)
    start = checks.integer(start, "start", 0, n - 2)
    stop = checks.integer(stop, "stop", start + 2, n)
    breakpoint = checks.integer(breakpoint, "breakpoint", start + 1, stop - 1)
    return np.pad(_psi_on_support(start, breakpoint, stop), (start, n - stop))


def grow_basis(n: int, choose: Callable[[int, int], int]) -> Ints:
    """Split ``0:n`` down to single points, at ``choose(start, stop)`` each time.

    The rows come level by level, from left to right.
    """
    rows, waiting = [], deque([(0, checks.integer(n, "n", 1))])
    while waiting:
        start, stop = waiting.popleft()
        if stop - start > 1:
            b = checks.integer(choose(start, stop), "the split", start + 1, stop - 1)
            rows.append((start, b, stop))
            waiting += [(start, b), (b, stop)]
    return np.array(rows, dtype=np.intp).reshape(-1, 3)


def balanced_splits(m: int, balance: float) -> Ints:
    """The sizes that the left part may have when ``m`` points are split.

    Neither part may hold more than the share ``balance`` of the points. Where
    that admits no split, the most balanced ones are returned.
    """
    m = checks.integer(m, "m", 2)
    left = np.arange(1, m)
    share = np.maximum(left, m - left) / m
    return left[share <= max(checks.balance(balance), share.min())]


def top_down_basis(y: ArrayLike, balance: float = 0.99) -> Ints:
    """On each segment, take the balanced split with the largest coefficient."""
    data, balance = checks.series(y), checks.balance(balance)
    slack = negligible_jump(data)

    def best_split(start: int, stop: int) -> int:
        sizes = c_uh(data[start:stop])
        allowed = balanced_splits(stop - start, balance)
        return start + int(allowed[leftmost_maximum(sizes[allowed - 1], slack)])

    return grow_basis(data.size, best_split)


def bottom_up_basis(y: ArrayLike) -> Ints:
    """From single points, keep merging the neighbours with the smallest coefficient."""
    y = checks.series(y)
    means, edges, rows = y - y[0], np.arange(y.size + 1), []
    slack = negligible_jump(y)
    while means.size > 1:
        lengths = np.diff(edges).astype(float)
        left, right = lengths[:-1], lengths[1:]
        sizes = np.sqrt(left * right / (left + right)) * np.abs(np.diff(means))
        i = leftmost_maximum(-sizes, slack)
        rows.append(edges[i : i + 3].tolist())
        means[i] += (means[i + 1] - means[i]) * right[i] / (left[i] + right[i])
        means, edges = np.delete(means, i + 1), np.delete(edges, i + 1)
    return np.array(rows[::-1], dtype=np.intp).reshape(-1, 3)


def basis_matrix(basis: ArrayLike) -> Floats:
    """The ``n`` by ``n`` matrix of the constant vector and the basis, as rows."""
    rows = _checked_rows(basis)
    n = len(rows) + 1
    return np.array([np.full(n, n**-0.5), *(psi(s, b, e, n) for s, b, e in rows)])


def transform(y: ArrayLike, basis: ArrayLike) -> Floats:
    """The ``n`` coefficients of ``y``: the constant vector's, then one for each row."""
    y = checks.series(y)
    details = [
        y[start:stop] @ _psi_on_support(start, b, stop)
        for start, b, stop in _checked_rows(basis, y.size)
    ]
    return np.array([y.sum() / math.sqrt(y.size), *details])


def inverse_transform(coefficients: ArrayLike, basis: ArrayLike) -> Floats:
    """The series whose :func:`transform` is ``coefficients``."""
    coefficients = checks.series(coefficients, "coefficients")
    n = coefficients.size
    y = np.full(n, coefficients[0] / math.sqrt(n))
    for (start, b, stop), detail in zip(
        _checked_rows(basis, n), coefficients[1:], strict=True
    ):
        y[start:stop] += detail * _psi_on_support(start, b, stop)
    return y


def _psi_on_support(start: int, breakpoint: int, stop: int) -> Floats:
    left, right, m = breakpoint - start, stop - breakpoint, stop - start
    heights = math.sqrt(right / (left * m)), -math.sqrt(left / (right * m))
    return np.repeat(heights, (left, right))


def _checked_rows(basis: ArrayLike, n: int | None = None) -> list[list[int]]:
    array = np.asarray(basis)
    if array.ndim != 2 or array.shape[1] != 3 or array.dtype.kind not in "iu":
        raise ValueError(
            "basis must be rows of three integers: start, breakpoint, stop"
        )
    if n is not None and len(array) != n - 1:
        raise ValueError(f"a basis for {n} points has {n - 1} rows, got {len(array)}")
    rows: list[list[int]] = array.tolist()
    unsplit = {(0, len(rows) + 1)}
    for start, b, stop in rows:
        if (start, stop) not in unsplit or not start < b < stop:
            raise ValueError(
                f"basis row {(start, b, stop)} does not split a segment "
                "that the rows before it leave"
            )
        unsplit.remove((start, stop))
        unsplit |= {(start, b), (b, stop)}
    return rows
