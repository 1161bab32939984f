"""What the model and the bounds share in their use of HiGHS."""

from collections.abc import Mapping, Sequence
from typing import Any

import highspy
import numpy as np


def quiet_highs(**options: Any) -> Any:
    """A silent solver on one thread. HiGHS's worker threads would hang a process forked later."""
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", 1)
    if highs.run() == highspy.HighsStatus.kError:  # the caller has already started it with more
        highs.setOptionValue("threads", 0)
    for name, value in options.items():
        highs.setOptionValue(name, value)
    return highs


def sparse(vectors: Sequence[Mapping[int, float]]) -> tuple[int, Any, Any, Any]:
    """Rows or columns as HiGHS takes them: a count of entries, starts, indices and values."""
    starts = np.cumsum([0, *map(len, vectors)], dtype=np.int32)
    indices = np.array([index for vector in vectors for index in vector], np.int32)
    values = np.array([value for vector in vectors for value in vector.values()], np.float64)
    return int(starts[-1]), starts[:-1], indices, values
