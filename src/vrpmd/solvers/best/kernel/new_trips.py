"""The cheapest place on a route for a trip with one visit."""

from vrpmd.arrays import signed, unsigned
from vrpmd.solvers.best.kernel.constraints import fleet, ruled, schedule, shift
from vrpmd.solvers.best.kernel.insertion import RELOAD_AFTER, RELOAD_BEFORE, Insertion
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import penalised
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.best.kernel.visits import detour, walked
from vrpmd.solvers.runtime.jit import helper


@helper
def cheapest_trip(
    model: Model, aim: Aim, state: State, index: int, visit: int, best: Insertion
) -> Insertion:
    """The better of `best` and a new trip before any of the route's, or after the last."""
    route, visits = state.routes[index], state.visits
    kind, reload, at = model.vehicles[route.vehicle], unsigned(route.depot + 1), route.first
    if not 0 < route.trips < kind.max_trips:
        return best
    fixed = kind.cost - penalised(aim, route)
    for _ in range(route.trips + 1):
        before, side = state.nodes[at].before, RELOAD_AFTER
        length = route.length + detour(model.distance, visits, reload, visit, reload)
        if at == route.depot:
            before, side = route.last, RELOAD_BEFORE
            length = route.length + detour(model.distance, visits, before, reload, at)
            length += detour(model.distance, visits, reload, visit, at)
        rest = fixed + kind.rate * length
        if rest + route.labour < best.cost:
            rest += aim.per_excess * ruled.excess(model, state, index, route.vehicle, visit)
            rest += ruled.at(model, aim, state, route.vehicle, (reload, visit, reload), length)
        for crew in range(route.crew, fleet.largest_crew(aim, state.tally[0], route, kind) + 1):
            if rest + route.labour + kind.wage * (crew - route.crew) >= best.cost:
                break
            whole = schedule.with_trip(model, state, route, visit, at, crew - 1)
            on_foot = state.times[index, crew - 1].walked + walked(visits, visit, crew - 1)
            effort = shift.Effort(crew, whole.duration, whole.warp, on_foot)
            cost = rest + shift.price(model.foot, kind, aim.per_late, effort)
            if cost < best.cost:
                best = Insertion(cost, index, signed(before), route.vehicle, crew, side)
        at = visits.rows[at].next_trip
    return best
