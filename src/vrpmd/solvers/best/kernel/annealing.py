"""Steps of ruin and recreate, accepted by the rule of simulated annealing."""

import math

from vrpmd.arrays import Record, signed
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.constraints import more_windows
from vrpmd.solvers.best.kernel.constraints.trips import has_reloads, is_reload
from vrpmd.solvers.best.kernel.foot.regrouping import release_near, repark
from vrpmd.solvers.best.kernel.foot.walks import any_stop, copy_halt, measure_halt
from vrpmd.solvers.best.kernel.journal import end_step, enqueue, keep, touch, undo
from vrpmd.solvers.best.kernel.model import FORBIDDEN, Aim, Model
from vrpmd.solvers.best.kernel.pricing import equip, measure, penalised, settle
from vrpmd.solvers.best.kernel.recreate import recreate
from vrpmd.solvers.best.kernel.reshape import cross, move_trip, retype
from vrpmd.solvers.best.kernel.ruin import MEAN_REMOVED, cut, invite_absent, remove_strings
from vrpmd.solvers.best.kernel.shedding import drop_costliest, shed
from vrpmd.solvers.best.kernel.state import ABSENT, DEPOT, OUT, TOUCHED, WAITING, Plan, State
from vrpmd.solvers.best.kernel.visits import holder, size
from vrpmd.solvers.runtime.jit import helper, inline, lean_kernel, reference

_MOST_DISSOLVED = 40
_MOST_GROWING = 50


@lean_kernel
def anneal(
    model: Model, aim: Aim, state: State, steps: int, temperature: float, fill: bool
) -> tuple[int, int, int]:
    """Make the steps. Return after how many all routes were in time, within load, and both.

    `fill` first inserts all absent stops that fit.
    """
    model, aim, state = reference(model), reference(aim), reference(state)
    tally = state.tally[0]
    timely = light = feasible = 0
    if fill:
        for stop in state.lists[OUT, : tally.absent]:
            enqueue(state, stop)
        recreate(model, aim, state, 0, False)
        keep(model, aim, state)
        end_step(state)
    for _ in range(steps):
        served = tally.served
        _step(model, aim, state)
        change = -tally.prizes
        for index in state.lists[TOUCHED, : tally.touched]:
            change += penalised(aim, state.routes[index]) - penalised(aim, state.saved[index])
        if aim.quota and tally.served != served:
            change = (served - tally.served) * math.inf
        elif model.uneven and aim.per_late < FORBIDDEN:
            change += _loss_of_worth(model, aim, state)
        if change < -temperature * math.log(1.0 - uniform(state.tally)):
            keep(model, aim, state)
        else:
            undo(model, state)
        end_step(state)
        if aim.prize_growth and tally.absent <= _MOST_GROWING:
            for stop in state.lists[OUT, : tally.absent]:
                state.nodes[stop].prize += aim.prize_growth
        timely += not tally.late_routes
        light += not tally.full_routes
        feasible += not tally.late_routes + tally.full_routes
    return timely, light, feasible


@helper
def _loss_of_worth(model: Model, aim: Aim, state: State) -> float:
    """Infinite if a step changes the worth served: broken limits must not buy more of it."""
    tally, loss, broken = state.tally[0], 0.0, False
    for stop in state.lists[WAITING, : tally.waiting]:
        if stop < len(model.stops):
            is_absent = state.nodes[holder(state.halts, stop)].route == ABSENT
            loss += model.stops[stop].worth * (int(is_absent) - int(state.nodes[stop].listed >= 0))
    for index in state.lists[TOUCHED, : tally.touched]:
        broken |= state.routes[index].late + state.routes[index].excess > 0
    if loss < 0 and (tally.missed > aim.missed or not broken):
        return -math.inf
    return math.inf if loss else 0.0


@inline
def _step(model: Model, aim: Aim, state: State) -> None:
    """Ruin around a stop, put stops back, and drop those beyond the quota."""
    tally, moves = state.tally, aim.moves
    absent, seed = tally[0].absent, _seed(model, aim, state)
    index = signed(state.nodes[holder(state.halts, seed)].route)
    if model.foot and uniform(tally) < 0.5:
        tally[0].haste = aim.haste * math.exp(4 * uniform(tally) - 2.5)
    found, skipped = moves.found > 0 and uniform(tally) < moves.found, 0
    if index == ABSENT and uniform(tally) < moves.relocate:
        route = state.routes[below(tally, tally[0].rows)]
        wanted, found = route.visits + 2, True
        if absent >= route.visits > 0:
            cut(model, aim, state, route.first, route.visits, 0, 0)
        skipped = tally[0].waiting
        invite_absent(model, state, seed, max(wanted, MEAN_REMOVED), False)
    else:
        if index != ABSENT:
            route = state.routes[index]
            if route.visits <= _MOST_DISSOLVED and uniform(tally) < moves.dissolve:
                cut(model, aim, state, route.first, route.visits, 0, 0)
            elif len(model.vehicles) > 1 and uniform(tally) < moves.retype:
                retype(model, aim, state, index)
            elif model.rules and has_reloads(model) and uniform(tally) < moves.move_trip:
                move_trip(model, aim, state, holder(state.halts, seed))
                if uniform(tally) < 0.7:  # it often costs nothing, which a ruin would spoil
                    return
            elif uniform(tally) < moves.cross:
                cross(model, aim, state, seed)
        if model.foot:
            _ruin_on_foot(model, aim, state, seed)
        else:
            remove_strings(model, aim, state, seed)
        if absent:
            lacking = max(0, aim.quota + absent - len(model.usable)) if aim.quota else 2
            invite_absent(model, state, seed, below(tally, 4) + lacking, uniform(tally) < 0.3)
    if model.rules and has_reloads(model):
        tally[0].new_trip = uniform(tally) < moves.new_trip
    recreate(model, aim, state, skipped, found)
    tally[0].new_trip = 0
    for _ in range(tally[0].served - aim.quota if aim.quota else 0):
        drop_costliest(model, aim, state, -1)
    if state.visits or len(model.vehicles) > 1 or model.least_detour < -1e-6:
        for row in state.lists[TOUCHED, : tally[0].touched]:
            settle(model, aim, state, signed(row), True)


