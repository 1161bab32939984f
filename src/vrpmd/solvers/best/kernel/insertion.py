"""The cheapest place for one more stop on a route, in constant time per position and crew."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import signed, unsigned
from vrpmd.solvers.best.kernel.chance import uniform
from vrpmd.solvers.best.kernel.constraints import fleet, load, windows
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import equip, may_take, measure_along, penalised, time_cost
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.runtime.jit import inline

_BLINK = 0.01  # the chance of overlooking a position


class Insertion(NamedTuple):
    """A place for a stop, with the vehicle type and the crew that it takes. Crew 0: no place."""

    cost: float
    route: int
    before: int
    vehicle: int
    crew: int


@inline
def cheapest_in(
    model: Model, aim: Aim, state: State, index: int, stop: int, best: Insertion
) -> Insertion:
    """The better of `best` and any place on this route, with its vehicle or a roomier one."""
    route = state.routes[index]
    present, peak = model.vehicles[route.vehicle], load.least_with_stop(route, model.sites[stop])
    for vehicle in range(len(model.vehicles)):
        kind = model.vehicles[vehicle]
        if vehicle != route.vehicle:
            carries = kind.capacity > present.capacity and peak > present.capacity
            lasts = kind.limit > present.limit or kind.max_crew > present.max_crew
            if not (route.stops and (carries or lasts) and may_take(model, state, route, vehicle)):
                continue
        fixed = kind.cost + kind.rate * route.length - penalised(aim, route)
        least = aim.per_excess * max(0.0, peak - kind.capacity)
        if fixed + least + route.labour < best.cost:
            best = _scan(model, aim, state, (index, vehicle), stop, (fixed, least), best)
    return best


@inline
def _scan(
    model: Model,
    aim: Aim,
    state: State,
    place: tuple[int, int],
    stop: int,
    costs: tuple[float, float],
    best: Insertion,
) -> Insertion:
    """Try each position, given the cost apart from load, time and detour, and a floor on load's."""
    (index, vehicle), (fixed, least_load) = place, costs
    nodes, route, kind = state.nodes, state.routes[index], model.vehicles[vehicle]
    most = fleet.largest_crew(aim, state, route, kind)
    fewest = min(most, max(1, route.crew)) if model.monotone else 1
    floor = fixed + least_load
    floor += _least_time_cost(model, aim, state, place, stop, (fewest, most))
    if floor >= best.cost:
        return best
    leaving, rate = model.distance[stop], kind.rate
    before, behind = route.depot, route.first
    direct = model.distance[before, behind]
    for _ in range(route.stops + 1):
        arriving = leaving[before] if model.symmetric else model.distance[before, stop]
        detour = rate * (arriving + leaving[behind] - direct)
        if floor + detour < best.cost:
            rest = fixed + detour + least_load
            if model.pickups:
                peak = load.with_stop(nodes, route, model.sites[stop], before, behind)
                rest = fixed + detour + aim.per_excess * max(0.0, peak - kind.capacity)
            # The largest crew goes first: if it is too late, so are the others.
            for crew in range(most, fewest - 1, -1):
                duration, warp = _times_with(model, state, index, (before, stop, behind), crew)
                cost = rest + time_cost(model, aim, kind, crew, duration, warp)
                if cost <= best.cost and (cost < best.cost or best.before == before):
                    if crew == most and uniform(state.tally) < _BLINK:
                        break
                    best = Insertion(cost, index, signed(before), vehicle, crew)
                elif model.monotone and cost - model.wage * (crew - fewest) >= best.cost:
                    break
        before, direct, behind = behind, nodes[behind].leg, nodes[behind].behind
    return best


@inline
def _least_time_cost(
    model: Model, aim: Aim, state: State, place: tuple[int, int], stop: int, crews: tuple[int, int]
) -> float:
    """A floor on labour and lateness with one more stop. With windows, it may fill a wait."""
    least = np.inf
    for crew in range(crews[0], crews[1] + 1):
        duration, warp = state.times[place[0], crew - 1, 0], state.times[place[0], crew - 1, 1]
        duration += model.least_detour + (0.0 if model.windows else model.service[stop, crew - 1])
        warp = max(0.0, warp + model.least_detour)
        least = min(least, time_cost(model, aim, model.vehicles[place[1]], crew, duration, warp))
    return least


@inline
def _times_with(
    model: Model, state: State, index: int, path: tuple[int, int, int], crew: int
) -> tuple[float, float]:
    """The duration and time warp of a route with the middle node between the other two."""
    (before, stop, behind), mode = path, unsigned(crew - 1)
    if model.windows:
        return windows.with_stop(model, state, before, stop, behind, mode)
    travel = model.travel[before, stop] + model.travel[stop, behind] - model.travel[before, behind]
    return state.times[index, mode, 0] + (travel + model.service[stop, mode]), 0.0


@inline
def add_stop(model: Model, state: State, stop: int, place: Insertion) -> None:
    """Link a stop in, and bring the route's figures up to date."""
    nodes, route, before = state.nodes, state.routes[place.route], unsigned(place.before)
    behind = route.first if before == route.depot else nodes[before].behind
    if before == route.depot:
        route.first = stop
    nodes[before].behind = nodes[behind].before = stop
    nodes[stop].before, nodes[stop].behind, nodes[stop].route = before, behind, place.route
    nodes[before].leg, nodes[stop].leg = model.distance[before, stop], model.distance[stop, behind]
    route.stops += 1
    route.length += nodes[before].leg + nodes[stop].leg - model.distance[before, behind]
    route.load += model.sites[stop].demand
    route.picked += model.sites[stop].pickup
    route.peak = route.load
    travel = model.travel[before, stop] + model.travel[stop, behind] - model.travel[before, behind]
    for mode in range(model.service.shape[1]):
        state.times[place.route, mode, 0] += travel + model.service[stop, mode]
    measure_along(model, state, place.route, stop, stop)
    equip(model, state, place.route, place.vehicle, place.crew)
