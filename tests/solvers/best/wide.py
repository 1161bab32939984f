"""Small problems with random combinations of features."""

import math
from itertools import pairwise

import numpy as np

from vrpmd import Problem


def wide_problem(seed, stops, walking=False):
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
    if walking:
        _add_walking(rng, values, is_stop)
    return Problem(**values)


def _add_walking(rng, values, is_stop):
    def has(chance=0.5):
        return rng.random() < chance

    nodes, stops = len(is_stop), np.flatnonzero(is_stop)
    values["walk_speed"] = rng.choice([0.5, 1.5])
    if "distance" in values or has(0.2):
        ways = rng.integers(1, 20, (nodes, nodes)).astype(float)
        values["walk_matrix"] = np.where(rng.random((nodes, nodes)) < 0.2 * has(), np.inf, ways)
    if len(stops) > 2 and has(0.4):
        lots = rng.choice(stops, len(stops) // 3, replace=False)
        values["type"] = ["parking" if row in lots else None for row in range(nodes)]
        for name in {"demand", "pickup"} & values.keys():
            values[name][lots] = 0
        values["service"][lots] *= 0.3 * has()
    if has(0.4):
        sites = rng.integers(nodes, size=1 + nodes // 6)
        values["parking"] = [rng.choice(sites) if has(0.6) else None for _ in range(nodes)]
    limits = {
        "max_walk": (8, 25),
        "parking_time": (1, 15),
        "carry": (4, 9),
        "walk_budget": (15, 60),
    }
    values |= {name: rng.uniform(*ends) for name, ends in limits.items() if has()}
    if "carry" in values:  # few parts, or brute force takes minutes
        orders = np.maximum(values["demand"], values.get("pickup", 0))[stops]
        while np.maximum(np.ceil(orders / values["carry"]), 1).sum() > max(5, 1.5 * len(stops)):
            values["carry"] *= 1.2
    if "costs" in values and has(0.7):
        values["costs"]["walking"] = rng.uniform(0.1, 2)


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
