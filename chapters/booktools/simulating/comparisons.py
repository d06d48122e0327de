"""Plots that compare methods, with bars of two standard errors each way."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from pcmulti._core.colours import COLOURS

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: For each method, its results in each case: a sample, or one quoted number.
Results = Mapping[str, Mapping[str, ArrayLike]]


def draw_dots(ax: Axes, results: Results, *kinds: str) -> None:
    """A row for each case, with a mark for each method in the colour of its kind."""
    cases = _cases(results)
    shifts = np.linspace(-0.25, 0.25, len(results)) * (len(results) > 1)
    for method, kind, shift, marker in zip(
        results, cycle(kinds), shifts, cycle("osD^vx"), strict=False
    ):
        rows = [cases.index(case) + shift for case in results[method]]
        means, bars = np.transpose([mean_and_bar(s) for s in results[method].values()])
        ax.errorbar(
            means, rows, xerr=bars, fmt=marker, ms=4.5, c=COLOURS[kind], label=method
        )
    for row in range(0, len(cases), 2):
        ax.axhspan(row - 0.5, row + 0.5, color="0.95", zorder=0)
    ax.set_yticks(range(len(cases)), cases)
    ax.set_ylim(len(cases) - 0.5, -0.5)


def draw_curve(
    ax: Axes, samples: Mapping[float, ArrayLike], label: str, kind: str, fmt: str = "o-"
) -> None:
    """The mean of each sample against its key."""
    means, bars = np.transpose([mean_and_bar(sample) for sample in samples.values()])
    ax.errorbar(list(samples), means, bars, fmt=fmt, ms=4, c=COLOURS[kind], label=label)


def log_axes(ax: Axes, x: Sequence[float], y: Sequence[float] = ()) -> None:
    """Make the x axis logarithmic, and the y axis too if it is given ticks."""
    ax.set_xscale("log")
    ax.set_xticks(x, [f"{tick:,g}" for tick in x])
    if len(y):
        ax.set_yscale("log")
        ax.set_yticks(y, [f"{tick:,g}" for tick in y])
    ax.minorticks_off()


def mean_and_bar(sample: ArrayLike) -> tuple[float, float]:
    values = np.asarray(sample, dtype=float)
    return values.mean(), 2 * values.std() / np.sqrt(max(values.size - 1, 1))


def with_error(sample: ArrayLike, digits: int = 2) -> str:
    """The mean and one standard error, as in ``0.25 ± 0.01``."""
    mean, bar = mean_and_bar(sample)
    return f"{mean:.{digits}f} ± {bar / 2:.{digits}f}".replace("-", "−")


def means(results: Results, heading: str, digits: int = 2) -> list[dict[str, object]]:
    """The numbers behind :func:`draw_dots`, as rows for ``table``."""
    return [
        {heading: case}
        | {
            k: f"{mean_and_bar(v[case])[0]:.{digits}f}" if case in v else None
            for k, v in results.items()
        }
        for case in _cases(results)
    ]


def _cases(results: Results) -> list[str]:
    return list(dict.fromkeys(case for found in results.values() for case in found))
