"""Greedy insertion, which chooses the crew and the vehicle along with the position."""

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.constraints.fleet import can_start, is_spare
from vrpmd.solvers.best.kernel.journal import touch
from vrpmd.solvers.best.kernel.model import FORBIDDEN, Aim, Model
from vrpmd.solvers.best.kernel.pricing import Insertion, add_stop, cheapest_in, measure
from vrpmd.solvers.best.kernel.state import OFFERED, TOUCHED, WAITING, State
from vrpmd.solvers.jit import helper, inline

_ALL_ROUTES = 16  # with more, the routes of a stop's neighbours are tried first
_NEAR = 20
_FURTHER_ROUTES = 64

_NEAR_ROUTES, _ANY_ROUTES, _NEW_ROUTES = range(3)


@helper
def recreate(model: Model, aim: Aim, state: State, start: int, found: bool) -> None:
    """Insert the waiting stops from the one at `start`. If `found`, the first gets a new route."""
    tally = state.tally[0]
    _sort_waiting(model, state, start)
    found = found and can_start(aim, state)
    for stop in state.lists[WAITING, start : tally.waiting]:
        limit = FORBIDDEN / 1e12 if aim.quota or found else state.nodes[stop].prize
        best = Insertion(limit, 0, 0, 0, 0)
        for kind in range(_NEW_ROUTES if found else 0, _NEW_ROUTES + 1):
            count = _offer(model, aim, state, stop, (kind, found), best)
            for index in state.lists[OFFERED, :count]:
                best = cheapest_in(model, aim, state, signed(index), stop, best)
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
def _offer(
    model: Model, aim: Aim, state: State, stop: int, turn: tuple[int, bool], best: Insertion
) -> int:
    """List routes to try: those near, then any if the near ones had no room, then new ones."""
    (kind, one_type), tally, offered = turn, state.tally[0], state.lists[OFFERED]
    types, count = len(model.vehicles), 0
    rows = tally.rows - types
    if kind == _NEW_ROUTES:
        for vehicle in range(types if can_start(aim, state) else 0):
            offered[count] = vehicle
            count += is_spare(model, state, vehicle)
        if one_type and count:
            offered[0], count = offered[below(state.tally, count)], 1
    elif kind == _NEAR_ROUTES and rows > _ALL_ROUTES:
        for neighbour in model.neighbours[stop, :_NEAR]:
            count = _add(state, signed(state.nodes[neighbour].route), count)
        for index in state.lists[TOUCHED, : min(tally.touched, _ALL_ROUTES)]:
            count = _add(state, signed(index), count)
        for index in offered[:count]:
            state.marks[index].offered = False
    elif kind == _ANY_ROUTES and (rows <= _ALL_ROUTES or _is_dear(model, stop, best)):
        row = below(state.tally, rows) if rows > _FURTHER_ROUTES else 0
        for _ in range(min(rows, _FURTHER_ROUTES)):
            offered[count] = types + row
            count += state.routes[types + row].stops > 0
            row = row + 1 if row + 1 < rows else 0
    return count


@inline
def _is_dear(model: Model, stop: int, best: Insertion) -> bool:
    """Whether a far route could do better than the near ones."""
    return bool(best.cost > 0.25 * model.vehicles[best.vehicle].rate * model.sites[stop].trip)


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
