"""The picture of a fit, from its plain arrays."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

from .._core.colours import COLOURS, kind_of_method
from .._core.labels import as_text
from .._core.types import Floats, Ints


def draw_fit(
    ax: Axes | None,
    data: Floats,
    estimate: Floats,
    breakpoints: Ints,
    method: str,
    index: Any,
) -> tuple[Axes, np.ndarray]:
    """The axes, and where each point lies along them."""
    if ax is None:
        import matplotlib.pyplot as plt

        _, ax = plt.subplots(figsize=(8, 3.2), layout="constrained")
    kind = kind_of_method(method)
    x = np.arange(1, data.size + 1) if index is None else _horizontal_axis(ax, index)
    ax.plot(x, data, ".", ms=4, c=COLOURS["data"], label="data")
    # Only the points on either side of a jump are needed to draw the steps.
    ends = np.unique(np.r_[0, breakpoints - 1, breakpoints, x.size - 1])
    style: dict[str, Any] = {"c": COLOURS[kind], "lw": 2, "ds": "steps-mid"}
    ax.plot(x[ends], estimate[ends], label=_plain(method), **style)
    name = getattr(index, "name", None)
    ax.set(xlabel="$t$" if name is None else _plain(name), ylabel="value")
    return ax, x


def draw_intervals_and_outliers(
    ax: Any, x: Any, data: Floats, outliers: Ints, low: Ints, high: Ints
) -> None:
    """Shade from the point before each ``low`` to the point after each ``high``."""
    colour = COLOURS["other"]
    if low.size:
        left, right = ax.convert_xunits(x[low - 1]), ax.convert_xunits(x[high])
        spans = list(zip(left, right - left, strict=True))
        style = {"transform": ax.get_xaxis_transform(), "color": colour, "alpha": 0.25}
        ax.broken_barh(spans, (0, 1), label="95% interval", **style)
    if outliers.size:
        ax.plot(x[outliers], data[outliers], "kx", label="set aside")


def draw_curve(ax: Axes, x: np.ndarray, curve: Floats, holds: str) -> None:
    ax.plot(x, curve, "--", c=COLOURS["truth"], lw=1, label=f"with {holds}")


def _horizontal_axis(ax: Axes, index: Any) -> np.ndarray:
    """The index if it is increasing numbers or dates, or else labelled positions."""
    if hasattr(index, "to_timestamp"):
        index = index.to_timestamp()
    # About ten characters of a label fit in an inch.
    room = int(10 * ax.bbox.width / ax.figure.dpi)
    if index.dtype.kind in "iufM" and index.is_monotonic_increasing:
        if index.dtype.kind == "M":
            ticks = min(max(room // 8, 5), 9)
            locator = AutoDateLocator(index.tz, minticks=2, maxticks=ticks)
            ax.xaxis.set_major_locator(locator)
            ax.xaxis.set_major_formatter(ConciseDateFormatter(locator, index.tz))
        return np.asarray(index)
    for count in range(6, 0, -1):
        places = np.unique(np.linspace(0, index.size - 1, count).astype(int))
        labels = as_text(index[places])
        if count * (max(map(len, labels)) + 2) <= room:
            break
    ax.set_xticks(places, [_plain(label) for label in labels])
    return np.arange(index.size)


def legend_above_the_data(ax: Axes, noise: str | None) -> Axes:
    """Raise the top of the axes to make room, unless the caller has fixed it."""
    title = noise and f"noise: {noise}"
    columns = max(2, int(ax.bbox.width / ax.figure.dpi / 1.4))
    legend = ax.legend(loc="upper right", ncols=columns, title=title)
    if ax.get_autoscaley_on() and not ax.yaxis_inverted():
        padding = legend.borderaxespad * legend.prop.get_size() * ax.figure.dpi / 72
        share = min((legend.get_window_extent().height + padding) / ax.bbox.height, 0.6)
        scale = ax.yaxis.get_transform()
        low, high = scale.transform(np.array(ax.get_ylim()))
        top = scale.inverted().transform(np.array([low + (high - low) / (1 - share)]))
        ax.set_ylim(top=top[0], auto=True)
    return ax


def _plain(text: object) -> str:
    """Stop Matplotlib from reading dollar signs as mathematics."""
    return str(text).replace("$", r"\$")
