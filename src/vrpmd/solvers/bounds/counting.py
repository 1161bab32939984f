"""Bounds from adding up the smallest loads and times."""

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.common.interface import Data
from vrpmd.solvers.common.shortest_paths import usable_stops

# Rounding in the sums must never make a bound too strong.
_MARGIN = 1e-9


def vehicles_needed(data: Data) -> Floats:
    """Entry `s` is a lower bound on the vehicles that serve any `s` stops.

    A stop takes its demand from a vehicle's capacity, and from its time the quickest service and
    the shortest arc that arrives there. There is no entry beyond the number of usable stops.
    """
    usable = usable_stops(data)
    others = ~np.eye(len(data.demand), dtype=bool)
    arrival = data.travel.min(axis=0, where=others, initial=np.inf)
    time = np.sort((arrival + data.service.min(axis=1))[usable]).cumsum() / data.max_time
    load = np.sort(data.demand[usable]).cumsum() / data.capacity
    return np.concatenate([[0.0], np.maximum(np.ceil(np.maximum(time, load) - _MARGIN), 1.0)])


def most_served(needed: Floats, vehicles: int) -> int:
    """An upper bound on the stops that `vehicles` serve, given `vehicles_needed`."""
    return int(np.searchsorted(needed, vehicles, side="right")) - 1