@inline
def _ruin_on_foot(model: Model, aim: Aim, state: State, seed: int) -> None:
    """Cut out strings of halts, whole or broken up; or take stops out, and move or split a halt."""
    tally, moves, halt = state.tally, aim.moves, state.halts.holder[seed]
    if uniform(tally) > moves.regroup:
        tally[0].whole = below(tally, 3) / 2
        remove_strings(model, aim, state, seed)
        return
    reparks = state.nodes[halt].route != ABSENT and uniform(tally) < moves.repark
    if reparks:
        tally[0].whole = 1.0
        cut(model, aim, state, halt, 1, 0, 0)
        repark(model, aim, state, halt, seed)
    tally[0].splits = not reparks and uniform(tally) < moves.split
    if not reparks or uniform(tally) < 0.5:
        release_near(model, aim, state, seed)


@inline
def _seed(model: Model, aim: Aim, state: State) -> int:
    """A random stop; now and then one that is absent, or on a route that breaks a limit."""
    tally = state.tally
    broken = tally[0].late_routes + tally[0].full_routes
    if broken + tally[0].absent and uniform(tally) < aim.moves.focus:
        if not broken or (tally[0].absent and uniform(tally) < 0.5):
            return state.lists[OUT, below(tally, tally[0].absent)]
        index = below(tally, tally[0].rows)
        while not (state.routes[index].late > 0 or state.routes[index].excess > 0):
            index = index + 1 if index + 1 < tally[0].rows else 0
        visit = state.routes[index].first
        for _ in range(below(tally, state.routes[index].visits)):
            visit = state.nodes[visit].behind
        if model.rules and is_reload(model, visit):
            visit = state.nodes[visit].behind
        return any_stop(model.foot, state.halts.now, visit) if model.foot else visit
    return model.usable[below(tally, len(model.usable))]


@lean_kernel
def adopt(model: Model, aim: Aim, state: State, plan: Plan, mend: bool) -> None:
    """Go on from a plan within the aim's vehicles and deliverymen.

    `mend` takes stops from routes that break a limit.
    """
    model, aim, state, plan = reference(model), reference(aim), reference(state), reference(plan)
    _clear(model, state)
    for stop in model.usable:
        enqueue(state, stop)
    rows = len(model.vehicles)
    for source in plan.routes:
        if source.visits:
            _copy_route(model, state, rows, plan, source)
            rows += 1
    state.tally[0].rows = rows
    for index in range(len(model.vehicles), rows if mend else 0):
        settle(model, aim, state, index, False)
        shed(model, aim, state, index)
    keep(model, aim, state)
    end_step(state)


@inline
def _copy_route(model: Model, state: State, index: int, plan: Plan, source: Record) -> None:
    touch(state, index)
    route, visit = state.routes[index], source.first
    route.first, route.vehicle = visit, source.vehicle
    for _ in range(source.visits):
        if model.rules and visit < len(model.distance):
            more_windows.choose(model.rules, state.visits, visit, plan.windows[visit])
        if model.foot and visit >= len(model.stops):
            copy_halt(plan.walks, state.halts.now, visit)
            measure_halt(model, state, visit)
        state.tally[0].served += size(state.visits, visit)
        state.nodes[visit].behind = plan.behind[visit]
        visit = plan.behind[visit]
    measure(model, state, index)
    equip(model, state, index, source.vehicle, source.crew)


@helper
def _clear(model: Model, state: State) -> None:
    """Empty all routes. The record stays."""
    tally = state.tally[0]
    for node in range(len(state.nodes)):
        state.nodes[node].route, state.nodes[node].listed = ABSENT, -1
        if model.foot:
            for mode in range(model.service.shape[1]):
                state.halts.now.first[node, mode] = 0
            if node < len(model.stops):
                state.halts.holder[node] = node
    for vehicle in model.vehicles:
        state.nodes[vehicle.depot].route = state.nodes[0].route = DEPOT
    for index in range(max(tally.rows, len(model.vehicles))):
        touch(state, index)
        state.routes[index].first = 0
        equip(model, state, index, index if index < len(model.vehicles) else 0, 0)
        measure(model, state, index)
        state.saved[index] = state.routes[index]
    tally.served = tally.visits = tally.absent = tally.late_routes = tally.full_routes = 0
    tally.cost = tally.outlay = tally.missed = tally.forfeits = 0.0
