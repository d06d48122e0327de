"""The runtime is whole and true, or absent; and without it the book says so."""

import subprocess
import sys
import zipfile

import pytest

from live import fetching
from runs.notebooks import ROOT

WITHOUT_A_RUNTIME = f"""
import sys
sys.path.insert(0, {str(ROOT / "tools")!r})
from live import fetching, packing

def refuse():
    raise fetching.NotFetched("there is no network")

packing.fetched = refuse
extensions, root_doc = ["myst_nb", "website.live_cells"], "chapters/algebra"
nb_execution_mode, suppress_warnings = "off", ["myst", "toc"]
"""


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(fetching, "CACHE", tmp_path / "cache")
    return tmp_path / "cache"


def test_a_wheel_with_another_checksum_is_refused(cache, tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "mpmath-1.3.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr(
            "mpmath-1.3.0.dist-info/METADATA", "Name: mpmath\nVersion: 1.3.0"
        )
    pins = (fetching.HERE / "wheels.txt").read_text(encoding="utf-8").splitlines()
    (tmp_path / "wheels.txt").write_text(
        next(p for p in pins if p.startswith("mpmath"))
    )
    monkeypatch.setattr(fetching, "HERE", tmp_path)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    with pytest.raises(fetching.NotFetched, match="DO NOT MATCH THE HASHES"):
        fetching.cached("wheels", b"", fetching._wheels)
    assert list(cache.iterdir()) == []


def test_a_folder_is_filled_again_only_for_other_inputs(cache):
    filled = []
    folders = [fetching.cached("a", pins, filled.append) for pins in (b"1", b"1", b"2")]
    assert len(filled) == 2 and list(cache.iterdir()) == [folders[-1]]


def test_the_lock_file_has_a_checksum_and_no_address_for_each_package():
    lock = (fetching.HERE / "package-lock.json").read_text(encoding="utf-8")
    assert lock.count('"integrity": "sha512-') == lock.count('"node_modules/')
    assert '"resolved"' not in lock


@pytest.mark.parametrize("ci", ["", "true"])
def test_a_build_without_the_runtime_says_so(tmp_path, monkeypatch, ci):
    (tmp_path / "conf.py").write_text(WITHOUT_A_RUNTIME, encoding="utf-8")
    (tmp_path / "chapters").mkdir()
    notebook = "chapters/algebra.ipynb"
    (tmp_path / notebook).write_bytes((ROOT / notebook).read_bytes())
    monkeypatch.setenv("CI", ci)
    command = [sys.executable, "-m", "sphinx", "-q", tmp_path, tmp_path / "html"]
    build = subprocess.run(command, capture_output=True, text=True)
    assert "NOT LIVE in this build, since there is no" in build.stdout + build.stderr
    assert bool(build.returncode) == bool(ci)
    page = (tmp_path / "html/chapters/algebra.html").read_text(encoding="utf-8")
    assert "The cells are not live" in page and "data-cell" not in page
