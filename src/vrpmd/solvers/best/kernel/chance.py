"""Marsaglia's xorshift generator. Each state has its own, so that threads share nothing."""

import numpy as np

from vrpmd.arrays import Records
from vrpmd.solvers.runtime.jit import inline


@inline
def uniform(tally: Records) -> float:
    """A number from 0 to 1, exclusive."""
    bits = tally[0].random
    bits ^= bits << np.uint64(13)
    bits ^= bits >> np.uint64(7)
    bits ^= bits << np.uint64(17)
    tally[0].random = bits
    return float(np.int64(bits >> np.uint64(11)) * 2.0**-53)


@inline
def below(tally: Records, limit: int) -> int:
    """A whole number from 0 to `limit` - 1."""
    return int(uniform(tally) * limit)
