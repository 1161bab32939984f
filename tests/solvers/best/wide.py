"""Small problems with random combinations of features, and their optima by brute force."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations

import numpy as np

from vrpmd import Problem


def wide_problem(seed, stops):
    rng = np.random.default_rng(seed)

    def has(chance=0.5):
        return rng.random() < chance

    depots = 2 if has(0.3) else 1
    nodes, is_stop = stops + depots, np.arange(stops + depots) >= depots
    values = {
        "demand": rng.integers(0, 8, nodes) * is_stop,
        "service": rng.uniform(0, 40, nodes) * is_stop,
        "capacity": int(rng.integers(8, 25)),
        "max_time": float(rng.uniform(60, 140)),
        "fleet": int(rng.integers(1, 4)),
    }
    if has(0.7):
        values |= {"coordinates": rng.uniform(0, 30, (nodes, 2)), "speed": rng.choice([1, 0.7])}
    else:
        roads = rng.integers(1, 30, (nodes, nodes)).astype(float)
        values["distance"] = np.where(rng.random((nodes, nodes)) < 0.15 * has(), np.inf, roads)
    if has():
        values["open"] = rng.uniform(0, 120, nodes) * np.where(is_stop, 1, 0.1)
        values["close"] = values["open"] + np.where(is_stop, rng.uniform(5, 90, nodes), 190)
    if has():
        values["pickup"] = rng.integers(0, 9, nodes) * is_stop
    if has(0.3):
        values["deliverymen"] = int(rng.integers(1, 5))
    if priced := has():
        rates = {"vehicle": 110, "deliveryman": 70, "distance": 1, "unserved": 150}
        values["costs"] = {
            name: rate * rng.uniform(0.1, 2) for name, rate in rates.items() if has()
        }
        if has():
            values["costs"]["overtime"], values["max_overtime"] = rng.uniform(0, 4), 25
    if depots > 1 or has(0.4):
        values["vehicles"] = [
            {
                "count": int(rng.integers(1, 3)),
                "capacity": int(rng.integers(6, 30)),
                "max_crew": int(rng.integers(1, 4)),
                "max_time": float(rng.uniform(50, 150)) if has() else None,
                "depot": index % depots,
                "cost": rng.uniform(0, 150) if priced and has() else None,
                "cost_per_distance": rng.uniform(0.5, 2) if priced and has() else None,
            }
            for index in range(rng.integers(2, 4))
        ]
    return Problem(**values)


def duration(problem, path, crew):
    """The shortest, over every time of leaving at which some window binds; inf if none works."""
    legs = [problem.service[a, crew - 1] + problem.travel_time[a, b] for a, b in pairwise(path)]
    reached = np.cumsum([0, *legs])
    best = math.inf
    for leaving in {*(problem.open[path] - reached), *(problem.close[path] - reached)} - {math.inf}:
        time, in_time = leaving, leaving >= problem.open[path[0]]
        for node, leg in zip(path[1:], legs, strict=True):
            time = max(time + leg, problem.open[node])
            in_time = in_time and time <= problem.close[node] + 1e-9
        best = min(best, time - leaving) if in_time else best
    return best


def rank(problem, served, vehicles, deliverymen, distance, cost):
    """Of two, the smaller is better. The first three entries add up over routes like the last."""
    if problem.costs is None:
        return (-served, vehicles, deliverymen, distance)
    return (-served * (problem.costs.unserved is None), 0, 0, cost)


def optimum(problem):
    """The best rank, over every order of every subset, with every type and crew."""
    routes = {}
    for size in range(1, problem.num_stops + 1):
        for subset in combinations(problem.stops.tolist(), size):
            for index, vehicle in enumerate(problem.vehicles):
                for crew, value in _routes(problem, subset, vehicle):
                    key = frozenset(subset), index, crew
                    routes[key] = min(value, routes.get(key, value))

    @cache
    def best(left, counts, staff):
        if not left:
            return (0, 0, 0, 0.0)
        stop = min(left)
        skipped = rank(problem, 0, 0, 0, 0, (problem.costs and problem.costs.unserved) or 0)
        options = [(skipped, best(left - {stop}, counts, staff))]
        for (subset, index, crew), value in routes.items():
            if stop in subset and subset <= left and counts[index] and crew <= staff:
                fewer = tuple(count - (i == index) for i, count in enumerate(counts))
                options.append((value, best(left - subset, fewer, staff - crew)))
        return min(tuple(map(sum, zip(*pair, strict=True))) for pair in options)

    counts = tuple(vehicle.count for vehicle in problem.vehicles)
    return best(frozenset(problem.stops.tolist()), counts, problem.deliverymen or math.inf)


def _routes(problem, subset, vehicle):
    delivered = problem.demand[list(subset)].sum()
    for order in permutations(subset) if delivered <= vehicle.capacity else ():
        path = [vehicle.home, *order, vehicle.home]
        length = problem.distance[path[:-1], path[1:]].sum()
        peak = delivered + np.cumsum(problem.pickup[path] - problem.demand[path]).max()
        for crew in (
            range(1, vehicle.max_crew + 1) if peak <= vehicle.capacity and length < math.inf else ()
        ):
            overtime = duration(problem, path, crew) - vehicle.max_time
            if overtime <= problem.max_overtime + 1e-9:
                cost = vehicle.cost + vehicle.cost_per_distance * length
                if problem.costs:
                    cost += problem.costs.deliveryman * crew
                    cost += (problem.costs.overtime or 0) * max(0, overtime)
                yield crew, rank(problem, len(order), 1, crew, length, cost)
