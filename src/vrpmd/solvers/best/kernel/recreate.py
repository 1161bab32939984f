"""Greedy insertion, which chooses the crew and the vehicle along with the position."""

import math

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel import offers
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.constraints import more_windows
from vrpmd.solvers.best.kernel.constraints.fleet import can_start
from vrpmd.solvers.best.kernel.foot import halts
from vrpmd.solvers.best.kernel.foot.joining import cheapest_halt, join_halt
from vrpmd.solvers.best.kernel.foot.sharing import fatigue
from vrpmd.solvers.best.kernel.foot.walks import any_stop, measure_halt
from vrpmd.solvers.best.kernel.insertion import ANYWHERE, Insertion, add_visit, cheapest_in
from vrpmd.solvers.best.kernel.journal import touch
from vrpmd.solvers.best.kernel.model import FORBIDDEN, Aim, Model
from vrpmd.solvers.best.kernel.new_trips import cheapest_trip
from vrpmd.solvers.best.kernel.reshape import new_route
from vrpmd.solvers.best.kernel.state import OFFERED, WAITING, State
from vrpmd.solvers.best.kernel.visits import size
from vrpmd.solvers.runtime.jit import helper, inline

_BESIDE, _NEAR_ONES, _FURTHER_ONES, _NEW = range(4)


@helper
def recreate(model: Model, aim: Aim, state: State, start: int, found: bool) -> None:
    """Place all that wait, from the one at `start`. If `found`, the first gets a new route."""
    tally, turn = state.tally[0], start
    if model.foot:
        halts.gather_clusters(model, aim, state, start)
    _sort_waiting(model, state, start)
    found = found and can_start(aim, tally)
    while turn < tally.waiting:
        visit, turn = state.lists[WAITING, turn], turn + 1
        limit = (
            FORBIDDEN / 1e12 if aim.quota or found or tally.new_trip else state.nodes[visit].prize
        )
        if not model.foot:
            _insert(model, aim, state, visit, visit, limit, found)
        elif visit >= len(model.stops):
            _place_halt(model, aim, state, visit, limit, found)
        elif state.halts.holder[visit] == visit:
            _place_on_foot(model, aim, state, visit, limit, found)
        found = False


@inline
def _insert(
    model: Model, aim: Aim, state: State, visit: int, stop: int, limit: float, found: bool
) -> bool:
    """Put a visit, which serves `stop`, where it costs least, if that is less than `limit`."""
    best, count = Insertion(limit, 0, 0, 0, 0, 0), 0
    chosen, new_trip = 0, state.tally[0].new_trip
    state.tally[0].new_trip = 0
    first = (
        _NEW
        if found
        else _BESIDE
        if offers.has_long_routes(model, state) and not new_trip
        else _NEAR_ONES
    )
    for turn in range(first, _NEW + 1):
        tried = count
        if turn == _BESIDE:
            count = offers.beside(model, state, stop)
        elif turn == _NEW:
            count = offers.new(model, aim, state, count, found)
        elif turn == _NEAR_ONES and (
            first != _BESIDE or best.cost > offers.trusted(model, stop, best)
        ):
            count = offers.near(model, state, stop)
        elif turn == _FURTHER_ONES and best.cost > offers.cheap(
            model, state, visit, stop, best.vehicle
        ):
            count = offers.further(model, state, count)
        for window in range(more_windows.count(model.rules, visit) if model.rules else 1):
            earlier = best.cost
            if model.rules:
                more_windows.choose(model.rules, state.visits, visit, window)
            for entry in state.lists[OFFERED, tried:count]:
                index, only = signed(entry), ANYWHERE
                if not model.foot and turn == _BESIDE:
                    index, only = offers.place_beside(model, state, visit, index, best.cost)
                if index >= 0 and not (model.rules and new_trip and turn != _NEW):
                    best = cheapest_in(model, aim, state, index, visit, only, best)
                if model.rules and turn != _BESIDE:
                    best = cheapest_trip(model, aim, state, index, visit, best)
            chosen = window if best.cost < earlier else chosen
        count = 0 if turn == _BESIDE else count
    for index in state.lists[OFFERED, :count]:
        state.marks[index].offered = False
    if best.crew:
        index = (
            best.route if state.routes[best.route].visits else new_route(model, state, best.vehicle)
        )
        touch(state, index)
        if model.rules:
            more_windows.choose(model.rules, state.visits, visit, chosen)
        add_visit(model, state, visit, Insertion(0.0, index, *best[2:]))
        state.tally[0].served += size(state.visits, visit)
        state.tally[0].prizes += state.nodes[visit].prize
    return best.crew > 0


@helper
def _place_halt(model: Model, aim: Aim, state: State, halt: int, limit: float, found: bool) -> bool:
    """Insert a halt whole, or else leave its stops to try on their own."""
    stop = any_stop(model.foot, state.halts.now, halt)
    placed = _insert(model, aim, state, halt, stop, limit, found)
    if not placed:
        halts.break_up(model.foot, state, halt)
    return placed


@inline
def _place_on_foot(
    model: Model, aim: Aim, state: State, stop: int, limit: float, found: bool
) -> None:
    """Let a stop join a halt, or start one at a near site if that is cheaper."""
    foot, tally, salt = model.foot, state.tally[0], below(state.tally, 2**30)
    joined, given = (
        Insertion(limit, 0, 0, 0, 0, 0),
        halts.halt_of_cluster(foot, state.halts.holder, stop),
    )
    if given or not (found or tally.splits):
        joined = cheapest_halt(model, aim, state, stop, given, salt, joined)
    if not given:
        tally.splits = 0
        halt = halts.start_halt(state, halts.near_site(foot, state.tally, stop))
        halts.put(model, aim, state, halt, stop)
        measure_halt(model, state, halt)
        toll = fatigue(foot, tally.haste) * state.visits.stays[halt, 0].walked * (joined.crew > 0)
        if _place_halt(model, aim, state, halt, joined.cost - toll, found):
            return
    if joined.crew:
        join_halt(model, aim, state, stop, salt, joined)
        tally.served += 1
        tally.prizes += state.nodes[stop].prize


@inline
def _sort_waiting(model: Model, state: State, start: int) -> None:
    """At random, bulkiest, farthest, nearest or smallest first; or by their windows. Halts lead."""
    tally, nodes = state.tally, state.nodes
    waiting = state.lists[WAITING, start : tally[0].waiting]
    draw = uniform(tally) * (14 if tally[0].absent > 3 else 11)
    by_window = model.windows and uniform(tally) < 0.3
    by_worth = model.uneven and uniform(tally) < 0.7
    for place in range(len(waiting)):
        stop = visit = waiting[place]
        if model.foot and visit >= len(model.stops):
            stop = any_stop(model.foot, state.halts.now, visit)
        row, key = model.stops[stop], uniform(tally)
        bulk = row.bulk * max(1, size(state.visits, visit))
        if by_window:
            key = row.close - row.open if draw < 5 else row.open if draw < 8 else -row.close
        elif 4 <= draw < 8:
            key = 1e-6 * key - bulk
        elif 8 <= draw < 11:
            key = -row.trip if draw < 10 else row.trip
        elif draw >= 11:
            key = 1e-6 * key + bulk
        if model.foot:
            key = math.atan(key) - 4.0 * (visit != stop)
        if by_worth:
            key = math.atan(key) / 4 - math.log2(1.0 + row.worth) - 99.0 * (visit != stop)
        nodes[visit].key = key
        while place and nodes[waiting[place - 1]].key > key:
            waiting[place] = waiting[place - 1]
            place -= 1
        waiting[place] = visit
