"""The wheel, and an install from git, used from outside the checkout."""

import os
import shutil
import subprocess
import sys

import pytest

from runs.notebooks import ROOT

FIT_AND_PLOT = """
import pcmulti
years, flow = pcmulti.signals.nile()
fit = pcmulti.segment(flow)
fit.plot().figure.savefig("nile.png")
assert "<script>" in pcmulti._playground.html(pcmulti._playground.checked_settings())
print(pcmulti.__file__, years[fit.breakpoints - 1], sep="\\n")
"""
# The dependencies are here already, so no network is needed.
OFFLINE = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index"]


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", *arguments, *OFFLINE], check=True)


def committed_copy(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    litter = shutil.ignore_patterns(".*", "*build", "__pycache__", "node_modules")
    shutil.copytree(ROOT, source, ignore=litter)
    git = [
        "git",
        "-C",
        source,
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@localhost",
    ]
    for command in ["init", "-q"], ["add", "."], ["commit", "-qm", "Test"]:
        subprocess.run([*git, *command], check=True)
    return source


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_the_installed_package_fits_and_plots_the_nile(route, request, tmp_path):
    site = tmp_path / "site"
    if route == "wheel":
        (requirement,) = request.getfixturevalue("pack").glob("student/*.whl")
    else:
        requirement = f"git+{committed_copy(tmp_path / 'source').as_uri()}"
    pip("install", requirement, "--target", site)
    assert {path.name for path in site.iterdir() if "-" not in path.name} == {"pcmulti"}
    assert (site / "pcmulti/py.typed").exists()

    location, change = subprocess.check_output(
        [sys.executable, "-c", FIT_AND_PLOT],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site), "MPLBACKEND": "agg"},
        text=True,
    ).splitlines()
    assert location.startswith(str(site))
    assert change == "[1898]"
    assert (tmp_path / "nile.png").stat().st_size > 5000
