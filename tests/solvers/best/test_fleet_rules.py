"""`best` under the rules of a real fleet. `solve` checks every plan; these ask how good it is."""

from collections import Counter

import numpy as np
import pytest

from tests.solvers.best.brute_force import optimum, rank_of
from tests.solvers.best.wide import wide_problem
from vrpmd import InputError, Problem, solve
from vrpmd.solvers.common import unserved


def assert_optimal(seeds, **mix):
    seen = Counter()
    for seed in seeds:
        problem = wide_problem(seed, 2 + seed % 5 // 2, rules=True, **mix)
        solution = solve(problem, iterations=5000)
        assert rank_of(problem, solution) == pytest.approx(optimum(problem), abs=1e-3), seed
        seen.update(problem.features)
        for route in solution.routes:
            seen["a reload"] += route.trips is not None
            seen["a break on the way"] += 0 < (route.break_after or 0) <= len(route.stops)
    return seen


def test_it_finds_the_optimum_under_random_mixes_of_rules():
    seen = assert_optimal(range(90))
    assert len(seen) == 21
    assert min(seen.values()) > 2


@pytest.mark.slow
def test_it_finds_the_optimum_under_those_mixes_on_foot_too():
    assert len(assert_optimal(range(60), walking=True)) == 21


@pytest.mark.parametrize("walking", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_larger_plans_are_feasible_and_no_initial_plan_does_harm(walking):
    for seed in range(30):
        problem = wide_problem(seed, 25, walking, rules=True)
        other = solve(wide_problem(seed + 1, 20, walking, rules=True), iterations=250)
        first = solve(problem, iterations=750, initial=other)
        again = solve(problem, iterations=250, initial=first)
        worse = np.subtract(rank_of(problem, again), rank_of(problem, first)).round(3)
        assert tuple(worse) <= (0,) * len(worse) or problem.more_windows, seed


def test_one_urgent_stop_outranks_any_number_of_others():
    points = np.random.default_rng(0).uniform(0, 20, (61, 2))
    urgent = {"priority": ["", "high", "high", *[""] * 58], "priorities": ["high"]}
    values = {"coordinates": points, "demand": [0, 18, 18, *[1] * 58], "capacity": 20, "fleet": 2}
    assert solve(Problem(**values), iterations=3000).served == 40
    solution = solve(Problem(**values, **urgent), iterations=3000)
    assert solution.served == 6
    assert {stop.reason for stop in solution.unserved} == {unserved.OUTRANKED}


LINE = {"coordinates": [(0, 0), (10, 0), (20, 0)]}
COOLED = [{"count": 1, "capacity": 1, "skills": "fridge"}, {}]


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"skills": [None, None, "crane"], "vehicles": COOLED}, unserved.NO_SKILL),
        (
            {"skills": [None, "Fridge", "fridge"], "demand": 1, "vehicles": COOLED},
            unserved.SKILLS_FULL,
        ),
        ({"demand": {"kg": 1, "m3": [0, 1, 3]}, "capacity": {"m3": 2}}, unserved.OVER_CAPACITY),
        ({"max_distance": 39}, unserved.OUT_OF_RANGE),
        ({"vehicles": [{"open": 10, "close": 49}]}, unserved.SHIFT_MISSED),
        ({"release": [0, 0, 30], "close": 69}, unserved.SHIFT_MISSED),
        ({"close": [99, 99, 5], "open2": [None, None, 80]}, unserved.WINDOW_MISSED),
        ({"penalty": [np.inf, np.inf, 19], "costs": {"distance": 1}}, unserved.NOT_WORTH_IT),
    ],
)
def test_each_unserved_stop_has_its_reason(values, reason):
    solution = solve(Problem(**LINE | values), iterations=2000)
    assert [(stop.id, stop.reason) for stop in solution.unserved] == [(2, reason)]


@pytest.mark.parametrize("algorithm", ["sav", "savmd", "tsvrpmd", "mip"])
def test_the_papers_algorithms_refuse_the_rules_by_name(algorithm):
    with pytest.raises(InputError, match="does not model several trips, a break, another end"):
        solve(Problem(**LINE, max_trips=2, break_time=5, open_routes=True), algorithm)
