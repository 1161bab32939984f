"""Where the pieces of a real fleet's rules are put together. Plain problems compile none of it."""

from vrpmd.arrays import unsigned
from vrpmd.solvers.best.kernel.constraints import holds, ranges, schedule, skills, trips, windows
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.runtime.jit import helper, inline

# A vehicle that lacks a skill is over by so many full loads.
_UNFIT = 100.0


@helper
def measure(model: Model, state: State, index: int) -> None:
    """Renew all that the rules keep about a route whose links are in order."""
    nodes, rows, route, own = (
        state.nodes,
        state.visits.rows,
        state.routes[index],
        _row(state, index),
    )
    skills.allow_all(state.ruled, own)
    route.stops = route.trips = 0
    route.peak, route.last, first = 0.0, route.depot, route.first
    while first != route.depot:
        visit, ready = first, 0.0
        while rows[visit].stops:
            skills.narrow(state.ruled, own, visit)
            route.stops, ready = route.stops + rows[visit].stops, max(ready, rows[visit].release)
            route.last, visit = visit, nodes[visit].behind
        holds.measure_trip(state, route, first, route.last)
        following = visit if visit == route.depot else nodes[visit].behind
        rows[first].next_trip, route.trips = following, route.trips + 1
        while first != visit:
            rows[first].ready, first = ready, nodes[first].behind
        first = following
    if model.windows:
        windows.measure(model, state, index, route.first, route.last)
    if model.vehicles[route.vehicle].break_time:
        schedule.measure_with_break(model, state, index)


@helper
def measure_halt(model: Model, state: State, halt: int) -> None:
    """What a halt's stops ask for together."""
    walks, ruled, row = state.halts.now, state.ruled, state.visits.rows[halt]
    skills.allow_all(ruled, halt)
    row.release, part = 0.0, walks.first[halt, 0]
    for hold in range(ruled.loads.shape[1]):
        ruled.loads[halt, hold, 0] = ruled.loads[halt, hold, 1] = 0.0
    while part:
        stop = model.foot.parts[part].stop
        if part == model.foot.places[stop].part:
            skills.narrow(ruled, halt, stop)
            row.release = max(row.release, state.visits.rows[stop].release)
            for hold in range(ruled.loads.shape[1]):
                ruled.loads[halt, hold, 0] += ruled.loads[stop, hold, 0]
                ruled.loads[halt, hold, 1] += ruled.loads[stop, hold, 1]
        part = walks.links[part, 0].behind


@helper
def excess(model: Model, state: State, index: int, vehicle: int, visit: int) -> float:
    """By how much a route would break this kind's limits with one more visit, or with 0 as it is.

    What that visit loads is left to `holds.rise`, since it depends on where it goes.
    """
    rules, route, kind = model.rules, state.routes[index], model.vehicles[vehicle]
    total = holds.excess(rules, state, route, vehicle) + trips.too_many(rules, kind, route)
    total += ranges.overcrowding(rules, kind, route.stops + state.visits.rows[visit].stops)
    for row in (_row(state, index), unsigned(visit)):
        total += 0.0 if skills.allows(state.ruled, row, vehicle) else _UNFIT * rules.full_load
    return total


@inline
def burden(model: Model, state: State, vehicle: int, stop: int) -> float:
    """The most of a route's excess that one stop can be to blame for."""
    total = model.rules.mean_load
    for order in state.ruled.loads[stop]:
        total += max(order[0], order[1])
    return total + (
        0.0 if skills.allows(state.ruled, stop, vehicle) else _UNFIT * model.rules.full_load
    )


@inline
def at(
    model: Model, aim: Aim, state: State, vehicle: int, path: tuple[int, int, int], length: float
) -> float:
    """The penalties that depend on where the middle visit goes, and so on the route's length."""
    load = holds.rise(model.rules, state, vehicle, path[1], path[0], path[2])
    far = ranges.overrun(model.rules, model.vehicles[vehicle], length)
    return aim.per_excess * load + aim.per_late * far


@inline
def _row(state: State, index: int) -> int:
    """A route's row of `Ruled.kinds`, after those of the visits."""
    return unsigned(len(state.nodes) + index)
