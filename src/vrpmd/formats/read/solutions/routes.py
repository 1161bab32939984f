"""From bare routes, as other solvers give them, to a solution with its figures."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby, repeat

from vrpmd.model.course import Course
from vrpmd.model.measuring import measured
from vrpmd.model.problem import TOLERANCE, Problem, StopId
from vrpmd.model.solution import Route, Solution
from vrpmd.model.timetable import timetable, with_break
from vrpmd.model.vehicles import VehicleType


def from_routes(
    problem: Problem,
    routes: Iterable[tuple[int | None, Sequence[StopId | None]]],
    types: Iterable[VehicleType | None] | None = None,
) -> Solution:
    """Measure pairs of crew and stops. Whether they are feasible is left to `check`.

    A stop of None is a reload. A crew of None is the smallest that is on time, or the largest if
    none is. `types` has an entry per route, and is needed where the problem has several.
    """
    vehicles, manned = repeat(problem.vehicle_type(None)) if types is None else types, []
    for (crew, stops), vehicle in zip(routes, vehicles, strict=False):
        runs = groupby(stops, lambda stop: stop is None)
        trips = [tuple(s for s in run if s is not None) for reloads, run in runs if not reloads]
        route = Route(
            1 if crew is None else crew,
            tuple(stop for trip in trips for stop in trip),
            type=vehicle.type if vehicle else None,
            trips=tuple(trips) if len(trips) > 1 else None,
        )
        if crew is None and vehicle is not None:
            route = replace(route, crew=smallest_crew(Course.of(problem, route, vehicle)))
        manned.append(route)
    return measured(problem, manned)


def smallest_crew(course: Course) -> int:
    """That is on time, or else the largest."""
    limit = course.vehicle.max_time + course.problem.max_overtime + TOLERANCE
    for crew in range(1, course.vehicle.max_crew):
        table = timetable(with_break(replace(course, crew=crew)))
        if table.duration <= limit and not table.lateness:
            return crew
    return course.vehicle.max_crew
