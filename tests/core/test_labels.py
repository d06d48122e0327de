from html import escape
from types import SimpleNamespace

import pandas as pd
import pytest
import xarray as xr
from support import MARKUP

import pcmulti
from pcmulti import figures
from pcmulti._core.labels import index_of

DAYS = pd.date_range("2020-01-01", periods=4)
Y = [0, 0, 4, 4]


@pytest.mark.parametrize(
    ("array", "name"),
    [
        (pd.Series(Y, DAYS).to_xarray(), "index"),
        (xr.DataArray(Y, {"time": DAYS}), "time"),
        (xr.DataArray(Y, {"time": ("row", DAYS), "site": "A"}, "row"), "time"),
        (xr.DataArray([[v] for v in Y], {"time": DAYS, "site": ["A"]}), "time"),
    ],
)
def test_an_xarray_coordinate_labels_the_fit(array, name):
    for fit in (
        pcmulti.segment(array),
        pcmulti.taut_string_path(array).fit(1),
        pcmulti.squeeze(array, "uh", 1).fit,
    ):
        assert repr(fit).endswith("at [2020-01-03])")
        assert fit.plot(figures.panels()[1]).get_xlabel() == name


@pytest.mark.parametrize(
    "y",
    [
        Y,
        SimpleNamespace(index=[1, 2, 3, 4]),
        xr.DataArray(Y, dims="index"),
        xr.DataArray(Y, {"a": ("row", DAYS), "b": ("row", Y)}, "row"),
    ],
)
def test_nothing_else_is_taken_for_labels(y):
    assert index_of(y) is None


@pytest.mark.parametrize(
    ("index", "cause"),
    [
        (DAYS[::-1], "2020-01-03 follows 2020-01-04.*sort_index"),
        (DAYS[[0, 1, 1, 2]], "2020-01-02 comes more than once.*average"),
        (DAYS.to_period()[::-1], "not increasing"),
        (pd.Index(DAYS.date[::-1]), "not increasing"),
        (DAYS.astype(str)[::-1], "not increasing"),
        (pd.Index([1871, 1873, 1872, 1874], name="year"), "1872 follows 1873"),
        (pd.Index(["1871", "1872", "1873", "Total"]), "'Total' at position 3"),
        (pd.Index([1871, 1872, 1873, "Total"], name="year"), "'Total' at position 3"),
        (pd.Index([1871, 1872, 1873, None], name="year", dtype=float), "stray"),
        (DAYS[:3].insert(3, pd.NaT), "stray"),
    ],
)
@pytest.mark.parametrize("estimator", [pcmulti.segment, pcmulti.taut_string])
def test_disorderly_labels_get_a_warning(estimator, index, cause):
    with pytest.warns(UserWarning, match=f"the index of y.*{cause}") as caught:
        estimator(pd.Series(Y, index))
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "index",
    [
        DAYS,
        pd.Index([7, 2, 9, 0]),
        pd.Index([7, 2, 9, 0], name="Unnamed: 0"),
        pd.Index([1871, 1875, 1880, 1881], name="year"),
        pd.Index(["north", "east", "south", "west"], name="site"),
        pd.Index(["9 May", "10 May", "11 May", "1 June"]),
        pd.CategoricalIndex(list("dcba")),
        pd.MultiIndex.from_product([[2, 1], ["a", "b"]]),
    ],
)
@pytest.mark.filterwarnings("error")
def test_row_numbers_and_names_do_not(index):
    assert pcmulti.segment(pd.Series(Y, index)).breakpoints.tolist() == [2]


@pytest.mark.parametrize(
    ("index", "label"),
    [
        (pd.date_range("2020-01-01", periods=4), "2020-01-03"),
        (pd.date_range("2020-01-01", periods=4, tz="UTC"), "2020-01-03 00:00:00+00:00"),
        (pd.period_range("2020Q1", periods=4, freq="Q"), "2020Q3"),
        (pd.Index([4, 3, 2, 1]), "2"),
        (pd.MultiIndex.from_product([["a", "b"], ["c", "d"]]), "('b', 'c')"),
        (pd.Index(["$", "$^$", MARKUP, "d"], name="$_$"), MARKUP),
    ],
)
def test_an_index_labels_the_repr_the_table_and_the_plot(index, label):
    fit = pcmulti.unbalanced_haar(pd.Series([0, 0, 4, 4], index), 1)
    assert repr(fit).endswith(f"at [{label}])")
    assert f"<td>{escape(label)}</td>" in fit._repr_html_()
    assert pd.DataFrame(fit.segments())["first"][1] == index[2]
    figure, ax = figures.panels()
    fit.plot(ax)
    figure.draw_without_rendering()
