"""A dynamic programme over what is left to deliver from one site.

The parts of an order are alike, so a state is a count of parts per stop, numbered in mixed radix.
A walk is a loop and then a walk; a crew's work is a walk beside that of a crew of one less. Each
pass tries every way to split every state: the product of (k + 1)(k + 2) / 2 over orders of k parts.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.solution import Halt
from vrpmd.solvers.runtime.jit import kernel


class _States(NamedTuple):
    counts: Ints  # per state and stop
    strides: Ints  # per stop, what one part adds to a state's number
    taken: Ints  # per stop, room for the kernel to count in


class _Best(NamedTuple):
    """Per state: its least time, and the state that the first loop or walk then serves."""

    time: Floats
    first: Ints


def quickest_halts(problem: Problem, site: int) -> list[tuple[float, Halt]]:
    """Per crew size, the least time from parked to all back, and the halt that takes it.

    Every stop is served from `site`. Of the rules on foot, only `carry` may bind.
    """
    assert problem.walking is not None
    if problem.has_windows or problem.pickup.any():
        raise ValueError("the programme knows neither windows nor pickups")
    parts = problem.walking.parts[problem.stops]
    strides = np.cumprod([1, *(parts[:-1] + 1)])
    counts = np.arange(np.prod(parts + 1))[:, None] // strides % (parts + 1)
    states, everything = _States(counts, strides, np.zeros_like(parts)), len(counts) - 1

    loop_time, orders = np.full(len(counts), np.inf), {}
    for time, order in _loops(problem, site):
        state = int(strides[np.searchsorted(problem.stops, order)].sum())
        loop_time[state], orders[state] = time, tuple(problem.ids[stop] for stop in order)

    walk, *crews = (
        _Best(np.zeros(len(counts)), np.arange(len(counts))) for _ in range(problem.max_crew + 1)
    )
    _split(states, loop_time, walk.time, False, walk)
    crews[0].time[:] = walk.time
    for size in range(1, problem.max_crew):
        _split(states, walk.time, crews[size - 1].time, True, crews[size])

    def loops(state: int) -> tuple[tuple[int | str, ...], ...]:
        first = int(walk.first[state])
        return (orders[first], *loops(state - first)) if state else ()

    def shares(state: int, size: int) -> list[int]:
        first = int(crews[size].first[state])
        return [first, *shares(state - first, size - 1)] if state else []

    site_id = problem.ids[site]
    return [
        (float(crew.time[everything]), Halt(site_id, tuple(map(loops, shares(everything, size)))))
        for size, crew in enumerate(crews)
    ]


def _loops(problem: Problem, site: int) -> Iterator[tuple[float, tuple[int, ...]]]:
    """Each set of stops that one person can carry a part to, with its least time and its order.

    Two parts of one order never fit a loop, or it would have been split into fewer.
    """
    assert problem.walking is not None
    way = (problem.walk_distance * problem.walking.pace).tolist()
    load, service = (
        (whole / problem.walking.parts).tolist()
        for whole in (problem.demand, problem.service[:, 0])
    )

    @cache
    def home(here: int, rest: frozenset[int]) -> tuple[float, tuple[int, ...]]:
        """Held and Karp's recursion: from `here` through `rest` to the site."""
        if not rest:
            return way[here][site], ()
        onward = ((stop, *home(stop, rest - {stop})) for stop in rest)
        return min((way[here][s] + service[s] + time, (s, *order)) for s, time, order in onward)

    for size in range(1, problem.num_stops + 1):
        for stops in combinations(problem.stops.tolist(), size):
            if sum(load[stop] for stop in stops) <= problem.carry + TOLERANCE / 4:
                yield home(site, frozenset(stops))


@kernel
def _split(states: _States, head: Floats, tail: Floats, side_by_side: bool, best: _Best) -> None:
    """Part each state into a head, not empty, and a tail, which may be read from `best` itself."""
    counts, strides, taken = states
    for state in range(1, len(counts)):
        least, first, stop = np.inf, 0, 0
        while stop < len(taken):  # an odometer, which ends with `taken` back at zero
            if taken[stop] == counts[state, stop]:
                first -= taken[stop] * strides[stop]
                taken[stop] = 0
                stop += 1
                continue
            taken[stop] += 1
            first += strides[stop]
            stop = 0
            one, other = head[first], tail[state - first]
            time = max(one, other) if side_by_side else one + other
            if time < least:
                least, best.first[state] = time, first
        best.time[state] = least
