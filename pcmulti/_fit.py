"""The result of every estimator."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._charts import Mark, picture, steps
from ._core import checks
from ._core.colours import kind_of_method
from ._core.labels import as_text, index_of
from ._core.rounding import negligible_jump
from ._core.slopes import string_slopes
from ._core.types import Floats, Ints

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LISTED = 8
_ROWS_IN_TABLE = 20


class Uncertainty(NamedTuple):
    """How large each change is and where it may lie: the arrays behind changes()."""

    jumps: Floats
    jump_errors: Floats
    ranks: Ints  # of the breakpoints, among those that were placed before any merging
    places: Ints  # the likely places of each of those in turn
    chances: Floats  # cumulative: they climb from i to i + 1 for rank i


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Fit:
    """A piecewise-constant estimate. A notebook shows its picture and its table.

    Attributes:
        data: A float64 copy of the series.
        estimate: The fitted value at each of the ``n`` points.
        breakpoints: Increasing integers. ``b`` is a jump between ``y[b-1]`` and
            ``y[b]``, so it is never 0 or ``n``.
        levels: The value on each segment, one more than there are breakpoints.
        method: A short name for the estimator, for display.
        threshold: The threshold that was used, or ``None``.
        radius: The tube radius or radii that were used, or ``None``.
        sigma: The noise level, given or estimated; ``None`` if none was needed.
        index: The series' pandas index or xarray coordinate, as a pandas index; or
            ``None``. Plots and tables use it, and ``fit.index[fit.breakpoints]``
            labels the first point after each jump.
        noise_model: What :func:`segment` took the noise to be; otherwise ``None``.
        outliers: The positions that were set aside, and left out of the levels.
    """

    data: Floats
    estimate: Floats
    breakpoints: Ints
    levels: Floats
    method: str
    threshold: float | None = None
    radius: float | Floats | None = None
    sigma: float | None = None
    index: Any = None
    noise_model: str | None = None
    outliers: Ints = field(default_factory=lambda: np.empty(0, np.intp))
    _uncertainty: Uncertainty | None = None
    _curve: Floats | None = None  # the steps with any drift or cycle put back
    _curve_holds: str = "drift"  # which of those, in words

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A fit that was stored without these fields gets their defaults.
        vars(self).update({"outliers": np.empty(0, np.intp)} | state)
        # Formats 2 and 3 hold the uncertainty as a plain tuple, under this name.
        if arrays := vars(self).pop("_doubts", None):
            vars(self)["_uncertainty"] = Uncertainty(*arrays)
        # It may have been stored where an index has another number of bits.
        for name in "breakpoints", "outliers":
            vars(self)[name] = vars(self)[name].astype(np.intp, copy=False)

    @property
    def residuals(self) -> Floats:
        """The data minus the estimate."""
        return self.data - self.estimate

    def segments(self) -> dict[str, Any]:
        """The table of segments as columns, ready for ``pandas.DataFrame``.

        The keys are ``start``, ``stop``, ``length`` and ``level``. With an index,
        ``first`` and ``last`` label each segment's first and last point.
        """
        start = np.r_[0, self.breakpoints]
        stop = np.r_[self.breakpoints, self.data.size]
        columns = {"start": start, "stop": stop, "length": stop - start}
        labels = self._labels(first=start, last=stop - 1)
        return labels | columns | {"level": self.levels.copy()}

    def changes(self, level: float = 0.95) -> dict[str, Any]:
        """The table of changes as columns, for a fit by :func:`segment`.

        Each ``breakpoint`` lies from ``earliest`` to ``latest`` with chance ``level``,
        if it and its neighbours are real. ``jump`` is the change of level, net of any
        drift, and ``jump_error`` is its standard error. With an index, ``label``,
        ``earliest_label`` and ``latest_label`` name the first point after each place.
        """
        if not 0 < checks.number(level, "level") < 1:
            raise ValueError(f"level must be strictly between 0 and 1, got {level}")
        if self._uncertainty is None:
            raise ValueError("this fit has no noise model; refit it with segment(y)")
        jumps, jump_errors, ranks, places, chances = self._uncertainty
        tail, at = max((1 - float(level)) / 2, 1e-8), self.breakpoints.copy()
        low, high = places[np.searchsorted(chances, [ranks + tail, ranks + 1 - tail])]
        # min_length may have moved a breakpoint out of its interval.
        low, high = np.minimum(low, at), np.maximum(high, at)
        return self._labels(label=at, earliest_label=low, latest_label=high) | {
            "breakpoint": at,
            "earliest": low,
            "latest": high,
            "jump": jumps.copy(),
            "jump_error": jump_errors.copy(),
        }

    def _labels(self, **places: Ints) -> dict[str, Any]:
        index = self.index
        return {} if index is None else {k: index[at] for k, at in places.items()}

    def _noise(self) -> str:
        """The model and the outliers, in words."""
        marks = self.outliers if self.index is None else self.index[self.outliers]
        aside = f"; outliers at {_some(marks)}" if marks.size else ""
        return f"noise: {self.noise_model}{aside}"

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the data and the estimate on ``ax``, or on a new figure.

        A fit by :func:`segment` also shows its model, outliers and intervals, and any
        drift or cycle.
        """
        from .figures._fit_plot import (
            draw_curve,
            draw_fit,
            draw_intervals_and_outliers,
            legend_above_the_data,
        )

        steps = self.data, self.estimate, self.breakpoints
        ax, x = draw_fit(ax, *steps, self.method, self.index)
        if self._uncertainty is not None:
            changes = self.changes()
            spans = changes["earliest"], changes["latest"]
            draw_intervals_and_outliers(ax, x, self.data, self.outliers, *spans)
        if self._curve is not None:
            draw_curve(ax, x, self._curve, self._curve_holds)
        return legend_above_the_data(ax, self.noise_model)

    def __repr__(self) -> str:
        first = self.breakpoints[:_MOST_LISTED]
        text = f"{self.method}, n={self.data.size}, "
        text += f"breakpoints=[{_some(self.breakpoints)}]"
        if self.index is not None and first.size:
            text += f", at [{', '.join(as_text(self.index[first]))}]"
        if self.noise_model not in (None, "white") or self.outliers.size:
            text += f", {self._noise()}"
        return f"Fit({text})"

    def _repr_html_(self) -> str:
        return self._picture() + self._table()

    def _picture(self) -> str:
        t = np.arange(1.0, self.data.size + 1)
        marks = [
            Mark("data", "dots", "data", t, self.data),
            steps(self.method, kind_of_method(self.method), t, self.estimate),
        ]
        if self._curve is not None:
            name = f"with {self._curve_holds}"
            marks.append(Mark(name, "dashes", "truth", t, self._curve))
        if self.outliers.size:
            wild = t[self.outliers], self.data[self.outliers]
            marks.append(Mark("set aside", "rings", "truth", *wild))
        if self._uncertainty is not None and self.breakpoints.size:
            changes = self.changes()
            spans = changes["earliest"] + 0.0, changes["latest"] + 1.0
            marks.append(Mark("95% interval", "spans", "other", *spans))
        return picture(marks, f"A picture of the data and the {self.method} estimate.")

    def _table(self) -> str:
        table = {k: values[:_ROWS_IN_TABLE] for k, values in self.segments().items()}
        table["level"] = np.char.mod("%.6g", table["level"])
        rows = [
            "".join(f"<td>{escape(cell)}</td>" for cell in row)
            for row in zip(*map(as_text, table.values()), strict=True)
        ]
        if hidden := self.levels.size - len(rows):
            rows.append(f'<td colspan="{len(table)}">and {hidden} more</td>')
        if self.noise_model:
            rows.append(f'<td colspan="{len(table)}">{escape(self._noise())}</td>')
        return (
            f"<table><caption>{escape(self.method)}: segments y[start:stop]</caption>"
            f"<thead><tr>{''.join(f'<th>{name}</th>' for name in table)}</tr></thead>"
            f"<tbody>{''.join(f'<tr>{row}</tr>' for row in rows)}</tbody></table>"
        )


def _some(items: Any) -> str:
    more = f", ... {items.size} in all" if items.size > _MOST_LISTED else ""
    return ", ".join(as_text(items[:_MOST_LISTED])) + more


def finish(fit: Fit, y: object, **settings: Any) -> Fit:
    """Record the settings that were used, and the labels of the caller's ``y``."""
    return replace(fit, index=index_of(y), **settings)


def fit_from_blocks(
    y: Floats, starts: Ints, levels: Floats, method: str, **settings: Any
) -> Fit:
    """Join neighbouring blocks whose levels differ by rounding only."""
    from ._core.slopes_loop import real_jumps

    kept = real_jumps(levels, negligible_jump(y))
    starts, levels = starts[kept], levels[kept]
    return Fit(
        data=y,
        estimate=np.repeat(levels, np.diff(starts, append=y.size)),
        breakpoints=starts[1:],
        levels=levels,
        method=method,
        **settings,
    )


def fit_of_means(y: Floats, breakpoints: Ints, method: str) -> Fit:
    return fit_from_blocks(y, *string_slopes(y, breakpoints), method)
