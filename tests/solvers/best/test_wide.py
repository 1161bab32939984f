"""`best` on the wider model. `solve` checks every plan, so these look at how good it is."""

from collections import Counter

import numpy as np
import pytest

from tests.solvers.best.brute_force import optimum, rank_of
from tests.solvers.best.wide import duration, wide_problem
from vrpmd import InputError, Problem, solve
from vrpmd.solvers.best.kernel.annealing import anneal
from vrpmd.solvers.common import unserved as obstacles


def test_it_finds_the_optimum_under_random_combinations_of_features():
    seen, compiled = Counter(), len(anneal.signatures)
    for seed in range(70):
        problem = wide_problem(seed, 3 + seed % 3)
        found = rank_of(problem, solve(problem, iterations=10_000))
        assert found == pytest.approx(optimum(problem), abs=1e-4), seed
        seen.update(problem.features)
    assert len(anneal.signatures) <= compiled + 1  # none of these waits for the compiler again
    assert len(seen) == 7
    assert min(seen.values()) > 5


def test_larger_plans_are_feasible_and_their_durations_are_the_shortest():
    for seed in range(40):
        problem = wide_problem(seed, 40)
        for route in solve(problem, iterations=500).routes:
            home = problem.vehicle_type(route.type).home
            shortest = duration(problem, [home, *route.stops, home], route.crew)
            assert route.duration == pytest.approx(shortest)


def test_it_adds_a_vehicle_where_smaller_ones_are_cheaper_in_all():
    """Three large vehicles carry everything, and so do four small ones, for less."""
    points = np.random.default_rng(0).uniform(0, 50, (49, 2))
    types = [{"capacity": 12, "cost": 1000}, {"capacity": 16, "cost": 1500}]
    problem = Problem(coordinates=points, demand=1, vehicles=types, costs={"distance": 1})
    large = solve(Problem(coordinates=points, demand=1, capacity=16), "savmd")
    assert large.vehicles == 3
    assert [route.type for route in solve(problem, iterations=15_000, initial=large).routes] == [
        "1"
    ] * 4


LINE = {"coordinates": [(0, 0), (10, 0), (20, 0)]}


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"pickup": [0, 0, 9], "capacity": 5}, obstacles.PICKUP_OVER_CAPACITY),
        ({"close": [99, 99, 19]}, obstacles.WINDOW_MISSED),
        ({"open": [0, 0, 80], "close": 99}, obstacles.WINDOW_MISSED),
        ({"distance": [[0, 1, np.inf], [1, 0, np.inf], [1, 1, 0]]}, obstacles.NO_ROAD),
        ({"demand": 1, "capacity": 1, "deliverymen": 1}, obstacles.STAFF_FULL),
        ({"service": [0, 0, 9], "max_time": 45, "deliverymen": 1}, obstacles.TOO_FAR),
        (
            {"demand": 1, "capacity": 1, "costs": {"distance": 1, "unserved": 30}},
            obstacles.NOT_WORTH_IT,
        ),
        (
            {"demand": [0, 1, 5], "vehicles": [{"capacity": 1}, {"max_time": 30}]},
            obstacles.TOO_FAR,
        ),
    ],
)
def test_each_unserved_stop_has_its_reason(values, reason):
    solution = solve(Problem(**LINE | values), iterations=2000)
    assert [(stop.id, stop.reason) for stop in solution.unserved] == [(2, reason)]


@pytest.mark.parametrize("algorithm", ["sav", "savmd", "tsvrpmd", "mip"])
def test_the_papers_algorithms_refuse_by_name_what_they_do_not_model(algorithm):
    problem = Problem(**LINE, pickup=1, close=50, deliverymen=2)
    with pytest.raises(InputError, match="does not model time windows, pickups, a limited staff"):
        solve(problem, algorithm)


@pytest.mark.parametrize("algorithm", ["best", "sav", "savmd"])
def test_no_route_takes_a_missing_road(algorithm):
    distance = [[0, 1, 1], [1, 0, np.inf], [1, np.inf, 0]]
    assert solve(Problem(distance=distance), algorithm, iterations=500).vehicles == 2
