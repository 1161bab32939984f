"""The most profitable ng-route (Baldacci, Mingozzi and Roberti), by labels in order of time.

A label is a path from the depot. It remembers which of its last stop's few nearest neighbours it
may not visit next. It is dominated by a label at the same stop that is no later, no heavier and no
less profitable, and remembers no more. Since labels settle in order of time, a table of the best
profit by load and memory answers that at once.

Time advances in windows no longer than the shortest step, so the labels that settle within a
window come from earlier windows only, and each stop can be treated by itself.
"""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.solvers.jit import helper, inline, kernel

_NO_GAIN = 1e-12


class Network(NamedTuple):
    """A pricing problem. Node 0 is the depot; times obey the triangle inequality."""

    step: Floats  # [to, from]: travel, and service at `to`
    latest: Floats  # [node]: the last moment to leave it and be home in time
    service: Floats
    profit: Floats
    weight: Ints
    neighbour: Ints  # [node, bit]
    bit: Ints  # [node, other]: the other's bit in the node's memory, or 0
    window: float
    max_time: float
    symmetric: bool
    exact: bool  # if not, memory is left out of dominance, and good routes may be lost
    threshold: float  # routes up to this profit are of no interest


class Labels(NamedTuple):
    """Settled labels as [node, index], in order of time."""

    settled: Ints  # [node]: how many
    time: Floats
    profit: Floats
    peak: Floats  # the best profit up to this index
    load: Ints
    memory: Ints
    parent: Ints  # node * room + index
    best: Floats  # [node, load, memory]: the best profit with at most that load
    cursor: Ints  # [to, from]: the next label of `from` to extend
    arrival: Floats  # scratch, by node


@kernel
def settle_all(network: Network, labels: Labels) -> bool:
    """Settle every label that is not dominated. False if there was no room for them all."""
    nodes, room = labels.time.shape
    for window in range(int(network.max_time / network.window) + 1):
        start, end = window * network.window, (window + 1) * network.window
        for node in range(1, nodes):
            needed = _profit_needed(network, labels, node, start)
            for origin in range(nodes):
                _advance(network, labels, origin, node, end, needed)
            origin = _earliest(labels.arrival)
            while origin >= 0:
                if labels.settled[node] == room:
                    return False
                _settle(network, labels, origin, node)
                labels.cursor[node, origin] += 1
                _advance(network, labels, origin, node, end, needed)
                origin = _earliest(labels.arrival)
    return True


@inline
def _profit_needed(network: Network, labels: Labels, node: int, start: float) -> float:
    """Past half time on a symmetric network, the settled labels bound every way home."""
    left = network.max_time - start + network.service[node] + 1e-9
    if not network.symmetric or left >= start:
        return -np.inf
    index = labels.settled[node] - 1
    while index >= 0 and labels.time[node, index] > left:
        index -= 1
    if index < 0:
        return np.inf
    return network.threshold - labels.peak[node, index] + network.profit[node] - 1e-9


@helper
def _advance(
    network: Network, labels: Labels, origin: int, node: int, end: float, needed: float
) -> None:
    """Move to the next label of `origin` worth extending to `node` before `end`."""
    labels.arrival[origin] = np.inf
    if origin == node:
        return
    step, index = network.step[node, origin], labels.cursor[node, origin]
    while index < labels.settled[origin]:
        time = labels.time[origin, index] + step
        if time >= end or time > network.latest[node]:
            break
        profit = labels.profit[origin, index] + network.profit[node]
        load = labels.load[origin, index] + network.weight[node]
        allowed = not labels.memory[origin, index] & network.bit[origin, node]
        if allowed and profit > needed and load < labels.best.shape[1]:
            best = labels.best[node, load]
            if best[0] < profit - _NO_GAIN and not _dominated(
                network, best, _remember(network, labels, origin, index, node), profit
            ):
                labels.arrival[origin] = time
                break
        index += 1
    labels.cursor[node, origin] = index


@inline
def _remember(network: Network, labels: Labels, origin: int, index: int, node: int) -> int:
    memory, earlier, position = network.bit[node, origin], labels.memory[origin, index], 0
    while earlier:
        if earlier & 1:
            memory |= network.bit[node, network.neighbour[origin, position]]
        earlier >>= 1
        position += 1
    return memory


@inline
def _dominated(network: Network, best: Floats, memory: int, profit: float) -> bool:
    subset = memory if network.exact else 0
    while subset and best[subset] < profit - _NO_GAIN:
        subset = (subset - 1) & memory
    return best[subset] >= profit - _NO_GAIN


@inline
def _earliest(arrival: Floats) -> int:
    origin, least = -1, np.inf
    for other in range(len(arrival)):
        if arrival[other] < least:
            origin, least = other, arrival[other]
    return origin


@inline
def _settle(network: Network, labels: Labels, origin: int, node: int) -> None:
    """Extend the label under the cursor, unless one settled meanwhile dominates the result."""
    index, new = labels.cursor[node, origin], labels.settled[node]
    profit = labels.profit[origin, index] + network.profit[node]
    load = labels.load[origin, index] + network.weight[node]
    memory = _remember(network, labels, origin, index, node)
    if _dominated(network, labels.best[node, load], memory, profit):
        return
    labels.time[node, new], labels.profit[node, new] = labels.arrival[origin], profit
    labels.peak[node, new] = max(profit, labels.peak[node, new - 1]) if new else profit
    labels.load[node, new], labels.memory[node, new] = load, memory
    labels.parent[node, new] = origin * labels.time.shape[1] + index
    labels.settled[node] += 1
    entry = memory if network.exact else 0
    while load < labels.best.shape[1] and labels.best[node, load, entry] < profit:
        labels.best[node, load, entry] = profit
        load += 1
