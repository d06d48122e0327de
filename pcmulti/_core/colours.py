"""The colours that the figures and the playground share."""

from types import MappingProxyType

#: One colour for each object, from Okabe and Ito's colour-blind-safe palette.
COLOURS = MappingProxyType(
    {
        "data": "#808080",
        "truth": "#000000",
        "UH": "#D55E00",
        "TS": "#0072B2",
        "tube": "#009E73",
        "other": "#CC79A7",
    }
)


def kind_of_method(method: str) -> str:
    """The key of the colour for an estimator of this name."""
    return next((name for name in ("UH", "TS") if name in method), "other")
