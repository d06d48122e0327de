"""Find the intervals on which residuals are too large to be noise."""

import math

import numpy as np
from numpy.typing import NDArray

from .compiled import compiled
from .types import Floats


@compiled
def in_failing_interval(residuals: Floats, bound: float) -> NDArray[np.bool_]:
    n, length = residuals.size, 1
    sums, opened = np.zeros(n + 1), np.zeros(n + 1, np.intp)
    sums[1:] = np.cumsum(residuals)
    while length <= n:
        limit = bound * math.sqrt(length)
        for start in range(0, n - length + 1, max(1, length // 8)):
            if abs(sums[start + length] - sums[start]) > limit:
                opened[start] += 1
                opened[start + length] -= 1
        length += max(1, length // 10)
    return np.cumsum(opened[:n]) > 0
