"""From bare routes, as other solvers give them, to a solution with its figures."""

import math
from collections.abc import Iterable, Sequence

from vrpmd.problem import TOLERANCE, Problem, StopId
from vrpmd.solution import Route, Solution, Unserved


def from_routes(
    problem: Problem, routes: Iterable[tuple[int | None, Sequence[StopId]]]
) -> Solution:
    """Measure pairs of crew and stops. Whether they are feasible is left to `check`.

    An empty route is a vehicle that stays at home, and a stop on no route is unserved. A crew of
    None is the smallest that keeps the time limit, or the largest if none does.
    """
    node_of = {str(stop): node for node, stop in enumerate(problem.ids) if node}
    measured = tuple(_route(problem, node_of, crew, stops) for crew, stops in routes if stops)
    visited = {stop for route in measured for stop in route.stops}
    return Solution(
        routes=measured,
        unserved=tuple(
            Unserved(stop, "on no route") for stop in problem.ids[1:] if stop not in visited
        ),
        served=sum(len(route.stops) for route in measured),
        vehicles=len(measured),
        deliverymen=sum(route.crew for route in measured),
        distance=math.fsum(route.distance or 0.0 for route in measured),
        instance=problem.name,
    )


def _route(
    problem: Problem, node_of: dict[str, int], crew: int | None, stops: Sequence[StopId]
) -> Route:
    nodes = [node_of[str(stop)] for stop in stops if str(stop) in node_of]
    arcs = [0, *nodes], [*nodes, 0]
    durations = {
        size: math.fsum([*problem.travel_time[arcs], *problem.service[nodes, size - 1]])
        for size in range(1, problem.max_crew + 1)
    }
    if crew is None:
        in_time = (size for size, time in durations.items() if time <= problem.max_time + TOLERANCE)
        crew = next(in_time, problem.max_crew)
    return Route(
        crew,
        tuple(problem.ids[node_of[str(stop)]] if str(stop) in node_of else stop for stop in stops),
        distance=math.fsum(problem.distance[arcs]),
        duration=durations.get(crew),
        load=math.fsum(problem.demand[nodes]),
    )
