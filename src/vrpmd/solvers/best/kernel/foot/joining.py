"""The cheapest halt on a route for one more stop, with the crew and the vehicle that it takes."""

from vrpmd.arrays import signed, unsigned
from vrpmd.solvers.best.kernel.constraints import breaks, fleet, load, ruled, schedule, shift
from vrpmd.solvers.best.kernel.constraints.windows import FROM, UP_TO
from vrpmd.solvers.best.kernel.foot.halts import HURRY, LATENESS
from vrpmd.solvers.best.kernel.foot.sharing import Setting, share
from vrpmd.solvers.best.kernel.foot.walks import may_serve, measure_halt, parking, unlink
from vrpmd.solvers.best.kernel.insertion import Insertion, floor_with, is_candidate, is_strained
from vrpmd.solvers.best.kernel.journal import touch, touch_halt
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import equip, measure
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.best.kernel.stretches import NOTHING, Stretch, join, read
from vrpmd.solvers.best.kernel.visits import leg
from vrpmd.solvers.runtime.jit import helper, inline

_NEAR_STOPS, _NEAR_HALTS = 30, 4


@helper
def cheapest_halt(
    model: Model, aim: Aim, state: State, stop: int, only: int, salt: int, best: Insertion
) -> Insertion:
    """The better of `best` and a halt: `only`, or those of near stops. `before` names the halt."""
    rows, holder, tried = state.visits.rows, state.halts.holder, 0
    near = model.neighbours[stop, : 1 if only else _NEAR_STOPS]
    for neighbour in near:
        halt = only if only else holder[neighbour]
        if state.nodes[halt].route < 0 or rows[halt].offered or tried == _NEAR_HALTS:
            continue
        rows[halt].offered = True
        if may_serve(model.foot, rows[halt].place, stop):
            best, tried = _cheapest_at(model, aim, state, halt, stop, salt, best), tried + 1
    for neighbour in near:
        rows[only if only else holder[neighbour]].offered = False
    return best


@inline
def _cheapest_at(
    model: Model, aim: Aim, state: State, halt: int, stop: int, salt: int, best: Insertion
) -> Insertion:
    node, order, foot = state.nodes[halt], model.stops[stop], model.foot
    index, haste = signed(node.route), state.tally[0].haste
    route = state.routes[index]
    strained = is_strained(model, state, index, stop)
    for vehicle in range(len(model.vehicles)):
        if not is_candidate(model, state, route, vehicle, strained):
            continue
        kind = model.vehicles[vehicle]
        fixed, least = floor_with(model, aim, state, index, vehicle, stop)
        if model.rules:
            least = ruled.at(model, aim, state, vehicle, (halt, stop, halt), route.length)
        elif model.pickups:
            peak = load.peak_with(state.nodes, route, order, node.before, node.behind)
            least = aim.per_excess * max(0.0, peak - kind.capacity)
        fixed += least
        most = fleet.largest_crew(aim, state.tally[0], route, kind)
        for crew in range(max(1, min(most, route.crew)), most + 1):
            without = shift.effort_of(state.times[index, crew - 1], crew)
            if fixed + shift.price(foot, kind, aim.per_late, without) >= best.cost:
                continue
            ahead, rest, walked = _around(model, state, halt, stop, crew - 1)
            setting = Setting(ahead, rest, walked, aim.per_late, haste, salt)
            cost = fixed + share(foot, state.halts, kind, setting, halt, crew - 1, stop)
            unlink(foot, state.halts.now, halt, crew - 1, stop)
            if cost < best.cost:
                best = Insertion(cost, index, signed(halt), vehicle, crew, 0)
    return best


@helper
def join_halt(
    model: Model, aim: Aim, state: State, stop: int, salt: int, chosen: Insertion
) -> None:
    """Add a stop to the halt that `cheapest_halt` chose with this salt, for every size of crew."""
    halt, kind = unsigned(chosen.before), model.vehicles[chosen.vehicle]
    touch(state, chosen.route)
    touch_halt(state, halt)
    for mode in range(model.service.shape[1]):
        per_late, haste = aim.per_late, state.tally[0].haste
        if mode != chosen.crew - 1:
            per_late, haste = min(per_late, LATENESS * aim.haste), HURRY * aim.haste
        ahead, rest, walked = _around(model, state, halt, stop, mode)
        setting = Setting(ahead, rest, walked, per_late, haste, salt)
        share(model.foot, state.halts, kind, setting, halt, mode, stop)
    measure_halt(model, state, halt)
    measure(model, state, chosen.route)
    equip(model, state, chosen.route, chosen.vehicle, chosen.crew)


@helper
def _around(
    model: Model, state: State, halt: int, stop: int, mode: int
) -> tuple[Stretch, Stretch, float]:
    """The route before and after the walks that a stop joins, and what it walks elsewhere."""
    node, visits = state.nodes[halt], state.visits
    own, whole = visits.stays[halt, mode], state.times[node.route, mode]
    start = parking(model.foot.places[visits.rows[halt].place])
    if model.rules and model.windows:
        kind = model.vehicles[state.routes[node.route].vehicle]
        ready = max(visits.rows[halt].ready, visits.rows[stop].release)
        until = schedule.until(model, state, kind, node.before, halt, ready, mode)
        after = schedule.after(model, state, kind, halt, node.behind, mode)
        ahead, rest, _ = breaks.around(kind, until, read(own), after)
        ahead = join(ahead, 0.0, start)
    elif not model.rules and model.windows:
        ahead = read(state.stretches[UP_TO, node.before, mode])
        ahead = join(ahead, leg(model.travel, visits, node.before, halt), start)
        rest = read(state.stretches[FROM, node.behind, mode])
        rest = join(NOTHING, leg(model.travel, visits, halt, node.behind), rest)
    else:
        ahead, rest = join(NOTHING, whole.duration - own.duration, start), NOTHING
    return ahead, rest, whole.walked - own.walked
