"""What takes long to build is built once, whichever worker asks for it first."""

import os
import subprocess
import sys
from pathlib import Path

from filelock import FileLock

from runs.notebooks import ROOT


def once(name, build, tmp_path_factory):
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    folder, done = shared / name, shared / f"{name}.done"
    with FileLock(shared / f"{name}.lock"):
        if not done.exists():
            folder.mkdir(exist_ok=True)
            build(folder)
            done.touch()
    return folder


def build_site(output):
    builder = Path(sys.executable).with_name("jupyter-book")
    build = subprocess.run(
        [builder, "build", ROOT, "-W", "--keep-going", "--path-output", output],
        capture_output=True,
        text=True,
    )
    assert build.returncode == 0, build.stdout[-3000:] + build.stderr[-3000:]
