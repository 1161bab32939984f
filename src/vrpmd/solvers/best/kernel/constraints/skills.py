"""Which kinds of vehicle may serve a visit or a route: a bit for each kind."""

import numpy as np

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.state import Ruled
from vrpmd.solvers.runtime.jit import inline

_WORD = 32


@inline
def allow_all(ruled: Ruled, row: int) -> None:
    """Start a halt's or a route's row of `Ruled.kinds` afresh."""
    for word in range(ruled.kinds.shape[1]):
        ruled.kinds[row, word] = np.uint32(2**_WORD - 1)


@inline
def narrow(ruled: Ruled, row: int, by: int) -> None:
    """Leave only the kinds that another row allows too."""
    for word in range(ruled.kinds.shape[1]):
        ruled.kinds[row, word] &= ruled.kinds[by, word]


@inline
def allows(ruled: Ruled, row: int, vehicle: int) -> bool:
    """Whether this kind has all that is needed."""
    return bool((signed(ruled.kinds[row, vehicle // _WORD]) >> (vehicle % _WORD)) & 1)
