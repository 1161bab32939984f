"""From bare routes, as other solvers give them, to a solution with its figures."""

import math
from collections.abc import Iterable, Sequence
from itertools import repeat

from vrpmd.model.problem import TOLERANCE, Problem, StopId
from vrpmd.model.solution import Route, Solution, Unserved
from vrpmd.model.timetable import timetable
from vrpmd.model.vehicles import VehicleType


def from_routes(
    problem: Problem,
    routes: Iterable[tuple[int | None, Sequence[StopId]]],
    types: Iterable[VehicleType | None] | None = None,
) -> Solution:
    """Measure pairs of crew and stops. Whether they are feasible is left to `check`.

    An empty route is a vehicle that stays at home, and a stop on no route is unserved. A crew of
    None is the smallest that is on time, or the largest if none is. `types` has an entry per
    route, and is needed where the problem has several.
    """
    node_of = {str(problem.ids[node]): node for node in problem.stops.tolist()}
    vehicles = repeat(problem.vehicle_type(None)) if types is None else types
    priced = [
        _route(problem, node_of, crew, stops, vehicle)
        for (crew, stops), vehicle in zip(routes, vehicles, strict=False)
        if stops
    ]
    measured = tuple(route for route, _ in priced)
    visited = {str(stop) for route in measured for stop in route.stops}
    left_out = [problem.ids[node] for stop, node in node_of.items() if stop not in visited]
    cost = None
    if problem.costs is not None:
        cost = math.fsum(c for _, c in priced) + len(left_out) * (problem.costs.unserved or 0.0)
    return Solution(
        routes=measured,
        unserved=tuple(Unserved(stop, "on no route") for stop in left_out),
        served=sum(len(route.stops) for route in measured),
        vehicles=len(measured),
        deliverymen=sum(route.crew for route in measured),
        distance=math.fsum(route.distance or 0.0 for route in measured),
        cost=cost,
        instance=problem.name,
    )


def _route(
    problem: Problem,
    node_of: dict[str, int],
    crew: int | None,
    stops: Sequence[StopId],
    vehicle: VehicleType | None,
) -> tuple[Route, float]:
    """A route and its cost."""
    named = tuple(problem.ids[node_of[str(s)]] if str(s) in node_of else s for s in stops)
    if vehicle is None:
        return Route(1 if crew is None else crew, named), math.nan
    nodes = [node_of[str(stop)] for stop in stops if str(stop) in node_of]
    path = [vehicle.home, *nodes, vehicle.home]
    crew = _smallest_crew(problem, vehicle, path) if crew is None else crew
    length = math.fsum(problem.distance[path[:-1], path[1:]])
    duration = timetable(problem, path, crew)[1] if 1 <= crew <= problem.max_crew else None
    route = Route(
        crew,
        named,
        distance=length,
        duration=duration,
        load=math.fsum(problem.demand[nodes]),
        type=vehicle.type if problem.has_types else None,
        depot=problem.ids[vehicle.home] if problem.has_types else None,
        labels=dict(vehicle.labels),
    )
    if problem.costs is None or duration is None:
        return route, math.nan
    return route, problem.costs.of_route(vehicle, crew, length, duration)


def _smallest_crew(problem: Problem, vehicle: VehicleType, path: list[int]) -> int:
    limit = vehicle.max_time + problem.max_overtime + TOLERANCE
    for crew in range(1, vehicle.max_crew):
        halts, duration = timetable(problem, path, crew)
        if duration <= limit and all(h.start <= problem.close[h.node] + TOLERANCE for h in halts):
            return crew
    return vehicle.max_crew
