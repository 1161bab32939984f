"""String removal (Christiaens and Vanden Berghe's SISR), and the choice of absent stops to try."""

import math

import numpy as np

from vrpmd.arrays import signed, unsigned
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.journal import enqueue, touch
from vrpmd.solvers.best.kernel.model import Aim, Model
from vrpmd.solvers.best.kernel.pricing import gain_without, measure, settle
from vrpmd.solvers.best.kernel.state import ABSENT, OUT, TOUCHED, State
from vrpmd.solvers.runtime.jit import helper, inline

MEAN_REMOVED = 10
_LONGEST_STRING = 10
_SPLIT = 0.5  # the chance that a string keeps some stops in its middle
_STOP_KEEPING = 0.1  # per stop kept, the chance that it is the last
_OVERLOOK = 0.1


@helper
def remove_strings(model: Model, aim: Aim, state: State, seed: int) -> None:
    """Cut one string of stops from each of a few routes near `seed`."""
    tally = state.tally
    longest = max(1.0, min(_LONGEST_STRING, tally[0].served / max(1, tally[0].vehicles)))
    strings = int(1 + uniform(tally) * (4 * MEAN_REMOVED / (1 + longest) - 1))
    for stop in model.neighbours[seed]:
        index = state.nodes[stop].route
        if index == ABSENT or state.marks[index].ruined:
            continue
        size = state.routes[index].stops
        removed, kept = 1 + below(tally, math.ceil(min(size, longest))), 0
        if 1 < removed < size and uniform(tally) < _SPLIT:
            kept = 1
            while removed + kept < size and uniform(tally) > _STOP_KEEPING:
                kept += 1
        start = _start_of_string(state, stop, removed + kept)
        cut(model, aim, state, start, removed, 1 + below(tally, removed - 1), kept)
        state.marks[index].ruined = True
        strings -= 1
        if not strings:
            return


@inline
def _start_of_string(state: State, stop: int, span: int) -> int:
    """The first stop of a random string of this length that holds `stop`."""
    nodes, depot = state.nodes, state.routes[state.nodes[stop].route].depot
    first = last = stop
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
    """Take `removed` stops out from `start` on, sparing `kept` after the first `before_gap`."""
    nodes, tally, index = state.nodes, state.tally[0], signed(state.nodes[start].route)
    touch(state, index)
    route, stop, before = state.routes[index], start, nodes[start].before
    for offset in range(removed + kept):
        behind = nodes[stop].behind
        if before_gap <= offset < before_gap + kept:
            before = stop
        else:
            nodes[before].behind, nodes[stop].route = behind, ABSENT
            if before == route.depot:
                route.first = behind
            tally.prizes -= nodes[stop].prize
            enqueue(state, stop)
        stop = behind
    tally.served -= removed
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
        enqueue(state, one if model.sites[one].bulk < model.sites[other].bulk else other)


@helper
def drop_costliest(model: Model, aim: Aim, state: State, only: int) -> None:
    """Take out the stop that saves the most, prize included: of one route, or of all touched."""
    most, chosen = -np.inf, unsigned(0)
    for index in state.lists[TOUCHED, : state.tally[0].touched]:
        stop = state.routes[index].first
        for _ in range(state.routes[index].stops if only < 0 or only == index else 0):
            gain = gain_without(model, aim, state, stop) - state.nodes[stop].prize
            if gain > most and (not chosen or uniform(state.tally) > _OVERLOOK):
                most, chosen = gain, stop
            stop = state.nodes[stop].behind
    cut(model, aim, state, chosen, 1, 0, 0)


@inline
def shed(model: Model, aim: Aim, state: State, index: int) -> None:
    """Take stops from a touched route until it keeps its limits."""
    while state.routes[index].late > 0 or state.routes[index].excess > 0:
        drop_costliest(model, aim, state, index)
