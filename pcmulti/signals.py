"""The series that the book works on. Each call returns a new array."""

import tomllib
from pathlib import Path

import numpy as np

from ._core import checks
from ._core.types import Floats, Ints

__all__ = ["coal", "hand", "nile", "random_steps", "standard", "three_levels", "toy"]

_NUMBERS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


def nile() -> tuple[Ints, Floats]:
    """The years 1871 to 1970, and the Nile's annual flow at Aswan in 10⁸ m³.

    The data are in the public domain. They were analysed by Cobb (1978), and the
    numbers are those that statsmodels distributes.
    """
    return np.arange(1871, 1971), np.array(_NUMBERS["nile"], dtype=float)


def coal() -> tuple[Ints, Floats]:
    """The years 1851 to 1962, and the number of British coal-mining disasters in each.

    These are the 191 explosions with ten or more deaths, from March 1851 to March
    1962, in R's package boot (licence "Unlimited"); see Jarrett (1979).
    """
    return np.arange(1851, 1963), np.array(_NUMBERS["coal"], dtype=float)


def standard(name: str) -> tuple[Floats, float]:
    """A standard test signal, and the σ of the noise to add to it.

    ``"blocks"``, ``"fms"``, ``"mix"``, ``"teeth"`` and ``"stairs"`` are the step
    signals of Fryzlewicz (2014), and ``"noise"`` is 1,000 zeros. ``"bumps"``,
    ``"doppler"`` and ``"heavisine"`` are from Donoho and Johnstone (1994), here at
    1,024 points, with a standard deviation of 7 and σ = 1.
    """
    checks.choice(name, "name", (*_NUMBERS["steps"], "bumps", "doppler", "heavisine"))
    if name in _NUMBERS["steps"]:
        levels, lengths, sigma = _NUMBERS["steps"][name].values()
        return np.repeat(np.array(levels, dtype=float), lengths), float(sigma)
    x = np.arange(1, 1025) / 1024
    if name == "bumps":
        places, heights, widths = np.array([*_NUMBERS["bumps"].values()])
        curve = (1 + np.abs(x[:, None] - places) / widths) ** -4 @ heights
    elif name == "doppler":
        curve = np.sqrt(x * (1 - x)) * np.sin(2.1 * np.pi / (x + 0.05))
    else:
        curve = 4 * np.sin(4 * np.pi * x) - np.sign(x - 0.3) - np.sign(0.72 - x)
    return 7 * curve / curve.std(), 1.0


def hand() -> Floats:
    """The six numbers that Chapters 2 to 8 work through with a pencil."""
    return np.array([5.0, 1, 0, 7, 2, 9])


def toy() -> tuple[Floats, Floats]:
    """The book's toy signal: four levels, and the same plus N(0, 1) noise."""
    truth = np.repeat([0.0, 4.0, 1.0, -2.0], [40, 30, 50, 40])
    return truth, truth + np.random.default_rng(0).normal(size=truth.size)


def three_levels() -> Floats:
    """Cho and Fryzlewicz's noiseless example: 100 points each of -4, 0 and 5."""
    return np.repeat([-4.0, 0.0, 5.0], 100)


def random_steps(n: int, jumps: int, rng: np.random.Generator) -> Floats:
    """A noiseless step signal: ``jumps`` uniform breakpoints and N(0, 3²) levels."""
    n = checks.integer(n, "n", 1)
    jumps = checks.integer(jumps, "jumps", 0, n - 1)
    if not isinstance(rng, np.random.Generator):
        raise TypeError("rng must be a generator, such as np.random.default_rng(0)")
    breakpoints = np.sort(rng.choice(n - 1, size=jumps, replace=False)) + 1
    lengths = np.diff(breakpoints, prepend=0, append=n)
    return np.repeat(rng.normal(scale=3, size=jumps + 1), lengths.astype(np.intp))
