"""The check that every solution passes. It shares no code with the solvers."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from vrpmd.problem import TOLERANCE, Problem
from vrpmd.solution import Route, Solution

# A stated distance, duration or load may be rounded to two decimals.
_ROUNDING = 0.0051


def check(problem: Problem, solution: Solution) -> list[str]:
    """Name each rule that `solution` breaks and each figure it misstates; none if it is valid."""
    node_of = {str(stop): node for node, stop in enumerate(problem.ids) if node}
    violations: list[str] = []
    lengths = []
    for number, route in enumerate(solution.routes, 1):
        strangers = [stop for stop in route.stops if str(stop) not in node_of]
        path = [0, *(node_of[str(stop)] for stop in route.stops if str(stop) in node_of), 0]
        lengths.append(math.fsum(problem.distance[arc] for arc in pairwise(path)))
        faults = [f"{stop!r} is not a stop of this problem" for stop in strangers]
        faults += _route_faults(problem, route, path, lengths[-1])
        violations += [f"route {number}: {fault}" for fault in faults]

    if len(solution.routes) > problem.fleet:
        violations.append(f"{len(solution.routes)} routes exceed the fleet of {problem.fleet}")
    violations += _coverage_faults(solution, node_of)
    violations += _misstated(
        served=(solution.served, sum(len(route.stops) for route in solution.routes)),
        vehicles=(solution.vehicles, len(solution.routes)),
        deliverymen=(solution.deliverymen, sum(route.crew for route in solution.routes)),
        distance=(solution.distance, math.fsum(lengths)),
    )
    return violations


def _route_faults(problem: Problem, route: Route, path: list[int], length: float) -> Iterator[str]:
    if not route.stops:
        yield "it has no stops"
    load = math.fsum(problem.demand[node] for node in path)
    if load > problem.capacity + TOLERANCE:
        yield f"load {load:.12g} exceeds the capacity {problem.capacity:.12g}"
    yield from _misstated(load=(route.load, load), distance=(route.distance, length))

    if not 1 <= route.crew <= problem.max_crew:
        yield f"crew {route.crew} is not between 1 and {problem.max_crew}"
        return
    duration = math.fsum(
        problem.travel_time[here, there] + problem.service[there, route.crew - 1]
        for here, there in pairwise(path)
    )
    if duration > problem.max_time + TOLERANCE:
        yield (
            f"duration {duration:.12g} with a crew of {route.crew} "
            f"exceeds the limit {problem.max_time:.12g}"
        )
    yield from _misstated(duration=(route.duration, duration))


def _coverage_faults(solution: Solution, node_of: dict[str, int]) -> Iterator[str]:
    visits = Counter(str(stop) for route in solution.routes for stop in route.stops)
    left_out = Counter(str(stop.id) for stop in solution.unserved)
    for stop in node_of:
        if visits[stop] > 1:
            yield f"stop {stop} is visited {visits[stop]} times"
        if visits[stop] and left_out[stop]:
            yield f"stop {stop} is on a route and also listed as unserved"
        if not visits[stop] and not left_out[stop]:
            yield f"stop {stop} is neither on a route nor listed as unserved"
        if left_out[stop] > 1:
            yield f"stop {stop} is listed as unserved {left_out[stop]} times"
    for stop in left_out:
        if stop not in node_of:
            yield f"unserved {stop!r} is not a stop of this problem"


def _misstated(**figures: tuple[float | None, float]) -> Iterator[str]:
    for name, (stated, actual) in figures.items():
        if stated is None or math.isnan(stated):
            continue
        if not math.isclose(stated, actual, rel_tol=1e-12, abs_tol=_ROUNDING):
            yield f"{name} is stated as {stated:.12g} but is {actual:.12g}"
