"""What a route costs, and with which vehicle and crew."""

import numpy as np

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.constraints import fleet, load, ranges, ruled, shift, trips, windows
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.state import DEPOT, State
from vrpmd.solvers.best.kernel.visits import goods, leg, stay, walked
from vrpmd.solvers.runtime.jit import helper, inline


@inline
def penalised(aim: Aim, route: Record) -> float:
    """A route's cost with its penalties."""
    return route.cost + aim.per_late * route.late + aim.per_excess * route.excess


@helper
def measure(model: Model, state: State, index: int) -> None:
    """Add a route up from its first visit and the link to each next one, which may end anywhere."""
    nodes, route, visits = state.nodes, state.routes[index], state.visits
    route.depot = model.vehicles[route.vehicle].depot
    if model.rules and trips.has_reloads(model):
        trips.tidy(model, state, route)
    here, there = route.depot, route.first
    count, length, travel, delivered, picked = 0, 0.0, 0.0, 0.0, 0.0
    times = state.times[index]
    for mode in range(len(times)):
        times[mode].duration = times[mode].walked = 0.0
    while nodes[there].route != DEPOT:
        nodes[there].before, nodes[there].route = here, index
        nodes[here].leg = leg(model.distance, visits, here, there)
        count, length = count + 1, length + nodes[here].leg
        travel += leg(model.travel, visits, here, there)
        order = goods(model.stops, visits, there)
        delivered, picked = delivered + order.demand, picked + order.pickup
        for mode in range(len(times)):
            times[mode].duration += stay(model.service, visits, there, mode)
            if model.foot:
                times[mode].walked += walked(visits, there, mode)
        here, there = there, nodes[there].behind
    nodes[here].behind = route.depot
    nodes[here].leg = leg(model.distance, visits, here, route.depot)
    if not count:
        route.first = route.depot
    route.visits, route.length = count, length + nodes[here].leg
    route.load, route.picked, route.peak = delivered, picked, delivered
    travel += leg(model.travel, visits, here, route.depot)
    for mode in range(len(times)):
        times[mode].duration += travel
        times[mode].busy = times[mode].duration
    measure_along(model, state, index, route.first, here)


@inline
def measure_along(model: Model, state: State, index: int, first: int, last: int) -> None:
    """Renew what depends on the order of the visits, after a change from `first` to `last`."""
    if model.rules:
        ruled.measure(model, state, index)
    if not model.rules and model.pickups:
        load.measure_peaks(model.stops, state.visits, state.nodes, state.routes[index])
    if not model.rules and model.windows:
        windows.measure(model, state, index, first, last)


@inline
def breaches(model: Model, state: State, index: int, vehicle: int) -> tuple[float, float]:
    """The excess and the lateness that a route has with this kind of vehicle, whatever its crew."""
    route, kind = state.routes[index], model.vehicles[vehicle]
    if model.rules:
        far = ranges.overrun(model.rules, kind, route.length)
        return ruled.excess(model, state, index, vehicle, 0), far
    return max(0.0, route.peak - kind.capacity), 0.0


@inline
def equip(model: Model, state: State, index: int, vehicle: int, crew: int) -> None:
    """Give a route a vehicle of its depot and a crew, and price it."""
    route, kind = state.routes[index], model.vehicles[vehicle]
    fleet.assign(model, state, route, vehicle, crew)
    route.excess = route.late = route.labour = route.cost = 0.0
    if crew:
        effort = shift.effort_of(state.times[index, crew - 1], crew)
        route.excess, route.late = breaches(model, state, index, vehicle)
        route.late += shift.late(model.foot, kind, effort)
        route.labour = shift.labour(model.foot, kind, effort)
        route.cost = kind.cost + kind.rate * route.length + route.labour


@helper
def settle(model: Model, aim: Aim, state: State, index: int, any_type: bool) -> None:
    """Equip a route in the cheapest way. What it can do without becomes free for any route."""
    route = state.routes[index]
    least, chosen, chosen_crew = np.inf, route.vehicle, 0
    for vehicle in range(len(model.vehicles) if route.visits else 0):
        kind = model.vehicles[vehicle]
        spare = any_type and fleet.may_take(route, kind, state.in_use[vehicle])
        if vehicle != route.vehicle and not spare:
            continue
        fixed = kind.cost + kind.rate * route.length
        excess, late = breaches(model, state, index, vehicle)
        fixed += aim.per_excess * excess + aim.per_late * late
        for crew in range(1, fleet.largest_crew(aim, state.tally[0], route, kind) + 1):
            effort = shift.effort_of(state.times[index, crew - 1], crew)
            cost = fixed + shift.price(model.foot, kind, aim.per_late, effort)
            if cost < least:
                least, chosen, chosen_crew = cost, vehicle, crew
    equip(model, state, index, chosen, chosen_crew)
