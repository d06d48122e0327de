"""read_series opens whatever pandas opens: paths, addresses and compressed files."""

import gzip
import sys
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pandas as pd
import pytest
from pandas.testing import assert_series_equal

from pcmulti import read_series

FLOW = pd.Series([1120, 963], pd.Index([1871, 1872], name="year"), name="flow")


def assert_reads(path, **options):
    assert_series_equal(read_series(path, "year", "flow", **options), FLOW)


@pytest.mark.parametrize(
    "ending",
    ["", ".gz", ".GZ", ".bz2", ".xz", ".zip", ".tar", ".tar.gz", ".tar.bz2", ".tar.xz"],
)
def test_the_compression_is_told_from_the_name(ending, tmp_path):
    path = tmp_path / f"nile.csv{ending}"
    FLOW.to_csv(path)
    for source in path, str(path), path.as_uri():
        assert_reads(source)
    assert_reads(path, compression={"method": "infer"})


@pytest.mark.parametrize("method", [None, "gzip", "bz2", "xz", "zip", "tar"])
def test_a_given_compression_overrules_the_name(method, tmp_path):
    path = tmp_path / ("nile.gz" if method is None else "nile.csv")
    FLOW.to_csv(path, compression=method)
    assert_reads(path, compression=method)
    assert_reads(path, compression={"method": method})


@pytest.mark.parametrize(
    "compression",
    [
        {"method": "gzip", "compresslevel": 1, "mtime": 1},
        {"method": "zip", "archive_name": "flow.csv"},
    ],
)
def test_the_settings_that_wrote_a_file_read_it(compression, tmp_path):
    FLOW.to_csv(tmp_path / "nile", compression=compression)
    assert_reads(tmp_path / "nile", compression=compression)


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    for variable in "HOME", "USERPROFILE":
        monkeypatch.setenv(variable, str(tmp_path))
    FLOW.to_csv(tmp_path / "nile.csv")
    assert_reads("~/nile.csv")


@pytest.mark.parametrize("squeezed", [False, True])
def test_a_web_address(squeezed, monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            content = FLOW.to_csv().encode()
            self.send_response(200)
            if squeezed:
                self.send_header("Content-Encoding", "gzip")
            self.end_headers()
            self.wfile.write(gzip.compress(content) if squeezed else content)

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        assert_reads(f"http://127.0.0.1:{server.server_port}/nile.csv")


def test_a_missing_package_is_named(tmp_path, monkeypatch):
    (tmp_path / "nile.zst").touch()
    for package, path in ("zstandard", tmp_path / "nile.zst"), ("fsspec", "memory://a"):
        monkeypatch.setitem(sys.modules, package, None)
        with pytest.raises(ImportError, match=f"pip install {package}"):
            assert_reads(path)


def test_what_cannot_be_opened_says_why(tmp_path):
    with zipfile.ZipFile(tmp_path / "two.zip", "w") as archive:
        for name in "a.csv", "b.csv":
            archive.writestr(name, FLOW.to_csv())
    with pytest.raises(ValueError, match="holds 2 files"):
        assert_reads(tmp_path / "two.zip")
    for compression in "rar", {"level": 1}:
        with pytest.raises(ValueError, match="compression must be"):
            assert_reads(tmp_path / "two.zip", compression=compression)
    with pytest.raises(FileNotFoundError, match="absent.csv"):
        assert_reads(tmp_path / "absent.csv")
    with pytest.raises(ValueError, match="path must name a file"):
        assert_reads(3)
