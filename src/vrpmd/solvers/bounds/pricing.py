"""The routes that earn most from given profits per stop, in a relaxation of the problem."""

import math
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.solvers.base import Data
from vrpmd.solvers.bounds.labelling import Labels, Network, settle_all

_ROOM = 30_000  # labels per stop
_LOAD_LEVELS = 250
_MOST_WINDOWS = 20_000
_MEMORY_WITH_LOAD = 9
_ROUTES_RETURNED = 40


class UnfinishedError(Exception):
    """Pricing could not be completed, so it bounds nothing."""


class Priced(NamedTuple):
    """Good routes, best first. After exact pricing, no feasible route earns more than `profit`."""

    profit: float
    routes: list[tuple[int, ...]]


class Pricer:
    """Every feasible route is a route here too.

    Travel takes the shortest way over other stops, a crew may work at a smaller crew's pace,
    demands are rounded down to levels, and a stop may recur once it is forgotten.
    """

    def __init__(self, data: Data, memory: int) -> None:
        self.data, self.memory = data, memory
        self.service = np.minimum.accumulate(data.service, axis=1)
        self.travel = data.travel.copy()
        for node in range(len(self.travel)):
            np.minimum(self.travel, self.travel[:, node, None] + self.travel[node], out=self.travel)
        self.symmetric = bool(np.allclose(self.travel, self.travel.T, rtol=0, atol=1e-12))
        self.weight, self.levels = _load_levels(data)
        self.weighs = False  # loads are ignored until a best route proves too heavy
        shape = len(data.demand), _ROOM
        self.floats, self.ints = np.zeros((3, *shape)), np.zeros((3, *shape), np.int64)

    def price(self, profit: Floats, crew: int, exact: bool, threshold: float = 0.0) -> Priced:
        """Search for routes that earn more than `threshold`."""
        service = self.service[:, crew - 1]
        reachable = self.travel[0] + service + self.travel[:, 0] <= self.data.max_time
        useful = (profit > 0) & reachable & (self.weight < self.levels)
        nodes = np.concatenate([[0], np.flatnonzero(useful[1:]) + 1])
        if len(nodes) == 1:
            return Priced(threshold, [])
        network = self._network(nodes, service[nodes], profit[nodes], exact, threshold)
        labels = self._labels(network)
        if not settle_all(network, labels):
            raise UnfinishedError
        best = _best_routes(labels, nodes, threshold)
        if (
            not self.weighs
            and best.routes
            and self.weight[list(best.routes[0])].sum() >= self.levels
        ):
            self.weighs = True
            return self.price(profit, crew, exact, threshold)
        return best

    def _network(
        self, nodes: Ints, service: Floats, profit: Floats, exact: bool, threshold: float
    ) -> Network:
        travel = self.travel[np.ix_(nodes, nodes)]
        step = np.ascontiguousarray(travel.T + service[:, None])
        apart = travel + travel.T
        np.fill_diagonal(apart, np.inf)
        apart[:, 0] = np.inf
        size = min(self.memory, _MEMORY_WITH_LOAD if self.weighs else self.memory, len(nodes) - 2)
        neighbour = np.ascontiguousarray(np.argsort(apart, axis=1, kind="stable")[:, :size])
        bit = np.zeros(travel.shape, np.int64)
        np.put_along_axis(bit, neighbour, 1 << np.arange(size), axis=1)

        # No route is longer than all its stops' longest steps, which also stands in for no limit.
        max_time = min(self.data.max_time, float(step.max(axis=1).sum()) + 1) + 1e-10
        window = min(
            max_time, 0.999 * step[1:, 1:].min(where=np.isfinite(apart[1:, 1:]), initial=np.inf)
        )
        if window * _MOST_WINDOWS < max_time:
            raise UnfinishedError
        weight = self.weight[nodes] * self.weighs
        latest = max_time - travel[:, 0]
        return Network(
            step, latest, service, profit, weight, neighbour, bit,
            window, max_time, self.symmetric, exact, threshold,
        )  # fmt: skip

    def _labels(self, network: Network) -> Labels:
        """Room for labels, with only the empty path at the depot settled."""
        nodes, size = network.neighbour.shape
        table = nodes, self.levels if self.weighs else 1, 1 << size if network.exact else 1
        time, profit, peak = self.floats[:, :nodes]
        load, memory, parent = self.ints[:, :nodes]
        count = (np.arange(nodes) == 0).astype(np.int64)
        cursor = np.zeros((nodes, nodes), np.int64)
        return Labels(
            count, time, profit, peak, load, memory, parent,
            np.full(table, -np.inf), cursor, np.zeros(nodes),
        )  # fmt: skip


def _load_levels(data: Data) -> tuple[Ints, int]:
    """Whole weights, and a number of levels that no feasible route's weights add up to."""
    if data.demand.sum() <= data.capacity:
        return np.zeros(len(data.demand), np.int64), 1
    unit = data.capacity / _LOAD_LEVELS
    if (data.demand == np.floor(data.demand)).all():
        common = math.gcd(*data.demand.astype(np.int64).tolist())
        unit = common * max(1, math.ceil(unit / common))
    weight = np.minimum(np.floor(data.demand / unit), 2 * _LOAD_LEVELS).astype(np.int64)
    return weight, math.floor(data.capacity / unit + 1e-9) + 1


def _best_routes(labels: Labels, nodes: Ints, threshold: float) -> Priced:
    """The best label of each last stop, for the best few of those."""
    ends = []
    for node in np.flatnonzero(labels.settled[1:]) + 1:
        index = labels.profit[node, : labels.settled[node]].argmax()
        if labels.profit[node, index] > threshold:
            ends.append((float(labels.profit[node, index]), node, index))
    ends.sort(reverse=True)
    routes = []
    for _, node, index in ends[:_ROUTES_RETURNED]:
        route = []
        while node:
            route.append(int(nodes[node]))
            node, index = divmod(labels.parent[node, index], _ROOM)
        routes.append(tuple(reversed(route)))
    return Priced(ends[0][0] if ends else threshold, routes)
