"""The routes of the savings algorithm, and the join of two of them."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.solvers.common.interface import Data, Tour
from vrpmd.solvers.runtime.jit import helper, inline

# Savings that agree to nine decimals are equal.
RESOLUTION = 1e9


class Routes(NamedTuple):
    """Routes by slot. A route sits in the slot of its first stop; `size` 0 marks a free slot.

    Slot 0, which the depot would have, is scratch space for a trial route.
    """

    first: Ints
    last: Ints
    size: Ints
    crew: Ints
    load: Floats
    travel: Floats
    service: Floats  # [slot, crew - 1]
    successor: Ints  # by stop; 0 after the last one


class Rank(NamedTuple):
    """The priority of joining stop i to stop j."""

    saving: float
    order: int


NO_JOIN = Rank(-np.inf, 0)


def direct_trips(data: Data, fewest: int, most: int) -> Routes:
    """One route per stop that can be served alone, with the smallest crew that does it."""
    nodes = np.arange(len(data.demand))
    travel = data.travel[0] + data.travel[:, 0]
    fits = travel[:, None] + data.service[:, fewest - 1 : most] <= data.max_time
    usable = fits.any(axis=1) & (data.demand <= data.capacity) & (nodes > 0)
    return Routes(
        first=nodes.copy(),
        last=nodes.copy(),
        size=usable.astype(np.int64),
        crew=fits.argmax(axis=1) + fewest,
        load=data.demand.copy(),
        travel=travel,
        service=data.service.copy(),
        successor=np.zeros_like(nodes),
    )


def largest(routes: Routes, fleet: int) -> list[Tour]:
    """The `fleet` routes with the most stops; of equal ones, those with the lowest first stop."""
    slots = np.flatnonzero(routes.size[1:]) + 1
    successor = routes.successor.tolist()
    tours = []
    for slot in slots[np.argsort(-routes.size[slots], kind="stable")][:fleet].tolist():
        nodes = [slot]
        while successor[nodes[-1]]:
            nodes.append(successor[nodes[-1]])
        tours.append(Tour(int(routes.crew[slot]), nodes))
    return tours


@inline
def beats(one: Rank, other: Rank) -> bool:
    """Whether a join goes before another."""
    return one.saving > other.saving or (one.saving == other.saving and one.order > other.order)


@inline
def saving(data: Data, i: int, j: int) -> float:
    """Clarke and Wright's d(i, 0) + d(0, j) - d(i, j), in units of the resolution."""
    gain = data.distance[i, 0] + data.distance[0, j] - data.distance[i, j]
    return float(np.rint(gain * RESOLUTION))


@inline
def joined_travel(data: Data, routes: Routes, a: int, b: int) -> float:
    """The travel time of route `a` followed by route `b`."""
    i, j = routes.last[a], routes.first[b]
    shortcut = data.travel[i, 0] + data.travel[0, j] - data.travel[i, j]
    return float(routes.travel[a] + routes.travel[b] - shortcut)


@inline
def larger_crew(routes: Routes, a: int, b: int) -> int:
    """The crew that a join gives two routes, unless `one_join` decides otherwise."""
    return int(max(routes.crew[a], routes.crew[b]))


@inline
def can_join(data: Data, routes: Routes, a: int, b: int, crew: int) -> bool:
    """Whether `a` followed by `b` is feasible with this crew."""
    if routes.load[a] + routes.load[b] > data.capacity:
        return False
    service = routes.service[a, crew - 1] + routes.service[b, crew - 1]
    return bool(
        service <= data.max_time and joined_travel(data, routes, a, b) + service <= data.max_time
    )


@inline
def rank(data: Data, routes: Routes, a: int, b: int, crew: int) -> Rank:
    """The priority of `a` followed by `b`: by falling saving, then by rising i and j."""
    if not can_join(data, routes, a, b, crew):
        return NO_JOIN
    i, j = routes.last[a], routes.first[b]
    return Rank(saving(data, i, j), -(i * len(data.demand) + j))


@helper
def combine(data: Data, routes: Routes, a: int, b: int, into: int) -> None:
    """Write the totals of `a` followed by `b` to slot `into`."""
    routes.travel[into] = joined_travel(data, routes, a, b)
    routes.first[into], routes.last[into] = routes.first[a], routes.last[b]
    routes.size[into] = routes.size[a] + routes.size[b]
    routes.crew[into] = larger_crew(routes, a, b)
    routes.load[into] = routes.load[a] + routes.load[b]
    for mode in range(data.max_crew):
        routes.service[into, mode] = routes.service[a, mode] + routes.service[b, mode]


@helper
def join(data: Data, routes: Routes, a: int, b: int) -> None:
    """Append route `b` to route `a`."""
    routes.successor[routes.last[a]] = b
    combine(data, routes, a, b, a)
    routes.size[b] = 0
