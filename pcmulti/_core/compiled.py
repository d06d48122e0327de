"""The decorator for the loops, which live in files named ``*_loop.py``.

A loop trusts its arguments, does not recurse, and imports only from ``_core`` and
from the loops beside it. Compiling takes seconds, so the first few calls on short
series run as plain Python, and Numba is not even imported.
"""

import contextlib
import functools
import hashlib
import os
import time
from collections.abc import Callable
from importlib.resources import files
from types import FunctionType
from typing import Any, ParamSpec, TypeVar

import numpy as np

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

# Plain Python takes up to a tenth of a second for one call on this many points.
_LONGEST_PLAIN = 1000
# Seconds in all. It is about what importing Numba takes, so a long job loses little.
_PATIENCE = 0.5
# Pyodide has one thread, and no clock for it.
_clock = getattr(time, "thread_time", time.perf_counter)


class _Interpreter:
    """Runs loops as they are written, until that has taken too long."""

    def __init__(self) -> None:
        self.patience = _PATIENCE

    def suits(self, arguments: tuple[Any, ...]) -> bool:
        if self.patience > 0:
            longest = max(getattr(argument, "size", 0) for argument in (0, *arguments))
            if longest > _LONGEST_PLAIN:
                self.patience = 0  # Numba must now be imported anyway
        return self.patience > 0

    def run(self, loop: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        started = _clock()
        try:
            with np.errstate(all="ignore"):  # as in compiled code
                return loop(*arguments)
        finally:
            self.patience -= _clock() - started


_interpreter = _Interpreter()


class _Loop:
    def __init__(self, source: Callable[..., Any]) -> None:
        functools.update_wrapper(self, source)
        self.source = source
        package = source.__globals__.get("__package__")
        self.version = _CORE_DIGEST + (_digest(package, "_loop.py") if package else "")

    def __call__(self, *arguments: Any) -> Any:
        if _interpreter.suits(arguments) or self.machine_code is None:
            return _interpreter.run(self.plain, arguments)
        try:
            return self.machine_code(*arguments)
        except SystemError as error:
            # A Ctrl-C that waited for the loop strikes as Numba packs its results.
            cause: BaseException = error
            while isinstance(cause, SystemError) and cause.__cause__:
                cause = cause.__cause__
            raise cause from None

    @functools.cached_property
    def plain(self) -> Callable[..., Any]:
        """The loop as it is written, calling the others directly, as Numba's does."""
        module = self.source.__globals__
        names = dict(module)

        def rebound(function: Callable[..., Any]) -> Callable[..., Any]:
            return FunctionType(function.__code__, names, None, function.__defaults__)

        for name, other in module.items():
            if isinstance(other, _Loop):
                imported = other.source.__globals__ is not module
                names[name] = other.plain if imported else rebound(other.source)
        return rebound(self.source)

    @property
    def _numba_type_(self) -> Any:
        """This lets one compiled loop call another directly."""
        return self.machine_code._numba_type_

    @functools.cached_property
    def machine_code(self) -> Any:
        """Numba's version of the loop, or ``None`` if Numba is absent or turned off."""
        try:
            import numba
        except ImportError:
            return None
        if vars(numba.config)["DISABLE_JIT"]:
            return None
        loop = self.source
        options: Any = {"nogil": True, "error_model": "numpy", "forceinline": True}
        jit: Any = functools.partial(numba.njit, loop, **options)
        # Numba watches only the loop's own file, but builds in the constants and loops
        # that it imports. It names its cache after the function, so we rename that.
        loop.__qualname__ = f"{loop.__name__}.{self.version}"
        try:
            fast = jit(cache=True)
        except RuntimeError:  # no writable folder for the cache
            return jit()
        _remove_other_versions(fast.stats.cache_path, loop, self.version)
        return fast


def compiled(loop: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Compile when it is worth it, and keep the machine code. Call it by position."""
    wrapped: Any = _Loop(loop)
    return wrapped


@functools.cache
def _digest(package: str, ending: str) -> str:
    sources = sorted(
        file.read_bytes()
        for file in files(package).iterdir()
        if file.name.endswith(ending)
    )
    return hashlib.sha256(b"\0".join(sources)).hexdigest()[:8]


def _remove_other_versions(folder: str, loop: Any, version: str) -> None:
    prefix = f"{loop.__module__.rpartition('.')[2]}.{loop.__name__}."
    with contextlib.suppress(OSError):  # another process may be doing the same
        for name in os.listdir(folder):
            if name.startswith(prefix) and version not in name:
                os.remove(os.path.join(folder, name))


# Read with the constants themselves, since an upgrade may come before the first fit.
_CORE_DIGEST = _digest(__package__, ".py")
