"""Which stops a route could visit at all."""

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.solvers.common.interface import Data


def shortest_round_trips(data: Data) -> Floats:
    """Per node, a time that no route through it can beat.

    A road matrix may make a detour over other stops quicker than the direct trip, so this takes
    shortest paths out and back, with the quickest service at each stop passed.
    """
    service = data.service.min(axis=1)
    return (
        quickest_from(0, data.travel, service) + service + quickest_from(0, data.travel.T, service)
    )


def quickest_from(depot: int, travel: Floats, service: Floats) -> Floats:
    """Dijkstra's algorithm on a full matrix."""
    arrival = travel[depot].copy()
    settled = np.zeros(len(arrival))
    for _ in arrival:
        node = np.argmin(arrival + settled)
        settled[node] = np.inf
        np.minimum(arrival, arrival[node] + service[node] + travel[node], out=arrival)
    return arrival


def usable_stops(data: Data) -> Ints:
    """The stops that are neither too heavy nor too far for every route."""
    near = data.travel[0] + data.travel[:, 0] + data.service.min(axis=1) <= data.max_time
    if not near.all():
        near = shortest_round_trips(data) <= data.max_time
    return np.flatnonzero((near & (data.demand <= data.capacity))[1:]) + 1
