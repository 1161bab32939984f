"""The insertion heuristic that takes in unserved stops (Figure 4)."""

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.solvers.common.interface import Data, Tour, along, smallest_crew


def insert_unserved(data: Data, tours: list[Tour]) -> list[Tour]:
    """Insert the stop that adds the least distance, while any fits.

    A crew grows if the insertion needs it. When no stop fits and a vehicle is free, it starts a
    route with the stop farthest from the depot.
    """
    tours = list(tours)
    served = {node for tour in tours for node in tour.nodes}
    waiting = np.array([n for n in range(1, len(data.demand)) if n not in served], np.int64)
    is_open = np.ones(len(waiting), np.bool_)
    extra = np.full((data.fleet, len(waiting)), np.inf)
    where = np.zeros(extra.shape, np.int64)
    for route, tour in enumerate(tours):
        extra[route], where[route] = _cheapest_positions(data, tour, waiting)
    alone = np.array(
        [data.demand[n] <= data.capacity and smallest_crew(data, [n]) > 0 for n in waiting], bool
    )

    while is_open.any():
        route, column = divmod(int(np.where(is_open, extra, np.inf).argmin()), len(waiting))
        if is_open[column] and extra[route, column] < np.inf:
            tours[route] = _inserted(data, tours[route], where[route, column], waiting[column])
        elif len(tours) < data.fleet and (is_open & alone).any():
            column = int(np.where(is_open & alone, data.distance[0, waiting], -1).argmax())
            route = len(tours)
            tours.append(_inserted(data, Tour(1, []), 0, waiting[column]))
        else:
            break
        is_open[column] = False
        extra[route], where[route] = _cheapest_positions(data, tours[route], waiting)
    return tours


def _cheapest_positions(data: Data, tour: Tour, nodes: Ints) -> tuple[Floats, Ints]:
    """Per node, the least extra distance in `tour` with any crew from its own up, and where."""
    before, behind = np.array([0, *tour.nodes])[:, None], np.array([*tour.nodes, 0])[:, None]

    def detours(matrix: Floats) -> Floats:
        return matrix[before, nodes] + matrix[nodes, behind] - matrix[before, behind]

    service = data.service[tour.nodes].sum(axis=0) + data.service[nodes]
    duration = along(data.travel, tour.nodes) + service[:, tour.crew - 1 :].min(axis=1)
    fits = duration + detours(data.travel) <= data.max_time
    fits &= data.demand[tour.nodes].sum() + data.demand[nodes] <= data.capacity
    extra = np.where(fits, detours(data.distance), np.inf)
    return extra.min(axis=0), extra.argmin(axis=0)


def _inserted(data: Data, tour: Tour, position: int, node: int) -> Tour:
    nodes = [*tour.nodes[:position], int(node), *tour.nodes[position:]]
    fits = along(data.travel, nodes) + data.service[nodes].sum(axis=0) <= data.max_time
    return Tour(tour.crew + int(fits[tour.crew - 1 :].argmax()), nodes)
