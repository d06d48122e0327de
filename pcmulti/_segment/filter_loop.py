"""The cost of a segment at its best level, one point at a time.

For Gaussian noise this is a Kalman filter, which starts afresh in each segment. A
point's weight is 1 over the variance of its shock, and a point of weight 0 is skipped.
For counts, deviances take the place of squares, and a weight is only 0 or not.
"""

import math
from typing import NamedTuple

import numpy as np

from .._core.compiled import compiled
from .._core.types import Flags, Floats, Ints

# The precision of a level that is not to be estimated.
_CERTAIN = 1e300
# Below this the filter has forgotten its start, and can skip a logarithm.
_SETTLED = 1e-9
# The least mean of counts, so that one among zeros is unlikely, but not impossible.
_RAREST = 1e-9


class Law(NamedTuple):
    """Each term is φ times the last, plus a shock, less θ times the last shock.

    With a ``size`` above 0, the values are instead negative binomial counts.
    """

    phi: float = 0.0
    theta: float = 0.0
    size: float = 0.0


class Tally(NamedTuple):
    level: float
    precision: float  # of the level
    forecast: float  # of the next term of the noise
    echo: float  # how much of an error in the level that forecast would repeat
    excess: float  # the forecast's variance, as a multiple of a shock's
    squares: float  # the sum of the squared shocks, each times its weight
    logs: float  # what the excess variances have added to the cost


class Totals(NamedTuple):
    """The last tally of each segment."""

    levels: Floats
    precisions: Floats
    squares: Floats
    logs: Floats


@compiled
def opened(level: float, precision: float, law: Law) -> Tally:
    excess = (law.phi - law.theta) ** 2 / (1 - law.phi**2)
    return Tally(level, precision, 0.0, 0.0, excess, 0.0, 0.0)


@compiled
def skipped(tally: Tally, law: Law) -> Tally:
    """With nothing seen, the forecast fades and grows less sure."""
    phi, theta = law.phi, law.theta
    return Tally(
        tally.level,
        tally.precision,
        phi * tally.forecast,
        phi * tally.echo,
        phi**2 * tally.excess + (phi - theta) ** 2,
        tally.squares,
        tally.logs,
    )


@compiled
def extended(tally: Tally, value: float, weight: float, law: Law) -> Tally:
    if weight == 0:
        return skipped(tally, law)
    if law.phi == 0 and law.theta == 0:
        precision = 1.0 if law.size > 0 else weight
        return joined(tally, Tally(value, precision, 0.0, 0.0, 0.0, 0.0, 0.0), law)
    phi, theta = law.phi, law.theta
    gain, excess, logs = phi - theta, tally.excess, tally.logs
    if excess > _SETTLED:
        trust = 1 / (1 + excess)
        gain = (gain + phi * excess) * trust
        weight *= trust
        logs += math.log1p(excess)
        excess *= theta**2 * trust

    shock = value - tally.level - tally.forecast
    exposure = 1 - tally.echo  # of this shock to the level
    precision = tally.precision + weight * exposure**2
    share = weight / precision
    shift = share * exposure * shock
    echo = phi * tally.echo + gain * exposure
    forecast = phi * tally.forecast + gain * shock - echo * shift
    squares = tally.squares + share * tally.precision * shock * shock
    return Tally(tally.level + shift, precision, forecast, echo, excess, squares, logs)


@compiled
def joined(tally: Tally, block: Tally, law: Law) -> Tally:
    """A whole block at once, which is right only for noise with no memory."""
    precision = tally.precision + block.precision
    gap = block.level - tally.level
    shift = block.precision / precision * gap
    level, squares = tally.level + shift, tally.squares + block.squares
    if law.size > 0:
        squares += tally.precision * _deviance(tally.level, level, law.size)
        squares += block.precision * _deviance(block.level, level, law.size)
    else:
        squares += tally.precision * shift * gap
    return Tally(level, precision, 0.0, 0.0, 0.0, squares, 0.0)


@compiled
def _deviance(count: float, mean: float, size: float) -> float:
    """What a count costs at this mean, beyond the least that it could cost."""
    if count == mean:
        return 0.0
    own = count * math.log(count / max(mean, _RAREST)) if count > 0 else 0.0
    return 2 * (own - (count + size) * math.log1p((count - mean) / (mean + size)))


@compiled
def own_costs(counts: Floats, size: float) -> Floats:
    """The least that each count could cost, which is at a mean equal to itself."""
    costs, common = np.empty(counts.size), math.lgamma(size)
    for i, count in enumerate(counts):
        ways = math.lgamma(count + size) - common - math.lgamma(count + 1)
        own = count * math.log(count / (count + size)) if count > 0 else 0.0
        costs[i] = -2 * (ways + own - size * math.log1p(count / size))
    return costs


@compiled
def totals(values: Floats, weights: Floats, edges: Ints, law: Law) -> Totals:
    count = edges.size - 1
    found = Totals(np.empty(count), np.empty(count), np.empty(count), np.empty(count))
    for i in range(count):
        tally = opened(values[edges[i]], 0.0, law)
        for t in range(edges[i], edges[i + 1]):
            tally = extended(tally, values[t], weights[t], law)
        found.levels[i], found.precisions[i] = tally.level, tally.precision
        found.squares[i], found.logs[i] = tally.squares, tally.logs
        if law.size > 0:  # the tally has only counted the points
            mean = max(tally.level, 1 / values.size)
            found.precisions[i] /= mean + mean**2 / law.size
    return found


@compiled
def memory_cost(
    values: Floats, weights: Floats, edges: Ints, law: Law, freedom: int
) -> float:
    """The cost at the best variance, up to a constant, by restricted likelihood.

    That allows for the correlation that fitting the levels removes.
    """
    found = totals(values, weights, edges, law)
    squares = logs = 0.0
    for i in range(edges.size - 1):
        squares += found.squares[i]
        logs += found.logs[i] + math.log(found.precisions[i])
    return freedom * math.log(max(squares, 1e-300)) + logs


@compiled
def shocks_and_outliers(
    values: Floats,
    weights: Floats,
    edges: Ints,
    levels: Floats,
    law: Law,
    suspects: Flags,
    cap: float,
) -> tuple[Floats, Flags]:
    """Each shock in standard deviations, and whether its square is over ``cap``.

    Outliers are left out of the later forecasts. So are the ``suspects`` that open a
    segment, since there is nothing yet to judge them by.
    """
    shocks, outliers = np.empty(values.size), np.empty(values.size, np.bool_)
    for i in range(levels.size):
        tally, begun = opened(levels[i], _CERTAIN, law), False
        for t in range(edges[i], edges[i + 1]):
            with_it = extended(tally, values[t], weights[t], law)
            square = max(with_it.squares - tally.squares, 0.0)
            error = values[t] - tally.level - tally.forecast
            shocks[t] = math.copysign(math.sqrt(square), error)
            begun = begun or not suspects[t]
            outliers[t] = not begun or square > cap
            tally = skipped(tally, law) if outliers[t] else with_it
    return shocks, outliers
