"""A solution's routes as the outputs list them: visits by kind, with times, loads and costs."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from vrpmd.errors import InputError
from vrpmd.model.course import Course, Step
from vrpmd.model.hours import Window
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.model.timetable import Stay, timetable, with_break
from vrpmd.model.vehicles import VehicleType

# A route begins at a `depot`. Its last visit is an `end` unless it is back there.
Kind = Literal["depot", "stop", "halt", "reload", "break", "end"]
Goods = tuple[float, ...]  # by hold


class Visit(NamedTuple):
    """The vehicle at a step of its course, or a deliveryman with one `part` of a stop's order.

    It waits from `arrival` to `start`, and from `finish` to `departure` for the next trip's orders.
    """

    kind: Kind
    node: int
    arrival: float
    start: float
    finish: float
    departure: float
    window: Window  # that which it starts in
    demand: Goods  # handed over here, which at a halt is nothing
    pickup: Goods
    load: Goods | None = None  # on board on leaving; None on foot and in a break
    since: float = math.inf  # when the drive to here began, if there is one
    order: int = 0  # stops or halts count from 1; a reload or a break has that of the visit before
    trip: int = 1
    release: float = 0.0  # of the orders that are loaded here
    loops: tuple["Errand", ...] = ()  # of a halt, deliveryman by deliveryman
    part: int = 1
    parts: int = 1

    @property
    def wait(self) -> float:
        """Before its start and after its finish."""
        return (self.start - self.arrival) + (self.departure - self.finish)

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
class Tour:
    """A whole route, with any reloads. `costs` is by rate, and empty if the problem has none."""

    number: int
    crew: int
    vehicle: VehicleType
    visits: list[Visit]
    start: Visit  # only a break lies outside these two
    end: Visit
    path: list[int]  # as `drive` gives it
    stops: list[int]
    delivered: Goods
    distance: float
    walked: float
    duration: float
    overtime: float
    costs: dict[str, float]

    def of_kind(self, kind: Kind) -> list[Visit]:
        """Some of its visits."""
        return [visit for visit in self.visits if visit.kind == kind]

    def is_placeless(self, visit: Visit) -> bool:
        """Whether it is a break or an open end, which the vehicle does not drive to."""
        return visit.kind == "break" or (visit is self.end and self.vehicle.end is None)

    @property
    def halts(self) -> list[Visit]:
        """Where the crew goes on foot."""
        return self.of_kind("halt")

    @property
    def loops(self) -> list[Errand]:
        """Those of all halts."""
        return [loop for visit in self.visits for loop in visit.loops]

    @property
    def cost(self) -> float:
        """All that the route costs."""
        return math.fsum(self.costs.values())


def unserved_nodes(problem: Problem, solution: Solution) -> dict[int, str]:
    """The reason for each row that is left out."""
    return {problem.row_of[str(stop.id)]: stop.reason for stop in solution.unserved}


def courses(problem: Problem, solution: Solution) -> Iterator[Course]:
    """One per route. The solution need not be feasible."""
    for number, route in enumerate(solution.routes, 1):
        if (vehicle := problem.vehicle_type(route.type)) is None:
            fault = f"route {number} has none of its vehicle types"
            raise InputError(f"the solution does not fit the problem: {fault}")
        course = Course.of(problem, route, vehicle)
        yield with_break(course) if 1 <= route.crew <= problem.max_crew else course


def drive(course: Course) -> list[int]:
    """The nodes that the vehicle drives to, from its depot to its end."""
    placeless = ("break", "end") if course.vehicle.end is None else ("break",)
    return [step.node for step in course.steps if step.kind not in placeless]


def tours(problem: Problem, solution: Solution) -> list[Tour]:
    """The routes of a feasible solution, numbered from 1."""
    return [_tour(number, course) for number, course in enumerate(courses(problem, solution), 1)]


def cost_by_rate(problem: Problem, driven: list[Tour]) -> dict[str, float]:
    """What the whole plan pays at each rate, for those at which it pays anything."""
    if problem.costs is None:
        return {}
    rates = driven[0].costs if driven else {}
    paid = {rate: math.fsum(tour.costs[rate] for tour in driven) for rate in rates}
    served = (problem.ids[stop] for tour in driven for stop in tour.stops)
    paid["unserved"] = problem.price_of_leaving_out(served)
    return {rate: amount for rate, amount in paid.items() if amount}


def _tour(number: int, course: Course) -> Tour:
    problem, vehicle = course.problem, course.vehicle
    stays, duration = timetable(course)
    visits = list(_visits(course, stays))
    start, *_, end = (visit for visit in visits if visit.kind != "break")
    return Tour(
        number=number,
        crew=course.crew,
        vehicle=vehicle,
        visits=visits,
        start=start,
        end=end,
        path=drive(course),
        stops=course.stops,
        delivered=tuple(map(math.fsum, problem.demands[course.stops].T)),
        distance=course.distance,
        walked=course.walked,
        duration=duration,
        overtime=max(0.0, duration - vehicle.max_time) if problem.max_overtime else 0.0,
        costs=course.costs(duration),
    )


def _visits(course: Course, stays: list[Stay]) -> Iterator[Visit]:
    problem, orders = course.problem, course.trips
    loads = zip(*map(course.loads_in, range(len(problem.holds))), strict=True)
    order, trip, since = 0, 0, math.inf
    for step, stay, load in zip(course.steps, stays, loads, strict=True):
        visit = _at(course, step, stay)
        order += step.kind in ("call", "end")
        if step.kind in ("start", "reload"):
            visit = visit._replace(release=float(problem.release[orders[trip]].max(initial=0.0)))
            trip += 1
        is_outside = step.kind == "break" and since == math.inf
        if is_outside:  # nobody waits for a break that is no part of the route
            visit = visit._replace(arrival=visit.start)
        loops = tuple(
            loop._replace(calls=tuple(call._replace(order=order, trip=trip) for call in loop.calls))
            for loop in visit.loops
        )
        on_board = None if step.kind == "break" else load
        yield visit._replace(
            load=on_board, since=since, order=order, trip=max(trip, 1), loops=loops
        )
        since = math.inf if is_outside or step.kind == "end" else stay.departure


def _at(course: Course, step: Step, stay: Stay) -> Visit:
    problem, vehicle = course.problem, course.vehicle
    match step.kind:
        case "call":
            return _halt(course, stay) if step.walks else _stop(problem, stay)
        case "start":
            return _visit(problem, "depot", stay, problem.hours(vehicle).leaving)
        case "end":
            kind: Kind = "depot" if vehicle.end == vehicle.home else "end"
            return _visit(problem, kind, stay, problem.hours(vehicle).ending)
        case "reload":
            visit = _visit(problem, "reload", stay, problem.windows(step.node)[0])
            return visit._replace(finish=stay.start + vehicle.reload_time)
        case "break":
            assert vehicle.rests is not None
            visit = _visit(problem, "break", stay, vehicle.rests)
            return visit._replace(finish=stay.start + vehicle.break_time)


def _visit(problem: Problem, kind: Kind, stay: Stay, window: Window) -> Visit:
    times = stay.arrival, stay.start, stay.departure, stay.departure
    nothing = (0.0,) * len(problem.holds)
    return Visit(kind, stay.node, *times, (float(window[0]), stay.close), nothing, nothing)


def _stop(problem: Problem, stay: Stay, parts: int = 1) -> Visit:
    window = next(each for each in problem.windows(stay.node) if each[1] == stay.close)
    demand, pickup = (goods[stay.node] / parts for goods in (problem.demands, problem.pickups))
    visit = _visit(problem, "stop", stay, window)
    return visit._replace(demand=(*demand.tolist(),), pickup=(*pickup.tolist(),), parts=parts)


def _halt(course: Course, stay: Stay) -> Visit:
    """The parts of an order are numbered as they are handed over."""
    problem, walking, site = course.problem, course.problem.walking, stay.node
    assert walking is not None
    # A plan may list more idle deliverymen than its crew has.
    walks = stay.walks if len(stay.walks) <= course.crew else tuple(filter(None, stay.walks))
    listed = [call for walk in walks for loop in walk for call in loop.calls]
    calls = [_stop(problem, call, int(walking.parts[call.node])) for call in listed]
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
    halt = _visit(problem, "halt", stay, (walking.open[site], stay.close))
    return halt._replace(loops=tuple(errands))
