"""What the checks of the coding exercises share."""

from .answers import run_on
from .watching import on_its_own

__all__ = ["on_its_own", "run_on"]
