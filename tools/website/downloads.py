"""A Sphinx extension that makes each page's download run alone, without the answers."""

from pathlib import Path

from sphinx.application import Sphinx

from teaching.handouts import write_downloads


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("build-finished", _replace_the_sources)
    return {"parallel_read_safe": True}


def _replace_the_sources(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format == "html" and error is None:
        write_downloads(Path(app.outdir, "_sources/chapters"))
