"""Run the library's tests in Pyodide, which has NumPy alone and indices of 32 bits.

Arguments go to pytest, as in: python tools/test_wasm.py tests/ts -k sure
"""

import shutil
import subprocess
import sys
import tempfile
from importlib.metadata import distribution
from pathlib import Path

from live.fetching import NotFetched, cached, fetched, node
from runs.notebooks import ROOT

HERE = ROOT / "tools/wasm"
# These are pure Python, so Pyodide can use the copies that are installed here.
BORROWED = "iniconfig", "packaging", "pluggy", "pygments", "pytest", "sortedcontainers"
OPTIONS = [
    "-pwasm.skipping",
    "-pno:cacheprovider",
    "-pno:faulthandler",  # it and the usual capture need real file descriptors
    "--capture=sys",
    "--override-ini=addopts=",  # those are for plugins that run notebooks and workers
    "--override-ini=testpaths=tests",
    *(f"--ignore=tests/{folder}" for folder in ("book", "booktools", "live", "tools")),
]


def download_wheels(folder: Path) -> None:
    subprocess.run(
        [sys.executable, "-m", "pip", "download", "--quiet", f"--dest={folder}"]
        + ["--platform=pyemscripten_2026_0_wasm32", "--python-version=3.14"]
        + ["--no-deps", "--only-binary=:all:", "--require-hashes"]
        + [f"--requirement={HERE / 'wheels.txt'}"],
        check=True,
    )


def borrow(name: str, packages: Path) -> None:
    for file in distribution(name).files or ():
        if ".." not in file.parts and file.suffix != ".pyc":
            (packages / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(str(file.locate()), packages / file)


def run_tests(arguments: list[str]) -> int:
    runtime = fetched()
    own = cached("test-wheels", (HERE / "wheels.txt").read_bytes(), download_wheels)
    with tempfile.TemporaryDirectory() as packages:
        for wheel in runtime.wheels["numpy"], *own.glob("*.whl"):
            shutil.unpack_archive(wheel, packages, "zip")
        for name in BORROWED:
            borrow(name, Path(packages))
        script = [node(), str(HERE / "run_pytest.mjs")]
        folders = [str(runtime.pyodide), packages, str(ROOT)]
        return subprocess.run([*script, *folders, *OPTIONS, *arguments]).returncode


if __name__ == "__main__":
    try:
        sys.exit(run_tests(sys.argv[1:]))
    except (NotFetched, subprocess.CalledProcessError) as error:
        sys.exit(str(error))
