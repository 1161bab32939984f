"""A solution's routes as the outputs list them: visits by kind, with times, loads and costs."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from vrpmd.errors import InputError
from vrpmd.model.course import Course
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.model.timetable import Stay, timetable
from vrpmd.model.vehicles import VehicleType

Kind = Literal["depot", "stop", "halt"]
Window = tuple[float, float]


class Visit(NamedTuple):
    """The vehicle at a step of its course, or a deliveryman with one `part` of a stop's order."""

    kind: Kind
    node: int
    arrival: float
    start: float
    departure: float
    window: Window
    demand: float  # handed over here, which at a halt is nothing
    pickup: float
    load: float | None = None  # on board on leaving; None on foot
    loops: tuple["Errand", ...] = ()  # of a halt, deliveryman by deliveryman
    part: int = 1
    parts: int = 1

    @property
    def calls(self) -> list["Visit"]:
        """Those of the whole crew, at a halt."""
        return [call for loop in self.loops for call in loop.calls]


class Errand(NamedTuple):
    """A loop on foot, and whose it is. Deliverymen count from 1, as do the loops of each."""

    deliveryman: int
    number: int
    departure: float
    calls: tuple[Visit, ...]
    back: float
    path: list[int]  # with the site at both ends
    distance: float


@dataclass(frozen=True)
class Trip:
    """A route from its depot and back. `costs` is by rate, and empty if the problem has none."""

    number: int
    crew: int
    vehicle: VehicleType
    visits: list[Visit]
    stops: list[int]
    distance: float
    walked: float
    duration: float
    overtime: float
    costs: dict[str, float]

    @property
    def path(self) -> list[int]:
        """The nodes that the vehicle drives to, with the depot at both ends."""
        return [visit.node for visit in self.visits]

    @property
    def halts(self) -> list[Visit]:
        """Where the crew goes on foot."""
        return [visit for visit in self.visits if visit.kind == "halt"]

    @property
    def loops(self) -> list[Errand]:
        """Those of all halts."""
        return [loop for visit in self.visits for loop in visit.loops]

    @property
    def cost(self) -> float:
        """All that the route costs."""
        return math.fsum(self.costs.values())


def node_numbers(problem: Problem) -> dict[str, int]:
    """The row of each id, which a solution may give as a number or as text."""
    return problem.row_of


def unserved_nodes(problem: Problem, solution: Solution) -> dict[int, str]:
    """The reason for each row that is left out."""
    return {problem.row_of[str(stop.id)]: stop.reason for stop in solution.unserved}


def window_of(problem: Problem, node: int) -> Window:
    """When service may start."""
    return float(problem.open[node]), float(problem.close[node])


def courses(problem: Problem, solution: Solution) -> Iterator[Course]:
    """One per route. The solution need not be feasible."""
    for number, route in enumerate(solution.routes, 1):
        if (vehicle := problem.vehicle_type(route.type)) is None:
            fault = f"route {number} has none of its vehicle types"
            raise InputError(f"the solution does not fit the problem: {fault}")
        yield Course.of(problem, route, vehicle)


def trips(problem: Problem, solution: Solution) -> list[Trip]:
    """The routes of a feasible solution, numbered from 1."""
    return [_trip(number, course) for number, course in enumerate(courses(problem, solution), 1)]


def cost_by_rate(problem: Problem, driven: list[Trip]) -> dict[str, float]:
    """What the whole plan pays at each rate, for those at which it pays anything."""
    if problem.costs is None:
        return {}
    rates = driven[0].costs if driven else {}
    paid = {rate: math.fsum(trip.costs[rate] for trip in driven) for rate in rates}
    left_out = problem.num_stops - sum(len(trip.stops) for trip in driven)
    paid["unserved"] = left_out * (problem.costs.unserved or 0.0)
    return {rate: amount for rate, amount in paid.items() if amount}


def _trip(number: int, course: Course) -> Trip:
    problem, vehicle, visits = course.problem, course.vehicle, []
    stays, duration = timetable(course)
    for step, stay, load in zip(course.steps, stays, course.loads, strict=True):
        if step.walks:
            visit = _halt(course, stay)
        else:
            visit = _visit(problem, "stop" if step.stops else "depot", stay)
        visits.append(visit._replace(load=load))
    return Trip(
        number=number,
        crew=course.crew,
        vehicle=vehicle,
        visits=visits,
        stops=course.stops,
        distance=course.distance,
        walked=course.walked,
        duration=duration,
        overtime=max(0.0, duration - vehicle.max_time) if problem.max_overtime else 0.0,
        costs=course.costs(duration),
    )


def _visit(problem: Problem, kind: Kind, stay: Stay, parts: int = 1) -> Visit:
    node, times = stay.node, (stay.arrival, stay.start, stay.departure)
    demand, pickup = (float(goods[node]) / parts for goods in (problem.demand, problem.pickup))
    return Visit(kind, node, *times, window_of(problem, node), demand, pickup, parts=parts)


def _halt(course: Course, stay: Stay) -> Visit:
    """The parts of an order are numbered as they are handed over."""
    problem, walking, site = course.problem, course.problem.walking, stay.node
    assert walking is not None
    # A plan may list more idle deliverymen than its crew has.
    walks = stay.walks if len(stay.walks) <= course.crew else tuple(filter(None, stay.walks))
    listed = [call for walk in walks for loop in walk for call in loop.calls]
    calls = [_visit(problem, "stop", call, int(walking.parts[call.node])) for call in listed]
    handed = Counter[int]()
    for index, call in sorted(enumerate(calls), key=lambda pair: pair[1].start):
        handed[call.node] += 1
        calls[index] = call._replace(part=handed[call.node])
    numbered, errands = iter(calls), []
    for deliveryman, walk in enumerate(walks, 1):
        for number, loop in enumerate(walk, 1):
            own = tuple(next(numbered) for _ in loop.calls)
            path = [site, *(call.node for call in own), site]
            length = math.fsum(problem.walk_distance[way] for way in pairwise(path))
            errand = Errand(deliveryman, number, loop.departure, own, loop.back, path, length)
            errands.append(errand)
    times = stay.arrival, stay.start, stay.departure
    window = float(walking.open[site]), stay.close
    return Visit("halt", site, *times, window, demand=0.0, pickup=0.0, loops=tuple(errands))
