"""A cycle that adds the same amounts, whatever the level."""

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


def fit(view: View, steps: Steps, earlier: View, period: int) -> View | None:
    n, values, weights = view.values.size, view.values, earlier.weights()
    base = running_mean(values, period)
    for _ in range(SWEEPS):
        shape = cycle_shape(values - base, weights, steps.outliers, period)
        cycle = repeated(shape.heights, n)
        base = baseline(values - cycle, np.ones(n), steps, period)

    variance = np.mean((values - base - cycle)[steps.kept] ** 2)
    return replace(
        view,
        values=view.values - cycle,
        cycle=Cycle(
            period, lambda x: x + repeated(shape.heights, n), shape.numbers / n
        ),
        extra_jump_variance=cycle_jump_variance(steps, period, float(variance)),
    ).charged(f"cycle of {period}", shape.numbers)
