"""From a solution's routes to a plan of the kernels, and back."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from vrpmd.model.problem import Problem, StopId
from vrpmd.model.solution import Route, Solution
from vrpmd.model.vehicles import VehicleType
from vrpmd.solvers.best import on_foot
from vrpmd.solvers.best.kernel.allocation import make_plan
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import Plan
from vrpmd.solvers.best.kinds import Kinds
from vrpmd.solvers.common.interface import Tour


def to_routes(kinds: Kinds, model: Model, plan: Plan, earlier: Solution | None) -> list[Route]:
    """A plan's routes, without their figures. `earlier` says which vehicle went where."""
    problem, behind, routes = kinds.problem, plan.behind.tolist(), []
    used = plan.routes[plan.routes["visits"] > 0]
    for first, count, crew in used[["first", "visits", "crew"]].tolist():
        visits = [first]
        while len(visits) < count:
            visits.append(behind[visits[-1]])
        routes.append(_route(problem, model, plan, crew, visits))
    rows = kinds.named(routes, used["vehicle"].tolist(), earlier)
    order = sorted(
        range(len(routes)), key=lambda n: (rows[n], problem.row_of[str(routes[n].stops[0])])
    )
    return [replace(routes[n], type=problem.vehicles[rows[n]].type) for n in order]


def _route(problem: Problem, model: Model, plan: Plan, crew: int, visits: list[int]) -> Route:
    trips: list[tuple[StopId, ...]] = [()]
    halts = []
    for visit in visits:
        if visit < len(problem.ids):
            trips[-1] += (problem.ids[visit],)
        elif visit < len(model.stops):
            trips.append(())
        else:
            halts.append(on_foot.read_halt(problem, model.foot, plan.walks, visit, crew))
            trips[-1] += tuple(dict.fromkeys(halts[-1].parts))
    stops = tuple(stop for trip in trips for stop in trip)
    return Route(crew, stops, halts=tuple(halts) or None, trips=tuple(trips) if trips[1:] else None)


def from_solution(kinds: Kinds, model: Model, staff: int, solution: Solution) -> Plan:
    """As much of an earlier plan as the stops, the fleet and the staff still allow."""
    problem, unseen = kinds.problem, set(model.usable.tolist())
    tours, types, halts = [], [], list[on_foot.Layout]()
    spare = Counter(dict(enumerate(model.vehicles["count"].tolist())))
    reloads = iter(
        range(model.rules.first_reload if model.rules else len(model.stops), len(model.stops))
    )
    for route in sorted(solution.routes, key=lambda route: -len(route.stops)):
        if not (staff and +spare):
            break
        # Its own kind if one is spare, or else the largest there is.
        own = kinds.of(problem.vehicle_type(route.type))
        _, _, index = max((i == own, kinds.vehicles[i].capacity, i) for i in +spare)
        trip_of = {
            row: n for n, trip in enumerate(route.trips or ()) for row in problem.stop_rows(trip)
        }
        visits, trip, trips = list[int](), 0, 1
        for visit, stop in _visits(problem, model, route, unseen, halts):
            if (
                visits
                and trip_of.get(stop, 0) != trip
                and trips < model.vehicles["max_trips"][index]
            ):
                visits, trips = [*visits, next(reloads)], trips + 1
            visits, trip = [*visits, visit], trip_of.get(stop, 0)
        if visits:
            crew = max(1, min(route.crew, kinds.vehicles[index].max_crew, staff))
            spare[index], staff = spare[index] - 1, staff - crew
            tours.append(Tour(crew, visits))
            types.append(index)
    plan = from_tours(model, tours, types)
    for halt, layout in enumerate(halts, len(model.stops)):
        on_foot.write_halt(model.foot, plan.walks, halt, layout)
    if problem.more_windows:
        for tour, kind in zip(tours, types, strict=True):
            _choose_windows(problem, plan, tour, kinds.vehicles[kind])
    return plan


def _visits(
    problem: Problem, model: Model, route: Route, unseen: set[int], halts: list[on_foot.Layout]
) -> Iterator[tuple[int, int]]:
    """A route's visits to the `unseen` stops, each with one of its stops. Halts go to `halts`."""
    if model.foot:
        for layout in on_foot.layouts(problem, model.foot, route, unseen):
            halts.append(layout)
            yield len(model.stops) + len(halts) - 1, layout[1][0][0][0]
    else:
        for stop in filter(unseen.__contains__, problem.stop_rows(route.stops)):
            unseen.remove(stop)
            yield stop, stop


def _choose_windows(problem: Problem, plan: Plan, tour: Tour, vehicle: VehicleType) -> None:
    """Each stop gets the first that a vehicle could meet if it left at once and took no break."""
    time, here = problem.hours(vehicle).leaving[0], vehicle.home
    for visit in tour.nodes:
        there = visit if visit < len(problem.ids) else vehicle.home
        time += float(problem.time_between(here, there))
        windows = problem.windows(there)
        index = min(sum(closes < time for _, closes in windows), len(windows) - 1)
        plan.windows[visit], here = index, there
        time = max(time, windows[index][0]) + problem.service[there, tour.crew - 1]


def from_tours(model: Model, tours: list[Tour], types: list[int]) -> Plan:
    """Link the visits of tours, for which `types` gives the kinds of vehicle."""
    plan = make_plan(model, len(tours))
    rows = plan.routes[len(model.vehicles) :]
    for row, (crew, visits), kind in zip(rows, tours, types, strict=True):
        row["first"], row["visits"] = visits[0], len(visits)
        row["crew"], row["vehicle"] = crew, kind
        plan.behind[visits[:-1]] = visits[1:]
    return plan
