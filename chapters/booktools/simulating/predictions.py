"""The errors that Chapters 9 and 10 predict, in units of σ², for later use."""

from math import erfc

import numpy as np


def harmonic(m: float) -> float:
    """1 + 1/2 + … + 1/m, joined by straight lines between whole numbers."""
    whole = int(m)
    return float(np.sum(1 / np.arange(1, whole + 1)) + (m - whole) / (whole + 1))


def cost_of_a_place(h: float) -> float:
    """What misplacing a strong jump of h times σ adds to the sum of squares."""
    if h < 1:  # the sum below is then over 3, and slow to converge
        return 3.0
    beaten_by = sum(erfc(h * (k / 8) ** 0.5) / 2 for k in range(1, 200))
    return min(3.0, 2 * h**2 * beaten_by)
