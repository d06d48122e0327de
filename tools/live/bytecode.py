"""Compile what a page's first run imports, which is most of the wait for it.

The build runs this once, inside Pyodide.
"""

import marshal
import sys
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path
from types import CodeType

from runs.runner import run

_FIRST_RUNS = """
import numpy.random, statistics
import live.worker, runs.judging
import pcmulti
from booktools import derivation

pcmulti.segment(pcmulti.signals.nile()[1], noise="auto")
derivation("Sum(x[t]**2, t, 1, n) + log(exp(a))", ">= a")
"""
# A header which says that the source need not be looked at.
_UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)


def write_for_a_first_run(folder: str) -> None:
    """Into ``stdlib`` and ``packages``, each file where its importer will look."""
    sys.dont_write_bytecode = False  # so that no package is compiled twice
    run(_FIRST_RUNS, {})
    for module in list(sys.modules.values()):
        spec = getattr(module, "__spec__", None)
        origin = getattr(spec, "origin", None) or ""
        if not (spec and origin.endswith(".py")):
            continue
        if ".zip/" in origin:
            place = Path(folder, "stdlib", f"{origin.partition('.zip/')[2]}c")
        else:
            inner = cache_from_source(origin).removeprefix("/packages/")
            place = Path(folder, "packages", inner)
        code: CodeType = spec.loader.get_code(spec.name)
        place.parent.mkdir(parents=True, exist_ok=True)
        place.write_bytes(_UNCHECKED + marshal.dumps(code))
