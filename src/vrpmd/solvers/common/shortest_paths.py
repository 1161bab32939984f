"""The quickest ways from a depot."""

import numpy as np

from vrpmd.arrays import Floats


def quickest_from(depot: int, travel: Floats, service: Floats) -> Floats:
    """Dijkstra's algorithm on a full matrix."""
    arrival = travel[depot].copy()
    settled = np.zeros(len(arrival))
    for _ in arrival:
        node = np.argmin(arrival + settled)
        settled[node] = np.inf
        np.minimum(arrival, arrival[node] + service[node] + travel[node], out=arrival)
    return arrival
