"""The rules that bind a plan's routes together."""

import math
from collections import Counter
from collections.abc import Iterator

from vrpmd.model.check.figures import misstated
from vrpmd.model.check.halts import split_clusters
from vrpmd.model.check.route import Checked
from vrpmd.model.problem import Problem
from vrpmd.model.renumbering import renumbered
from vrpmd.model.solution import Solution


def check(problem: Problem, solution: Solution) -> list[str]:
    """Name each rule that `solution` breaks and each figure it misstates; none if it is valid."""
    solution = renumbered(problem, solution)
    routes = [Checked(problem, route) for route in solution.routes]
    violations = [
        f"route {number}: {fault}" for number, one in enumerate(routes, 1) for fault in one.faults
    ]
    served = sum(len(route.stops) for route in solution.routes)
    deliverymen = sum(route.crew for route in solution.routes)

    violations += _fleet_faults(problem, routes)
    if problem.deliverymen is not None and deliverymen > problem.deliverymen:
        violations.append(f"{deliverymen} deliverymen exceed the staff of {problem.deliverymen}")
    violations += _coverage_faults(problem, solution)
    violations += split_clusters(problem, [route.course for route in routes if route.course])
    violations += misstated(
        served=(solution.served, served),
        vehicles=(solution.vehicles, len(solution.routes)),
        deliverymen=(solution.deliverymen, deliverymen),
        distance=(solution.distance, math.fsum(route.length for route in routes)),
        walked=(solution.walked, math.fsum(route.walked for route in routes)),
    )
    if problem.costs is not None:
        left_out = problem.price_of_leaving_out(stop for r in solution.routes for stop in r.stops)
        cost = math.fsum(route.cost for route in routes) + left_out
        violations += misstated(cost=(solution.cost, cost))
    return violations


def _fleet_faults(problem: Problem, routes: list[Checked]) -> Iterator[str]:
    for vehicle, count in Counter(route.course.vehicle for route in routes if route.course).items():
        if count > vehicle.count:
            kind = f" of type {vehicle.type}" if problem.has_types else ""
            yield f"{count} routes{kind} exceed the fleet of {vehicle.count}"


def _coverage_faults(problem: Problem, solution: Solution) -> Iterator[str]:
    visits = Counter(str(stop) for route in solution.routes for stop in route.stops)
    left_out = Counter(str(stop.id) for stop in solution.unserved)
    for stop in (str(problem.ids[node]) for node in problem.stops.tolist()):
        if visits[stop] > 1:
            yield f"stop {stop} is visited {visits[stop]} times"
        if visits[stop] and left_out[stop]:
            yield f"stop {stop} is on a route and also listed as unserved"
        if not visits[stop] and not left_out[stop]:
            yield f"stop {stop} is neither on a route nor listed as unserved"
        if left_out[stop] > 1:
            yield f"stop {stop} is listed as unserved {left_out[stop]} times"
    for stop in left_out:
        if not problem.stop_rows([stop]):
            yield f"unserved {stop!r} is not a stop of this problem"
