"""Time windows that a file gives, which bind only if the caller asks."""

from collections.abc import Sequence
from copy import copy

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import located
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.notation.quantities import clock_text
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.solution import Solution
from vrpmd.model.timetable import timetable

# In place of a unit: minutes after midnight.
CLOCK = "clock"
IGNORED = "time windows are ignored; --time-windows keeps them"


def require_ordered(windows: Floats, source: str, places: Sequence[str], unit: str = "") -> None:
    """Refuse a window that closes before it opens."""
    for place, (opens, closes) in zip(places, windows.tolist(), strict=True):
        if closes < opens and unit == CLOCK:
            cause = f"the window closes at {clock_text(closes)}, before it opens at "
            cause += f"{clock_text(opens)}; write a time after midnight as, say, 26:00"
            raise located(source, place, cause)
        if closes < opens:
            cause = f"the window closes at {closes:g}, before it opens at {opens:g}"
            raise located(source, place, cause)


def are_ignored(instance: Instance) -> bool:
    """Whether the problem lacks windows. A benchmark's may only repeat its route limit."""
    if instance.windows is None or instance.keeps_windows:
        return False
    opens, closes = instance.windows.T
    if instance.format == "stop list":
        return bool(opens.any() or np.isfinite(closes).any())
    limit = np.inf if instance.max_time is None else instance.max_time
    return bool(opens.max() > opens[0] or closes.min() < max(closes[0], opens[0] + limit))


def count_missed(instance: Instance, problem: Problem, solution: Solution) -> int:
    """The places that a feasible plan reaches too late, if it waits for each to open."""
    if instance.windows is None:
        return 0
    timed = copy(problem)
    timed.open, timed.close = instance.windows.T
    node_of = {str(stop): node for node, stop in enumerate(problem.ids)}
    late = set()
    for route in solution.routes:
        home = (problem.vehicle_type(route.type) or problem.vehicles[0]).home
        path = [home, *(node_of[str(stop)] for stop in route.stops), home]
        halts, _ = timetable(timed, path, route.crew)
        late |= {halt.node for halt in halts if halt.start > timed.close[halt.node] + TOLERANCE}
    return len(late)
