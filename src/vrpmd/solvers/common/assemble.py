"""From a solver's tours to a solution that has passed the feasibility check."""

import math

import numpy as np

from vrpmd.model.feasibility import check
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Route, Solution, Unserved
from vrpmd.model.vehicles import VehicleType
from vrpmd.solvers.common.interface import Result, Tour
from vrpmd.solvers.common.unserved import Obstacles


def assemble(problem: Problem, result: Result, algorithm: str, adds_crew: bool = True) -> Solution:
    """Name the stops, add up the figures and explain each unserved stop."""
    types = result.types or [0] * len(result.tours)
    pairs = sorted(zip(types, result.tours, strict=True), key=lambda p: (p[0], p[1].nodes[0]))
    priced = [_route(problem, problem.vehicles[index], tour) for index, tour in pairs]
    routes = tuple(route for route, _ in priced)
    deliverymen = sum(route.crew for route in routes)
    left_out = np.setdiff1d(problem.stops, [n for _, tour in pairs for n in tour.nodes]).tolist()
    unserved: list[Unserved] = []
    if left_out:
        reason = Obstacles(problem).reason
        unserved = [Unserved(problem.ids[n], reason(n, deliverymen, adds_crew)) for n in left_out]
    cost = None
    if problem.costs is not None:
        cost = math.fsum(c for _, c in priced) + len(left_out) * (problem.costs.unserved or 0.0)
    solution = Solution(
        routes=routes,
        unserved=tuple(unserved),
        served=problem.num_stops - len(left_out),
        vehicles=len(routes),
        deliverymen=deliverymen,
        distance=math.fsum(route.distance or 0.0 for route in routes),
        cost=cost,
        instance=problem.name,
        algorithm=algorithm,
        details=result.details,
    )
    if violations := check(problem, solution):
        raise RuntimeError(f"{algorithm} made an infeasible plan, which is a bug: {violations}")
    return solution


def _route(problem: Problem, vehicle: VehicleType, tour: Tour) -> tuple[Route, float]:
    """A route and its cost."""
    origins, destinations = [vehicle.home, *tour.nodes], [*tour.nodes, vehicle.home]
    length = float(problem.distance[origins, destinations].sum())
    drives = problem.time_between(origins, destinations)
    duration = float(drives.sum()) + float(problem.service[tour.nodes, tour.crew - 1].sum())
    if problem.has_windows:
        # Unavoidable waiting: the most by which a window opens later than an earlier one allows.
        reached = np.cumsum([0.0, *(problem.service[origins, tour.crew - 1] + drives)])
        path = [*origins, vehicle.home]
        waiting = (problem.open[path] - reached).max() - (problem.close[path] - reached).min()
        duration += max(0.0, float(waiting))
    route = Route(
        crew=tour.crew,
        stops=tuple(problem.ids[node] for node in tour.nodes),
        distance=length,
        duration=duration,
        load=float(problem.demand[tour.nodes].sum()),
        type=vehicle.type if problem.has_types else None,
        depot=problem.ids[vehicle.home] if problem.has_types else None,
        labels=dict(vehicle.labels),
    )
    if problem.costs is None:
        return route, 0.0
    return route, problem.costs.of_route(vehicle, tour.crew, length, duration)
