"""The cheapest place for one more visit on a route, in constant time per position and crew."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import signed, unsigned
from vrpmd.solvers.best.kernel.chance import uniform
from vrpmd.solvers.best.kernel.constraints import fleet, load, shift, windows
from vrpmd.solvers.best.kernel.constraints.shift import Effort
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import equip, measure_along, penalised
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.best.kernel.visits import detour, goods, leg, place, stay, walked
from vrpmd.solvers.runtime.jit import inline

_BLINK = 0.01  # the chance of overlooking a position


class Insertion(NamedTuple):
    """A place for a visit, with the kind of vehicle and the crew that it takes. Crew 0: none."""

    cost: float
    route: int
    before: int
    vehicle: int
    crew: int


@inline
def cheapest_in(
    model: Model, aim: Aim, state: State, index: int, visit: int, best: Insertion
) -> Insertion:
    """The better of `best` and any place on this route, with its vehicle or a roomier one."""
    route = state.routes[index]
    present = model.vehicles[route.vehicle]
    peak = load.least_with(route, goods(model.stops, state.visits, visit))
    for vehicle in range(len(model.vehicles)):
        kind, in_use = model.vehicles[vehicle], state.in_use[vehicle]
        if vehicle != route.vehicle and not fleet.is_roomier(route, present, kind, in_use, peak):
            continue
        fixed = kind.cost + kind.rate * route.length - penalised(aim, route)
        least = aim.per_excess * max(0.0, peak - kind.capacity)
        if fixed + least + route.labour < best.cost:
            best = _scan(model, aim, state, (index, vehicle), visit, (fixed, least), best)
    return best


@inline
def _scan(
    model: Model,
    aim: Aim,
    state: State,
    target: tuple[int, int],
    visit: int,
    costs: tuple[float, float],
    best: Insertion,
) -> Insertion:
    """Try each position, given the cost apart from load, time and detour, and a floor on load's."""
    (index, vehicle), (fixed, least_load), visits = target, costs, state.visits
    nodes, route, kind = state.nodes, state.routes[index], model.vehicles[vehicle]
    most = fleet.largest_crew(aim, state.tally[0], route, kind)
    if not most:
        return best
    fewest = min(most, max(1, route.crew)) if model.monotone else 1
    floor = fixed + least_load + _least_price(model, aim, state, target, visit, (fewest, most))
    if floor >= best.cost:
        return best
    spot, rate = place(visits, visit), kind.rate
    leaving, before, behind = model.distance[spot], route.depot, route.first
    direct = leg(model.distance, visits, before, behind)
    for _ in range(route.visits + 1):
        origin = place(visits, before)
        arriving = leaving[origin] if model.symmetric else model.distance[origin, spot]
        driven = rate * (arriving + leaving[place(visits, behind)] - direct)
        bound = floor + driven
        if model.foot and not model.windows:
            longer = detour(model.travel, visits, before, visit, behind) - model.least_detour
            bound += shift.per_time(kind, fewest) * longer
        if bound < best.cost:
            rest = fixed + driven + least_load
            if model.pickups:
                order = goods(model.stops, visits, visit)
                peak = load.peak_with(nodes, route, order, before, behind)
                rest = fixed + driven + aim.per_excess * max(0.0, peak - kind.capacity)
            # The largest crew goes first: if it is too late, so are the others.
            for crew in range(most, fewest - 1, -1):
                effort = _effort_with(model, state, index, (before, visit, behind), crew)
                cost = rest + shift.price(model.foot, kind, aim.per_late, effort)
                saving = kind.wage * (crew - fewest)  # the most that a smaller crew could save
                if model.foot:
                    saving += kind.hourly * crew * effort.duration + kind.per_walked * effort.walked
                if cost <= best.cost and (cost < best.cost or best.before == before):
                    if crew == most and uniform(state.tally) < _BLINK:
                        break
                    best = Insertion(cost, index, signed(before), vehicle, crew)
                elif model.monotone and cost - saving >= best.cost:
                    break
        before, direct, behind = behind, nodes[behind].leg, nodes[behind].behind
    return best


@inline
def _least_price(
    model: Model,
    aim: Aim,
    state: State,
    target: tuple[int, int],
    visit: int,
    crews: tuple[int, int],
) -> float:
    """A floor on labour and lateness with one more visit. With windows, it may fill a wait."""
    least, kind = np.inf, model.vehicles[target[1]]
    for crew in range(crews[0], crews[1] + 1):
        now = state.times[target[0], crew - 1]
        own = 0.0 if model.windows else stay(model.service, state.visits, visit, crew - 1)
        effort = Effort(
            crew,
            now.duration + (model.least_detour + own),
            max(0.0, now.warp + model.least_detour),
            now.walked + walked(state.visits, visit, crew - 1),
        )
        least = min(least, shift.price(model.foot, kind, aim.per_late, effort))
    return least


@inline
def _effort_with(
    model: Model, state: State, index: int, path: tuple[int, int, int], crew: int
) -> Effort:
    """What a route takes with the middle visit between the other two."""
    (before, visit, behind), mode, visits = path, unsigned(crew - 1), state.visits
    now, warp = state.times[index, mode], 0.0
    if model.windows:
        duration, warp = windows.with_visit(model, state, before, visit, behind, mode)
    else:
        longer = detour(model.travel, visits, before, visit, behind)
        duration = now.duration + (longer + stay(model.service, visits, visit, mode))
    return Effort(crew, duration, warp, now.walked + walked(visits, visit, mode))


@inline
def add_visit(model: Model, state: State, visit: int, chosen: Insertion) -> None:
    """Link a visit in, and bring the route's figures up to date."""
    nodes, visits, index, before = state.nodes, state.visits, chosen.route, unsigned(chosen.before)
    route, order = state.routes[index], goods(model.stops, visits, visit)
    behind = route.first if before == route.depot else nodes[before].behind
    if before == route.depot:
        route.first = visit
    nodes[before].behind = nodes[behind].before = visit
    nodes[visit].before, nodes[visit].behind, nodes[visit].route = before, behind, index
    nodes[before].leg = leg(model.distance, visits, before, visit)
    nodes[visit].leg = leg(model.distance, visits, visit, behind)
    route.visits += 1
    route.length += detour(model.distance, visits, before, visit, behind)
    route.load += order.demand
    route.picked += order.pickup
    route.peak = route.load
    longer = detour(model.travel, visits, before, visit, behind)
    for mode in range(model.service.shape[1]):
        state.times[index, mode].duration += longer + stay(model.service, visits, visit, mode)
        if model.foot:
            state.times[index, mode].walked += walked(visits, visit, mode)
    measure_along(model, state, index, visit, visit)
    equip(model, state, index, chosen.vehicle, chosen.crew)
