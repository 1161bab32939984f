"""What a step has changed, so that it can be undone or kept; and the best plan so far."""

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.constraints import more_windows, trips
from vrpmd.solvers.best.kernel.constraints.fleet import assign
from vrpmd.solvers.best.kernel.foot.walks import copy_halt, measure_halt
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import measure, measure_along
from vrpmd.solvers.best.kernel.state import ABSENT, DIRTY, HALTS, OUT, TOUCHED, WAITING, State
from vrpmd.solvers.best.kernel.visits import holder
from vrpmd.solvers.runtime.jit import helper, inline

_CHEAPER = 1 - 1e-12


@inline
def touch(state: State, index: int) -> None:
    """Save a route before this step first changes it."""
    if not state.marks[index].touched:
        state.marks[index].touched = True
        state.lists[TOUCHED, state.tally[0].touched] = index
        state.tally[0].touched += 1
        state.saved[index] = state.routes[index]
        for mode in range(state.times.shape[1]):
            state.saved_times[index, mode] = state.times[index, mode]
        visit = state.routes[index].first
        for _ in range(state.routes[index].visits):
            node = state.nodes[visit]
            if state.ruled:
                state.visits.rows[visit].was_window = state.visits.rows[visit].window
            node.was_behind, node.was_leg, visit = node.behind, node.leg, node.behind


@helper
def touch_halt(state: State, halt: int) -> None:
    """Save a halt before this step first changes it. Its route has to be touched too."""
    if not state.visits.rows[halt].touched:
        state.visits.rows[halt].touched = True
        state.lists[HALTS, state.tally[0].halts] = halt
        state.tally[0].halts += 1
        copy_halt(state.halts.now, state.halts.saved, halt)


@inline
def enqueue(state: State, stop: int) -> bool:
    """Add a stop or a halt to those that this step has to place, unless it is among them."""
    if state.nodes[stop].waits:
        return False
    state.nodes[stop].waits = True
    state.lists[WAITING, state.tally[0].waiting] = stop
    state.tally[0].waiting += 1
    return True


@helper
def undo(model: Model, state: State) -> None:
    """Put the touched routes back as they were."""
    nodes, tally = state.nodes, state.tally[0]
    for stop in state.lists[WAITING, : tally.waiting]:
        nodes[stop].route = ABSENT
        if state.halts and stop < len(model.stops):
            state.halts.holder[stop] = stop
    if state.halts:
        for halt in state.lists[HALTS, : tally.halts]:
            nodes[halt].route = ABSENT
            copy_halt(state.halts.saved, state.halts.now, halt)
            measure_halt(model, state, halt)
    if model.rules:
        for index in state.lists[TOUCHED, : tally.touched]:
            visit = state.routes[index].first
            for _ in range(state.routes[index].visits):
                nodes[visit].route = ABSENT if trips.is_reload(model, visit) else nodes[visit].route
                visit = nodes[visit].behind
    for index in state.lists[TOUCHED, : tally.touched]:
        route, saved = state.routes[index], state.saved[index]
        assign(model, state, route, saved.vehicle, saved.crew)
        state.routes[index] = saved
        for mode in range(state.times.shape[1]):
            state.times[index, mode] = state.saved_times[index, mode]
        before, visit = route.depot, route.first
        for _ in range(route.visits):
            node = nodes[visit]
            node.route, node.before = index, before
            node.behind, node.leg = node.was_behind, node.was_leg
            if model.rules and not trips.is_reload(model, visit):
                window = state.visits.rows[visit].was_window
                more_windows.choose(model.rules, state.visits, visit, window)
            before, visit = visit, node.behind
        if model.rules:
            measure(model, state, signed(index))
        else:
            measure_along(model, state, index, route.first, before)
    tally.served = len(model.usable) - tally.absent


