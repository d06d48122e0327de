"""The book's figures and sliders. Importing this module imports Matplotlib."""

from .._core.colours import COLOURS
from ._display import show
from ._drawing import draw_data, draw_steps, draw_tube, panels
from ._slider import slider

__all__ = [
    "COLOURS",
    "draw_data",
    "draw_steps",
    "draw_tube",
    "panels",
    "show",
    "slider",
]
