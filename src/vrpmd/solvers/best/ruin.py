"""String removal (Christiaens and Vanden Berghe's SISR), and the choice of absent stops to try."""

import math
from random import random

from vrpmd.solvers.base import Data
from vrpmd.solvers.best.state import (
    ABSENT,
    Geography,
    State,
    crew_that_fits,
    enqueue,
    measure,
    set_crew,
    touch,
)
from vrpmd.solvers.jit import helper, inline

_MEAN_REMOVED = 10
_LONGEST_STRING = 10
_SPLIT = 0.5  # the chance that a string keeps some stops in its middle
_STOP_KEEPING = 0.1  # per stop kept, the chance that it is the last


@inline
def below(limit: int) -> int:
    """A random whole number from 0 to `limit` - 1."""
    return int(random() * limit)


@helper
def remove_strings(data: Data, geography: Geography, state: State, seed: int) -> None:
    """Cut one string of stops from each of a few routes near `seed`."""
    plan = state.plan
    served = len(geography.usable) - state.counts.absent[0]
    longest = max(1.0, min(_LONGEST_STRING, served / len(plan.size)))
    strings = int(1 + random() * (4 * _MEAN_REMOVED / (1 + longest) - 1))
    for stop in geography.neighbours[seed]:
        route = state.route_of[stop]
        if route == ABSENT or state.is_touched[route]:
            continue
        size = plan.size[route]
        removed, kept = 1 + below(math.ceil(min(size, longest))), 0
        if 1 < removed < size and random() < _SPLIT:
            kept = 1
            while removed + kept < size and random() > _STOP_KEEPING:
                kept += 1
        position = 1
        while plan.nodes[route, position] != stop:
            position += 1
        earliest = max(1, position - removed - kept + 1)
        start = earliest + below(min(position, size - removed - kept + 1) - earliest + 1)
        cut(data, state, route, start, removed, 1 + below(removed - 1), kept)
        strings -= 1
        if not strings:
            return


@helper
def cut(
    data: Data, state: State, route: int, start: int, removed: int, before_gap: int, kept: int
) -> None:
    """Take `removed` stops out from `start` on, sparing `kept` after the first `before_gap`.

    Deliverymen that the shorter route can do without become free for any route.
    """
    plan = state.plan
    touch(state, route)
    write = start
    for position in range(start, plan.size[route] + 2):
        offset = position - start
        if offset < removed + kept and not before_gap <= offset < before_gap + kept:
            enqueue(state, plan.nodes[route, position])
        else:
            plan.nodes[route, write] = plan.nodes[route, position]
            write += 1
    plan.size[route] -= removed
    measure(data, state, route)
    enough = crew_that_fits(data, plan, route)
    if not plan.size[route]:
        set_crew(state, route, 0)
    elif 0 < enough < plan.crew[route]:
        set_crew(state, route, enough)


@helper
def invite_absent(geography: Geography, state: State, seed: int, wanted: int, far: bool) -> None:
    """Queue up to `wanted` absent stops: near `seed` or, if `far`, small ones from anywhere."""
    absent = state.absent[: state.counts.absent[0]]
    if not far:
        for stop in geography.neighbours[seed]:
            if wanted and state.route_of[stop] == ABSENT and random() < 0.7:
                wanted -= _invite(state, stop)
    for _ in range(wanted if len(absent) else 0):
        one, other = absent[below(len(absent))], absent[below(len(absent))]
        _invite(state, one if geography.bulk[one] < geography.bulk[other] else other)


@inline
def _invite(state: State, stop: int) -> bool:
    for queued in state.waiting[: state.counts.waiting[0]]:
        if queued == stop:
            return False
    enqueue(state, stop)
    return True
