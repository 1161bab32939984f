"""From a problem to the kernels' model of it."""

import math
from typing import cast

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes, Records
from vrpmd.model.costs import Costs
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.vehicles import VehicleType
from vrpmd.solvers.best import ruled
from vrpmd.solvers.best.kernel.allocation import table
from vrpmd.solvers.best.kernel.model import STOP, VEHICLE, Foot, Model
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
    distance, travel, longest = closed_by_time(problem, travel, pace)
    vehicles, rows = _vehicles(problem, kinds, pace, longest), len(problem.ids)
    foot = make_foot(problem, problem.walking, usable, _SLACK) if problem.walking else LEFT_OUT
    rules = LEFT_OUT
    if ruled.needs_rules(problem):
        rules = ruled.make_rules(problem, kinds, vehicles, usable, _SLACK)
        rows = rules.first_reload + ruled.count_reloads(vehicles, len(usable))
    service = np.pad(problem.service / pace, [(0, rows - len(problem.ids)), (0, 0)])
    stops = table(rows, STOP)
    own = cast(Records, stops[: len(problem.ids)])
    _describe_stops(own, problem, vehicles, usable)
    for name, matrix in (("trip", distance), ("drive", travel)):
        own[name] = np.min([matrix[kind.home] + matrix[:, kind.home] for kind in kinds], axis=0)
    if foot:
        _move_to_sites(stops, foot, usable)
        if problem.costs is None:  # no saving of time is worth a deliveryman
            vehicles["wage"] = 100 * (stops["stay"] + stops["drive"])[usable].sum() + 1
    symmetric, apart = _is_symmetric(distance), foot.distance if foot else distance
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
        windows=ruled.is_timed(problem),
        pickups=bool(problem.pickups.any()),
        uneven=bool(np.ptp(stops["worth"][usable])),
        monotone=bool((np.diff(service, axis=1) <= 0).all()),
        foot=foot,
        rules=rules,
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
    room = (vehicles["capacity"] * vehicles["max_trips"]).max()
    shares = [
        np.sort(amounts).cumsum() / most
        for amounts, most in (
            (model.stops["demand"][usable], room),
            (model.stops["pickup"][usable], room),
            (arrival[usable] + model.service[usable].min(axis=1), vehicles["shift"].max()),
            (np.ones(len(usable)), vehicles["max_stops"].max() or math.inf),
        )
    ]
    return np.concatenate([[0.0], np.maximum(np.ceil(np.max(shares, axis=0) - 1e-9), 1.0)])


def _vehicles(problem: Problem, kinds: list[VehicleType], pace: float, longest: float) -> Records:
    vehicles, costs = table(len(kinds), VEHICLE), problem.costs or Costs()

    def each(name: str) -> Floats:
        return np.array([getattr(kind, name) for kind in kinds])

    vehicles["depot"], vehicles["count"] = each("home"), each("count").clip(0, problem.num_stops)
    vehicles["max_crew"], vehicles["capacity"] = each("max_crew"), each("capacity") + _SLACK
    vehicles["max_trips"] = each("max_trips").clip(0, problem.num_stops)
    vehicles["regular"] = each("max_time") / pace
    limit = np.minimum((each("max_time") + problem.max_overtime) / pace, longest)
    hours = [ending[1] - leaving[0] for leaving, ending in map(problem.hours, kinds)]
    vehicles["limit"] = limit + _SLACK / pace
    vehicles["shift"] = np.minimum(limit, np.maximum(hours, 0.0) / pace) + _SLACK / pace
    vehicles["cost"] = vehicles["outlay"] = each("cost")
    vehicles["wage"] = vehicles["per_head"] = costs.deliveryman
    vehicles["rate"], vehicles["per_walked"] = each("cost_per_distance"), costs.walking
    vehicles["per_time"], vehicles["hourly"] = pace * each("cost_per_time"), pace * costs.wage
    vehicles["per_overtime"] = pace * (costs.overtime or 0.0)
    if problem.costs is None:
        vehicles["per_time" if problem.walking else "rate"] = 1.0
    return vehicles


def _describe_stops(stops: Records, problem: Problem, vehicles: Records, usable: Ints) -> None:
    """Of several windows, the first stands for the stop."""
    pace = problem.travel_basis[1]
    stops["demand"], stops["pickup"] = problem.demand, problem.pickup
    opens, closes = np.array([problem.windows(node)[0] for node in range(len(stops))]).T
    stops["open"], stops["close"] = opens / pace, (closes + _SLACK) / pace
    room = np.max([vehicle.capacities for vehicle in problem.vehicles], axis=0) + _SLACK
    stops["bulk"] = (np.maximum(problem.demands, problem.pickups) / room).max(axis=1)
    stops["bulk"] += (problem.service / pace).min(axis=1) / vehicles["shift"].max()
    stops["stay"] = problem.service[:, 0] / pace
    stops["forfeit"] = np.where(problem.forfeit < np.inf, problem.forfeit, 0.0)
    stops["worth"][usable] = _worth(problem, usable)


def _worth(problem: Problem, usable: Ints) -> Floats:
    """A stop outweighs all of a later priority, as far as floating point can count.

    One that has a price and no priority is worth nothing but that.
    """
    rank, last = problem.rank[usable], len(problem.priorities or ())
    counts = (rank < last) | (problem.forfeit[usable] == np.inf)
    levels, worth, unit = np.unique(rank[counts])[::-1], np.zeros(len(usable)), 1.0
    for place, level in enumerate(levels):
        own = counts & (rank == level)
        worth[own] = unit
        room = (2.0**52 / len(usable) / unit) ** (1 / max(1, len(levels) - 1 - place))
        unit *= min(own.sum() + 1, max(2, math.floor(room)))
    return worth


def _move_to_sites(stops: Records, foot: Foot, usable: Ints) -> None:
    """On foot, a stop is as far as its nearest site, and its stay includes the walk from there."""
    site = foot.sites[usable, 0]
    for name in ("trip", "drive"):
        stops[name][usable] = stops[name][site]
    loop = foot.pace * (foot.distance[site, usable] + foot.distance[usable, site])
    stops["stay"][usable] += foot.places["parking"][site] + foot.places["parts"][usable] * loop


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
