"""Names for the kinds of array that the library passes around."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
# In Pyodide these have 32 bits, so make one factor a float before multiplying two.
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]
