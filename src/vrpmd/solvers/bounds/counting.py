"""Bounds from adding up the smallest loads and times."""

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.common.interface import Data
from vrpmd.solvers.common.shortest_paths import quickest_from

# The limits are widened by more than a sum of 10,000 numbers can lose to rounding.
_WIDER = 1 + 1e-11


def vehicles_needed(data: Data) -> Floats:
    """Entry `s` is a lower bound on the vehicles that serve any `s` stops.

    A stop takes its demand from a vehicle's capacity, and from its time the quickest service and
    the shortest arc that arrives there. There is no entry beyond the stops that are neither too
    heavy nor too far for every route, even by a detour over other stops.
    """
    service, max_time = data.service.min(axis=1), data.max_time * _WIDER
    out, back = (quickest_from(0, travel, service) for travel in (data.travel, data.travel.T))
    is_usable = (out + service + back <= max_time) & (data.demand <= data.capacity)
    usable = np.flatnonzero(is_usable[1:]) + 1
    others = ~np.eye(len(data.demand), dtype=bool)
    arrival = data.travel.min(axis=0, where=others, initial=np.inf)
    time = np.sort((arrival + service)[usable]).cumsum() / max_time
    load = np.sort(data.demand[usable]).cumsum() / (data.capacity * _WIDER)
    return np.concatenate([[0.0], np.maximum(np.ceil(np.maximum(time, load)), 1.0)])


def most_served(needed: Floats, vehicles: int) -> int:
    """An upper bound on the stops that `vehicles` serve, given `vehicles_needed`."""
    return int(np.searchsorted(needed, min(vehicles, len(needed)), side="right")) - 1
