"""SAV and SAVmd in their plain form, under each reading of the paper and any order of ties.

This goes through the sorted list of all savings, and works out every candidate anew in every
round. It serves the sensitivity study, and is the yardstick for the quicker `sav` and `savmd`.
"""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Ints
from vrpmd.solvers.common.interface import Data, Tour
from vrpmd.solvers.runtime.jit import helper, inline, kernel
from vrpmd.solvers.savings.routes import (
    RESOLUTION,
    Routes,
    can_join,
    direct_trips,
    join,
    larger_crew,
    largest,
)
from vrpmd.solvers.savings.savmd import Rules, rules_of
from vrpmd.solvers.savings.switches import Switches

VERSIONS = ("parallel", "reversing", "sequential")

_LARGER = 0  # in place of a crew size: the larger of the two routes' crews


class Reading(NamedTuple):
    """A version of SAV, and the switches of SAVmd.

    parallel    the best feasible join overall (ours)
    reversing   the same, and a route may be turned round for it
    sequential  one route at a time, from the best feasible join until it can grow no more
    """

    version: str = VERSIONS[0]
    switches: Switches = Switches()


class _Rules(NamedTuple):
    reversing: bool
    sequential: bool
    savmd: Rules


class _Scratch(NamedTuple):
    trial: Routes
    best: Routes
    slot_of: Ints  # [stop]: its route, if it is the first or last stop of one
    pairs: Ints
    position: Ints  # [i, j]: where the pair stands in `pairs`
    routes_of_size: Ints


def sorted_pairs(data: Data, seed: int | None) -> Ints:
    """All (i, j) by falling saving. Ties go by i and j, or in the order that a seed gives."""
    i, j = np.nonzero(~np.eye(len(data.demand) - 1, dtype=bool)) + np.ones((2, 1), np.int64)
    saving = np.rint((data.distance[i, 0] + data.distance[0, j] - data.distance[i, j]) * RESOLUTION)
    # NumPy keeps the raw stream of a bit generator the same from one version to the next.
    ties = np.arange(len(i)) if seed is None else np.random.PCG64(seed).random_raw(len(i))
    return np.column_stack([i, j])[np.lexsort((ties, -saving))]


def construct(data: Data, pairs: Ints, reading: Reading, add_crew: bool) -> list[Tour]:
    """The routes of SAVmd or, without `add_crew`, of SAV."""
    routes, trial, best = (
        direct_trips(data, 1, data.max_crew if add_crew else 1) for _ in range(3)
    )
    nodes = len(data.demand)
    position = np.zeros((nodes, nodes), np.int64)
    position[pairs[:, 0], pairs[:, 1]] = np.arange(len(pairs))
    scratch = _Scratch(
        trial, best, np.zeros(nodes, np.int64), pairs, position, np.zeros(nodes, np.int64)
    )
    no_rounds = Rules(enough=nodes, steps=0, one_join=False, first_round=False)
    rules = _Rules(
        reversing=reading.version == "reversing",
        sequential=reading.version == "sequential",
        savmd=rules_of(data, reading.switches) if add_crew else no_rounds,
    )
    _construct(data, routes, scratch, rules)
    return largest(routes, data.fleet)


@kernel
def _construct(data: Data, routes: Routes, scratch: _Scratch, rules: _Rules) -> None:
    _sav(data, routes, scratch, rules)
    enough, steps, one_join, round_due = rules.savmd
    while _count_routes(routes, scratch) > enough or round_due:
        most, round_due = 0, False
        for slot in range(1, len(routes.size)):
            top = min(routes.crew[slot] + steps, data.max_crew) if routes.size[slot] else 0
            for crew in range(routes.crew[slot] + 1, top + 1):
                _copy(routes, scratch.trial)
                scratch.trial.crew[slot] = crew
                if _grow(data, scratch.trial, scratch, slot, rules.reversing, one_join):
                    served = _served(data, scratch.trial, scratch)
                    if served > most:
                        most = served
                        _copy(scratch.trial, scratch.best)
                    break
        if not most:
            return
        _copy(scratch.best, routes)


@helper
def _sav(data: Data, routes: Routes, scratch: _Scratch, rules: _Rules) -> None:
    """Make the first feasible join in the list until there is none."""
    _find_ends(routes, scratch.slot_of)
    index = 0
    while index < len(scratch.pairs):
        i, j = scratch.pairs[index, 0], scratch.pairs[index, 1]
        index += 1
        if _joinable(data, routes, scratch.slot_of, i, j, rules.reversing, _LARGER):
            slot, index = _join_at(data, routes, scratch.slot_of, i, j), 0
            if rules.sequential:
                _grow(data, routes, scratch, slot, rules.reversing, False)


