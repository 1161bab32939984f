"""The optimum of a small problem, by dynamic programming over subsets of its stops."""

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.common.interface import Data
from vrpmd.solvers.runtime.jit import kernel


def optimum(data: Data) -> tuple[int, int, int, float]:
    """The least (-served, vehicles, deliverymen, distance).

    Travel time must be proportional to distance, so that a set's shortest tour is its quickest.
    """
    stops = len(data.demand) - 1
    if not np.allclose(data.travel * data.distance.sum(), data.distance * data.travel.sum()):
        raise ValueError("travel times are not proportional to distances")
    members = (np.arange(1 << stops)[:, None] >> np.arange(stops)) & 1
    length, travel = (_shortest_tours(matrix, stops) for matrix in (data.distance, data.travel))
    fits = travel[:, None] + members @ data.service[1:] <= data.max_time
    feasible = fits.any(axis=1) & (members @ data.demand[1:] <= data.capacity)

    one_route = np.column_stack([np.where(feasible, 1, np.inf), fits.argmax(axis=1) + 1, length])
    best = np.zeros_like(one_route)
    _partition(one_route, best)
    plans = np.column_stack([-members.sum(axis=1), best])[best[:, 0] <= data.fleet]
    served, vehicles, deliverymen, distance = min(plans.tolist())
    return int(served), int(vehicles), int(deliverymen), distance


def _shortest_tours(matrix: Floats, stops: int) -> Floats:
    """Held and Karp's recursion: per subset, its shortest round trip from the depot."""
    paths = np.full((1 << stops, stops), np.inf)
    _extend_paths(matrix, paths)
    return (paths + matrix[1:, 0]).min(axis=1, initial=np.inf)


@kernel
def _extend_paths(matrix: Floats, paths: Floats) -> None:
    """`paths[subset, last]`: from the depot through the subset to its stop `last`."""
    for subset in range(1, len(paths)):
        for last in range(paths.shape[1]):
            rest = subset ^ (1 << last)
            if rest == 0:
                paths[subset, last] = matrix[0, last + 1]
            elif rest < subset:
                for before in range(paths.shape[1]):
                    length = paths[rest, before] + matrix[before + 1, last + 1]
                    paths[subset, last] = min(paths[subset, last], length)


@kernel
def _partition(one_route: Floats, best: Floats) -> None:
    """`best[subset]`: the least (vehicles, deliverymen, distance) that serves exactly it."""
    for subset in range(1, len(best)):
        least, route = (np.inf, 0.0, 0.0), subset
        while route:
            if route & subset & -subset:  # each split once: the route holds the lowest stop
                own, rest = one_route[route], best[subset ^ route]
                total = (own[0] + rest[0], own[1] + rest[1], own[2] + rest[2])
                if total < least:
                    least = total
            route = (route - 1) & subset
        best[subset, 0], best[subset, 1], best[subset, 2] = least
