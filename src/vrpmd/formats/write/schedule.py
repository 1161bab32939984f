"""A solution's routes as they are driven: times, loads and costs."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from vrpmd.errors import InputError
from vrpmd.model.course import Course, Step
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.model.timetable import timetable
from vrpmd.model.vehicles import VehicleType


class Visit(NamedTuple):
    """A halt of the timetable. `load` is what is on board when leaving."""

    node: int
    arrival: float
    start: float
    departure: float
    load: float


@dataclass(frozen=True)
class Trip:
    """A route from its depot and back. `costs` is by rate, and empty if the problem has none."""

    number: int
    crew: int
    vehicle: VehicleType
    visits: list[Visit]
    distance: float
    duration: float
    overtime: float
    costs: dict[str, float]

    @property
    def path(self) -> list[int]:
        """The nodes, with the depot at both ends."""
        return [visit.node for visit in self.visits]

    @property
    def cost(self) -> float:
        """All that the route costs."""
        return math.fsum(self.costs.values())


def node_numbers(problem: Problem) -> dict[str, int]:
    """The row of each id, which a solution may give as a number or as text."""
    return {str(stop): node for node, stop in enumerate(problem.ids)}


def unserved_nodes(problem: Problem, solution: Solution) -> dict[int, str]:
    """The reason for each row that is left out."""
    node_of = node_numbers(problem)
    return {node_of[str(stop.id)]: stop.reason for stop in solution.unserved}


def paths(problem: Problem, solution: Solution) -> list[tuple[VehicleType, list[int]]]:
    """Each route's type and nodes. The solution need not be feasible."""
    node_of, found = node_numbers(problem), []
    for number, route in enumerate(solution.routes, 1):
        if (vehicle := problem.vehicle_type(route.type)) is None:
            fault = f"route {number} has none of its vehicle types"
            raise InputError(f"the solution does not fit the problem: {fault}")
        stops = (node_of[str(stop)] for stop in route.stops)
        found.append((vehicle, [vehicle.home, *stops, vehicle.home]))
    return found


def trips(problem: Problem, solution: Solution) -> list[Trip]:
    """The routes of a feasible solution, numbered from 1."""
    return [
        _trip(problem, index + 1, solution.routes[index].crew, vehicle, path)
        for index, (vehicle, path) in enumerate(paths(problem, solution))
    ]


def cost_by_rate(problem: Problem, driven: list[Trip]) -> dict[str, float]:
    """What the whole plan pays at each rate, for those at which it pays anything."""
    if problem.costs is None:
        return {}
    rates = driven[0].costs if driven else {}
    paid = {rate: math.fsum(trip.costs[rate] for trip in driven) for rate in rates}
    left_out = problem.num_stops - sum(len(trip.visits) - 2 for trip in driven)
    paid["unserved"] = left_out * (problem.costs.unserved or 0.0)
    return {rate: amount for rate, amount in paid.items() if amount}


def _trip(problem: Problem, number: int, crew: int, vehicle: VehicleType, path: list[int]) -> Trip:
    steps = [Step(path[0]), *(Step(node, (node,)) for node in path[1:-1]), Step(path[-1])]
    halts, duration = timetable(Course(problem, vehicle, crew, steps))
    demands, pickups = problem.demand[path].tolist(), problem.pickup[path].tolist()
    visits = [
        Visit(*halt[:4], math.fsum(demands[done:]) + math.fsum(pickups[:done]))
        for done, halt in enumerate(halts, 1)
    ]
    distance = float(problem.distance[path[:-1], path[1:]].sum())
    overtime = max(0.0, duration - vehicle.max_time) if problem.max_overtime else 0.0
    costs = {}
    if rates := problem.costs:
        costs = {
            "vehicles": vehicle.cost,
            "deliverymen": rates.deliveryman * crew,
            "distance": vehicle.cost_per_distance * distance,
            "overtime": (rates.overtime or 0.0) * overtime,
        }
    return Trip(number, crew, vehicle, visits, distance, duration, overtime, costs)
