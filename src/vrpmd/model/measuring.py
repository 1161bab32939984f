"""From bare routes to a solution with its figures. Whether they are feasible is left to `check`."""

import math
from collections.abc import Iterable
from dataclasses import replace

from vrpmd.model.course import Course
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Route, Solution, Unserved
from vrpmd.model.timetable import timetable, with_break


def measured(problem: Problem, routes: Iterable[Route]) -> Solution:
    """An empty route is a vehicle that stays at home, and a stop on no route is unserved."""
    priced = [_measured(problem, route) for route in routes if route.stops]
    done = tuple(route for route, _ in priced)
    visited = {str(stop) for route in done for stop in route.stops}
    left_out = [stop for stop in problem.stops.tolist() if str(problem.ids[stop]) not in visited]
    cost = None
    if problem.costs is not None:
        cost = math.fsum(c for _, c in priced) + problem.price_of_leaving_out(visited)
    return Solution(
        routes=done,
        unserved=tuple(Unserved(problem.ids[stop], "on no route") for stop in left_out),
        served=sum(len(route.stops) for route in done),
        vehicles=len(done),
        deliverymen=sum(route.crew for route in done),
        distance=math.fsum(route.distance or 0.0 for route in done),
        walked=math.fsum(route.walked or 0.0 for route in done) if problem.walking else None,
        cost=cost,
        instance=problem.name,
    )


def _measured(problem: Problem, route: Route) -> tuple[Route, float]:
    """A route with the problem's own ids, and its cost."""
    rows, vehicle = problem.row_of, problem.vehicle_type(route.type)
    stops = tuple(problem.ids[rows[str(s)]] if str(s) in rows else s for s in route.stops)
    if vehicle is None:
        return replace(route, stops=stops), math.nan
    course = Course.of(problem, route, vehicle)
    duration = None
    if 1 <= route.crew <= problem.max_crew:
        duration = timetable(course := with_break(course)).duration
    route = replace(
        route,
        stops=stops,
        distance=course.distance,
        duration=duration,
        load=math.fsum(problem.demand[course.stops]),
        break_after=course.break_after if route.break_after is None else route.break_after,
        walked=course.walked if problem.walking else None,
        type=vehicle.type if problem.has_types else None,
        labels=dict(vehicle.labels),
        depot=problem.ids[vehicle.home] if problem.has_types else None,
    )
    return route, math.nan if duration is None else math.fsum(course.costs(duration).values())
