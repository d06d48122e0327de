"""The taut string's two problems, given to a solver that knows nothing of either."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import LinearConstraint, minimize

Floats = NDArray[np.float64]
_SOLVER = {"method": "SLSQP", "options": {"ftol": 1e-13, "maxiter": 1000}}


def cheapest_string(
    y: Floats, radius: float, cost: Callable[[Floats], Floats]
) -> Floats:
    """The heights of the string in the tube whose rises have the least total cost."""
    Y = np.r_[0, np.cumsum(y)]

    def total(inner: Floats) -> float:
        return cost(np.diff(np.r_[0, inner, Y[-1]])).sum()

    walls = np.c_[Y[1:-1] - radius, Y[1:-1] + radius]
    return np.r_[0, minimize(total, Y[1:-1], bounds=walls, **_SOLVER).x, Y[-1]]


def shortest_string(y: Floats, radius: float, step: float = 1) -> Floats:
    """The heights of the shortest, when neighbouring points are ``step`` apart."""
    return cheapest_string(y, radius, lambda rises: np.hypot(step, rises))


def _covering_the_jumps(n: int) -> LinearConstraint:
    """The unknowns are n values, then n − 1 numbers that cover their jumps' sizes."""
    jumps, covers = np.diff(np.eye(n), axis=0), np.eye(n - 1)
    return LinearConstraint(np.block([[jumps, covers], [-jumps, covers]]), lb=0)


def penalised_fit(y: Floats, gamma: float) -> Floats:
    """Minimise ‖f − y‖² + γ TV(f), made smooth by unknowns a ≥ |jumps of f|."""
    n = y.size
    return minimize(
        lambda x: np.sum((x[:n] - y) ** 2) + gamma * x[n:].sum(),
        np.r_[y, np.abs(np.diff(y))],
        constraints=_covering_the_jumps(n),
        **_SOLVER,
    ).x[:n]


def penalised_likelihood(
    y: Floats, B: Callable[[Floats], Floats], radius: float, highest: float | None
) -> Floats:
    """The θ, at most ``highest``, that minimises Σ (B(θ) − yθ) + radius · TV(θ)."""
    n = y.size
    return minimize(
        lambda x: np.sum(B(x[:n]) - y * x[:n]) + radius * x[n:].sum(),
        np.r_[-np.ones(n), np.zeros(n - 1)],
        bounds=[(None, highest)] * n + [(0, None)] * (n - 1),
        constraints=_covering_the_jumps(n),
        **_SOLVER,
    ).x[:n]
