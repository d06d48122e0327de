"""Leave a part or a rule out of the detector, to see what it is worth.

A part is named by its file in ``models``.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

REMATCH = "the rematch"
TRANSITS = "sloping segments in transit"
STRONGEST = "the start from the strongest steps"
RULES = REMATCH, TRANSITS, STRONGEST

_omitted: ContextVar[tuple[str, ...]] = ContextVar("omitted", default=())


def in_use(name: str) -> bool:
    return name not in _omitted.get()


@contextmanager
def omitting(name: str) -> Iterator[None]:
    """It holds within this block, and for this thread alone."""
    token = _omitted.set((*_omitted.get(), name))
    try:
        yield
    finally:
        _omitted.reset(token)
