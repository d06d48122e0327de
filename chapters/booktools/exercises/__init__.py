"""What the checks of the coding exercises share."""

from .answers import expect, passes, run_on
from .watching import on_its_own
from .wording import shown

__all__ = ["expect", "on_its_own", "passes", "run_on", "shown"]
