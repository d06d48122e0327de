"""Run a cell without a kernel, and send all that it displays to a sink."""

import ast
import codecs
import contextlib
import io
from typing import Any

from pcmulti._core.sink import Sink, sending_to

Namespace = dict[str, Any]


def run(
    source: str | ast.Module,
    namespace: Namespace,
    sink: Sink | None = None,
    name: str = "<book>",
    flags: int = 0,
) -> None:
    """As in a notebook, the value of a last line that is an expression is displayed.

    Tracebacks call the cell by ``name``. With no sink, what it displays is dropped.
    """
    sink = sink or Sink()
    tree = ast.parse(source, name) if isinstance(source, str) else source
    statements, last = tree.body, None
    is_silenced = isinstance(source, str) and source.rstrip().endswith(";")
    if statements and isinstance(final := statements[-1], ast.Expr) and not is_silenced:
        statements, last = statements[:-1], ast.Expression(final.value)

    # Under PYTHONOPTIMIZE the asserts would vanish, and every check pass.
    body = compile(ast.Module(statements, []), name, "exec", flags, optimize=0)
    ending = compile(last, name, "eval", flags, optimize=0) if last else None
    printing = io.TextIOWrapper(
        _Printing(sink), "utf-8", "replace", newline="\n", write_through=True
    )
    with (
        sending_to(sink),
        contextlib.redirect_stdout(printing),
        contextlib.redirect_stderr(printing),
    ):
        exec(body, namespace)
        if ending and (value := eval(ending, namespace)) is not None:
            sink.value(value)


class _Printing(io.BytesIO):
    def __init__(self, sink: Sink) -> None:
        self.sink = sink
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def write(self, content: Any) -> int:
        self.sink.text(self.decoder.decode(content))
        return len(content)
