"""Drawings that several chapters make of the hand example."""

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from pcmulti import locating, wavelets
from pcmulti.figures import COLOURS, panels


def draw_hand(ax: Axes, y: NDArray[np.float64]) -> None:
    """A short series, as large dots."""
    t = np.arange(1, y.size + 1)
    ax.plot(t, y, "o", color=COLOURS["data"], label="data")
    ax.set(xlabel="$t$", ylabel="value", xticks=t)


def draw_tree(
    ax: Axes,
    y: NDArray[np.float64],
    basis: Iterable[tuple[int, int, int]],
    threshold: float | None = None,
) -> None:
    """Each block as a box of its values, under the block that it was cut from.

    With a threshold, a cut shows the size of its coefficient, in grey if dropped.
    """
    depths = {(0, y.size): 0}
    for start, b, stop in basis:
        depth = depths[start, stop]
        depths[start, b] = depths[b, stop] = depth + 1
        size = abs(y @ wavelets.psi(start, b, stop, y.size))
        kept = threshold is None or size > threshold
        colour = COLOURS["UH" if kept else "data"]
        ax.plot([b + 0.5] * 2, [-depth - 0.25, -depth + 0.25], color=colour, lw=3)
        for middle in (start + b + 1) / 2, (b + stop + 1) / 2:
            ax.plot([b + 0.5, middle], [-depth - 0.25, -depth - 0.75], c="0.6", lw=0.8)
        label = f"b = {b}" if threshold is None else f"{size:.2f}"
        backing = {"fc": "white", "ec": "none", "pad": 0.5}
        ax.text(b + 0.5, 0.33 - depth, label, ha="center", c=colour, bbox=backing)
    for (start, stop), depth in depths.items():
        corner, width = (start + 0.58, -depth - 0.25), stop - start - 0.16
        ax.add_patch(Rectangle(corner, width, 0.5, fc="0.95", ec="0.6"))
        for t in range(start, stop):
            ax.text(t + 1, -depth, f"{y[t]:g}", ha="center", va="center_baseline")
    levels = np.arange(max(depths.values()))
    ax.set(xlabel="$t$", ylabel="generation", xticks=np.arange(1, y.size + 1))
    ax.set(xlim=(0.4, y.size + 0.6), ylim=(-levels.size - 0.4, 0.7))
    ax.set_yticks(-levels, [str(level + 1) for level in levels])


def draw_region(
    ax: Axes,
    values: NDArray[np.float64],
    method: str,
    r: float,
    start: int = 0,
    pins: tuple[int, int] = (0, 0),
) -> None:
    """A segment's gap, inside the region where its locating function is at most r."""
    m, alpha = values.size, np.linspace(0, 1, 401)
    if method == "UH":
        centre, width = 0 * alpha, r * np.sqrt(m * alpha * (1 - alpha))
        colour, radii = COLOURS["tube"], locating.c_uh(values)
    else:
        centre, width = -r * np.interp(alpha, [0, 1], pins), r + 0 * alpha
        colour, radii = COLOURS["other"], locating.c_ts(values, *pins)
    fine, t = start + m * alpha, start + np.arange(m + 1)
    ax.fill_between(fine, centre - width, centre + width, color=colour, alpha=0.17)
    ax.plot(fine, centre - width, fine, centre + width, color=colour, lw=1.2)
    ax.axhline(0, color=COLOURS["data"], lw=0.8)
    D = np.pad(locating.gap(values), 1)
    ax.plot(t, D, "o-", ms=4 * (m <= 30), color=COLOURS[method], lw=2)
    touching = np.flatnonzero(np.isclose(radii, r))[:: 1 + m // 30] + 1
    ax.plot(t[touching], D[touching], "ko", ms=6 if touching.size < 5 else 3)
    ax.set(xlabel="$t$", ylabel="gap $D$")
    if m <= 30:
        ax.set_xticks(t)


def draw_closing(
    ax: Axes,
    values: NDArray[np.float64],
    pins: tuple[int, int],
    r: float,
    start: int = 0,
) -> None:
    """A segment's tube at radius r, tilted to make its chord level, and TS's string.

    Arrows show how far the walls and the string's ends move as r falls by half.
    A dot marks a touch.
    """
    Y, t = -np.pad(locating.gap(values), 1), start + np.arange(values.size + 1)
    string = r * np.interp(t, t[[0, -1]], pins)
    ax.fill_between(t, Y - r, Y + r, color=COLOURS["tube"], alpha=0.15)
    ax.plot(t, Y - r, t, Y + r, color=COLOURS["tube"], lw=0.8)
    ax.plot(t, Y, ".-", color=COLOURS["data"], lw=1, label="integrated data")
    ax.plot(t, 0 * t, "--", color=COLOURS["truth"], lw=0.8, label="chord")
    ax.plot(t, string, "s-", c=COLOURS["TS"], markevery=[0, -1], label="string")
    ax.set(xlabel="$t$", ylabel="height above the chord", xticks=t)

    radii = locating.c_ts(values, *pins)
    k = 1 + radii.argmax()
    if np.isclose(r, radii.max()):
        ax.plot(t[k], string[k], "ko")
        return
    wall = -np.sign(Y[k])
    moves = [(t[k], Y[k] + wall * r, wall, "tube")]
    moves += [(t[i], string[i], pins[i], "TS") for i in (0, -1) if pins[i]]
    for place, height, side, kind in moves:
        arrow = {"arrowstyle": "-|>", "color": COLOURS[kind], "lw": 2, "shrinkB": 0}
        tip = place, height - side * r / 2
        ax.annotate("", tip, (place, height), arrowprops=arrow)


def case_figure(
    values: NDArray[np.float64], pins: tuple[int, int], start: int = 0
) -> Figure:
    """A segment's tube at twice the radius of its first touch, and at that touch."""
    touch = locating.c_ts(values, *pins).max()
    figure, axes = panels(1, 2, height=3, sharey=True)
    moments = {"closing": 2 * touch, "the touch": touch}
    for ax, (name, r) in zip(axes, moments.items(), strict=True):
        draw_closing(ax, values, pins, r, start)
        ax.set_title(f"{name}: r = {r:g}")
        ax.label_outer()
    figure.legend(
        *ax.get_legend_handles_labels(),
        loc="outside lower center",
        ncols=3,
        frameon=False,
    )
    return figure
