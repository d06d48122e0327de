"""A cycle that multiplies the level, under noise that it does not multiply.

If it multiplies the noise too, then it is an added cycle in the logarithms.
"""

from dataclasses import replace

import numpy as np

from ..phases import (
    SWEEPS,
    baseline,
    cycle_jump_variance,
    cycle_shape,
    repeated,
    running_mean,
)
from ..view import Cycle, Steps, View

# A phase that is all but shut says nothing of the level, and must not divide by zero.
_LEAST_FACTOR = 0.01


def fit(view: View, steps: Steps, earlier: View, period: int) -> View | None:
    n, zero = view.values.size, view.scale.zero
    if zero is None:
        return None
    amounts = view.values - zero
    levels = running_mean(amounts, period)
    for _ in range(SWEEPS):
        if np.count_nonzero(levels) < n / 2:
            return None
        ratios = np.divide(amounts, levels, out=np.ones(n), where=levels != 0)
        shape = cycle_shape(ratios - 1, levels**2, steps.outliers, period)
        heights = np.maximum(1 + shape.heights, _LEAST_FACTOR)
        factors = repeated(heights, n)
        levels = baseline(
            amounts / factors, factors**2 / np.mean(heights**2), steps, period
        )

    variance = np.mean((amounts - levels * factors)[steps.kept] ** 2)
    cycle = Cycle(
        period, lambda x: zero + (x - zero) * repeated(heights, n), shape.numbers / n
    )
    return replace(
        view,
        values=zero + amounts / factors,
        spread=1 / factors**2,
        cycle=cycle,
        extra_jump_variance=cycle_jump_variance(steps, period, float(variance)),
    ).charged(f"scaled cycle of {period}", shape.numbers, 2 * np.log(factors).sum())
