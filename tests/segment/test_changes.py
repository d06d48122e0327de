"""The limits on a fit, and how sure each change is."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pcmulti
from booktools.simulating.noises import ar1
from pcmulti import signals

pytestmark = pytest.mark.filterwarnings("ignore::pcmulti.DependenceWarning")
both = pytest.mark.parametrize("noise", ["independent", "auto"])


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("noise", "phi", "jump", "slope"),
    [("independent", 0, 0.7, 0), ("auto", 0.6, 1.7, 0), ("auto", 0, 2.5, 0.03)],
)
def test_intervals_and_errors_are_honest(noise, phi, jump, slope):
    rng, t, held, errors = np.random.default_rng(0), np.arange(300), [], []
    for _ in range(200):
        y = ar1(rng, 300, phi) + jump * (t >= 150) + slope * t
        table = pcmulti.segment(y, noise=noise).changes()
        if table["jump"].size == 1:
            held.append(table["earliest"][0] <= 150 <= table["latest"][0])
            errors.append((table["jump"][0] - jump) / table["jump_error"][0])
    assert len(held) > 150 and 0.9 <= np.mean(held) <= 0.995
    assert 0.8 < np.sqrt(np.mean(np.square(errors))) < 1.2


@pytest.mark.heavy
@pytest.mark.parametrize(
    "observe",
    [
        lambda rng, mean: rng.poisson(mean),
        lambda rng, mean: mean * rng.lognormal(-0.045, 0.3, mean.size),
        lambda rng, mean: mean * rng.lognormal(-0.5, 1, mean.size),
    ],
)
def test_errors_are_in_the_units_of_the_data(observe):
    rng, mean = np.random.default_rng(0), np.repeat([3.0, 12.0], 150)
    tables = [
        pcmulti.segment(observe(rng, mean), noise="auto").changes() for _ in range(80)
    ]
    errors = [
        (t["jump"][0] - 9) / t["jump_error"][0] for t in tables if t["jump"].size == 1
    ]
    assert 0.75 < np.sqrt(np.mean(np.square(errors))) < 1.25


def test_the_table_of_the_nile():
    import pandas as pd

    years, flow = signals.nile()
    fit = pcmulti.segment(pd.Series(flow, years))
    (row,) = pd.DataFrame(fit.changes()).to_dict("records")
    assert (row["breakpoint"], row["label"]) == (28, 1899)
    assert row["earliest_label"] == years[row["earliest"]] < 1899 <= row["latest_label"]
    assert row["jump"] == pytest.approx(flow[28:].mean() - flow[:28].mean())
    assert row["jump_error"] == pytest.approx(fit.sigma * np.sqrt(1 / 28 + 1 / 72))
    assert fit.changes(0.5)["earliest"] > fit.changes(0.9999)["earliest"]
    fit.changes()["jump"][:] = 0
    assert pickle.loads(pickle.dumps(fit)).changes()["jump"] == row["jump"]


@both
def test_no_change_gives_empty_columns_and_no_noise_exact_ones(noise):
    import pandas as pd

    assert pd.DataFrame(pcmulti.segment([3] * 9, noise=noise).changes()).shape == (0, 5)
    table = pcmulti.segment(signals.three_levels(), noise=noise).changes()
    assert np.array(list(table.values())).T.tolist() == [
        [100, 100, 100, 4, 0],
        [200, 200, 200, 5, 0],
    ]


def test_other_estimators_have_no_model():
    fit = pcmulti.taut_string([0, 0, 4, 4], 1)
    assert (fit.noise_model, fit.outliers.size) == (None, 0)
    with pytest.raises(ValueError, match="segment"):
        fit.changes()


@both
def test_small_jumps_are_merged(noise):
    y = np.repeat([0, 1, 6, 5.5], 100) + np.random.default_rng(0).normal(0, 0.1, 400)
    fit = pcmulti.segment(y, noise=noise, min_jump=2)
    assert fit.breakpoints.tolist() == fit.changes()["latest"].tolist() == [200]
    assert_allclose(fit.levels, [y[:200].mean(), y[200:].mean()])
    assert pcmulti.segment(y, noise=noise, min_jump=np.inf).breakpoints.size == 0


@both
def test_segments_of_exactly_the_least_length_are_found(noise):
    f, sigma = signals.standard("stairs")
    y = f + sigma * np.random.default_rng(0).normal(size=f.size)
    found = pcmulti.segment(y, noise=noise, min_length=10).breakpoints
    assert found.tolist() == list(range(10, 150, 10))


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"min_length": 0}, ValueError),
        ({"min_length": 2.5}, TypeError),
        ({"min_jump": -1}, ValueError),
        ({"min_jump": np.nan}, ValueError),
        ({"noise": "white"}, ValueError),
    ],
)
def test_a_bad_option_is_named(options, error):
    with pytest.raises(error, match=f"{next(iter(options))} must"):
        pcmulti.segment([1, 2, 3], **options)


@pytest.mark.parametrize("level", [0, 1, 95, np.nan])
def test_a_bad_level_is_named(level):
    with pytest.raises(ValueError, match="level must"):
        pcmulti.segment([1, 2, 3]).changes(level)


@pytest.mark.parametrize("labels", ["days", "hours", "markup"])
def test_the_table_and_the_plot_show_the_model_and_the_outliers(labels):
    import pandas as pd

    from pcmulti import figures

    index = {
        "days": pd.date_range("2020", periods=200),
        "hours": pd.date_range("2020", periods=200, freq="h", tz="Asia/Tokyo"),
        "markup": pd.Index([f"<b>{i}" for i in range(200)]),
    }[labels]
    t = np.arange(200)
    y = (
        0.5 * t
        + 9 * (t >= 100)
        + 30 * (t == 40)
        + np.random.default_rng(0).normal(size=200)
    )
    fit = pcmulti.segment(pd.Series(y, index), noise="auto")
    label = str(index[40]).removesuffix(" 00:00:00").replace("<b>", "&lt;b&gt;")
    assert f"noise: drifting; outliers at {label}" in fit._repr_html_()
    ax = fit.plot(figures.panels()[1])
    assert ax.get_legend().get_title().get_text() == "noise: drifting"
    drawn = {line.get_label(): line.get_xydata() for line in ax.lines}
    assert drawn["set aside"][:, 1].tolist() == [y[40]]
    assert_allclose(drawn["with drift"][:, 1], 0.5 * t + 9 * (t >= 100), atol=0.6)
    shade = ax.collections[0].get_paths()[0].vertices[:, 0]
    assert_allclose([shade.min(), shade.max()], drawn["data"][[99, 100], 0], rtol=1e-12)


def test_an_interval_may_reach_where_min_length_forbids_the_breakpoint():
    y = np.random.default_rng(0).normal(size=300) + 5 * (np.arange(300) >= 290)
    table = pcmulti.segment(y, min_length=30).changes()
    assert (table["breakpoint"][-1], table["latest"][-1]) == (270, 290)
