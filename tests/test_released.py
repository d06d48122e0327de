"""What has been released keeps working. The files in released/ only ever grow."""

import inspect
import pickle
import pickletools
import pkgutil
import re
from dataclasses import fields, replace
from importlib import import_module
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pcmulti
from runs.notebooks import CHAPTERS, ROOT

RELEASED = Path(__file__).parent / "released"
TARGETS = [
    "book",
    "test",
    "lab",
    "outputs",
    "check",
    "mutants",
    "course",
    "grade",
    "pdf",
    "bench",
    "lint",
    "clean",
    "pins",
    "proofs",
    "problems",
    "slides",
]


def lines(name):
    return (RELEASED / name).read_text(encoding="utf-8").splitlines()


def accepts_every_call_of(new, old):
    """Old parameters keep their kind, place and default, and new ones are optional."""

    def by_position(parameters):
        return [name for name, p in parameters.items() if p.kind < p.KEYWORD_ONLY]

    new, old = (inspect.signature(function).parameters for function in (new, old))
    return (
        by_position(new)[: len(by_position(old))] == by_position(old)
        and all(
            name in new and (new[name].kind, new[name].default) == (p.kind, p.default)
            for name, p in old.items()
        )
        and all(p.default is not p.empty for n, p in new.items() if n not in old)
    )


@pytest.mark.parametrize("line", lines("names.txt"))
def test_name_and_signature(line):
    name, _, parameters = line.partition("(")
    # resolve_name would hide why a module cannot be imported.
    if find_spec(module := ".".join(name.split(".")[:2])):
        import_module(module)
    found = pkgutil.resolve_name(name)
    assert found is not None
    if parameters:
        assert accepts_every_call_of(found, eval(f"lambda {parameters[:-1]}: 0"))


def test_a_broken_signature_is_noticed():
    def old(y, a=1, *, b=2): ...

    assert accepts_every_call_of(lambda y, a=1, *, c=0, b=2: 0, old)
    for new in (
        lambda y, c=0, a=1, *, b=2: 0,
        lambda y, a=3, *, b=2: 0,
        lambda y, *, a=1, b=2: 0,
        lambda y, a=1: 0,
        lambda y, a=1, *, b=2, c: 0,
    ):
        assert not accepts_every_call_of(new, old)


def test_pages_and_make_targets():
    assert set(lines("pages.txt")) <= {path.stem for path in CHAPTERS.iterdir()}
    makefile = (ROOT / "Makefile").read_text(encoding="utf-8")
    assert set(TARGETS) <= set(re.findall(r"^(\w+):", makefile, re.MULTILINE))


def sample(version):
    return (RELEASED / f"format-{version}.pickle").read_bytes()


@pytest.fixture(scope="module", params=[1, 2, 3])
def stored(request):
    """Made from y = (0, 3, 0, 3, 8, 9); the dated ones run daily from 2020-01-01."""
    return pickle.loads(sample(request.param))


def test_stored_fits_open_whole(stored):
    import pandas as pd

    from pcmulti import figures

    fit, dated = stored["fit"], stored["dated fit"]
    assert (fit.method, fit.sigma, fit.threshold, fit.index) == ("TS", 2, None, None)
    assert (fit.noise_model, fit.outliers.tolist()) == (None, [])
    assert_allclose(fit.radius, [1] * 5)
    assert_allclose(fit.levels, [1, 1.5, 3, 8])
    assert_allclose(fit.residuals, [-1, 1.5, -1.5, 0, 0, 1])
    assert repr(dated) == "Fit(UH, n=6, breakpoints=[4], at [2020-01-05])"
    assert dated.segments()["last"][1] == pd.Timestamp("2020-01-06")
    assert "8.5" in dated._repr_html_()
    assert dated.plot(figures.panels()[1]).get_xlabel() == "day"


