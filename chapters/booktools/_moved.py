"""Released notebooks import these modules from the top of the package."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_FOLDERS = {
    "answers": "exercises",
    "watching": "exercises",
    "short_series": "proving",
    "solvers": "proving",
    "comparisons": "simulating",
    "noises": "simulating",
    "regimes": "simulating",
    "stories": "simulating",
    "trials": "simulating",
    "troubles": "simulating",
}
_NEW_NAMES = {
    f"{__package__}.{module}": f"{__package__}.{folder}.{module}"
    for module, folder in _FOLDERS.items()
}


class OldNames:
    """For ``sys.meta_path``: importing an old name gives the very module that moved."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _NEW_NAMES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_NEW_NAMES[module.__name__])
