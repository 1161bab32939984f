"""From bare routes, as other solvers give them, to a solution with its figures."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import repeat

from vrpmd.model.course import Course
from vrpmd.model.measuring import measured
from vrpmd.model.problem import TOLERANCE, Problem, StopId
from vrpmd.model.solution import Route, Solution
from vrpmd.model.timetable import all_stays, timetable
from vrpmd.model.vehicles import VehicleType


def from_routes(
    problem: Problem,
    routes: Iterable[tuple[int | None, Sequence[StopId]]],
    types: Iterable[VehicleType | None] | None = None,
) -> Solution:
    """Measure pairs of crew and stops. Whether they are feasible is left to `check`.

    A crew of None is the smallest that is on time, or the largest if none is. `types` has an entry
    per route, and is needed where the problem has several.
    """
    vehicles, manned = repeat(problem.vehicle_type(None)) if types is None else types, []
    for (crew, stops), vehicle in zip(routes, vehicles, strict=False):
        route = Route(
            1 if crew is None else crew, tuple(stops), type=vehicle.type if vehicle else None
        )
        if crew is None and vehicle is not None:
            route = replace(route, crew=_smallest_crew(Course.of(problem, route, vehicle)))
        manned.append(route)
    return measured(problem, manned)


def _smallest_crew(course: Course) -> int:
    limit = course.vehicle.max_time + course.problem.max_overtime + TOLERANCE
    for crew in range(1, course.vehicle.max_crew):
        stays, duration = timetable(replace(course, crew=crew))
        if duration <= limit and all(s.start <= s.close + TOLERANCE for s in all_stays(stays)):
            return crew
    return course.vehicle.max_crew
