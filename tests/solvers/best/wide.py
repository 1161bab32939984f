"""Small problems with random combinations of features."""

import math
from itertools import pairwise

import numpy as np

from vrpmd import Problem


def wide_problem(seed, stops, walking=False, rules=False):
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
    if rules:
        _add_rules(np.random.default_rng([1, seed]), values, is_stop, walking)
    if walking:
        _add_walking(rng, values, is_stop)
    return Problem(**values)


def _add_rules(rng, values, is_stop, walking):
    def has(chance=0.3):
        return rng.random() < chance

    def some(chance, draw, otherwise=None):
        return [draw() if stop and has(chance) else otherwise for stop in is_stop]

    def own_rules():
        start = rng.uniform(10, 100)
        choices = [
            {"max_trips": int(rng.integers(2, 4)), "reload_time": rng.choice([0, 8])},
            {"break_time": rng.uniform(5, 30), "break_window": (start, start + rng.uniform(0, 40))},
            {"max_distance": rng.uniform(30, 90)},
            {"max_stops": int(rng.integers(1, 4))},
        ]
        return {key: value for rule in choices if has() for key, value in rule.items()}

    nodes, rows = len(is_stop), values.get("vehicles", [])
    values |= own_rules() | {"open_routes": has(0.15)}
    if "max_trips" in values:  # so that a second trip is needed, and there is time for it
        values |= {"fleet": 1, "max_time": 2 * values["max_time"], "service": values["service"] / 2}
        values["demand"] = np.maximum(values["demand"], 3 * is_stop)
        for row in [values, *rows]:
            row["capacity"] = int(rng.integers(7, 10))
        for index, row in enumerate(rows):
            row |= {"count": int(index == 0), "max_time": None}
    if "break_time" in values and "close" in values:  # so that it cannot well be taken at the depot
        values["close"] = np.where(is_stop, values["close"], 260)
    elif "break_time" in values:
        values["close"] = np.where(is_stop, rng.uniform(20, 150, nodes), 260)
    for row in rows:
        row |= own_rules() if has() else {}
        row |= {"open": rng.uniform(0, 10), "close": rng.uniform(135, 200)} if has(0.5) else {}
        row |= {"end": rng.choice(["none", *np.flatnonzero(~is_stop)])} if has() else {}
        row["skills"] = [skill for skill in "ab" if has(0.5)]
        row["cost_per_time"] = rng.uniform(0, 2) if "costs" in values and has() else None
    if rows and has(0.6):
        values["skills"] = some(0.5, lambda: rng.choice(["a", "b", "a,b", "1"]))
    if has():
        values["release"] = some(0.6, lambda: rng.uniform(0, 90), 0)
    if has():
        values["priority"], values["priorities"] = some(0.7, lambda: rng.integers(3)), [2, 1]
    if "costs" in values:
        values["costs"] |= {name: rng.uniform(0, 1.5) for name in ("time", "wage") if has()}
        values["penalty"] = some(0.6 * has(0.5), lambda: rng.uniform(0, 300), np.inf)
    if "open" in values and not walking and has(0.7):
        values["close"] = np.where(
            is_stop, values["open"] + rng.uniform(0, 25, nodes), values["close"]
        )
        values["open2"] = np.array(some(0.7, lambda: rng.uniform(0, 160), np.nan))
        values["close2"] = values["open2"] + rng.uniform(0, 30, nodes)
    if has():
        for name in {"demand", "pickup"} & values.keys():
            values[name] = {"kg": values[name], "m3": rng.uniform(0, 0.8, nodes) * is_stop}
        for row in [values, *rows]:
            row["capacity"] = {"kg": row["capacity"], "m3": rng.uniform(0.7, 2)}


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
        for name in {"demand", "pickup", "release", "penalty"} & values.keys():
            for own in values[name].values() if isinstance(values[name], dict) else [values[name]]:
                for lot in lots:
                    own[lot] = np.inf if name == "penalty" else 0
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
        named = isinstance(values["demand"], dict)
        loads = [values[name] for name in ("demand", "pickup") if name in values]
        orders = np.max([load["kg"] if named else load for load in loads], axis=0)[stops]
        while np.maximum(np.ceil(orders / values["carry"]), 1).sum() > max(5, 1.5 * len(stops)):
            values["carry"] *= 1.2
        values["carry"] = {"kg": values["carry"], "m3": 0.8} if named else values["carry"]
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
