"""Croes's 2-opt within one route, on matrices that may be asymmetric."""

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.solvers.common.interface import Data, Tour, along
from vrpmd.solvers.tabu.state import SHORTER


def two_opt(data: Data, tour: Tour) -> Tour:
    """Reverse the segment that saves the most distance and stays in time, while there is one."""
    path = np.array([0, *tour.nodes, 0])
    service = data.service[tour.nodes, tour.crew - 1].sum()
    while True:
        spare = data.max_time - service - along(data.travel, path[1:-1].tolist())
        change = _reversals(data.distance, path)
        change[_reversals(data.travel, path) > spare] = np.inf
        first, last = np.unravel_index(change.argmin(), change.shape)
        if change[first, last] > -SHORTER * max(1.0, 1e-6 * along(data.distance, tour.nodes)):
            return Tour(tour.crew, path[1:-1].tolist())
        path[first + 1 : last + 2] = path[first + 1 : last + 2][::-1].copy()


def _reversals(matrix: Floats, path: Ints) -> Floats:
    """[i, k]: what reversing the stops i to k adds, the arcs between them included."""
    forward = matrix[path[:-1], path[1:]]
    turned = np.cumsum(matrix[path[1:], path[:-1]] - forward)[:-1]
    stops = path[1:-1]
    change = matrix[path[:-2, None], stops] + matrix[stops[:, None], path[2:]]
    change += (turned - forward[1:]) - (turned + forward[:-1])[:, None]
    change[np.tril_indices(len(stops))] = np.inf
    return change
