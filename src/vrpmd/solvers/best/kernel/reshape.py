"""Changes to whole routes, which removing and inserting single stops would hardly ever make."""

import math

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.constraints.fleet import assign, can_start, largest_crew
from vrpmd.solvers.best.kernel.constraints.trips import add_reload
from vrpmd.solvers.best.kernel.constraints.windows import UP_TO
from vrpmd.solvers.best.kernel.journal import touch
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import measure, settle
from vrpmd.solvers.best.kernel.shedding import shed
from vrpmd.solvers.best.kernel.state import ABSENT, State
from vrpmd.solvers.best.kernel.visits import holder
from vrpmd.solvers.runtime.jit import helper, inline

_NEAR = 10


@helper
def new_route(model: Model, state: State, vehicle: int) -> int:
    """Make the first unused row an empty route from the vehicle's depot."""
    index = len(model.vehicles)
    while state.routes[index].visits:
        index += 1
    state.tally[0].rows = max(state.tally[0].rows, index + 1)
    touch(state, index)
    state.routes[index].vehicle = vehicle
    measure(model, state, index)
    return index


@helper
def move_trip(model: Model, aim: Aim, state: State, visit: int) -> None:
    """Give a visit's trip to a spare vehicle or to a random route, at the time that it has."""
    nodes, rows, tally = state.nodes, state.visits.rows, state.tally
    source, first, last = signed(nodes[visit].route), visit, visit
    vehicle = state.routes[source].vehicle
    kind, target = model.vehicles[vehicle], below(tally, tally[0].rows)
    is_spare = can_start(aim, tally[0]) and state.in_use[vehicle] < kind.count
    if (
        is_spare
        and largest_crew(aim, tally[0], state.routes[vehicle], kind)
        and uniform(tally) < 0.5
    ):
        target = new_route(model, state, vehicle)
    elif target == source or not state.routes[target].visits:
        return
    while rows[nodes[first].before].stops:
        first = nodes[first].before
    while rows[nodes[last].behind].stops:
        last = nodes[last].behind
    touch(state, source)
    touch(state, target)
    route, ends = state.routes[target], state.stretches[UP_TO, :, 0]
    at, due = route.first, ends[first].earliest + ends[first].duration
    while at != route.depot and ends[at].earliest + ends[at].duration < due:
        at = rows[at].next_trip
    _link(state, source, nodes[first].before, nodes[last].behind)
    before = route.last if at == route.depot else nodes[at].before
    _link(state, target, before, first)
    nodes[last].behind = at
    if route.visits:
        add_reload(model, state, target, before if at == route.depot else last)
    for index in (source, target):
        measure(model, state, index)
        settle(model, aim, state, index, False)


@inline
def _link(state: State, index: int, before: int, behind: int) -> None:
    state.nodes[before].behind = behind
    if before == state.routes[index].depot:
        state.routes[index].first = behind


@helper
def retype(model: Model, aim: Aim, state: State, index: int) -> None:
    """Give a route a random type of vehicle. If none is spare, trade with a route that has one."""
    tally, own = state.tally, state.routes[index].vehicle
    wanted = (own + 1 + below(tally, len(model.vehicles) - 1)) % len(model.vehicles)
    other, turn = index, below(tally, state.in_use[wanted])
    if state.in_use[wanted] >= model.vehicles[wanted].count:
        for row in range(tally[0].rows):
            if state.routes[row].visits and state.routes[row].vehicle == wanted:
                other, turn = row if turn == 0 else other, turn - 1
        if other == index:
            return
    elif not largest_crew(aim, tally[0], state.routes[index], model.vehicles[wanted]):
        return
    for row, vehicle in ((other, own), (index, wanted)):
        touch(state, row)
        crew = state.routes[row].crew
        assign(model, state, state.routes[row], vehicle, crew if aim.outlay == math.inf else 1)
    for row in (other, index):
        measure(model, state, row)
        settle(model, aim, state, row, False)
        shed(model, aim, state, row)


@helper
def cross(model: Model, aim: Aim, state: State, stop: int) -> None:
    """Let a near visit follow a stop's: by 2-opt* between two routes, or by 2-opt within one."""
    nodes, near = state.nodes, min(3 * _NEAR if model.foot else _NEAR, model.neighbours.shape[1])
    visit = holder(state.halts, stop)
    other = holder(state.halts, model.neighbours[stop, below(state.tally, near)])
    one, two = signed(nodes[visit].route), signed(nodes[other].route)
    if two == ABSENT or (one == two and model.windows):
        return
    touch(state, one)
    touch(state, two)
    if one == two:
        _reverse(state, visit, other)
    else:
        before, tail = nodes[other].before, nodes[visit].behind
        nodes[visit].behind, nodes[before].behind = other, tail
        if before == state.routes[two].depot:
            state.routes[two].first = tail
    for index in (one, two):
        measure(model, state, index)
        settle(model, aim, state, index, False)


@inline
def _reverse(state: State, one: int, other: int) -> None:
    """Reverse what lies after the earlier of two visits, up to the later."""
    nodes, start = state.nodes, state.routes[state.nodes[one].route].first
    while start != one and start != other:
        start = nodes[start].behind
    end = other if start == one else one
    stop, behind, last = nodes[start].behind, nodes[end].behind, start
    while last != end:
        following = nodes[stop].behind
        nodes[stop].behind = behind
        behind, last, stop = stop, stop, following
    nodes[start].behind = behind
