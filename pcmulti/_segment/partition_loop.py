"""The best subset of candidate breakpoints, by functional pruning.

Dynamic programming asks where the last segment began. For each level that this
segment might have, one start is best; a start that is best for no level can never
become so, and is dropped (Maidstone, Hocking, Rigaill and Fearnhead, 2017).
"""

import math

import numpy as np

from .._core.compiled import compiled
from .._core.types import Floats, Ints


@compiled
def best_subset(
    means: Floats, lengths: Ints, penalty: float, most_pieces: float
) -> tuple[Ints, bool]:
    """The blocks that start a new segment, for least squares plus ``penalty`` each.

    Also whether it finished: it gives up if more than ``most_pieces`` starts survive.
    """
    count = means.size
    last_start = np.empty(count, np.intp)
    # A piece is a range of levels, from the previous piece's top to its own. It
    # holds (top, start, cost so far, mean, length) of the segment that is best there.
    pieces = [(np.inf, 0, 0.0, 0.0, 0)]
    survivors = pieces[:0]
    for block in range(count):
        best = np.inf
        for i, (top, start, cost, mean, length) in enumerate(pieces):
            step, share = (
                means[block] - mean,
                lengths[block] / (length + lengths[block]),
            )
            cost += length * share * step * step
            pieces[i] = (top, start, cost, mean + share * step, length + lengths[block])
            if cost < best:
                best, last_start[block] = cost, start

        survivors.clear()
        bottom, covered, fresh = -np.inf, -np.inf, best + penalty
        for top, start, cost, mean, length in pieces:
            reach = math.sqrt(max(fresh - cost, 0.0) / length)
            low, high = max(bottom, mean - reach), min(top, mean + reach)
            if low <= high and cost < fresh:
                if covered < low:
                    survivors.append((low, block + 1, fresh, 0.0, 0))
                survivors.append((high, start, cost, mean, length))
                covered = high
            bottom = top
        survivors.append((np.inf, block + 1, fresh, 0.0, 0))
        pieces, survivors = survivors, pieces
        if len(pieces) > most_pieces:
            return last_start[:0], False

    chosen, start = [], last_start[count - 1]
    while start > 0:
        chosen.append(start)
        start = last_start[start - 1]
    return np.array(chosen[::-1], dtype=np.intp), True
