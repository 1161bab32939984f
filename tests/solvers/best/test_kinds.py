from dataclasses import replace

import numpy as np

from vrpmd import Problem, solve

POINTS = np.random.default_rng(0).uniform(0, 50, (41, 2))


def with_fleet(vehicles):
    return Problem(coordinates=POINTS, demand=1, vehicles=vehicles)


def test_a_row_per_vehicle_gives_the_plan_of_a_row_per_type():
    sizes = [4, 9, 6]
    by_type = with_fleet([{"capacity": size, "count": 3} for size in sorted(sizes)])
    by_vehicle = with_fleet([{"capacity": size, "count": 1} for size in sizes * 3])
    plans = [solve(problem, iterations=2000) for problem in (by_type, by_vehicle)]
    assert {route.stops for route in plans[0].routes} == {route.stops for route in plans[1].routes}


def test_a_vehicle_keeps_its_route_of_the_initial_plan():
    problem = with_fleet([{"type": name, "capacity": 10, "count": 1} for name in "abcdef"])
    first = solve(problem, iterations=2000)
    routes = tuple(replace(r, type=name) for r, name in zip(first.routes, "fdbc", strict=True))
    again = solve(problem, iterations=1, initial=replace(first, routes=routes))
    assert {r.type: set(r.stops) for r in again.routes} == {r.type: set(r.stops) for r in routes}