def test_a_stored_path_and_trace_open_whole(stored):
    path, trace = stored["path"], stored["trace"]
    assert isinstance(path, pcmulti.Path)
    assert_allclose(path.fit(1).levels, [1, 1.5, 3, 8])
    assert path.fit(1).index.name == "day"
    assert_allclose(trace.fit.levels, [1, 1.5, 3, 8])
    first = trace.events[0]
    assert (first.iteration, first.knot, first.pin) == ((1, 1), 4, 1)
    assert first.radius == pytest.approx(28 / 3)
    assert first.segment.values.tolist() == [0, 3, 0, 3, 8, 9]


def test_stored_detections_open_with_their_intervals():
    """The Nile; the Nile with a wild value in 1931; and a step on a slope."""
    from pcmulti import figures

    stored = pickle.loads(sample(2))
    white, wild = stored["white fit"], stored["fit with an outlier"]
    for level, span in (0.95, [26, 29]), (0.5, [28, 28]):
        changes = white.changes(level)
        assert [*changes["earliest"], *changes["latest"]] == span
    assert_allclose(changes["jump_error"], [28.5814], rtol=1e-5)
    assert (wild.noise_model, wild.outliers.tolist()) == ("white", [60])
    assert wild.changes()["earliest_label"].tolist() == [1897]
    drifting = stored["drifting fit"]
    assert_allclose(drifting.changes()["jump"], [7.76559], rtol=1e-5)
    lines = drifting.plot(figures.panels()[1]).lines
    assert any(abs(line.get_ydata()[-1] - 27.8438) < 1e-4 for line in lines)


def test_a_stored_cycle_opens_whole():
    """Twelve weeks of high weekends, with a rise of 4 after the sixth."""
    from pcmulti import figures

    fit = pickle.loads(sample(3))["cyclic fit"]
    changes = fit.changes()
    assert fit.noise_model == "cycle of 7"
    assert [*changes["earliest"], *changes["latest"]] == [41, 43]
    assert_allclose(changes["jump_error"], [0.233499], rtol=1e-5)
    lines = {line.get_label(): line for line in fit.plot(figures.panels()[1]).lines}
    assert lines["with cycle"].get_ydata()[-1] == pytest.approx(25.824775)


class WithoutLabels(pickle.Unpickler):
    """It opens a sample where there is no pandas, and leaves its labels as dummies."""

    class Dummy:
        def __init__(self, *arguments): ...

        def __setstate__(self, state): ...

    def find_class(self, module, name):
        if module.startswith("pandas"):
            return self.Dummy
        return super().find_class(module, name)


@pytest.mark.parametrize("version", [1, 2, 3])
def test_stored_indices_can_be_used_on_any_system(version):
    stored = WithoutLabels(BytesIO(sample(version))).load()
    path = replace(stored["path"], index=None)
    fits = [value for value in stored.values() if isinstance(value, pcmulti.Fit)]
    for fit in path.fit(1), stored["trace"].fit, *fits:
        fit = replace(fit, index=None)
        assert_allclose(np.repeat(fit.levels, fit.segments()["length"]), fit.estimate)
        if fit.noise_model:
            assert np.all(fit.changes()["earliest"] <= fit.breakpoints)


@pytest.mark.parametrize("version", [2, 3])
def test_a_stored_fit_takes_the_present_form_and_can_be_stored_again(version):
    stored = WithoutLabels(BytesIO(sample(version))).load()
    fit = stored["drifting fit" if version == 2 else "cyclic fit"]
    assert set(vars(fit)) <= {field.name for field in fields(fit)}
    again = pickle.loads(pickle.dumps(replace(fit, index=None)))
    assert_allclose(again._uncertainty.jump_errors, fit.changes()["jump_error"])


def test_new_pickles_name_the_same_modules(stored):
    def modules(data):
        words = {argument for _, argument, _ in pickletools.genops(data)}
        return {word for word in words if str(word).startswith("pcmulti")}

    released = modules(sample(1))
    assert modules(pickle.dumps(stored)) == released
