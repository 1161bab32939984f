"""What a route costs, and with which vehicle and crew."""

import numpy as np

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.constraints import fleet, load, shift, windows
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.state import DEPOT, State
from vrpmd.solvers.runtime.jit import helper, inline


@inline
def penalised(aim: Aim, route: Record) -> float:
    """A route's cost with its penalties."""
    return route.cost + aim.per_late * route.late + aim.per_excess * route.excess


@helper
def measure(model: Model, state: State, index: int) -> None:
    """Add a route up from its first stop and the links to each next one, which may end anywhere."""
    nodes, route = state.nodes, state.routes[index]
    route.depot = model.vehicles[route.vehicle].depot
    here, there = route.depot, route.first
    stops, length, travel, delivered, picked = 0, 0.0, 0.0, 0.0, 0.0
    times = state.times[index]
    for mode in range(len(times)):
        times[mode, 0] = 0.0
    while nodes[there].route != DEPOT:
        nodes[there].before, nodes[there].route = here, index
        nodes[here].leg = model.distance[here, there]
        stops, length = stops + 1, length + nodes[here].leg
        travel += model.travel[here, there]
        delivered += model.sites[there].demand
        picked += model.sites[there].pickup
        for mode in range(len(times)):
            times[mode, 0] += model.service[there, mode]
        here, there = there, nodes[there].behind
    nodes[here].behind, nodes[here].leg = route.depot, model.distance[here, route.depot]
    if not stops:
        route.first = route.depot
    route.stops, route.length = stops, length + nodes[here].leg
    route.load, route.picked, route.peak = delivered, picked, delivered
    for mode in range(len(times)):
        times[mode, 0] += travel + model.travel[here, route.depot]
    measure_along(model, state, index, route.first, here)


@inline
def measure_along(model: Model, state: State, index: int, first: int, last: int) -> None:
    """Renew what depends on the order of the stops, after a change from `first` to `last`."""
    if model.pickups:
        load.measure_peaks(model.sites, state.nodes, state.routes[index])
    if model.windows:
        windows.measure(model, state, index, first, last)


@inline
def equip(model: Model, state: State, index: int, vehicle: int, crew: int) -> None:
    """Give a route a vehicle of its depot and a crew, and price it."""
    route, kind = state.routes[index], model.vehicles[vehicle]
    fleet.assign(state, route, vehicle, crew)
    route.excess = route.late = route.labour = route.cost = 0.0
    if crew:
        duration, warp = state.times[index, crew - 1, 0], state.times[index, crew - 1, 1]
        route.excess = max(0.0, route.peak - kind.capacity)
        route.late = shift.late(kind, duration, warp)
        route.labour = shift.labour(model, kind, crew, duration)
        route.cost = kind.cost + kind.rate * route.length + route.labour


@helper
def settle(model: Model, aim: Aim, state: State, index: int, any_type: bool) -> None:
    """Equip a route in the cheapest way. What it can do without becomes free for any route."""
    route = state.routes[index]
    least, chosen, chosen_crew = np.inf, route.vehicle, 0
    for vehicle in range(len(model.vehicles) if route.stops else 0):
        kind = model.vehicles[vehicle]
        if vehicle != route.vehicle and not (any_type and may_take(model, state, route, vehicle)):
            continue
        fixed = kind.cost + kind.rate * route.length
        fixed += aim.per_excess * max(0.0, route.peak - kind.capacity)
        for crew in range(1, fleet.largest_crew(aim, state, route, kind) + 1):
            duration, warp = state.times[index, crew - 1, 0], state.times[index, crew - 1, 1]
            cost = fixed + time_cost(model, aim, kind, crew, duration, warp)
            if cost < least:
                least, chosen, chosen_crew = cost, vehicle, crew
    equip(model, state, index, chosen, chosen_crew)


@inline
def time_cost(
    model: Model, aim: Aim, kind: Record, crew: int, duration: float, warp: float
) -> float:
    """Labour, and the penalty for lateness."""
    labour = shift.labour(model, kind, crew, duration)
    return labour + aim.per_late * shift.late(kind, duration, warp)


@inline
def may_take(model: Model, state: State, route: Record, vehicle: int) -> bool:
    """Whether a vehicle of this type is spare at the route's depot."""
    return model.vehicles[vehicle].depot == route.depot and fleet.is_spare(model, state, vehicle)


@inline
def gain_without(model: Model, aim: Aim, state: State, stop: int) -> float:
    """Roughly what a route saves without one of its stops."""
    node = state.nodes[stop]
    route, before, behind = state.routes[node.route], node.before, node.behind
    time = model.travel[before, stop] + model.travel[stop, behind] - model.travel[before, behind]
    detour = model.distance[before, stop] + node.leg - model.distance[before, behind]
    gain = model.vehicles[route.vehicle].rate * detour
    gain += aim.per_late * min(route.late, time + model.service[stop, route.crew - 1])
    goods = max(model.sites[stop].demand, model.sites[stop].pickup)
    return gain + aim.per_excess * min(route.excess, goods)
