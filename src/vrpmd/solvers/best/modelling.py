"""From a problem to the kernels' model of it."""

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes, Records
from vrpmd.model.costs import Costs
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.vehicles import VehicleType
from vrpmd.solvers.best.kernel.model import STOP, VEHICLE, Model
from vrpmd.solvers.best.kernel.state import table
from vrpmd.solvers.best.on_foot import make_foot
from vrpmd.solvers.common.missing_roads import closed_by_time
from vrpmd.solvers.runtime.specialising import LEFT_OUT

_NEIGHBOURS = 100
_BLOCK = 64

# Less than the check allows, since a window and the route time can each use theirs up.
_SLACK = TOLERANCE / 4

# Above this many nodes, a detour is assumed not to save time.
_SURVEYED = 120


def make_model(problem: Problem, kinds: list[VehicleType], usable: Ints) -> Model:
    """Times are divided by the pace, so that the distances can serve as travel times."""
    travel, pace = problem.travel_basis
    foot = make_foot(problem, problem.walking, usable, _SLACK) if problem.walking else LEFT_OUT
    distance, travel, longest = closed_by_time(problem, travel, pace)
    vehicles, service = _vehicles(problem, kinds, pace, longest), problem.service / pace
    stops = table(len(problem.ids), STOP)
    stops.demand, stops.pickup = problem.demand, problem.pickup
    stops.open, stops.close = problem.open / pace, (problem.close + _SLACK) / pace
    stops.bulk = np.maximum(problem.demand, problem.pickup) / vehicles.capacity.max()
    stops.bulk += service.min(axis=1) / _longest_shift(vehicles, stops).max()
    stops.trip = np.min([distance[home] + distance[:, home] for home in vehicles.depot], axis=0)
    stops.drive = np.min([travel[home] + travel[:, home] for home in vehicles.depot], axis=0)
    stops.stay, symmetric = service[:, 0], _is_symmetric(distance)
    if foot:  # a stop is as far as its nearest site, and near those that are a short walk away
        site = foot.sites[usable, 0]
        for name in ("trip", "drive"):
            stops[name][usable] = stops[name][site]
        loop = foot.pace * (foot.distance[site, usable] + foot.distance[usable, site])
        stops["stay"][usable] += foot.places["parking"][site] + foot.places["parts"][usable] * loop
        if problem.costs is None:  # no saving of time is worth a deliveryman
            vehicles.wage = (
                100 * np.nan_to_num(stops["stay"] + stops["drive"], posinf=0.0)[usable].sum()
            )
    apart = foot.distance if foot else distance
    return Model(
        distance=distance,
        travel=travel,
        service=service,
        stops=stops,
        vehicles=vehicles,
        usable=usable.astype(np.uint32),
        neighbours=_neighbours(
            apart, usable, symmetric if apart is distance else _is_symmetric(apart)
        ),
        least_detour=_least_detour(travel) if len(travel) <= _SURVEYED else 0.0,
        symmetric=symmetric,
        windows=problem.has_windows,
        pickups=bool(problem.pickup.any()),
        monotone=bool((np.diff(service, axis=1) <= 0).all()),
        foot=foot,
    )


def vehicles_needed(model: Model) -> Floats:
    """Entry `s` is a lower bound on the vehicles that serve any `s` stops, from loads and times."""
    usable, vehicles = model.usable, model.vehicles
    arrival = np.full(len(model.travel), np.inf)
    for node, row in enumerate(model.travel):
        own = arrival[node]
        np.minimum(arrival, row, out=arrival)
        arrival[node] = own
    if model.foot:  # a stop may be served without a drive of its own
        arrival[:] = 0.0
    shares = [
        np.sort(amounts[usable]).cumsum() / most
        for amounts, most in (
            (model.stops.demand, vehicles.capacity.max()),
            (model.stops.pickup, vehicles.capacity.max()),
            (arrival + model.service.min(axis=1), _longest_shift(vehicles, model.stops).max()),
        )
    ]
    return np.concatenate([[0.0], np.maximum(np.ceil(np.max(shares, axis=0) - 1e-9), 1.0)])


def _vehicles(problem: Problem, kinds: list[VehicleType], pace: float, longest: float) -> Records:
    vehicles, costs = table(len(kinds), VEHICLE), problem.costs or Costs()

    def each(name: str) -> Floats:
        return np.array([getattr(kind, name) for kind in kinds])

    vehicles.depot, vehicles.count = each("home"), np.minimum(each("count"), problem.num_stops)
    vehicles.max_crew, vehicles.capacity = each("max_crew"), each("capacity") + _SLACK
    vehicles.regular = each("max_time") / pace
    vehicles.limit = np.minimum((each("max_time") + problem.max_overtime) / pace, longest)
    vehicles.limit += _SLACK / pace
    vehicles.cost = vehicles.outlay = each("cost")
    vehicles.wage = vehicles.per_head = costs.deliveryman
    vehicles.rate, vehicles.per_walked = each("cost_per_distance"), costs.walking
    vehicles.per_overtime = pace * (costs.overtime or 0.0)
    if problem.costs is None:
        vehicles["per_time" if problem.walking else "rate"] = 1.0
    return vehicles


def _longest_shift(vehicles: Records, stops: Records) -> Floats:
    return np.minimum(vehicles.limit, (stops.close - stops.open)[vehicles.depot])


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
