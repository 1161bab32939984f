"""The check that every solution passes. It shares no code with the solvers."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.renumbering import renumbered
from vrpmd.model.solution import Route, Solution
from vrpmd.model.timetable import timetable
from vrpmd.model.vehicles import VehicleType

# A stated distance, duration, load or cost may be rounded to two decimals.
_ROUNDING = 0.0051


def check(problem: Problem, solution: Solution) -> list[str]:
    """Name each rule that `solution` breaks and each figure it misstates; none if it is valid."""
    solution = renumbered(problem, solution)
    node_of = {str(problem.ids[node]): node for node in problem.stops.tolist()}
    trips = [_Trip(problem, route, node_of) for route in solution.routes]
    violations = [
        f"route {number}: {fault}" for number, trip in enumerate(trips, 1) for fault in trip.faults
    ]
    served = sum(len(route.stops) for route in solution.routes)
    deliverymen = sum(route.crew for route in solution.routes)

    violations += _fleet_faults(problem, trips)
    if problem.deliverymen is not None and deliverymen > problem.deliverymen:
        violations.append(f"{deliverymen} deliverymen exceed the staff of {problem.deliverymen}")
    violations += _coverage_faults(solution, node_of)
    violations += _misstated(
        served=(solution.served, served),
        vehicles=(solution.vehicles, len(solution.routes)),
        deliverymen=(solution.deliverymen, deliverymen),
        distance=(solution.distance, math.fsum(trip.length for trip in trips)),
    )
    if problem.costs is not None:
        left_out = (problem.costs.unserved or 0.0) * (problem.num_stops - served)
        cost = math.fsum(trip.cost for trip in trips) + left_out
        violations += _misstated(cost=(solution.cost, cost))
    return violations


class _Trip:
    """A route, driven. A figure that a fault leaves without meaning is NaN."""

    def __init__(self, problem: Problem, route: Route, node_of: dict[str, int]) -> None:
        self.problem, self.route = problem, route
        self.length = self.cost = math.nan
        strangers = [stop for stop in route.stops if str(stop) not in node_of]
        self.faults = [f"{stop!r} is not a stop of this problem" for stop in strangers]
        if not route.stops:
            self.faults.append("it has no stops")
        self.vehicle = problem.vehicle_type(route.type)
        if self.vehicle is None:
            names = ", ".join(vehicle.type for vehicle in problem.vehicles)
            stated = "it has no type" if route.type is None else f"{route.type!r} is no type"
            self.faults.append(f"{stated}; the problem has {names}")
            return
        stops = [node_of[str(stop)] for stop in route.stops if str(stop) in node_of]
        self.path = [self.vehicle.home, *stops, self.vehicle.home]
        self.faults += self._drive(self.vehicle)

    def _drive(self, vehicle: VehicleType) -> Iterator[str]:
        problem, route, path, ids = self.problem, self.route, self.path, self.problem.ids
        if route.depot is not None and str(route.depot) != str(ids[vehicle.home]):
            yield f"its depot is stated as {route.depot} but is {ids[vehicle.home]}"
        yield from self._load_faults(vehicle)
        legs = problem.distance[path[:-1], path[1:]]
        missing = (legs + problem.time_between(path[:-1], path[1:])) == math.inf
        for index in missing.nonzero()[0]:
            yield f"there is no road from {ids[path[index]]} to {ids[path[index + 1]]}"
        if missing.any():
            return
        self.length = math.fsum(legs)
        yield from _misstated(distance=(route.distance, self.length))
        if 1 <= route.crew <= vehicle.max_crew:
            yield from self._time_faults(vehicle)
        else:
            yield f"crew {route.crew} is not between 1 and {vehicle.max_crew}"

    def _load_faults(self, vehicle: VehicleType) -> Iterator[str]:
        demand, pickup = self.problem.demand[self.path], self.problem.pickup[self.path]
        load = math.fsum(demand)
        for node, change in zip(self.path, accumulate(pickup - demand), strict=True):
            if load + change > vehicle.capacity + TOLERANCE:
                where = "" if node == vehicle.home else f" after {self.problem.ids[node]}"
                carried = f"load {load + change:.12g}{where}"
                yield f"{carried} exceeds the capacity {vehicle.capacity:.12g}"
                break
        yield from _misstated(load=(self.route.load, load))

    def _time_faults(self, vehicle: VehicleType) -> Iterator[str]:
        problem, crew = self.problem, self.route.crew
        halts, duration = timetable(problem, self.path, crew)
        for halt in halts[1:]:
            if halt.start > problem.close[halt.node] + TOLERANCE:
                event = "it is back at" if halt.node == vehicle.home else "service starts at"
                yield (
                    f"{event} {problem.ids[halt.node]} at {halt.start:.12g}, "
                    f"after it closes at {problem.close[halt.node]:.12g}"
                )
        limit = vehicle.max_time + problem.max_overtime
        if duration > limit + TOLERANCE:
            yield f"duration {duration:.12g} with a crew of {crew} exceeds the limit {limit:.12g}"
        yield from _misstated(duration=(self.route.duration, duration))
        if problem.costs is not None:
            self.cost = vehicle.cost + vehicle.cost_per_distance * self.length
            self.cost += problem.costs.deliveryman * crew
            self.cost += (problem.costs.overtime or 0.0) * max(0.0, duration - vehicle.max_time)


def _fleet_faults(problem: Problem, trips: list[_Trip]) -> Iterator[str]:
    for vehicle, routes in Counter(trip.vehicle for trip in trips).items():
        if vehicle is not None and routes > vehicle.count:
            kind = f" of type {vehicle.type}" if problem.has_types else ""
            yield f"{routes} routes{kind} exceed the fleet of {vehicle.count}"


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
        if stated is None or math.isnan(stated) or math.isnan(actual):
            continue
        if not math.isclose(stated, actual, rel_tol=1e-12, abs_tol=_ROUNDING):
            yield f"{name} is stated as {stated:.12g} but is {actual:.12g}"
