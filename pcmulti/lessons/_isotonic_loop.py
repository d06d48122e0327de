"""The closest increasing sequence, by pooling neighbours that are out of order."""

import numpy as np

from .._core.compiled import compiled
from .._core.types import Floats


@compiled
def pooled_means(y: Floats) -> Floats:
    """Each point opens one block and each pooling closes one, so the time is linear."""
    sums, means = np.empty(y.size), np.empty(y.size)
    edges, blocks = np.zeros(y.size + 1, np.intp), 0
    for t in range(y.size):
        total = mean = y[t]
        while blocks > 0 and means[blocks - 1] >= mean:
            blocks -= 1
            total += sums[blocks]
            # Equal means are kept as they are, so that a flat stretch stays exact.
            if means[blocks] > mean:
                mean = total / (t + 1 - edges[blocks])
        sums[blocks], means[blocks], edges[blocks + 1] = total, mean, t + 1
        blocks += 1

    fitted = np.empty(y.size)
    for block in range(blocks):
        fitted[edges[block] : edges[block + 1]] = means[block]
    return fitted
