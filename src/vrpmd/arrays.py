"""Names for the array types in use."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

# Unsigned indices spare Numba the test for negative ones.
Nodes = NDArray[np.uint32]

# A table whose rows have named fields, and one of its rows, which kernels change in place.
Records = np.recarray[Any, Any]
Record = Any

# Conversions for kernels, where `int` would leave a number's type as it is.
signed: Callable[[Any], int] = np.int64  # type: ignore[assignment]
unsigned: Callable[[Any], int] = np.uint32  # type: ignore[assignment]
