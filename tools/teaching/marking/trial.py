"""Run an attempt in a process and a folder of its own, so that it spoils no other."""

import contextlib
import json
import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from runs.notebooks import CHAPTERS, ROOT
from runs.outcome import Outcome

from .exercises import Exercise
from .readings import Reading

# For the book's own cells, which do not count against the student's time.
_SECONDS_TO_PREPARE = 600
# For an attempt to say where it had got to when its time ran out.
_SECONDS_OF_GRACE = 2


class Job(NamedTuple):
    exercise: Exercise
    reading: Reading
    seconds: float


def tried(job: Job, modules: Mapping[str, bytes]) -> Outcome:
    """``modules`` are the student's own scripts, for the answer to import."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        shutil.copytree(CHAPTERS / "data", folder / "work/data")
        for file, content in modules.items():
            (folder / "work" / file).write_bytes(content)
        (folder / "job.pickle").write_bytes(pickle.dumps(job))
        process = _start(folder)
        try:
            _wait_for(folder / "started", process, _SECONDS_TO_PREPARE)
            _wait_for(folder / "result.json", process, job.seconds + _SECONDS_OF_GRACE)
            return Outcome(*json.loads((folder / "result.json").read_bytes()))
        except (OSError, ValueError):
            if process.poll() is None:
                return Outcome("timed out", f"still running after {job.seconds:g} s")
            return Outcome(
                "error", f"Python stopped with exit code {process.returncode}"
            )
        finally:
            _end(process)


def _start(folder: Path) -> subprocess.Popen[bytes]:
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(map(str, [ROOT, CHAPTERS, ROOT / "tools"])),
        "PYTHONUTF8": "1",
        "MPLBACKEND": "agg",
        "OPENBLAS_NUM_THREADS": "1",
        "IPYTHONDIR": str(folder / "ipython"),
    }
    # With -P, a student's module cannot stand in for one that the marking imports.
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "teaching.marking.attempt", folder],
        cwd=folder / "work",
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )


def _wait_for(path: Path, process: subprocess.Popen[bytes], seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while process.poll() is None and time.monotonic() < deadline and not path.exists():
        time.sleep(0.02)


def _end(process: subprocess.Popen[bytes]) -> None:
    """End the process, and any that it started."""
    if sys.platform == "win32":
        if process.poll() is None:
            tree = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            subprocess.run(tree, capture_output=True)
    else:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
