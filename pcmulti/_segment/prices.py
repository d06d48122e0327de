"""What a model pays, in units of −2 log likelihood, for each thing that it fits."""

import math

# In pure noise the best single split saves little, but an inner segment has n²/2
# places to choose from. Two prices of 2 log n cover that, and the margin makes it rare.
MARGIN = 4
# A first search pays only this, so as to start from too many breakpoints.
GENEROUS_PRICE = 6.0


def steady_price(n: int) -> float:
    """The price of a breakpoint while the noise is in doubt.

    It does not fall as more are found, lest false ones cheapen each other. So it can
    start a little lower.
    """
    return 2 * math.log(n) + MARGIN - 1


def learning_price(n: int, count: int) -> float:
    """The price of one more, which falls with the ``count`` already found."""
    return 2 * math.log(n / (count + 1)) + MARGIN


def learning_total(n: int, count: int) -> float:
    """The sum of the learning prices from 1 to ``count``."""
    return count * (2 * math.log(n) + MARGIN) - 2 * math.lgamma(count + 2)


def short_series_penalty(n: int, breakpoints: int, others: int = 0) -> float:
    """A surcharge for fitting the variance to the few degrees of freedom left."""
    freedom = max(n - 2 * breakpoints - others - 1, 0.01)
    return 4 * (breakpoints + others) * learning_price(n, breakpoints) / freedom
