"""A problem in whole numbers, rounded so that every feasible route stays feasible.

No number overflows 64 bits. An edge takes less than 2**39 steps of time or `NEVER`, and a weight is
at most one more than the capacity, which is below 2**37. The verifier admits no leaf whose prices
add up to more than `MOST_IN_ALL`, and distance costs an edge at most twice that. So an edge changes
a gain by less than 2**36, tolls and the outlook's charge for load included. A path has no more
edges than there are labels, which are fewer than 2**24: it gains or loses less than `NEVER`, 2**60,
and no sum has more than three such terms.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Ints
from vrpmd.solvers.bounds.checking.labelling import (
    BIT_MODULUS,
    BITS,
    NEVER,
    NO_OUTLOOK,
    TIME_BITS,
    Marks,
    Network,
    space_for,
)
from vrpmd.solvers.bounds.checking.proof import Cluster, Count, Triple
from vrpmd.solvers.common.interface import Data

LABELS = 16_000_000  # of 64 bytes, in equal shares for the nodes; few ever fill theirs
MOST_IN_ALL = 1 << 33
NEIGHBOURS = 5  # a stop always remembers itself and this many of the nearest

_FINE = 1 << TIME_BITS  # steps in the time limit, and in a capacity with fractional demands
_SPARE = 2  # steps that outweigh the rounding errors of floating point


class Row(NamedTuple):
    """`sign * count <= sign * bound`."""

    count_: Count
    sign: int
    bound: int


class Prices(NamedTuple):
    """A leaf, with its references resolved."""

    worth: Ints  # [node]
    vehicle: int
    deliveryman: int
    rows: Sequence[tuple[Row, int]]
    triples: Sequence[tuple[Triple, int]]
    barred: Marks
    weighs: bool
    per_distance: float = 0.0
    distance: float = 0.0  # the most that the claim allows


class Relaxation:
    """Times, loads and the price of distance are rounded down. An edge is as in its better way."""

    def __init__(self, data: Data, labels: int = LABELS) -> None:
        self.nodes, self.max_crew = len(data.demand), data.max_crew
        self.space = space_for(self.nodes, labels // max(self.nodes, 100) | 1)
        longest = (data.travel.max(axis=1) + data.service.max(axis=1)).sum() + 1
        scale = _FINE / min(data.max_time, longest)
        travel = _whole(np.minimum(data.travel, data.travel.T) * scale)
        halves = _whole(data.service.T * scale / 2)
        halves[:, 0] = 0
        self.time = travel + halves[:, :, None] + halves[:, None, :]
        self.time[:, range(self.nodes), range(self.nodes)] = NEVER
        self.distance = np.minimum(data.distance, data.distance.T)
        self.weight, self.capacity = _weights(data)
        self.nearest = np.argsort(travel[1:, 1:], axis=1, kind="stable")[:, : NEIGHBOURS + 1] + 1
        self.least_barred = self.barred([])

    def halves(self, count: Count) -> Ints:
        """Twice what each edge adds to a count."""
        inside = np.zeros(self.nodes, np.int64)
        inside[list(count.nodes)] = 1
        if count.of == "visits":
            return inside[:, None] + inside
        return inside[:, None] ^ inside if count.of == "entries" else 2 * inside[:, None] * inside

    def cluster_row(self, cut: Cluster) -> Row:
        """The rounded capacity inequality."""
        load = int(self.weight[list(set(cut.cluster))].sum())
        routes = max(1, -(-load // max(self.capacity, 1)))
        return Row(Count(of="entries", nodes=cut.cluster), -1, routes)

    def barred(self, memory: Sequence[tuple[int, int]]) -> Marks:
        """The bits of the stops that a path remembers."""
        places = {stop: {stop} for stop in range(1, self.nodes)}
        for place, stops in enumerate(self.nearest.tolist(), 1):
            for stop in stops:
                places[stop].add(place)
        for stop, place in memory:
            places[stop].add(place)
        return self._marks([([stop], list(where), 0) for stop, where in places.items()])[0]

    def networks(self, prices: Prices) -> Iterator[tuple[int, Network]]:
        """Per crew, a network whose routes gain twice what they collect.

        A crew is left out if the next does at least as well on every edge, for no more pay,
        or if it may not leave the depot.
        """
        tolled = [(cut.triple, cut.triple + cut.via, 2 * p) for cut, p in prices.triples if p]
        odd, toll = self._marks(tolled)
        time = self.time.copy()
        driven = 2 * np.minimum(prices.per_distance * self.distance, MOST_IN_ALL)
        gain = prices.worth[:, None] + prices.worth - driven.astype(np.int64)
        gain = np.tile(gain, (self.max_crew, 1, 1))
        for (count, sign, bound), price in prices.rows:
            crews = slice(count.crew - 1, count.crew) if count.crew else slice(None)
            if price:
                gain[crews] -= sign * price * self.halves(count)
            if (sign, bound) == (1, 0):
                time[crews, self.halves(count) > 0] = NEVER
        for crew in range(1, self.max_crew + 1):
            if (time[crew - 1, 0] == NEVER).all():
                continue
            free = crew < self.max_crew and not prices.deliveryman
            if free and ((time[crew] <= time[crew - 1]) & (gain[crew] >= gain[crew - 1])).all():
                continue
            network = Network(
                time=time[crew - 1],
                gain=gain[crew - 1],
                weight=self.weight * prices.weighs,
                barred=prices.barred,
                odd=odd,
                toll=toll,
                max_time=_FINE + _SPARE,
                capacity=self.capacity * prices.weighs,
                limit=2 * (prices.vehicle + crew * prices.deliveryman),
                outlook=NO_OUTLOOK,
            )
            yield crew, network

    def _marks(
        self, items: Sequence[tuple[Sequence[int], Sequence[int], int]]
    ) -> tuple[Marks, Ints]:
        """Give each (stops, places that keep it, toll) a bit that no other has at those places.

        An item for which none is left is dropped, which can only let routes gain more.
        """
        marks = Marks(np.zeros((self.nodes, self.nodes), np.int64), np.zeros(self.nodes, np.int64))
        tolls = np.zeros((self.nodes, BIT_MODULUS), np.int64)
        for stops, where, toll in items:
            places = np.array(where)
            taken = int(np.bitwise_or.reduce(marks.kept[places, places]))
            bit = ~taken & (taken + 1)
            if bit < 1 << BITS:
                marks.kept[places[:, None], places] |= bit
                marks.hit[list(stops)] |= bit
                tolls[places, bit % BIT_MODULUS] = toll
        return marks, tolls


def _whole(values: np.ndarray) -> Ints:
    return np.floor(np.minimum(values, 2 * _FINE)).astype(np.int64)


def _weights(data: Data) -> tuple[Ints, int]:
    if data.demand.sum() <= data.capacity:
        return np.zeros(len(data.demand), np.int64), 0
    if data.capacity < _FINE and (data.demand == np.floor(data.demand)).all():
        unit = math.gcd(*_whole(data.demand).tolist())
        weight, capacity = _whole(data.demand) // unit, math.floor(data.capacity) // unit
    else:
        weight, capacity = _whole(data.demand / data.capacity * _FINE), _FINE + _SPARE
    return np.minimum(weight, capacity + 1), capacity
