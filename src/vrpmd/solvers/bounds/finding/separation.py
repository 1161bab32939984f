"""Cuts that a fractional solution breaks."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.bounds.checking.proof import Cluster, Triple
from vrpmd.solvers.bounds.checking.relaxation import Relaxation
from vrpmd.solvers.bounds.finding.master import Column, Routes

_LEAST_BREACH = 0.05
_CUTS_PER_ROUND = 30
_TRIPLES_PER_STOP = 2
_MOST_BITS = 140  # the triples that a stop keeps track of, times the stops on a route


def edge_flows(nodes: int, columns: list[Column], amounts: Floats) -> Floats:
    """How much each edge is used, in either direction."""
    path, flow = Routes.of(columns).path, np.zeros((nodes, nodes))
    np.add.at(flow, (path[:, :-1], path[:, 1:]), amounts[:, None])
    flow[0, 0] = 0
    return flow + flow.T


def grown_sets(flow: Floats) -> Iterator[tuple[np.ndarray, Floats]]:
    """Sets grown from every stop by adding the one most tied to them: masks, and their entries."""
    stops, degree = np.arange(len(flow) - 1), flow.sum(axis=1)
    inside = np.eye(len(flow), dtype=bool)[1:]
    tie, entries = flow[1:].copy(), degree[1:] / 2
    tie[:, 0] = -np.inf
    for _ in stops[1:]:
        added = np.where(inside, -np.inf, tie).argmax(axis=1)
        entries = entries + degree[added] / 2 - tie[stops, added]
        inside[stops, added] = True
        tie += flow[added]
        yield inside, entries


def clusters(relaxation: Relaxation, flow: Floats) -> list[Cluster]:
    """Sets that too few routes enter, at most one for each stop that they were grown from."""
    worst, sets = np.full(len(flow) - 1, _LEAST_BREACH), np.zeros(flow[1:].shape, bool)
    for inside, entries in grown_sets(flow):
        routes = np.ceil(inside @ relaxation.weight / max(relaxation.capacity, 1))
        breach = np.maximum(routes, 1) - entries
        worse = breach > worst + 1e-6
        worst[worse], sets[worse] = breach[worse], inside[worse]
    found = (tuple(np.flatnonzero(sets[index]).tolist()) for index in np.argsort(-worst))
    return [Cluster(cluster=stops) for stops in dict.fromkeys(found) if stops][:_CUTS_PER_ROUND]


def triples(
    nodes: int, columns: list[Column], amounts: Floats, present: list[Triple]
) -> list[Triple]:
    """Jepsen and others' subset-row cuts, with no more memory than it takes to break them."""
    visits = np.zeros((len(columns), nodes))
    visits[np.arange(len(columns))[:, None], Routes.of(columns).path] = 1
    visits[:, 0] = 0
    pairs = visits.T * amounts @ visits
    ranked = []
    for first in range(1, nodes):
        later = first + 1 + np.flatnonzero(pairs[first, first + 1 :] > 1e-6)
        others = visits[:, later]
        thrice = others.T * (amounts * visits[:, first]) @ others
        tie = pairs[first, later]
        use = np.triu(tie[:, None] + tie + pairs[later[:, None], later] - 2 * thrice, 1)
        second, third = np.nonzero(use > 1 + _LEAST_BREACH)
        found = zip(use[second, third].tolist(), later[second], later[third], strict=True)
        ranked += [(-value, first, int(one), int(other)) for value, one, other in found]
    cuts, taken = list[Triple](), np.zeros(nodes)
    room = np.full(nodes, _MOST_BITS * amounts.sum() / max(pairs.trace(), 1e-9))
    for cut in present:
        room[list(cut.triple + cut.via)] -= 1
    for _, *stops in sorted(ranked):
        if len(cuts) < _CUTS_PER_ROUND and taken[stops].max() < _TRIPLES_PER_STOP:
            using = [columns[index] for index in np.flatnonzero(visits[:, stops].sum(axis=1) > 1)]
            via = _via(stops, using)
            if room[[*stops, *via]].min() > 0:
                taken[stops] += 1
                room[[*stops, *via]] -= 1
                cuts.append(Triple(triple=(stops[0], stops[1], stops[2]), via=via))
    return cuts


def _via(stops: list[int], columns: list[Column]) -> tuple[int, ...]:
    """The stops that lie between the closest two of the triple on each route."""
    between: set[int] = set()
    for _, *route in columns:
        at = [index for index, stop in enumerate(route) if stop in stops]
        first, second = min(pairwise(at), key=lambda pair: pair[1] - pair[0])
        between.update(route[first + 1 : second])
    return tuple(sorted(between))
