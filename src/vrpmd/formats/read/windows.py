"""Time windows that a file gives, which bind only if the caller asks."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.instance import WINDOW, Instance
from vrpmd.formats.read.notation.quantities import CLOCK, clock_text
from vrpmd.model.course import Course
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.solution import Solution
from vrpmd.model.timetable import all_stays, timetable

IGNORED = "time windows are ignored"


def require_ordered(
    opens: Floats, closes: Floats, source: str, places: Sequence[str], unit: str = ""
) -> None:
    """Refuse a window that closes before it opens."""
    shown = clock_text if unit == CLOCK else "{:g}".format
    hint = "; write a time after midnight as, say, 26:00" * (unit == CLOCK)
    for row in np.flatnonzero(closes < opens).tolist():
        cause = f"the window closes at {shown(closes[row])}, before it opens at {shown(opens[row])}"
        raise located(source, places[row], cause + hint)


def excused(error: InputError, binding: bool) -> str:
    """Windows that do not bind need not be readable: their fault becomes a note."""
    if binding:
        raise error
    return f"{IGNORED}, and --time-windows would find: {error}"


def are_ignored(instance: Instance) -> bool:
    """Whether the problem lacks windows. A benchmark's may only repeat its route limit."""
    if "open" not in instance.per_node or instance.keeps_windows:
        return False
    opens, closes = (instance.per_node[name] for name in WINDOW)
    if instance.format == "stop list":
        return bool(opens.any() or np.isfinite(closes).any())
    limit = instance.options.get("max_time", np.inf)
    return bool(opens.max() > opens[0] or closes.min() < max(closes[0], opens[0] + limit))


def count_missed(instance: Instance, problem: Problem, solution: Solution) -> int:
    """The places that a feasible plan reaches too late, if it waits for each ignored window."""
    timed = copy(problem)
    timed.open, timed.close = (instance.per_node[name] for name in WINDOW)
    timed.more_windows = {}
    for name in (name for name in instance.per_node if name.startswith("open") and name != "open"):
        ends = instance.per_node[name], instance.per_node[name.replace("open", "close")]
        for row in np.flatnonzero(~np.isnan(ends).all(axis=0)).tolist():
            window = np.fmax(ends[0][row], 0.0), np.fmin(ends[1][row], np.inf)
            timed.more_windows.setdefault(row, []).append(window)
    if (walking := problem.walking) is not None:
        opens = np.where(walking.is_lot, timed.open, walking.open)
        closes = np.where(walking.is_lot, timed.close, walking.close)
        timed.walking = replace(walking, open=opens, close=closes)
    late = set()
    for route in solution.routes:
        course = Course.of(timed, route, problem.vehicle_type(route.type) or problem.vehicles[0])
        stays = all_stays(timetable(course).stays)
        late |= {stay.node for stay in stays if stay.start > stay.close + TOLERANCE}
    return len(late)
