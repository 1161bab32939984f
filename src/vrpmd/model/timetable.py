"""When a vehicle and its crew are where. The check and the sheets use this; no algorithm does."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from vrpmd.model.course import Course, Step


class Stay(NamedTuple):
    """A vehicle or a deliveryman arrives, waits until `start`, which is due by `close`, and leaves.

    At a halt, `walks` has each deliveryman's loops.
    """

    node: int
    arrival: float
    start: float
    departure: float
    close: float
    walks: tuple[tuple["Loop", ...], ...] = ()


class Loop(NamedTuple):
    """A deliveryman leaves the vehicle, calls at stops, and is back."""

    departure: float
    calls: tuple[Stay, ...]
    back: float


class Timetable(NamedTuple):
    """A stay per step of a course, and the time from leaving to returning."""

    stays: list[Stay]
    duration: float


def timetable(course: Course) -> Timetable:
    """The vehicle leaves as late as it can without returning later or missing a window."""
    opening = float(course.problem.open[course.vehicle.home])
    early, rushed = (_Day(course, opening, waits) for waits in (True, False))
    waited = early.stays[-1].start - rushed.stays[-1].start
    pairs = zip(all_stays(early.stays), all_stays(rushed.stays), strict=True)
    delay = min(waited, *(max(stay.close, stay.start) - soonest.start for stay, soonest in pairs))
    stays = _Day(course, opening + delay, waits=True).stays if delay else early.stays
    return Timetable(stays, math.fsum([*rushed.busy, waited - delay]))


def all_stays(stays: list[Stay]) -> Iterator[Stay]:
    """Each stay of the vehicle, followed by those of its crew."""
    for stay in stays:
        yield stay
        yield from (call for walk in stay.walks for loop in walk for call in loop.calls)


class _Day:
    """A course from a time of leaving. Unless it `waits`, it is as if everything were open."""

    def __init__(self, course: Course, leaving: float, waits: bool) -> None:
        self.problem, self.crew, self.waits = course.problem, course.crew, waits
        path = course.path
        drives = self.problem.time_between(path[:-1], path[1:]).tolist()
        self.busy = list(drives)  # the terms of the duration
        self.stays = [Stay(path[0], leaving, leaving, leaving, math.inf)]
        for step, drive in zip(course.steps[1:], drives, strict=True):
            arrival = self.stays[-1].departure + drive
            if step.walks:
                self.stays.append(self._halt(step, arrival))
                self.busy.append(self.stays[-1].departure - arrival)
            else:
                self.busy.append(float(self.problem.service[step.node, self.crew - 1]))
                self.stays.append(self._call(step.node, arrival, self.busy[-1]))

    def _call(self, node: int, arrival: float, service: float) -> Stay:
        start = max(arrival, float(self.problem.open[node])) if self.waits else arrival
        return Stay(node, arrival, start, start + service, float(self.problem.close[node]))

    def _halt(self, step: Step, arrival: float) -> Stay:
        problem, walking, site = self.problem, self.problem.walking, step.node
        assert walking is not None
        start = max(arrival, float(walking.open[site])) if self.waits else arrival
        parked = departure = start + float(walking.parking_time[site])
        walks = []
        for walk in step.walks:
            time, loops = parked, []
            for loop in walk:
                left, here, calls = time, site, []
                for stop in loop:
                    time += walking.pace * float(problem.walk_distance[here, stop])
                    share = float(problem.service[stop, 0] / walking.parts[stop])
                    calls.append(self._call(stop, time, share))
                    time, here = calls[-1].departure, stop
                time += walking.pace * float(problem.walk_distance[here, site])
                loops.append(Loop(left, tuple(calls), time))
            walks.append(tuple(loops))
            departure = max(departure, time)
        return Stay(site, arrival, start, departure, float(walking.close[site]), tuple(walks))
