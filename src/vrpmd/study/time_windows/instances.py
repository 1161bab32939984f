"""Solomon's instances with crews, as github.com/senarclens/cvrptwms defines them."""

from os import PathLike
from pathlib import Path

import numpy as np

from vrpmd.formats.read.problem_file import read
from vrpmd.model.problem import Problem
from vrpmd.study.setup.checksum import verify
from vrpmd.study.time_windows.settings import STAFFINGS
from vrpmd.study.time_windows.solomon import SHA256

COSTS = {"vehicle": 1.0, "deliveryman": 0.1, "distance": 0.0001}
_SERVICE_PER_UNIT = 2


def with_crews(path: str | PathLike[str], max_crew: int = 3) -> Problem:
    """A Solomon file with its windows and capacity, any number of vehicles, and `COSTS`.

    One deliveryman needs `min(2 * demand, T - max(open, way out) - way back)` at a stop, where T
    is the depot's closing time. The file's own service times are not used.
    """
    base = read(path, time_windows=True)
    spare = base.close[0] - np.maximum(base.open, base.distance[0]) - base.distance[:, 0]
    return Problem(
        coordinates=base.coordinates,
        demand=base.demand,
        service=np.maximum(np.minimum(_SERVICE_PER_UNIT * base.demand, spare), 0.0),
        capacity=base.capacity,
        max_crew=max_crew,
        open=base.open,
        close=base.close,
        costs=COSTS,
        ids=base.ids,
        name=Path(path).stem,
    )


def verified(path: Path, staffing: str) -> Problem:
    """The problem of one run, from a file that is still the one that was fetched."""
    verify(path, SHA256[path.stem])
    return with_crews(path, STAFFINGS[staffing])
