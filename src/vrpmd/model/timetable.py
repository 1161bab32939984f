"""When a vehicle and its crew are where. The check and the sheets use this; no algorithm does."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from vrpmd.model.course import Course, Step
from vrpmd.model.hours import Window
from vrpmd.model.problem import TOLERANCE

_ALWAYS = (-math.inf, math.inf)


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
    """A stay per step of a course, and the time from its start to its end."""

    stays: list[Stay]
    duration: float

    @property
    def lateness(self) -> float:
        """By how much windows are missed in all."""
        late = (stay.start - stay.close for stay in all_stays(self.stays))
        return math.fsum(time for time in late if time > TOLERANCE)


def timetable(course: Course) -> Timetable:
    """The vehicle leaves as late as it can without ending later or missing a window.

    Where stops have several, it leaves for those that make the route shortest.
    """
    passed = dict.fromkeys(course.stops, 0)  # how many of its windows each stop lets pass
    rushed, best = _Day(course, 0.0, None), None
    soonest = [stay.start - rushed.left for stay in all_stays(rushed.stays)]
    while True:
        early = _Day(course, 0.0, passed)
        stays = list(all_stays(early.stays))
        # For each stay, the latest time of leaving that does not make it later than is allowed.
        latest = [max(s.close, s.start) - time for s, time in zip(stays, soonest, strict=True)]
        latest[: early.first] = [math.inf] * early.first
        waited = early.stays[early.last].start - early.left - rushed.stays[rushed.last].start
        waited = waited if early.has_waited else 0.0
        delay = max(0.0, min(waited, min(latest) - early.left))
        day = _Day(course, early.left + delay, early.chosen) if delay else early
        found = Timetable(day.stays, math.fsum([*rushed.busy, waited - delay]))
        if best is None or (not found.lateness and found.duration < best.duration - TOLERANCE):
            best = found
        tightest = latest.index(min(latest))
        stop = stays[tightest].node
        if course.problem.walking or course.steps[tightest].kind != "call" or found.lateness:
            return best
        passed = early.chosen | {stop: early.chosen[stop] + 1}
        if passed[stop] == len(course.problem.windows(stop)):
            return best


def with_break(course: Course) -> Course:
    """If the vehicle has a break and the course has no place for it, it gets the best."""
    lacks = course.vehicle.rests and course.break_after is None
    return course.resting_after(_best_break(course)) if lacks else course


def _best_break(course: Course) -> int:
    """Of equally good places, one on the way wins, and then the one that it waits least for."""

    def merit(steps: int) -> tuple[float, float, bool, float]:
        table = timetable(course.resting_after(steps))
        stay, is_outside = table.stays[steps + (steps > 0)], steps in (0, len(course.steps) - 1)
        return table.lateness, round(table.duration, 9), is_outside, stay.start - stay.arrival

    return min(range(len(course.steps)), key=merit)


def all_stays(stays: list[Stay]) -> Iterator[Stay]:
    """Each stay of the vehicle, followed by those of its crew."""
    for stay in stays:
        yield stay
        yield from (call for walk in stay.walks for loop in walk for call in loop.calls)


class _Day:
    """A course that leaves no earlier than `leaving`, and takes at each stop the first window left.

    Without `passed`, it is as if everything were always open. `first` and `last` are the steps of
    the start and the end.
    """

    def __init__(self, course: Course, leaving: float, passed: dict[int, int] | None) -> None:
        problem, path = course.problem, course.path
        self.course, self.problem, self.hours = course, problem, problem.hours(course.vehicle)
        self.waits, self.has_waited, self.chosen = passed is not None, False, dict(passed or {})
        kinds = [step.kind for step in course.steps]
        self.first, self.last = kinds.index("start"), kinds.index("end")
        drives = [0.0, *problem.time_between(path[:-1], path[1:]).tolist()]
        self.busy = list(drives)  # the terms of the duration
        self.stays: list[Stay] = []
        releases = (float(problem.release[trip].max(initial=0.0)) for trip in course.trips)
        time = ready = 0.0
        for index, (step, drive) in enumerate(zip(course.steps, drives, strict=True)):
            if step.stops and time < ready:  # the trip waits for its orders
                self.stays[-1] = self.stays[-1]._replace(departure=ready)
                time, self.has_waited = ready, True
            if step.kind in ("start", "reload"):
                ready = next(releases) * self.waits
            if step.kind == "start":
                self.left = max(time, leaving, ready, self.hours.leaving[0]) * self.waits
                time, self.has_waited = self.left, False
            stay, busy = self._stay(step, time + drive)
            self.stays.append(stay)
            self.busy += [busy] * (self.first < index < self.last)
            time = stay.departure

    def _stay(self, step: Step, arrival: float) -> tuple[Stay, float]:
        """A step's stay, and how long it takes but for waiting."""
        problem, vehicle, node = self.problem, self.course.vehicle, step.node
        if step.walks:
            halt = self._halt(step, arrival)
            return halt, halt.departure - arrival
        if step.kind == "call":
            time = float(problem.service[node, self.course.crew - 1])
            return self._call(node, arrival, time), time
        time, window = {
            "start": (0.0, self.hours.leaving),
            "reload": (vehicle.reload_time, (problem.open[node], problem.close[node])),
            "break": (vehicle.break_time, vehicle.rests or _ALWAYS),
            "end": (0.0, self.hours.ending),
        }[step.kind]
        return self._within(window, node, arrival, time), time

    def _within(self, window: Window, node: int, arrival: float, time: float) -> Stay:
        start = max(arrival, float(window[0])) if self.waits else arrival
        self.has_waited |= start > arrival
        return Stay(node, arrival, start, start + time, float(window[1]))

    def _call(self, stop: int, arrival: float, service: float) -> Stay:
        windows, index = self.problem.windows(stop), self.chosen.get(stop, 0)
        while index + 1 < len(windows) and windows[index][1] + TOLERANCE < arrival:
            index += 1
        self.chosen[stop] = index
        return self._within(windows[index], stop, arrival, service)

    def _halt(self, step: Step, arrival: float) -> Stay:
        problem, walking, site = self.problem, self.problem.walking, step.node
        assert walking is not None
        hours = walking.open[site], walking.close[site]
        parked = self._within(hours, site, arrival, float(walking.parking_time[site]))
        walks, departure = [], parked.departure
        for walk in step.walks:
            time, loops = parked.departure, []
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
        return parked._replace(departure=departure, walks=tuple(walks))
