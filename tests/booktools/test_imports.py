import pkgutil
import subprocess
import sys

from runs.notebooks import CHAPTERS

SLOW = {"sympy", "z3", "IPython", "matplotlib", "scipy", "pandas"}
WITHOUT_ALGEBRA = """
import sys
import booktools.exercises, booktools.simulating.comparisons
from pcmulti._core.sink import Sink, sending_to

with sending_to(Sink()):
    booktools.table({"a": [1, "b"]})
    booktools.equation("c", "a/b")
    booktools.verdict("checked: this")
"""


def test_only_a_proof_imports_anything_slow():
    code = f"{WITHOUT_ALGEBRA}\nprint({SLOW} & set(sys.modules))"
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=CHAPTERS)
    assert printed.strip() == b"set()"


def test_an_old_name_gives_the_very_module_that_moved():
    old, new = "booktools.trials", "booktools.simulating.trials"
    assert pkgutil.resolve_name(old) is pkgutil.resolve_name(new)