@helper
def _grow(
    data: Data, routes: Routes, scratch: _Scratch, slot: int, reversing: bool, once: bool
) -> bool:
    """The same for the joins of one route only. Say whether any was made.

    `once` makes a single join, whose result has this route's crew.
    """
    slot_of, grown = scratch.slot_of, False
    crew = routes.crew[slot] if once else _LARGER
    _find_ends(routes, slot_of)
    while True:
        first = len(scratch.pairs)
        for end in (slot, routes.last[slot]):
            for other in range(1, len(slot_of)):
                for i, j in ((end, other), (other, end)):
                    earlier = scratch.position[i, j] < first
                    if earlier and _joinable(data, routes, slot_of, i, j, reversing, crew):
                        first = scratch.position[i, j]
        if first == len(scratch.pairs):
            return grown
        slot = _join_at(data, routes, slot_of, scratch.pairs[first, 0], scratch.pairs[first, 1])
        if once:
            routes.crew[slot] = crew
            return True
        grown = True


@inline
def _joinable(
    data: Data, routes: Routes, slot_of: Ints, i: int, j: int, reversing: bool, crew: int
) -> bool:
    a, b = slot_of[i], slot_of[j]
    if not a or not b or a == b:
        return False
    size = larger_crew(routes, a, b) if crew == _LARGER else crew
    if routes.last[a] == i and b == j:
        return can_join(data, routes, a, b, size)
    return reversing and _fits_turned(data, routes, a, b, i, j, size)


@helper
def _join_at(data: Data, routes: Routes, slot_of: Ints, i: int, j: int) -> int:
    """Drive from i to j, turning either route if need be. Return the slot of the result."""
    a, b = slot_of[i], slot_of[j]
    a = a if routes.last[a] == i else _turn(data, routes, a)
    join(data, routes, a, b if b == j else _turn(data, routes, b))
    _find_ends(routes, slot_of)
    return a


@helper
def _fits_turned(data: Data, routes: Routes, a: int, b: int, i: int, j: int, crew: int) -> bool:
    """Whether `a` ending in i and `b` starting with j make a feasible route."""
    time = routes.service[a, crew - 1] + routes.service[b, crew - 1]
    if routes.load[a] + routes.load[b] > data.capacity or time > data.max_time:
        return False
    time += routes.travel[a] if routes.last[a] == i else _travel_backwards(data, routes, a)
    time += routes.travel[b] if b == j else _travel_backwards(data, routes, b)
    return time + data.travel[i, j] - data.travel[i, 0] - data.travel[0, j] <= data.max_time


@helper
def _travel_backwards(data: Data, routes: Routes, slot: int) -> float:
    travel, node = data.travel[slot, 0], slot
    while node:
        travel += data.travel[routes.successor[node], node]
        node = routes.successor[node]
    return travel


@helper
def _turn(data: Data, routes: Routes, slot: int) -> int:
    """Reverse a route, which moves it to the slot of its new first stop."""
    new = routes.last[slot]
    routes.travel[new] = _travel_backwards(data, routes, slot)
    previous, node = 0, slot
    while node:
        following = routes.successor[node]
        routes.successor[node], previous, node = previous, node, following
    routes.first[new], routes.last[new] = new, slot
    routes.size[new], routes.size[slot] = routes.size[slot], 0
    routes.crew[new], routes.load[new] = routes.crew[slot], routes.load[slot]
    for mode in range(data.max_crew):
        routes.service[new, mode] = routes.service[slot, mode]
    return new


@helper
def _find_ends(routes: Routes, slot_of: Ints) -> None:
    for node in range(len(slot_of)):
        slot_of[node] = 0
    for slot in range(1, len(slot_of)):
        if routes.size[slot]:
            slot_of[slot] = slot_of[routes.last[slot]] = slot


@helper
def _count_routes(routes: Routes, scratch: _Scratch) -> int:
    """Fill in `routes_of_size`, and return the number of routes."""
    for size in range(len(routes.size)):
        scratch.routes_of_size[size] = 0
    for size in routes.size:
        scratch.routes_of_size[size] += 1
    return len(routes.size) - scratch.routes_of_size[0]


@helper
def _served(data: Data, routes: Routes, scratch: _Scratch) -> int:
    _count_routes(routes, scratch)
    served, vehicles = 0, data.fleet
    for size in range(len(routes.size) - 1, 0, -1):
        taken = min(vehicles, scratch.routes_of_size[size])
        served, vehicles = served + taken * size, vehicles - taken
    return served


@helper
def _copy(source: Routes, target: Routes) -> None:
    for slot in range(len(source.size)):
        target.first[slot], target.last[slot] = source.first[slot], source.last[slot]
        target.size[slot], target.crew[slot] = source.size[slot], source.crew[slot]
        target.load[slot], target.travel[slot] = source.load[slot], source.travel[slot]
        target.successor[slot] = source.successor[slot]
        for mode in range(source.service.shape[1]):
            target.service[slot, mode] = source.service[slot, mode]
