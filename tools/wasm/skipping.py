"""A pytest plugin that skips a test at the moment it reaches for what Pyodide lacks.

So a new test runs there without being listed, and any other error still fails it.
"""

import errno
from collections import Counter
from collections.abc import Generator
from typing import Any

import pytest

# The library must run without these. SymPy and Z3 are only for the book's proofs.
_ABSENT = {
    "IPython",
    "filelock",
    "ipywidgets",
    "matplotlib",
    "numba",
    "pandas",
    "playwright",
    "scipy",
    "sympy",
    "xarray",
    "z3",
}


def lack_behind(error: BaseException) -> str | None:
    """What Pyodide lacks, if that is the cause of this error."""
    if isinstance(error, ModuleNotFoundError):
        package = (error.name or "").partition(".")[0]
        return package if package in _ABSENT else None
    if isinstance(error, OSError) and error.errno == errno.ENOTSUP:
        return "processes" if "processes" in str(error) else None
    if isinstance(error, RuntimeError) and "can't start new thread" in str(error):
        return "threads"
    return None


def _skipping_for_a_lack() -> Generator[None, Any, Any]:
    try:
        return (yield)
    except Exception as error:
        if lack := lack_behind(error):
            pytest.skip(f"needs {lack}")
        raise


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item: pytest.Item) -> Generator[None, Any, Any]:
    if item.get_closest_marker("heavy"):
        pytest.skip("too heavy without Numba")
    return (yield from _skipping_for_a_lack())


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call() -> Generator[None, Any, Any]:
    return (yield from _skipping_for_a_lack())


class _File(pytest.Module):
    def collect(self) -> Any:
        try:
            return super().collect()
        except self.CollectError as error:
            if error.__cause__ and (lack := lack_behind(error.__cause__)):
                pytest.skip(f"a whole file needs {lack}")
            raise


def pytest_pycollect_makemodule(module_path: Any, parent: pytest.Collector) -> _File:
    return _File.from_parent(parent, path=module_path)


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter) -> None:
    skipped = terminalreporter.stats.get("skipped", [])
    reasons = Counter(report.longrepr[-1] for report in skipped)
    for reason, count in reasons.most_common():
        terminalreporter.write_line(f"{count:5} {reason}")
