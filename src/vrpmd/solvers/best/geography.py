"""The neighbourhoods and sizes of the stops."""

import numpy as np

from vrpmd.solvers.base import Data
from vrpmd.solvers.best.state import Geography
from vrpmd.solvers.reach import usable_stops

_NEIGHBOURS = 100
_BLOCK = 256


def survey(data: Data) -> Geography:
    """Work out what does not change during a search."""
    usable = usable_stops(data)
    arriving = np.ascontiguousarray(data.distance.T)
    width = min(_NEIGHBOURS, len(usable))
    neighbours = np.zeros((len(data.demand), width), np.uint32)
    for start in range(0, len(usable), _BLOCK):
        rows = usable[start : start + _BLOCK]
        apart = (data.distance[rows] + arriving[rows]).take(usable, axis=1)
        apart[np.arange(len(rows)), start + np.arange(len(rows))] = -1.0
        # Which of several equally distant stops a partition returns depends on the processor.
        reach = np.partition(apart, width - 1, axis=1)[:, width - 1]
        for stop, row, limit in zip(rows, apart, reach, strict=True):
            near = np.flatnonzero(row <= limit)
            neighbours[stop] = usable[near[np.argsort(row[near], kind="stable")[:width]]]
    bulk = data.demand / data.capacity + data.service.min(axis=1) / data.max_time
    return Geography(arriving, neighbours, usable.astype(np.uint32), bulk)
