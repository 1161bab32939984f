"""From a solution's routes to a plan of the kernels, and back."""

from collections import Counter
from dataclasses import replace

from vrpmd.model.solution import Route, Solution
from vrpmd.solvers.best import on_foot
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import Plan, make_plan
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
        if model.foot:
            halts = [on_foot.read_halt(problem, model.foot, plan.walks, v, crew) for v in visits]
            stops = dict.fromkeys(stop for halt in halts for stop in halt.parts)
            routes.append(Route(crew, tuple(stops), halts=tuple(halts)))
        else:
            routes.append(Route(crew, tuple(problem.ids[visit] for visit in visits)))
    rows = kinds.named(routes, used["vehicle"].tolist(), earlier)
    order = sorted(
        range(len(routes)), key=lambda n: (rows[n], problem.row_of[str(routes[n].stops[0])])
    )
    return [replace(routes[n], type=problem.vehicles[rows[n]].type) for n in order]


def from_solution(kinds: Kinds, model: Model, staff: int, solution: Solution) -> Plan:
    """As much of an earlier plan as the stops, the fleet and the staff still allow."""
    problem, unseen = kinds.problem, set(model.usable.tolist())
    tours, types, halts = [], [], list[on_foot.Layout]()
    spare = Counter(dict(enumerate(model.vehicles["count"].tolist())))
    for route in sorted(solution.routes, key=lambda route: -len(route.stops)):
        if model.foot:
            first = len(model.stops) + len(halts)
            halts += on_foot.layouts(problem, model.foot, route, unseen)
            visits = list(range(first, len(model.stops) + len(halts)))
        else:
            rows = dict.fromkeys(problem.row_of.get(str(stop), -1) for stop in route.stops)
            visits = [row for row in rows if row in unseen]
            unseen -= set(visits)
        if not (visits and staff and +spare):
            continue
        # Its own kind if one is spare, or else the largest there is.
        own = kinds.of(problem.vehicle_type(route.type))
        _, _, index = max((i == own, kinds.vehicles[i].capacity, i) for i in +spare)
        crew = max(1, min(route.crew, kinds.vehicles[index].max_crew, staff))
        spare[index], staff = spare[index] - 1, staff - crew
        tours.append(Tour(crew, visits))
        types.append(index)
    plan = from_tours(model, tours, types)
    for halt, layout in enumerate(halts, len(model.stops)):
        on_foot.write_halt(model.foot, plan.walks, halt, layout)
    return plan


def from_tours(model: Model, tours: list[Tour], types: list[int]) -> Plan:
    """Link the visits of tours, for which `types` gives the kinds of vehicle."""
    plan = make_plan(model, len(tours))
    rows = plan.routes[len(model.vehicles) :]
    for row, (crew, visits), kind in zip(rows, tours, types, strict=True):
        row["first"], row["visits"] = visits[0], len(visits)
        row["crew"], row["vehicle"] = crew, kind
        plan.behind[visits[:-1]] = visits[1:]
    return plan
