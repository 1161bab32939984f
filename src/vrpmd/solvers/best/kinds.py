"""Vehicles that differ only in name are searched as one kind, and named again afterwards."""

from collections import Counter, defaultdict
from dataclasses import replace

from vrpmd.model.problem import Problem
from vrpmd.model.solution import Route, Solution
from vrpmd.model.vehicles import VehicleType


class Kinds:
    """`rows` lists each kind's entries of `Problem.vehicles`. Their order there does not matter."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        alike: dict[VehicleType, list[int]] = defaultdict(list)
        needed = frozenset[str]().union(*problem.skills)
        for row, vehicle in enumerate(problem.vehicles):
            skills = tuple(sorted(vehicle.abilities & needed))
            alike[replace(vehicle, type="", count=0, skills=skills)].append(row)
        order = sorted(alike, key=lambda kind: (kind.home, kind.capacity, repr(kind)))
        self.rows = [alike[kind] for kind in order]
        self.vehicles = [
            replace(kind, count=sum(problem.vehicles[row].count for row in alike[kind]))
            for kind in order
        ]

    def of(self, vehicle: VehicleType | None) -> int | None:
        """The kind of one of the problem's vehicles."""
        for kind, rows in enumerate(self.rows):
            if any(self.problem.vehicles[row] is vehicle for row in rows):
                return kind
        return None

    def named(self, routes: list[Route], kinds: list[int], earlier: Solution | None) -> list[int]:
        """A vehicle per route: where it can be, the one that served most of its stops earlier."""
        problem = self.problem
        served_by = {
            str(stop): problem.vehicles.index(vehicle)
            for route in (earlier.routes if earlier else ())
            if (vehicle := problem.vehicle_type(route.type))
            for stop in route.stops
        }
        shared = Counter(
            (index, served_by.get(str(stop)))
            for index, route in enumerate(routes)
            for stop in route.stops
        )
        pairs = [(index, row) for index, kind in enumerate(kinds) for row in self.rows[kind]]
        spare, chosen = [vehicle.count for vehicle in problem.vehicles], {}
        for index, row in sorted(pairs, key=lambda pair: -shared[pair]):
            if index not in chosen and spare[row]:
                chosen[index] = row
                spare[row] -= 1
        return [chosen[index] for index in range(len(routes))]
