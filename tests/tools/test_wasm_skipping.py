"""Under `make test-wasm`, only what Pyodide lacks may excuse a test."""

import os
import subprocess
import sys

from runs.notebooks import ROOT

TESTS = """
import errno, pytest

def test_passes(): ...
def test_lacks_a_package(): raise ModuleNotFoundError(name="scipy.stats")
def test_lacks_threads(): raise RuntimeError("can't start new thread")
def test_lacks_processes(): raise OSError(errno.ENOTSUP, "no support for processes")
@pytest.mark.heavy
def test_is_heavy(): ...

def test_fails(): assert False
def test_has_a_misspelt_import(): import nmupy
def test_has_another_error(): raise OSError(errno.ENOENT, "processes")
"""


def test_a_lack_skips_and_is_counted_while_other_errors_fail(tmp_path):
    (tmp_path / "test_mixed.py").write_text(TESTS)
    (tmp_path / "test_lacking.py").write_text("raise ModuleNotFoundError(name='numba')")
    (tmp_path / "test_broken.py").write_text("import nmupy")
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-pwasm.skipping"]
        + ["--continue-on-collection-errors", "--disable-plugin-autoload"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT / "tools")},
        capture_output=True,
        text=True,
    )
    summary = run.stdout.splitlines()[-1]
    assert "3 failed, 1 passed, 5 skipped" in summary and "1 error" in summary
    for reason in "needs scipy", "needs threads", "a whole file needs numba":
        assert f"1 Skipped: {reason}" in run.stdout
