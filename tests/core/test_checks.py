"""Each function's own arguments are checked, and the error names the cause."""

import pkgutil

import numpy as np
import pytest

import pcmulti
from pcmulti import detection, lessons, locating, noise, signals, wavelets

Y = [1, 2, 3]
OUT_OF_RANGE = {
    "balance must be between 0.5 and 1": lambda: pcmulti.unbalanced_haar(
        Y, balance=0.4
    ),
    "balance must be between": lambda: wavelets.top_down_basis(Y, 1.1),
    "n - 1 = 2 numbers, got 3": lambda: pcmulti.taut_string(Y, [1, 1, 1]),
    "negative or NaN.*position 1": lambda: pcmulti.taut_string(Y, [1, -1]),
    'rule must be "uh", "ts"': lambda: pcmulti.squeeze(Y, "haar", 1),
    "at most 20,000.*taut_string": lambda: pcmulti.squeeze(np.ones(20_001), "ts", 1),
    "breakpoint must be from 1 to 3": lambda: wavelets.psi(0, 4, 4, 4),
    "stop must be from 2 to 4": lambda: wavelets.psi(0, 1, 5, 4),
    "the split must be from 1 to 3": lambda: wavelets.grow_basis(4, lambda s, e: e),
    "has 2 rows, got 1": lambda: wavelets.transform(Y, [[0, 1, 2]]),
    "does not split": lambda: wavelets.transform(Y, [[0, 1, 3], [0, 2, 3]]),
    "three integers": lambda: wavelets.basis_matrix([[0, 0.5, 2]]),
    "left must be -1, 0 or 1": lambda: locating.c_ts(Y, left=2),
    "x must lie strictly": lambda: locating.h_uh([1], [0.5], [0, 1]),
    "strictly increasing": lambda: locating.h_uh([0.5], [0.6, 0.4], Y),
    "levels must have 2": lambda: locating.h_uh([0.5], [0.5], Y),
    "not both 0": lambda: locating.h_ts([0.5], [0.5], [0, 1], 0, 0),
    "opposite signs": lambda: locating.h_ts([0.5], [0.5], [0, 1], 1, -1),
    "noise must be one of": lambda: pcmulti.segment(Y, noise="ar"),
    "delta must be between": lambda: detection.d_delta(Y, 2),
    "level and trim must be above": lambda: detection.critical_value(9, 1, level=0),
    "candidates must increase": lambda: lessons.best_breakpoints(Y, 1, [2, 1]),
    "wall must be -1 or 1": lambda: lessons.c_alpha(0.5, 0, 0, 0),
    "family must be one of": lambda: lessons.family_string(Y, "gamma"),
    "position 1; binary needs 0 to 1": lambda: lessons.family_haar(Y, "binary"),
    "poisson needs 0": lambda: lessons.family_string([1, -1], "poisson"),
    "y must vary": lambda: lessons.variance_function([1, 1]),
    "name must be one of": lambda: signals.standard("steps"),
    "radius must be a number": lambda: pcmulti.taut_string(Y, np.ma.masked),
    "radius must be one flat": lambda: pcmulti.taut_string(Y, [1, [2]]),
    "y has infinite": lambda: pcmulti.segment([10**400, 1]),
    "too small to square": lambda: lessons.family_haar([1e-160], "volatility"),
    "n must be at least 1": lambda: noise.universal_threshold(0, 1),
    "jumps must be from 0 to 2": lambda: signals.random_steps(3, 3, None),
}
WRONG_TYPE = {
    "hereditary must be True": lambda: pcmulti.unbalanced_haar(Y, hereditary="no"),
    "threshold must be one real number": lambda: pcmulti.unbalanced_haar(Y, [1, 2]),
    "or a Rule, got None": lambda: pcmulti.squeeze(Y, None, 1),
    "must be functions": lambda: pcmulti.Rule(1, 2),
    "m must be an integer": lambda: locating.rho_uh(2.5),
    "rng must be a generator": lambda: signals.random_steps(3, 1, 0),
}


@pytest.mark.parametrize("message", OUT_OF_RANGE)
def test_out_of_range(message):
    with pytest.raises(ValueError, match=message):
        OUT_OF_RANGE[message]()


@pytest.mark.parametrize("message", WRONG_TYPE)
def test_wrong_type(message):
    with pytest.raises(TypeError, match=message):
        WRONG_TYPE[message]()


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["1", "2.5", "about 3"], "'about 3' at position 2; it is not a number"),
        (["1,120", None, "?"], r"'\?' at position 2; it is not a number"),
        ([1.5, "-"], "'-' at position 1; it is not a number"),
        (["963", "1,120"], "'1,120' at position 1.*thousands=',' if.*decimal=',' if"),
        (["1,120", "5,1"], "position 0; read the file with decimal=','$"),
        (["0,120"], "with decimal=','$"),
        (["1,120.5", "3"], "with thousands=','$"),
        (["1,120,000"], "with thousands=','$"),
        (["1.120,5", "3"], "with decimal=',' and thousands='.'$"),
        (["1,5", "2.5"], "the styles are mixed"),
        (["1", " 2e3"], "convert it first"),
    ],
)
@pytest.mark.parametrize("container", ["builtins.list", "pandas.Series"])
def test_text_is_blamed_on_the_right_cell_with_the_right_remedy(
    container, cells, message
):
    with pytest.raises(TypeError, match=message):
        pcmulti.segment(pkgutil.resolve_name(container)(cells))
