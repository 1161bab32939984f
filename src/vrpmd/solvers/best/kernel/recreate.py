"""Greedy insertion, which chooses the crew and the vehicle along with the position."""

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.constraints.fleet import can_start, is_spare
from vrpmd.solvers.best.kernel.insertion import Insertion, add_stop, cheapest_in
from vrpmd.solvers.best.kernel.journal import touch
from vrpmd.solvers.best.kernel.model import FORBIDDEN, Aim, Model
from vrpmd.solvers.best.kernel.pricing import measure
from vrpmd.solvers.best.kernel.state import OFFERED, TOUCHED, WAITING, State
from vrpmd.solvers.runtime.jit import helper, inline

_NEAR = 12
_FURTHER_ROUTES = 48

_NEAR_ONES, _FURTHER_ONES, _NEW = range(3)


@helper
def recreate(model: Model, aim: Aim, state: State, start: int, found: bool) -> None:
    """Insert the waiting stops from the one at `start`. If `found`, the first gets a new route."""
    tally = state.tally[0]
    _sort_waiting(model, state, start)
    found = found and can_start(aim, state)
    for stop in state.lists[WAITING, start : tally.waiting]:
        limit = FORBIDDEN / 1e12 if aim.quota or found else state.nodes[stop].prize
        best = Insertion(limit, 0, 0, 0, 0)
        count = 0
        for turn in range(_NEW if found else _NEAR_ONES, _NEW + 1):
            tried = count
            if turn == _NEAR_ONES:
                count = _offer_near(model, state, stop)
            elif turn == _NEW:
                count = _offer_new(model, aim, state, count, found)
            elif _is_dear(model, stop, best):
                count = _offer_further(model, state, count)
            for index in state.lists[OFFERED, tried:count]:
                best = cheapest_in(model, aim, state, signed(index), stop, best)
        for index in state.lists[OFFERED, :count]:
            state.marks[index].offered = False
        found = False
        if best.crew:
            index = best.route if state.routes[best.route].stops else _new_row(model, state, best)
            touch(state, index)
            add_stop(model, state, stop, Insertion(0.0, index, *best[2:]))
            tally.served += 1
            tally.prizes += state.nodes[stop].prize


@inline
def _sort_waiting(model: Model, state: State, start: int) -> None:
    """At random, bulkiest, farthest, nearest or smallest first; or by their windows."""
    tally, nodes = state.tally, state.nodes
    waiting = state.lists[WAITING, start : tally[0].waiting]
    draw = uniform(tally) * (14 if tally[0].absent > 3 else 11)
    by_window = model.windows and uniform(tally) < 0.3
    for place in range(len(waiting)):
        stop = waiting[place]
        site, key = model.sites[stop], uniform(tally)
        if by_window:
            key = site.close - site.open if draw < 5 else site.open if draw < 8 else -site.close
        elif 4 <= draw < 8:
            key = 1e-6 * key - site.bulk
        elif 8 <= draw < 11:
            key = -site.trip if draw < 10 else site.trip
        elif draw >= 11:
            key = 1e-6 * key + site.bulk
        nodes[stop].key = key
        while place and nodes[waiting[place - 1]].key > key:
            waiting[place] = waiting[place - 1]
            place -= 1
        waiting[place] = stop


@inline
def _offer_near(model: Model, state: State, stop: int) -> int:
    """List the routes of a stop's neighbours, nearest first, and those that this step touched."""
    count = 0
    for neighbour in model.neighbours[stop, :_NEAR]:
        count = _add(state, signed(state.nodes[neighbour].route), count)
    for index in state.lists[TOUCHED, : min(state.tally[0].touched, _NEAR)]:
        count = _add(state, signed(index), count)
    return count


@inline
def _offer_further(model: Model, state: State, count: int) -> int:
    """List more routes: all, or so many from a random one on."""
    types = len(model.vehicles)
    rows = state.tally[0].rows - types
    row = below(state.tally, rows) if rows > _FURTHER_ROUTES else 0
    for _ in range(min(rows, _FURTHER_ROUTES)):
        count = _add(state, types + row, count)
        row = row + 1 if row + 1 < rows else 0
    return count


@inline
def _offer_new(model: Model, aim: Aim, state: State, count: int, just_one: bool) -> int:
    """List the empty route of each spare type of vehicle, or of a random one."""
    offered, first = state.lists[OFFERED], count
    for vehicle in range(len(model.vehicles) if can_start(aim, state) else 0):
        offered[count] = vehicle
        count += is_spare(model, state, vehicle)
    if just_one and count > first:
        offered[first], count = offered[first + below(state.tally, count - first)], first + 1
    return count


@inline
def _is_dear(model: Model, stop: int, best: Insertion) -> bool:
    """Whether a far route could do better than the near ones."""
    return bool(best.cost > 0.2 * model.vehicles[best.vehicle].rate * model.sites[stop].trip)


@inline
def _add(state: State, index: int, count: int) -> int:
    if index < 0 or state.marks[index].offered or not state.routes[index].stops:
        return count
    state.marks[index].offered, state.lists[OFFERED, count] = True, index
    return count + 1


@inline
def _new_row(model: Model, state: State, place: Insertion) -> int:
    """Make the first unused row an empty route from the vehicle's depot."""
    index = len(model.vehicles)
    while state.routes[index].stops:
        index += 1
    state.tally[0].rows = max(state.tally[0].rows, index + 1)
    touch(state, index)
    state.routes[index].vehicle = place.vehicle
    measure(model, state, index)
    return index
