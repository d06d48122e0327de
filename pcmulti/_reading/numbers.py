"""Read a column of text as numbers, if only one style of writing them fits."""

import pandas as pd

from .._core.numerals import TIDYING, Style, styles

# Whole numbers up to here are exact as floats.
_LARGEST_WHOLE = 2**53


def as_numbers(
    cells: pd.Series, decimal: str | None, thousands: str | None
) -> pd.Series:
    """Integers if they all are, as from pandas; and NaN where a cell is empty."""
    written = _tidied(cells.dropna())
    fitting = {style: _fits(style, written) for style in styles(decimal, thousands)}
    readings = {s: _read(s, written) for s, fits in fitting.items() if fits.all()}
    if not readings:
        raise _unreadable(cells, fitting)
    (style, values), *others = readings.items()
    for other, other_values in others:
        if (differs := values != other_values).any():
            line = differs.idxmax()
            raise ValueError(
                f"line {line}: {cells[line]!r} in column {cells.name!r} may be "
                f"{values[line]:.12g} or {other_values[line]:.12g}: give "
                f"decimal={style.decimal!r} for the first, or "
                f"decimal={other.decimal!r} for the second"
            )
    values = values.reindex(cells.index)
    whole = values.abs().lt(_LARGEST_WHOLE).all() and values.eq(values.round()).all()
    return values.astype("int64") if whole else values


def look_like_numbers(cells: pd.Series) -> bool:
    """Most of them do, so that the rest are faults, and not another kind of label."""
    written = _tidied(cells)
    return any(_fits(style, written).mean() > 1 / 2 for style in styles(None, None))


def _fits(style: Style, cells: pd.Series) -> pd.Series:
    return cells.str.fullmatch(style.pattern, case=False)


def _read(style: Style, cells: pd.Series) -> pd.Series:
    plain = cells.str.replace(style.thousands, "").str.replace(style.decimal, ".")
    return plain.astype(object).astype(float)


def _tidied(cells: pd.Series) -> pd.Series:
    for pattern, replacement in TIDYING.items():
        cells = cells.str.replace(pattern, replacement, regex=True)
    return cells


def _unreadable(cells: pd.Series, fitting: dict[Style, pd.Series]) -> ValueError:
    fits = max(fitting.values(), key=lambda fits: fits.sum())
    line = (~fits).idxmax()
    where = f"line {line}: {cells[line]!r} in column {cells.name!r}"
    if look_like_numbers(cells.loc[[line]]):
        return ValueError(
            f"{where} is not in the style of the other numbers, or of the options "
            "given: mend the cell, or correct decimal= and thousands="
        )
    return ValueError(
        f"{where} is not a number: mend it, or if it stands for a missing value, "
        f"give na_values=[{cells[line]!r}]"
    )
