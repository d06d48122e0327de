"""The main path over HTTP and in Firefox, and a page's download in Jupyter."""

import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import firefox
import nbformat
import pytest
from live_pages import book, solution, stem
from nbclient import NotebookClient

from runs.kinds import Kind, kind_of

# Type into a box, press its first button, and give its state and text when it ends.
USE = """async ([selector, code]) => {
    const pause = () => new Promise(resolve => setTimeout(resolve, 100));
    const box = document.querySelector(selector);
    box.querySelector('[role=textbox]').focus();
    document.execCommand('selectAll');
    const clipboardData = new DataTransfer();
    const paste = Object.defineProperty(new Event('paste'), 'clipboardData',
        {value: clipboardData});
    clipboardData.setData('text/plain', code);
    await pause();
    box.querySelector('[role=textbox]').dispatchEvent(paste);
    box.querySelector('button').click();
    while (box.dataset.state == 'running') await pause();
    await pause();
    return `${box.dataset.state}: ${box.innerText}`;
}"""


def follow_the_main_path(tab, home):
    tab.goto(f"{home}/chapters/{stem(2)}.html")
    passed = tab.evaluate(USE, ["[data-exercise=haar_vector]", solution("haar_vector")])
    assert passed.startswith("passed"), passed

    tab.goto(f"{home}/chapters/{stem(3)}.html")
    chain = "from booktools import derivation\nderivation('x*x', '>= 0')\nhand.sum()"
    ran = tab.evaluate(USE, ["[data-cell=c03-006]", chain])
    assert ran.startswith("done") and "24.0" in ran, ran
    carried = tab.evaluate(USE, ["[data-exercise=grow_basis]", solution("grow_basis")])
    assert carried.startswith("passed") and "your own haar_vector" in carried, carried


def test_over_http(site, page):
    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    handler = partial(Quiet, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            follow_the_main_path(page, f"http://127.0.0.1:{server.server_port}/html")
        finally:
            server.shutdown()


def test_in_firefox_from_a_file(site, tmp_path):
    names = os.environ.get("FIREFOX", "firefox"), "firefox-esr"
    executable = next(filter(None, map(shutil.which, names)), None)
    if executable is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("no Firefox: install it, or set FIREFOX to its path")
    with firefox.running(executable, tmp_path) as tab:
        follow_the_main_path(tab, site.as_uri())


def download(site, name):
    return nbformat.read(site / f"_sources/chapters/{name}.ipynb", 4)


@pytest.mark.parametrize("name", book())
def test_a_download_has_no_answer(site, name):
    sources = [cell.source for cell in download(site, name).cells]
    hidden = Kind.ANSWER, Kind.WORKING
    assert not [
        c.id for c in book()[name].cells if c.kind in hidden and c.source in sources
    ]
    assert "**Solution to" not in "".join(sources)


def test_a_download_runs_in_an_empty_folder_on_its_own_library(site, tmp_path):
    notebook = download(site, stem(5))
    whence = "import booktools, pcmulti; print(booktools.__file__, pcmulti.__file__)"
    notebook.cells.append(nbformat.v4.new_code_cell(whence))
    here = {"metadata": {"path": tmp_path}}
    NotebookClient(notebook, resources=here, shutdown_kernel="immediate").execute(
        env=os.environ | {"PYTHONPATH": "", "NUMBA_DISABLE_JIT": "1"}
    )
    assert notebook.cells[-1].outputs[0].text.count(tmp_path.name) == 2
    checks = [cell for cell in notebook.cells if kind_of(cell) is Kind.TEST]
    assert {cell.outputs[-1].ename for cell in checks} == {"NotImplementedError"}
