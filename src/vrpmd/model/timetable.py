"""When a vehicle is where. The check and the route sheets use this; no solver does."""

import math
from typing import NamedTuple

from vrpmd.model.problem import Problem


class Halt(NamedTuple):
    """A vehicle arrives, waits until `start`, serves and departs."""

    node: int
    arrival: float
    start: float
    departure: float


def timetable(problem: Problem, path: list[int], crew: int) -> tuple[list[Halt], float]:
    """The halts of a path from the depot and back, and the time from leaving to returning.

    The vehicle leaves as late as it can without returning later or missing a window.
    """
    drives = problem.time_between(path[:-1], path[1:]).tolist()
    services = problem.service[path, crew - 1].tolist()

    def leaving_at(time: float) -> list[Halt]:
        halts = [Halt(path[0], time, time, time)]
        for node, drive, service in zip(path[1:], drives, services[1:], strict=True):
            arrival = halts[-1].departure + drive
            start = max(arrival, float(problem.open[node]))
            halts.append(Halt(node, arrival, start, start + service))
        return halts

    opening = float(problem.open[path[0]])
    waited, delay = 0.0, math.inf
    for halt in leaving_at(opening)[1:]:
        waited += halt.start - halt.arrival
        delay = min(delay, waited + max(0.0, float(problem.close[halt.node]) - halt.start))
    delay = min(delay, waited)
    return leaving_at(opening + delay), math.fsum([*drives, *services, waited - delay])
