import gc
import os
import sys

import pytest
from hypothesis import settings

from runs.chromium import find_chromium

# Pyodide has no Numba, and so has time for few.
EXAMPLES = 10 if sys.platform == "emscripten" else 150
# No deadline, because the first example pays for compilation.
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=EXAMPLES
)
settings.load_profile("seeded")

# Chromium would start these helper processes for every test's window.
HELPERS = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess"
# A test's page is closed before optimising its scripts would pay.
LEAN = [f"--disable-features={HELPERS}", "--js-flags=--no-turbofan"]

# Workers take the files in order. The longest go first, so that none is left to run
# alone; the site goes after the chapters, whose runs it reuses.
ORDER = [
    "test_course.py",
    ".ipynb",
    "test_lab.py",
    "test_compiled.py",
    "test_site.py",
    "test_answers_in_notebooks.py",
    "test_exercises.py",
    "test_every_live_cell.py",
]


def pytest_collection_modifyitems(items):
    def place(item):
        matches = [item.path.name.endswith(name) for name in ORDER]
        return [*matches, True].index(True)

    items.sort(key=place)


def pytest_collection_finish():
    # Or each full collection of garbage would walk through every import and test.
    gc.freeze()


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    executable = find_chromium()
    if executable is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("no browser: install Chromium, or set CHROMIUM to its path")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=LEAN)


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    """The built book."""
    from builds import build_site, once

    return once("site", build_site, tmp_path_factory) / "_build/html"


@pytest.fixture(scope="module")
def pack(tmp_path_factory):
    """The course's notebooks, with the library's wheel."""
    from builds import once

    from teaching.handouts import write_course

    return once("course", write_course, tmp_path_factory)


@pytest.fixture
def page(browser):
    with browser.new_context() as context:
        yield context.new_page()
