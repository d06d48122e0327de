"""Steps that rest on a named theorem. The verdict that follows them must say so."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..showing import this_run

# Each theorem that no verdict has yet reported, with the run of the cell that cited it.
_unreported: list[tuple[object, str]] = []


@dataclass(frozen=True)
class Citation:
    theorem: str


Reason = str | Citation


def cited(theorem: str) -> Citation:
    """The reason for a step that is taken on trust, as in ``cited("Jensen")``."""
    if not isinstance(theorem, str) or not theorem.strip():
        raise ValueError(f"a cited step must name its theorem, got {theorem!r}")
    return Citation(theorem)


def record(citations: Iterable[Citation]) -> None:
    _unreported.extend((this_run(), citation.theorem) for citation in citations)


def collect() -> list[str]:
    theorems = [theorem for cell, theorem in _unreported if cell == this_run()]
    _unreported.clear()
    return list(dict.fromkeys(theorems))
