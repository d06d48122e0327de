"""The library's imports point one way, and the slow ones wait until needed."""

import ast
import graphlib
import re
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import pcmulti

LAYERS = [
    {"lessons", "_playground"},
    {"_segment"},
    {"_uh", "_ts", "squeezing"},
    {"_fit"},
    {"figures", "wavelets", "detection"},
    {"locating", "noise", "signals", "_reading", "_charts"},
    {"_core"},
]
DEPTH = {subject: depth for depth, layer in enumerate(LAYERS) for subject in layer}
LIBRARY = Path(pcmulti.__file__).parent
FILES = {
    ".".join(path.relative_to(LIBRARY.parent).with_suffix("").parts): path
    for path in LIBRARY.rglob("*.py")
}
MODULES = {name.removesuffix(".__init__"): path for name, path in FILES.items()}


def imports(name):
    """The library's modules that a module imports, inside its functions too."""
    path = MODULES[name]
    package = name if path.stem == "__init__" else name.rpartition(".")[0]
    found = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                inner = f"{source}.{alias.name}"
                found.add(inner if inner in MODULES else source)
    return found & set(MODULES)


def subject(name):
    return name.split(".")[1]


@pytest.mark.parametrize("name", sorted(set(MODULES) - {"pcmulti"}))
def test_imports_point_down(name):
    for other in imports(name):
        assert subject(other) == subject(name) or (
            DEPTH[subject(other)] > DEPTH[subject(name)]
        ), other


def test_no_cycle_within_a_subject():
    order = graphlib.TopologicalSorter({name: imports(name) for name in MODULES})
    assert list(order.static_order())[-1] in ("pcmulti", "pcmulti.figures")


@pytest.mark.parametrize("name", sorted(MODULES))
def test_loops_are_named_so_and_import_only_what_their_cache_watches(name):
    is_loop = name.endswith("_loop")
    assert is_loop == ("\n@compiled\n" in MODULES[name].read_text(encoding="utf-8"))
    for other in imports(name) if is_loop else ():
        beside = other.endswith("_loop") and subject(other) == subject(name)
        assert beside or subject(other) == "_core"


def test_the_library_needs_no_scipy():
    for name, path in MODULES.items():
        source = path.read_text(encoding="utf-8")
        assert not re.search(r"(from|import) scipy", source), name


def test_the_estimators_import_nothing_slow():
    slow = {"matplotlib", "ipywidgets", "numba", "scipy", "pandas", "sympy", "xarray"}
    code = f"import sys, pcmulti; print({slow} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"set()"
