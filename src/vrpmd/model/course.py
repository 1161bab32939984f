"""A route in the problem's rows: where its vehicle goes, and who walks where."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from vrpmd.model.problem import Problem
from vrpmd.model.solution import Halt, Route
from vrpmd.model.vehicles import VehicleType


class Step(NamedTuple):
    """The vehicle at a node. At a halt, `walks` has each deliveryman's loops of stops."""

    node: int
    stops: tuple[int, ...] = ()  # that it serves
    walks: tuple[tuple[tuple[int, ...], ...], ...] = ()

    @property
    def loops(self) -> list[tuple[int, ...]]:
        """Those of the whole crew."""
        return [loop for walk in self.walks for loop in walk]

    @property
    def parts(self) -> Counter[int]:
        """How often the crew calls at each stop."""
        return Counter(stop for loop in self.loops for stop in loop)

    @property
    def ways(self) -> list[tuple[int, int]]:
        """Each way on foot, from one node to the next."""
        return [way for loop in self.loops for way in pairwise([self.node, *loop, self.node])]


@dataclass(frozen=True)
class Course:
    """The steps of a route, with its depot at both ends."""

    problem: Problem
    vehicle: VehicleType
    crew: int
    steps: list[Step]

    @classmethod
    def of(cls, problem: Problem, route: Route, vehicle: VehicleType) -> "Course":
        """Ids that the problem lacks are passed over; the check names them."""
        if problem.walking:
            known = [halt for halt in route.halts or () if str(halt.site) in problem.row_of]
            steps = [_halt(problem, halt) for halt in known]
        else:
            steps = [Step(stop, (stop,)) for stop in problem.stop_rows(route.stops)]
        return cls(problem, vehicle, route.crew, [Step(vehicle.home), *steps, Step(vehicle.home)])

    @property
    def path(self) -> list[int]:
        """The nodes that the vehicle drives to."""
        return [step.node for step in self.steps]

    @property
    def stops(self) -> list[int]:
        """Those that it serves."""
        return [stop for step in self.steps for stop in step.stops]

    @property
    def distance(self) -> float:
        """Driven. It is infinite if a road is missing."""
        path = self.path
        return math.fsum(self.problem.distance[path[:-1], path[1:]])

    @property
    def walked(self) -> float:
        """By the whole crew."""
        return math.fsum(self.problem.walk_distance[w] for step in self.steps for w in step.ways)

    @property
    def loads(self) -> list[float]:
        """What is on board on leaving each step."""
        demand, pickup = self.problem.demand, self.problem.pickup
        loads = [math.fsum(demand[self.stops])]
        for step in self.steps[1:]:
            loads.append(math.fsum([loads[-1], *(pickup[s] - demand[s] for s in step.stops)]))
        return loads

    def costs(self, duration: float) -> dict[str, float]:
        """What it pays at each rate. Nothing, if the problem has no costs."""
        rates, vehicle = self.problem.costs, self.vehicle
        if rates is None:
            return {}
        return {
            "vehicles": vehicle.cost,
            "deliverymen": rates.deliveryman * self.crew,
            "distance": vehicle.cost_per_distance * self.distance,
            "walking": rates.walking * self.walked,
            "overtime": (rates.overtime or 0.0) * max(0.0, duration - vehicle.max_time),
        }


def _halt(problem: Problem, halt: Halt) -> Step:
    rows = problem.stop_rows
    walks = tuple(tuple(filter(None, (tuple(rows(loop)) for loop in walk))) for walk in halt.walks)
    return Step(problem.row_of[str(halt.site)], tuple(dict.fromkeys(rows(halt.parts))), walks)
