"""Time windows that a file gives, which bind only if the caller asks, and the time of day."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.instance import WINDOW, Instance
from vrpmd.formats.read.notation.quantities import CLOCK, Quantity, clock_text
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


def on_the_clock(instance: Instance, start: Quantity | None) -> Instance:
    """Tie an arranged instance to the time of day, if `start` or its windows tell it."""
    said = [f"Start: {clock_text(start.value)}"] if start else []
    earliest = start.value if start else 0.0
    if instance.units.get("open") != CLOCK:
        if start and instance.keeps_windows:
            said[0] += ", from which the windows count"
        return instance.saying(*said, clock=start and earliest)
    opens, closes = (instance.per_node[name].copy() for name in WINDOW)
    if not instance.keeps_windows:
        shifted = {"open": np.maximum(opens - earliest, 0.0), "close": closes - earliest}
        return instance.having(per_node=shifted).saying(*said, clock=start and earliest)
    notes = []
    for row in instance.depots:
        name = instance.ids[row]
        if earliest > closes[row]:
            closing = clock_text(closes[row])
            raise instance.refusal(f"the depot {name!r} closes at {closing}, before --start")
        if not start and not opens[row]:
            notes.append(f"vehicles may leave {name!r} from midnight on; --start sets a time")
        opens[row] = max(opens[row], earliest)
    return instance.having(per_node={"open": opens}).saying(*said, notes=notes, clock=0.0)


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
