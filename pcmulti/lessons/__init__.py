"""Estimators made by letting each method borrow from the other.

These are for study and comparison. Those that run on :func:`~pcmulti.squeeze`
share its limit of 20,000 points, and say so.
"""

from .._segment.partition import best_breakpoints
from ._families import family_haar, family_string, natural_parameter
from ._fisz import fisz_haar, fisz_string, haar_fisz, variance_function
from ._isotonic import isotonic
from ._local import local_haar
from ._traded import PINNED_UH, c_alpha, string_basis, string_haar, thresholded_string

__all__ = [
    "PINNED_UH",
    "best_breakpoints",
    "c_alpha",
    "family_haar",
    "family_string",
    "fisz_haar",
    "fisz_string",
    "haar_fisz",
    "isotonic",
    "local_haar",
    "natural_parameter",
    "string_basis",
    "string_haar",
    "thresholded_string",
    "variance_function",
]
