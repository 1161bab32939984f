"""String removal (Christiaens and Vanden Berghe's SISR), and the choice of absent stops to try."""

import math

from vrpmd.arrays import signed
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.constraints.trips import is_reload
from vrpmd.solvers.best.kernel.foot.halts import break_up
from vrpmd.solvers.best.kernel.journal import enqueue, touch
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import measure, settle
from vrpmd.solvers.best.kernel.state import ABSENT, OUT, State
from vrpmd.solvers.best.kernel.visits import holder, size
from vrpmd.solvers.runtime.jit import helper, inline

MEAN_REMOVED = 10
_LONGEST_STRING = 10
_MERGE_TRIPS = 0.2  # the chance that a reload in a string goes too
_SPLIT = 0.5  # the chance that a string keeps some stops in its middle
_STOP_KEEPING = 0.1  # per stop kept, the chance that it is the last


@helper
def remove_strings(model: Model, aim: Aim, state: State, seed: int) -> None:
    """Cut one string of visits from each of a few routes near `seed`."""
    tally = state.tally
    visits, mean = tally[0].served, float(MEAN_REMOVED)
    if model.foot:  # a halt that breaks up counts for its stops
        visits, whole = tally[0].visits, tally[0].whole
        mean = max(2.0, mean / (whole + (1 - whole) * max(1, tally[0].served) / max(1, visits)))
    longest = max(1.0, min(_LONGEST_STRING, mean, visits / max(1, tally[0].vehicles)))
    strings = int(1 + uniform(tally) * (4 * mean / (1 + longest) - 1))
    for stop in model.neighbours[seed]:
        visit = holder(state.halts, stop)
        index = state.nodes[visit].route
        if index == ABSENT or state.marks[index].ruined:
            continue
        count = state.routes[index].visits
        removed, kept = 1 + below(tally, math.ceil(min(count, longest))), 0
        if 1 < removed < count and uniform(tally) < _SPLIT:
            kept = 1
            while removed + kept < count and uniform(tally) > _STOP_KEEPING:
                kept += 1
        start = _start_of_string(state, visit, removed + kept)
        cut(model, aim, state, start, removed, 1 + below(tally, removed - 1), kept)
        state.marks[index].ruined = True
        strings -= 1
        if not strings:
            return


@inline
def _start_of_string(state: State, visit: int, span: int) -> int:
    """The start of a random string of this length that holds `visit`."""
    nodes, depot = state.nodes, state.routes[state.nodes[visit].route].depot
    first = last = visit
    back = forth = 0
    while back < span - 1 and nodes[first].before != depot:
        first, back = nodes[first].before, back + 1
    while forth < span - 1 and nodes[last].behind != depot:
        last, forth = nodes[last].behind, forth + 1
    for _ in range(below(state.tally, back + forth + 2 - span)):
        first = nodes[first].behind
    return first


@helper
def cut(
    model: Model, aim: Aim, state: State, start: int, removed: int, before_gap: int, kept: int
) -> None:
    """Take `removed` visits out from `start` on, sparing `kept` after the first `before_gap`."""
    nodes, tally, index = state.nodes, state.tally[0], signed(state.nodes[start].route)
    touch(state, index)
    route, visit, before = state.routes[index], start, nodes[start].before
    for offset in range(removed + kept):
        behind = nodes[visit].behind
        spared = before_gap <= offset < before_gap + kept
        if model.rules and is_reload(model, visit):
            spared = uniform(state.tally) > _MERGE_TRIPS
        if spared:
            before = visit
        else:
            nodes[before].behind, nodes[visit].route = behind, ABSENT
            if before == route.depot:
                route.first = behind
            tally.prizes -= nodes[visit].prize
            tally.served -= size(state.visits, visit)
            if model.rules and is_reload(model, visit):
                pass
            elif model.foot and uniform(state.tally) >= tally.whole:
                break_up(model.foot, state, visit)
            else:
                enqueue(state, visit)
        visit = behind
    measure(model, state, index)
    settle(model, aim, state, index, False)


@helper
def invite_absent(model: Model, state: State, seed: int, wanted: int, far: bool) -> None:
    """Queue up to `wanted` absent stops: near `seed` or, if `far`, small ones from anywhere."""
    tally, absent = state.tally, state.lists[OUT, : state.tally[0].absent]
    for stop in model.neighbours[seed, : 0 if far else model.neighbours.shape[1]]:
        if wanted and state.nodes[stop].listed >= 0 and uniform(tally) < 0.7:
            wanted -= enqueue(state, stop)
    for _ in range(wanted if len(absent) else 0):
        one, other = absent[below(tally, len(absent))], absent[below(tally, len(absent))]
        enqueue(state, one if model.stops[one].bulk < model.stops[other].bulk else other)
