from html import escape

import numpy as np
import pandas as pd
import pytest
from support import MARKUP

import pcmulti
from pcmulti import figures, signals, squeezing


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


def test_repr_and_table_stay_short():
    fit = pcmulti.taut_string(np.arange(1000), 0)
    assert repr(fit).endswith("7, 8, ... 999 in all])")
    assert "and 980 more" in fit._repr_html_()


def test_table_lists_the_segments_and_escapes_the_name():
    rule = pcmulti.Rule(squeezing.UH.locate, squeezing.UH.pin, MARKUP)
    table = pcmulti.squeeze(signals.three_levels(), rule, 1).fit._repr_html_()
    assert "<td>200</td><td>300</td><td>100</td><td>5</td>" in table
    assert MARKUP not in table
