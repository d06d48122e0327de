"""A string's gaps above the data, and its slopes, which are the estimate."""

import numpy as np

from .types import Floats, Ints


def string_slopes(
    y: Floats, knots: Ints, offsets: Floats | None = None
) -> tuple[Ints, Floats]:
    """Start and slope of each piece of the string through ``Y[knots] + offsets``.

    ``knots`` are the interior knots, increasing; the ends are on ``Y`` itself.
    Without offsets the slopes are the means of the segments.
    """
    from .slopes_loop import block_slopes

    edges = np.concatenate(([0], knots, [y.size])).astype(np.intp, copy=False)
    heights = np.zeros(edges.size)
    if offsets is not None:
        heights[1:-1] = offsets
    return edges[:-1], block_slopes(y, edges, heights)


def chord_gaps(y: Floats) -> Floats:
    """The height of the straight string above the integrated data."""
    # A shift leaves the gaps alone; this one makes them exactly 0 on flat data.
    sums = np.cumsum(y - y[0])
    return np.arange(1, y.size) * (sums[-1] / y.size) - sums[:-1]


def segment_means(y: Floats, breakpoints: Ints) -> Floats:
    """Each value replaced by the mean of its segment."""
    starts, means = string_slopes(y, breakpoints)
    return np.repeat(means, np.diff(starts, append=y.size))
