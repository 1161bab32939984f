"""From a problem to the kernels' model of it."""

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes, Records
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.vehicles import VehicleType
from vrpmd.solvers.best.kernel.model import SITE, VEHICLE, Model
from vrpmd.solvers.best.kernel.state import table
from vrpmd.solvers.common.missing_roads import closed_by_time

_NEIGHBOURS = 100
_BLOCK = 64

# Less than the check allows, since a window and the route time can each use theirs up.
_SLACK = TOLERANCE / 4

# Above this many nodes, a detour is assumed not to save time.
_SURVEYED = 120


def make_model(problem: Problem, kinds: list[VehicleType], usable: Ints) -> Model:
    """Times are divided by the pace, so that the distances can serve as travel times."""
    travel, pace = problem.travel_basis
    distance, travel, longest = closed_by_time(problem, travel, pace)
    vehicles, service = _vehicles(problem, kinds, pace, longest), problem.service / pace
    sites = table(len(problem.ids), SITE)
    sites.demand, sites.pickup = problem.demand, problem.pickup
    sites.open, sites.close = problem.open / pace, (problem.close + _SLACK) / pace
    sites.bulk = np.maximum(problem.demand, problem.pickup) / vehicles.capacity.max()
    sites.bulk += service.min(axis=1) / _longest_shift(vehicles, sites).max()
    sites.trip = np.min([distance[home] + distance[:, home] for home in vehicles.depot], axis=0)
    symmetric = _is_symmetric(distance)
    return Model(
        distance=distance,
        travel=travel,
        service=service,
        sites=sites,
        vehicles=vehicles,
        usable=usable.astype(np.uint32),
        neighbours=_neighbours(distance, usable, symmetric),
        wage=problem.costs.deliveryman if problem.costs else 0.0,
        per_overtime=pace * (problem.costs.overtime or 0.0) if problem.costs else 0.0,
        least_detour=_least_detour(travel) if len(travel) <= _SURVEYED else 0.0,
        symmetric=symmetric,
        windows=problem.has_windows,
        pickups=bool(problem.pickup.any()),
        monotone=bool((np.diff(service, axis=1) <= 0).all()),
    )


def vehicles_needed(model: Model) -> Floats:
    """Entry `s` is a lower bound on the vehicles that serve any `s` stops, from loads and times."""
    usable, vehicles = model.usable, model.vehicles
    arrival = np.full(len(model.travel), np.inf)
    for node, row in enumerate(model.travel):
        own = arrival[node]
        np.minimum(arrival, row, out=arrival)
        arrival[node] = own
    shares = [
        np.sort(amounts[usable]).cumsum() / most
        for amounts, most in (
            (model.sites.demand, vehicles.capacity.max()),
            (model.sites.pickup, vehicles.capacity.max()),
            (arrival + model.service.min(axis=1), _longest_shift(vehicles, model.sites).max()),
        )
    ]
    return np.concatenate([[0.0], np.maximum(np.ceil(np.max(shares, axis=0) - 1e-9), 1.0)])


def _vehicles(problem: Problem, kinds: list[VehicleType], pace: float, longest: float) -> Records:
    vehicles = table(len(kinds), VEHICLE)
    for index, vehicle in enumerate(kinds):
        vehicles[index] = (
            vehicle.home,
            min(vehicle.count, problem.num_stops),
            vehicle.max_crew,
            vehicle.capacity + _SLACK,
            vehicle.max_time / pace,
            min((vehicle.max_time + problem.max_overtime) / pace, longest) + _SLACK / pace,
            vehicle.cost,
            vehicle.cost_per_distance if problem.costs else 1.0,
        )
    return vehicles


def _longest_shift(vehicles: Records, sites: Records) -> Floats:
    return np.minimum(vehicles.limit, (sites.close - sites.open)[vehicles.depot])


def _is_symmetric(matrix: Floats) -> bool:
    blocks = (slice(start, start + _BLOCK) for start in range(0, len(matrix), _BLOCK))
    return all(np.array_equal(matrix[b, b.start :], matrix[b.start :, b].T) for b in blocks)


def _least_detour(travel: Floats) -> float:
    return float(min((row[:, None] + travel - row).min() for row in travel))


def _neighbours(distance: Floats, usable: Ints, symmetric: bool) -> Nodes:
    width = min(_NEIGHBOURS, len(usable))
    neighbours = np.zeros((len(distance), width), np.uint32)
    for start in range(0, len(usable), _BLOCK):
        rows = usable[start : start + _BLOCK]
        apart = distance[rows] if symmetric else distance[rows] + distance[:, rows].T
        apart = apart.take(usable, axis=1)
        apart[np.arange(len(rows)), start + np.arange(len(rows))] = -1.0
        # Which of several equally distant stops a partition returns depends on the processor.
        reach = np.partition(apart, width - 1, axis=1)[:, width - 1]
        for stop, row, limit in zip(rows, apart, reach, strict=True):
            near = np.flatnonzero(row <= limit)
            neighbours[stop] = usable[near[np.argsort(row[near], kind="stable")[:width]]]
    return neighbours
