"""The cheapest place for one more visit on a route, in constant time per position and crew."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Record, signed, unsigned
from vrpmd.solvers.best.kernel.chance import uniform
from vrpmd.solvers.best.kernel.constraints import (
    fleet,
    holds,
    load,
    ruled,
    schedule,
    shift,
    trips,
    windows,
)
from vrpmd.solvers.best.kernel.constraints.shift import Effort
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import equip, measure, measure_along, penalised
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.best.kernel.visits import detour, goods, leg, onward, place, stay, walked
from vrpmd.solvers.runtime.jit import inline

_BLINK = 0.01  # the chance of overlooking a position


class Insertion(NamedTuple):
    """A place for a visit, with the kind of vehicle and the crew that it takes. Crew 0: none."""

    cost: float
    route: int
    before: int
    vehicle: int
    crew: int
    reload: int  # if the visit makes a new trip


RELOAD_BEFORE, RELOAD_AFTER = 1, 2
ANYWHERE = -1


@inline
def cheapest_in(
    model: Model, aim: Aim, state: State, index: int, visit: int, only: int, best: Insertion
) -> Insertion:
    """The better of `best` and a place on this route, with its vehicle or a roomier one.

    That is the place after the node `only`, or any place if this is ANYWHERE.
    """
    route, strained = state.routes[index], is_strained(model, state, index, visit)
    for vehicle in range(len(model.vehicles)):
        if is_candidate(model, state, route, vehicle, strained):
            fixed, least = floor_with(model, aim, state, index, vehicle, visit)
            if fixed + least + route.labour < best.cost:
                best = _scan(
                    model, aim, state, (index, vehicle), (visit, only), (fixed, least), best
                )
    return best


@inline
def is_strained(model: Model, state: State, index: int, visit: int) -> bool:
    """Whether there are other kinds of vehicle, and the route's own cannot take the visit."""
    route = state.routes[index]
    if len(model.vehicles) == 1:
        return False
    if model.rules:
        rise = holds.least_rise(model.rules, state, route, route.vehicle, visit)
        return rise + ruled.excess(model, state, index, route.vehicle, visit) > 0 or model.pickups
    peak = load.least_with(route, goods(model.stops, state.visits, visit))
    return bool(peak > model.vehicles[route.vehicle].capacity)


@inline
def is_candidate(model: Model, state: State, route: Record, vehicle: int, strained: bool) -> bool:
    """Whether this is the route's kind of vehicle, or a spare one that could take more."""
    if vehicle == route.vehicle:
        return True
    kind, present = model.vehicles[vehicle], model.vehicles[route.vehicle]
    carries = strained if model.rules else strained and kind.capacity > present.capacity
    lasts = kind.limit > present.limit or kind.max_crew > present.max_crew
    lasts |= kind.max_distance > present.max_distance
    return (
        route.visits > 0
        and (carries or lasts)
        and fleet.may_take(route, kind, state.in_use[vehicle])
    )


@inline
def floor_with(
    model: Model, aim: Aim, state: State, index: int, vehicle: int, visit: int
) -> tuple[float, float]:
    """What a visit adds with this kind of vehicle wherever it goes, and the least its load does."""
    route, kind = state.routes[index], model.vehicles[vehicle]
    fixed = kind.cost + kind.rate * route.length - penalised(aim, route)
    if model.rules:
        fixed += aim.per_excess * ruled.excess(model, state, index, vehicle, visit)
        return fixed, aim.per_excess * holds.least_rise(model.rules, state, route, vehicle, visit)
    peak = load.least_with(route, goods(model.stops, state.visits, visit))
    return fixed, aim.per_excess * max(0.0, peak - kind.capacity)


