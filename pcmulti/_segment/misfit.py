"""What in a fit speaks against independent noise of one variance."""

import math
from collections.abc import Iterator

import numpy as np

from .._core.slopes import segment_means
from .._core.types import Floats, Ints
from .luck import chance_of_explaining


def complaints(y: Floats, edges: Ints) -> Iterator[str]:
    """Data are in units of σ̂. Together the tests err on one series in forty."""
    n, count, breakpoints = y.size, edges.size - 1, edges[1:-1]
    means = segment_means(y, breakpoints)
    residuals = y - means
    total = float(residuals @ residuals)
    jumps = np.diff(means[edges[:-1]])
    # An outlier may have won a short segment, up from one side and down to the other.
    depths = -np.r_[-jumps[:1], jumps] * np.r_[jumps, -jumps[-1:]] if jumps.size else 0
    depths = np.repeat(depths * (np.diff(edges) < min(3, n / 4)), np.diff(edges))
    strays = np.maximum(residuals**2, depths) > (2 * math.log(n) + 9) * total / n + 1e-9
    if strays.any():
        yield f"there are outliers, the first at position {strays.argmax()}"
    if total < 1e-12:
        return
    if not -3.5 < (phi := correlation(y, edges)) * math.sqrt(n) < 2.4:
        yield f"neighbouring residuals have correlation {phi:.2f}"

    sizes = np.abs(residuals)
    excess = np.abs(np.cumsum(sizes - sizes.mean()))
    if excess.max() > 1.8 * math.sqrt(n * (sizes.var() + total / n / 100)):
        yield f"the variance is uneven, with a change near position {excess.argmax()}"

    whole = np.linspace(1 - n, n - 1, n) / 2
    time = whole - segment_means(whole, breakpoints)
    spread, tilt = (np.add.reduceat(time * v, edges[:-1]) for v in (time, residuals))
    gains = tilt[spread > 0] ** 2 / spread[spread > 0]
    share, freedom = min(gains.sum() / total, 1), n - count - gains.size
    about_a_line = y - y.mean() - whole * (whole @ y) / (whole @ whole)
    if freedom > 0 and chance_of_explaining(share, gains.size, freedom) < 0.003:
        yield f"slopes within the segments explain {share:.0%} of the residuals"
    # A breakpoint at a place of its own choosing saves about 4σ² by luck.
    elif count > 2 and about_a_line @ about_a_line < total * (1 + 4 * count / n):
        yield f"one straight line fits about as well as {count} segments do"


def correlation(y: Floats, edges: Ints) -> float:
    """Of neighbouring residuals. Each fitted level lowers the sample's by 1/n."""
    residuals = y - segment_means(y, edges[1:-1])
    observed = residuals[1:] @ residuals[:-1] / (residuals @ residuals + 1e-300)
    return float(observed + (edges.size - 1) / y.size)
