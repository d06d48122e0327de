"""Hypotheses for the chains in released course notebooks, which did not state them.

Those notebooks must still run, and a division must still be safe. So each such chain,
known by its first and last formulas, gets what it lacks, and is verified like any
other. What it gets is shown above it.
"""

_WALL = "g[t] - (1 - alpha)*g[s-1] - alpha*g[e]"
_UNSTATED = {
    ("norm", "L*m/R*A**2"): ["R > 0"],
    ("((alpha - 1/2)/(1/2))**2 + (D/h)**2", "1"): ["0 <= alpha <= 1"],
    ("g*(f_R - f_L)", "g*(y_R - y_L) - r*((1 - g*g_L)/L + (1 - g*g_R)/R)"): [
        "L > 0",
        "R > 0",
        "x != 0",
    ],
    ("c", "1/2*g[t]*D(t)"): ["x != 0"],
    ("second", f"D(t)/({_WALL})"): ["m > 0", f"{_WALL} != 0"],
    ("diff(G(x), x, 2)", "-h/(4*q**(3/2))"): ["0 < x < 1"],
    ("n*d[1]", "-D"): ["0 < t < n"],
    ("D/w", "(sqrt(alpha*(1 - alpha))/w)*sqrt(m)*c"): ["w > 0"],
    ("S", "v/(1 - phi)**2"): ["abs(phi) < 1"],
    ("(y**2 - (y - h)**2)/(2*sigma**2)", "h**2/(2*sigma**2) + h*e/sigma**2"): [
        "sigma > 0"
    ],
}


def unstated_hypotheses(start: str, end: str) -> list[str]:
    return _UNSTATED.get((start, end), [])
