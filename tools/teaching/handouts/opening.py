"""The two cells that open a notebook for students, and let it run far from the book."""

import base64
import hashlib
import json
import lzma

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from runs.files import CODE_FOLDER, Files

_LIBRARY = '''\
# Run this cell first. It says what to do if the library is missing.
import os
import sys
from importlib.util import find_spec

ADVICE = """To install pcmulti, put {wheel} from the course
folder beside this notebook (in Colab, upload it under Files). Run this in a new cell:

    %pip install "./{wheel}[notebooks]"

With a clone of the book, use "path/to/clone[notebooks]" instead; it is not on PyPI.
Then run this cell again."""

for package in "pcmulti", "ipywidgets", "pandas", "sympy", "z3":
    if not find_spec(package):
        raise ModuleNotFoundError(f"{{package}} is missing. {{ADVICE}}")
'''
_ON_COLAB = """\
if "google.colab" in sys.modules:
    os.environ["PCMULTI_SLIDERS"] = "frames"  # sliders that need no widgets"""

# Colab folds a cell that has this title line and the metadata cellView.
_FILES = """\
# @title Unpack the book's helpers and data, unless they are beside this notebook
def _unpack(packed):
    import base64, importlib, json, lzma, pathlib

    for name, text in json.loads(lzma.decompress(base64.b64decode(packed))).items():
        path = pathlib.Path(name)
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode("latin-1"))
    importlib.invalidate_caches()


_unpack("{packed}")"""


_PACKAGES = '''\
# Run this cell first. It says what to do if a package is missing.
import os
import sys
from importlib.util import find_spec

ADVICE = """Run this in a new cell, and then run this cell again:

    %pip install ipywidgets matplotlib numba numpy pandas scipy sympy z3-solver"""

for package in "ipywidgets", "matplotlib", "numpy", "pandas", "scipy", "sympy", "z3":
    if not find_spec(package):
        raise ModuleNotFoundError(f"{package} is missing. {ADVICE}")
'''
# A folder to an edition, so that downloads of different ages can lie side by side.
_ON_THE_PATH = '\nsys.path.insert(0, os.path.abspath("{folder}"))'


def for_a_course(wheel: str, files: Files) -> list[NotebookNode]:
    """``files`` travel inside the notebook, for a student who uploads it alone."""
    return _cells(_LIBRARY.format(wheel=wheel), _unpacking(files))


def for_a_download(code: Files, data: Files) -> list[NotebookNode]:
    """The library travels inside the notebook too, since it is not on PyPI."""
    folder = CODE_FOLDER + hashlib.sha256(repr(code).encode()).hexdigest()[:8]
    files = data | {f"{folder}/{name}": content for name, content in code.items()}
    return _cells(_PACKAGES, _unpacking(files) + _ON_THE_PATH.format(folder=folder))


def _unpacking(files: Files) -> str:
    texts = json.dumps({name: data.decode("latin-1") for name, data in files.items()})
    packed = base64.b64encode(lzma.compress(texts.encode(), preset=1)).decode()
    return _FILES.format(packed=packed)


def _cells(checking: str, unpacking: str) -> list[NotebookNode]:
    set_up = {"tags": ["set-up"]}
    folded = {"cellView": "form", "jupyter": {"source_hidden": True}}
    return [
        new_code_cell(checking + _ON_COLAB, id="library", metadata=set_up),
        new_code_cell(unpacking, id="files", metadata=set_up | folded),
    ]
