"""Ruin inside halts. Stops that go back elsewhere merge and split them; a halt may also move."""

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.foot.halts import break_up, near_site, put
from vrpmd.solvers.best.kernel.foot.walks import may_serve, measure_halt, unlink
from vrpmd.solvers.best.kernel.journal import enqueue, touch, touch_halt
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import measure, settle
from vrpmd.solvers.best.kernel.state import ABSENT, HALTS, TOUCHED, WAITING, State
from vrpmd.solvers.runtime.jit import helper

_MOST_RELEASED = 12
_MOST_REBUILT = 25


@helper
def release(model: Model, state: State, stop: int) -> None:
    """Take a stop out of its halt, and an empty halt off its route. `mend` has to follow."""
    nodes, walks, halt = state.nodes, state.halts.now, state.halts.holder[stop]
    node, index = nodes[halt], signed(nodes[halt].route)
    touch(state, index)
    touch_halt(state, halt)
    for mode in range(walks.first.shape[1]):
        unlink(model.foot, walks, halt, mode, stop)
    state.halts.holder[stop] = stop
    state.tally[0].served -= 1
    state.tally[0].prizes -= nodes[stop].prize
    enqueue(state, stop)
    if not walks.first[halt, 0]:
        nodes[node.before].behind, nodes[node.behind].before = node.behind, node.before
        node.route = ABSENT
        if state.routes[index].first == halt:
            state.routes[index].first = node.behind


@helper
def mend(model: Model, aim: Aim, state: State, only: int) -> None:
    """Measure and equip again the touched routes, or one of them, after `release`."""
    for halt in state.lists[HALTS, : state.tally[0].halts]:
        if only < 0 or state.nodes[halt].route == only:
            measure_halt(model, state, halt)
    for index in state.lists[TOUCHED, : state.tally[0].touched]:
        if only < 0 or index == only:
            measure(model, state, signed(index))
            settle(model, aim, state, signed(index), False)


@helper
def release_near(model: Model, aim: Aim, state: State, seed: int) -> None:
    """Take out stops near `seed`: all of the nearest, some of them, or only those of its halt."""
    tally, holder = state.tally, state.halts.holder
    wanted, own, kind = 1 + below(tally, _MOST_RELEASED), holder[seed], uniform(tally)
    for stop in model.neighbours[seed]:
        spared = holder[stop] != own if kind < 0.3 else kind < 0.6 and uniform(tally) < 0.5
        if wanted and not spared and state.nodes[holder[stop]].route != ABSENT:
            release(model, state, stop)
            wanted -= 1
    mend(model, aim, state, -1)


@helper
def repark(model: Model, aim: Aim, state: State, halt: int, stop: int) -> None:
    """Move a halt that was cut out to a site near one of its stops, with the same walks or anew."""
    foot, walks, tally = model.foot, state.halts.now, state.tally[0]
    site, part, reaches = near_site(foot, state.tally, stop), walks.first[halt, 0], True
    while part:
        reaches = reaches and may_serve(foot, site, foot.parts[part].stop)
        part = walks.links[part, 0].behind
    touch_halt(state, halt)
    if reaches and (state.visits.rows[halt].stops > _MOST_REBUILT or uniform(state.tally) < 0.3):
        walks.site[halt] = site
    else:
        first = tally.waiting
        break_up(foot, state, halt)
        members = state.lists[WAITING, first : tally.waiting]
        walks.site[halt], turn = site, below(state.tally, len(members))
        for index in range(len(members)):
            member = members[(turn + index) % len(members)]
            if may_serve(foot, site, member):
                put(model, aim, state, halt, member)
    measure_halt(model, state, halt)
