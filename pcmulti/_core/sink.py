"""Where displayed things go. A runner of cells puts its own sink in their way."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

#: One output in each form that a viewer may want, by MIME type.
Bundle = dict[str, Any]


class Sink:
    """Receives all that one run of a cell displays. This one drops it."""

    def text(self, printed: str) -> None:
        """What the cell prints."""

    def warning(self, words: str) -> None:
        """In a page, which shows warnings without their places in the library."""

    def bundle(self, forms: Bundle) -> None:
        """A table, a formula, a verdict or a picture."""

    def value(self, value: object) -> None:
        """That of the cell's last line."""

    def figure(self, figure: Any, alt: str) -> None:
        """The arguments of ``figures.show``."""

    def slider(
        self,
        draw: Callable[[Any], Any],
        stops: Sequence[Any],
        label: str,
        alt: str,
        start: int,
    ) -> None:
        """The arguments of ``figures.slider``."""

    def playground(self, settings: dict[str, Any]) -> None:
        """The checked arguments of ``playground``."""


_current: ContextVar[Sink | None] = ContextVar("sink", default=None)


def current() -> Sink | None:
    """``None`` in a notebook or a script."""
    return _current.get()


@contextmanager
def sending_to(sink: Sink) -> Iterator[None]:
    token = _current.set(sink)
    try:
        yield
    finally:
        _current.reset(token)
