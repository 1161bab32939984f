"""The rules of one route."""

import math
from collections.abc import Iterator

from vrpmd.model.check.figures import misstated
from vrpmd.model.check.halts import halt_faults, listing_faults
from vrpmd.model.check.rules import rule_faults
from vrpmd.model.course import Course, Step
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.solution import Route
from vrpmd.model.timetable import Stay, all_stays, timetable, with_break

_EVENTS = {
    "start": "it leaves",
    "call": "service starts at",
    "reload": "it reloads at",
    "break": "the break starts at",
    "end": "it is back at",
}


class Checked:
    """A route, driven, and its `faults`. A figure that a fault leaves without meaning is NaN."""

    def __init__(self, problem: Problem, route: Route) -> None:
        self.problem, self.route = problem, route
        self.length = self.walked = self.cost = math.nan
        strangers = [stop for stop in route.stops if not problem.stop_rows([stop])]
        self.faults = [f"{stop!r} is not a stop of this problem" for stop in strangers]
        if not route.stops:
            self.faults.append("it has no stops")
        self.faults += listing_faults(problem, route)
        vehicle = problem.vehicle_type(route.type)
        self.course = vehicle and Course.of(problem, route, vehicle)
        if self.course:
            if 1 <= route.crew <= problem.max_crew:
                self.course = with_break(self.course)
            self.faults += self._drive(self.course)
        else:
            names = ", ".join(vehicle.type for vehicle in problem.vehicles)
            stated = "it has no type" if route.type is None else f"{route.type!r} is no type"
            self.faults.append(f"{stated}; the problem has {names}")

    def _drive(self, course: Course) -> Iterator[str]:
        problem, route, vehicle = self.problem, self.route, course.vehicle
        path, ids = course.path, problem.ids
        if route.depot is not None and str(route.depot) != str(ids[vehicle.home]):
            yield f"its depot is stated as {route.depot} but is {ids[vehicle.home]}"
        yield from self._load_faults(course)
        yield from halt_faults(course)
        yield from rule_faults(course, route)
        legs = problem.distance[path[:-1], path[1:]]
        missing = (legs + problem.time_between(path[:-1], path[1:])) == math.inf
        for index in missing.nonzero()[0]:
            yield f"there is no road from {ids[path[index]]} to {ids[path[index + 1]]}"
        if missing.any() or course.walked == math.inf or bool(route.halts) != bool(problem.walking):
            return
        self.length, self.walked = course.distance, course.walked
        yield from misstated(
            distance=(route.distance, self.length), walked=(route.walked, self.walked)
        )
        if 1 <= route.crew <= vehicle.max_crew:
            yield from self._time_faults(course)
        else:
            yield f"crew {route.crew} is not between 1 and {vehicle.max_crew}"

    def _load_faults(self, course: Course) -> Iterator[str]:
        problem = self.problem
        for hold, (name, capacity) in enumerate(
            zip(problem.holds, course.vehicle.capacities, strict=True)
        ):
            for step, load in zip(course.steps, course.loads_in(hold), strict=True):
                if load > capacity + TOLERANCE:
                    where = {
                        "call": f" after {problem.ids[step.node]}",
                        "reload": " after a reload",
                    }
                    carried = f"load {load:.12g} {name}".rstrip() + where.get(step.kind, "")
                    yield f"{carried} exceeds the capacity {capacity:.12g}"
                    break
        yield from misstated(load=(self.route.load, math.fsum(problem.demand[course.stops])))

    def _time_faults(self, course: Course) -> Iterator[str]:
        problem, crew = self.problem, course.crew
        stays, duration = timetable(course)
        for step, own in zip(course.steps, stays, strict=True):
            for stay in all_stays([own]):
                if stay.start > stay.close + TOLERANCE:
                    yield self._late(step, stay, course.vehicle.home)
        limit = course.vehicle.max_time + problem.max_overtime
        if duration > limit + TOLERANCE:
            yield f"duration {duration:.12g} with a crew of {crew} exceeds the limit {limit:.12g}"
        yield from misstated(duration=(self.route.duration, duration))
        self.cost = math.fsum(course.costs(duration).values())

    def _late(self, step: Step, stay: Stay, home: int) -> str:
        event = "the halt starts at" if stay.walks else _EVENTS[step.kind]
        if step.kind == "end" and stay.node != home:
            event = "it ends at"
        is_hours = step.kind == "call" or stay.close == self.problem.close[stay.node]
        due = f"{'it closes at' if is_hours else 'its latest time,'} {stay.close:.12g}"
        return f"{event} {self.problem.ids[stay.node]} at {stay.start:.12g}, after {due}"