@helper
def keep(model: Model, aim: Aim, state: State) -> None:
    """Accept the step, and record the plan if it is feasible and the best yet."""
    tally = state.tally[0]
    for index in state.lists[TOUCHED, : tally.touched]:
        route, saved = state.routes[index], state.saved[index]
        tally.cost += route.cost - saved.cost
        tally.visits += route.visits - saved.visits
        tally.late_routes += int(route.late > 0) - int(saved.late > 0)
        tally.full_routes += int(route.excess > 0) - int(saved.excess > 0)
        if not state.marks[index].dirty:
            state.marks[index].dirty = True
            state.lists[DIRTY, tally.dirty] = index
            tally.dirty += 1
    for stop in state.lists[WAITING, : tally.waiting]:
        if stop < len(model.stops):
            _list_if_absent(model, state, stop)
    if not tally.late_routes and not tally.full_routes:
        _record_if_best(aim, state)
    if tally.served >= aim.quota and tally.missed <= aim.missed and tally.shortfall > 0:
        tally.shortfall = min(tally.shortfall, _shortfall(model, state))


@inline
def end_step(state: State) -> None:
    """Clear what one step has noted."""
    tally = state.tally[0]
    for index in state.lists[TOUCHED, : tally.touched]:
        state.marks[index].touched = state.marks[index].ruined = False
    for stop in state.lists[WAITING, : tally.waiting]:
        state.nodes[stop].waits = False
    tally.touched = tally.waiting = 0
    if state.halts:
        for halt in state.lists[HALTS, : tally.halts]:
            state.visits.rows[halt].touched = False
        tally.halts = tally.splits = 0
        tally.whole = tally.haste = 0.0
    tally.prizes = 0.0


@inline
def _list_if_absent(model: Model, state: State, stop: int) -> None:
    node, tally = state.nodes[stop], state.tally[0]
    is_absent = state.nodes[holder(state.halts, stop)].route == ABSENT
    if is_absent and node.listed < 0:
        state.lists[OUT, tally.absent], node.listed = stop, tally.absent
        tally.absent += 1
        tally.missed += model.stops[stop].worth
        tally.forfeits += model.stops[stop].forfeit
    elif not is_absent and node.listed >= 0:
        tally.absent -= 1
        tally.missed -= model.stops[stop].worth
        tally.forfeits -= model.stops[stop].forfeit
        last = state.lists[OUT, tally.absent]
        state.lists[OUT, node.listed], state.nodes[last].listed = last, node.listed
        node.listed = -1


@inline
def _record_if_best(aim: Aim, state: State) -> None:
    """Only the routes that have changed since the last record need copying."""
    tally, record = state.tally[0], state.record
    first, cost = tally.missed, tally.cost + tally.forfeits
    vehicles, crews = float(tally.vehicles * aim.ranked), float(tally.deliverymen * aim.ranked)
    if (first, vehicles, crews, cost) < (record[0], record[1], record[2], record[3] * _CHEAPER):
        record[0], record[1], record[2], record[3] = first, vehicles, crews, cost
        record[4] = tally.served
        for index in state.lists[DIRTY, : tally.dirty]:
            state.marks[index].dirty = False
            state.best.routes[index] = state.routes[index]
            visit = state.routes[index].first
            for _ in range(state.routes[index].visits):
                if state.halts:
                    copy_halt(state.halts.now, state.best.walks, visit)
                if state.ruled:
                    state.best.windows[visit] = state.visits.rows[visit].window
                state.best.behind[visit] = state.nodes[visit].behind
                visit = state.nodes[visit].behind
        tally.dirty = 0


@inline
def _shortfall(model: Model, state: State) -> float:
    """Lateness and overload, in vehicles' worth."""
    total = 0.0
    for index in range(state.tally[0].rows):
        route = state.routes[index]
        kind = model.vehicles[route.vehicle]
        if route.late > 0:
            total += route.late / state.times[index, route.crew - 1].duration
        if route.excess > 0:
            total += route.excess / (model.rules.full_load if model.rules else kind.capacity)
    return total
