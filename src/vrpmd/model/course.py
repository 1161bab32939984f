"""A route in the problem's rows: where its vehicle goes, and who walks where."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from vrpmd.model.problem import Problem
from vrpmd.model.solution import Halt, Route
from vrpmd.model.vehicles import VehicleType


class Step(NamedTuple):
    """The vehicle at a node. At a halt, `walks` has each deliveryman's loops of stops.

    A break is where the step before it is, and so is the end of a route that ends at its last stop.
    """

    node: int
    stops: tuple[int, ...] = ()  # that it serves
    walks: tuple[tuple[tuple[int, ...], ...], ...] = ()
    kind: Literal["start", "call", "reload", "break", "end"] = "call"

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
    """The steps of a route from its start to its end. Only a break may lie outside those two."""

    problem: Problem
    vehicle: VehicleType
    crew: int
    steps: list[Step]

    @classmethod
    def of(cls, problem: Problem, route: Route, vehicle: VehicleType) -> "Course":
        """What makes no sense, such as an id that the problem lacks, is left to the check."""
        if problem.walking:
            known = [halt for halt in route.halts or () if str(halt.site) in problem.row_of]
            calls = [_halt(problem, halt) for halt in known]
        else:
            calls = [Step(stop, (stop,)) for stop in problem.stop_rows(route.stops)]
        trip_of = {
            s: n for n, trip in enumerate(route.trips or ()) for s in problem.stop_rows(trip)
        }
        steps = []
        for _, trip in groupby(calls, lambda call: trip_of.get(min(call.stops, default=0))):
            steps += [Step(vehicle.home, kind="reload"), *trip]
        steps[:1] = [Step(vehicle.home, kind="start")]
        steps.append(Step(steps[-1].node if vehicle.end is None else vehicle.end, kind="end"))
        course = cls(problem, vehicle, route.crew, steps)
        return course if route.break_after is None else course.resting_after(route.break_after)

    def resting_after(self, steps: int) -> "Course":
        """With its break after so many steps but the start, or before the start if that is 0."""
        if not (self.vehicle.rests and 0 <= steps < len(self.steps)):
            return self
        place, pause = steps + (steps > 0), Step(self.steps[steps].node, kind="break")
        return replace(self, steps=[*self.steps[:place], pause, *self.steps[place:]])

    @property
    def break_after(self) -> int | None:
        """As `resting_after` counts, if it has a break."""
        kinds = [step.kind for step in self.steps]
        return max(0, kinds.index("break") - 1) if "break" in kinds else None

    @property
    def path(self) -> list[int]:
        """The node of each step."""
        return [step.node for step in self.steps]

    @property
    def stops(self) -> list[int]:
        """Those that it serves."""
        return [stop for step in self.steps for stop in step.stops]

    @property
    def trips(self) -> list[list[int]]:
        """The stops of each."""
        trips: list[list[int]] = []
        for step in self.steps:
            if step.kind in ("start", "reload"):
                trips.append([])
            elif step.stops:
                trips[-1] += step.stops
        return trips

    @property
    def distance(self) -> float:
        """Driven. It is infinite if a road is missing."""
        path = self.path
        return float(self.problem.distance[path[:-1], path[1:]].sum())

    @property
    def walked(self) -> float:
        """By the whole crew."""
        return math.fsum(self.problem.walk_distance[w] for step in self.steps for w in step.ways)

    @property
    def loads(self) -> list[float]:
        """What is in the first hold on leaving each step."""
        return self.loads_in(0)

    def loads_in(self, hold: int) -> list[float]:
        """What is in a hold on leaving each step. At the end, that is what it brings."""
        demand, pickup = self.problem.demands[:, hold], self.problem.pickups[:, hold]
        trips, load, loads = iter(self.trips), 0.0, []
        for step in self.steps:
            if step.kind in ("start", "reload"):
                load = math.fsum(demand[next(trips)])
            loads.append(load := math.fsum([load, *(pickup[s] - demand[s] for s in step.stops)]))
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
            "time": vehicle.cost_per_time * duration,
            "wages": rates.wage * self.crew * duration,
            "overtime": (rates.overtime or 0.0) * max(0.0, duration - vehicle.max_time),
        }


def _halt(problem: Problem, halt: Halt) -> Step:
    rows = problem.stop_rows
    walks = tuple(tuple(filter(None, (tuple(rows(loop)) for loop in walk))) for walk in halt.walks)
    return Step(problem.row_of[str(halt.site)], tuple(dict.fromkeys(rows(halt.parts))), walks)