@inline
def _scan(
    model: Model,
    aim: Aim,
    state: State,
    target: tuple[int, int],
    what: tuple[int, int],
    costs: tuple[float, float],
    best: Insertion,
) -> Insertion:
    """Try each position, given the cost apart from load, time and detour, and a floor on load's."""
    (index, vehicle), (visit, only), (fixed, least_load), visits = target, what, costs, state.visits
    nodes, route, kind = state.nodes, state.routes[index], model.vehicles[vehicle]
    most = fleet.largest_crew(aim, state.tally[0], route, kind)
    if not most:
        return best
    fewest = min(most, max(1, route.crew)) if model.monotone else 1
    floor, idle = _least_price(model, aim, state, target, visit, (fewest, most))
    floor += fixed + least_load
    if floor >= best.cost:
        return best
    untimed = fixed + least_load + (route.labour if fewest >= route.crew else 0.0)
    spot, rate = place(visits, visit), kind.rate
    leaving, before, behind = model.distance[spot], route.depot, route.first
    if only != ANYWHERE and only != route.depot:
        before, behind = unsigned(only), nodes[only].behind
    direct = leg(model.distance, visits, before, behind)
    for _ in range(route.visits + 1 if only == ANYWHERE else 1):
        origin = place(visits, before)
        arriving = leaving[origin] if model.symmetric else model.distance[origin, spot]
        further = arriving + onward(leaving, visits, behind) - direct
        driven = rate * further
        bound = floor + driven
        if state.visits and kind.per_time + kind.hourly > 0:
            longer = detour(model.travel, visits, before, visit, behind) - model.least_detour
            bound += shift.per_time(kind, fewest) * max(0.0, longer - idle)
        if bound < best.cost and model.windows and model.monotone:
            warp, onwards = windows.least_warp(
                model, state, before, visit, behind, unsigned(most - 1)
            )
            if untimed + aim.per_late * onwards >= best.cost and model.least_detour > -1e-6:
                break
            bound = untimed + driven + aim.per_late * warp
        if bound < best.cost:
            rest = fixed + driven + least_load
            path = before, visit, behind
            if model.rules:
                length = route.length + further
                rest = fixed + driven + ruled.at(model, aim, state, vehicle, path, length)
            elif model.pickups:
                order = goods(model.stops, visits, visit)
                peak = load.peak_with(nodes, route, order, before, behind)
                rest = fixed + driven + aim.per_excess * max(0.0, peak - kind.capacity)
            # The largest crew goes first: if it is too late, so are the others.
            for crew in range(most, fewest - 1, -1):
                effort = _effort_with(model, state, index, path, crew)
                cost = rest + shift.price(model.foot, kind, aim.per_late, effort)
                saving = kind.wage * (crew - fewest)  # the most that a smaller crew could save
                if state.visits:
                    saving += kind.hourly * crew * effort.duration + kind.per_walked * effort.walked
                if cost <= best.cost and (cost < best.cost or best.before == before):
                    if crew == most and uniform(state.tally) < _BLINK:
                        break
                    best = Insertion(cost, index, signed(before), vehicle, crew, 0)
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
) -> tuple[float, float]:
    """A floor on labour and lateness with one more visit, and the waiting left to fill."""
    least, idle, kind = np.inf, 0.0, model.vehicles[target[1]]
    for crew in range(crews[0], crews[1] + 1):
        now = state.times[target[0], crew - 1]
        own = stay(model.service, state.visits, visit, crew - 1) - (now.duration - now.busy)
        effort = Effort(
            crew,
            now.duration + (model.least_detour + max(0.0, own)),
            max(0.0, now.warp + model.least_detour),
            now.walked + walked(state.visits, visit, crew - 1),
        )
        least = min(least, shift.price(model.foot, kind, aim.per_late, effort))
        idle = max(idle, -own)
    return least, idle


@inline
def _effort_with(
    model: Model, state: State, index: int, path: tuple[int, int, int], crew: int
) -> Effort:
    """What a route takes with the middle visit between the other two."""
    (before, visit, behind), mode, visits = path, unsigned(crew - 1), state.visits
    now, warp = state.times[index, mode], 0.0
    kind = model.vehicles[state.routes[index].vehicle]
    if model.rules and model.windows and not schedule.is_simple(state, kind, before, visit):
        duration, warp = schedule.with_visit(model, state, kind, path, mode)[:2]
    elif model.windows:
        duration, warp = windows.with_visit(model, state, before, visit, behind, mode)
    else:
        longer = detour(model.travel, visits, before, visit, behind)
        duration = now.duration + (longer + stay(model.service, visits, visit, mode))
    return Effort(crew, duration, warp, now.walked + walked(visits, visit, mode))


@inline
def add_visit(model: Model, state: State, visit: int, chosen: Insertion) -> None:
    """Link a visit in, and bring the route's figures up to date."""
    nodes, index, before = state.nodes, chosen.route, unsigned(chosen.before)
    route = state.routes[index]
    behind = route.first if before == route.depot else nodes[before].behind
    if before == route.depot:
        route.first = visit
    nodes[before].behind = nodes[behind].before = visit
    nodes[visit].before, nodes[visit].behind, nodes[visit].route = before, behind, index
    if model.rules:
        if chosen.reload:
            trips.add_reload(
                model, state, index, visit if chosen.reload == RELOAD_AFTER else before
            )
        measure(model, state, index)
    else:
        _add_figures(model, state, index, (before, visit, behind))
    equip(model, state, index, chosen.vehicle, chosen.crew)


@inline
def _add_figures(model: Model, state: State, index: int, path: tuple[int, int, int]) -> None:
    """What `measure` would give, without adding the whole route up again."""
    (before, visit, behind), nodes, visits = path, state.nodes, state.visits
    route, order = state.routes[index], goods(model.stops, visits, visit)
    nodes[before].leg = leg(model.distance, visits, before, visit)
    nodes[visit].leg = leg(model.distance, visits, visit, behind)
    route.visits += 1
    route.length += detour(model.distance, visits, before, visit, behind)
    route.load += order.demand
    route.picked += order.pickup
    route.peak = route.load
    longer = detour(model.travel, visits, before, visit, behind)
    for mode in range(model.service.shape[1]):
        now = state.times[index, mode]
        now.duration = now.busy = now.busy + (longer + stay(model.service, visits, visit, mode))
        if model.foot:
            now.walked += walked(visits, visit, mode)
    measure_along(model, state, index, visit, visit)
