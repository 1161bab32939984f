"""Changes to whole routes, which removing and inserting single stops would hardly ever make."""

import math

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.chance import below
from vrpmd.solvers.best.kernel.constraints.fleet import assign, largest_crew
from vrpmd.solvers.best.kernel.journal import touch
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import measure, settle
from vrpmd.solvers.best.kernel.shedding import shed
from vrpmd.solvers.best.kernel.state import ABSENT, State
from vrpmd.solvers.best.kernel.visits import holder
from vrpmd.solvers.runtime.jit import helper, inline

_NEAR = 10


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
