"""How likely a least-squares fit is to explain so much of pure noise."""

import itertools
import math

# The fraction has settled when a further level changes it by this share or less.
_SETTLED = 1e-13


def chance_of_explaining(share: float, numbers: int, freedom: int) -> float:
    """The p-value of an F test, for a fit that explains this share of the squares.

    In Gaussian noise that share has a beta law, whose parameters are half the fitted
    ``numbers`` and half the degrees of ``freedom`` that are left.
    """
    if share <= 0:
        return 1.0
    if share >= 1:
        return 0.0
    a, b = numbers / 2, freedom / 2
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    front = math.exp(a * math.log(share) + b * math.log1p(-share) - log_beta)
    # The fraction settles quickly only in a tail, so we take the nearer one.
    if share < (a + 1) / (a + b + 2):
        return 1 - front / (a * _fraction(a, b, share))
    return front / (b * _fraction(b, a, 1 - share))


def _fraction(a: float, b: float, x: float) -> float:
    """1 + d₁/(1 + d₂/(1 + …)), the continued fraction of the incomplete beta function.

    Cut off at any level it is one number over another. Both may overflow, so we keep
    only the factor by which each has grown since the level before.
    """
    value, top_growth, bottom_growth = 1.0, 1.0, math.inf
    for level in itertools.count(1):
        m = level // 2
        weight = -(a + m) * (a + b + m) if level % 2 else m * (b - m)
        d = weight * x / ((a + level - 1) * (a + level))
        top_growth, bottom_growth = 1 + d / top_growth, 1 + d / bottom_growth
        change = top_growth / bottom_growth
        value *= change
        if not abs(change - 1) > _SETTLED:
            break
    return value
