import pytest

from tests.factories import random_problem
from vrpmd.errors import InputError
from vrpmd.model.problem import Problem
from vrpmd.solvers.dispatch import solve


def test_it_is_never_worse_than_savmd_and_often_better():
    better = 0
    for seed in range(40):
        problem = random_problem(seed, 20)
        start, end = solve(problem, "savmd"), solve(problem, "tsvrpmd", iterations=100)
        assert end.objective <= (*start.objective[:3], start.distance + 1e-9)
        better += end.objective < start.objective
    assert better > 30


def test_insertion_trials_are_off_unless_asked_for():
    def objectives(**section):
        settings = {"tsvrpmd": {"iterations": 100, **section}}
        problems = (random_problem(seed, 25) for seed in range(12))
        return [solve(problem, "tsvrpmd", settings=settings).objective for problem in problems]

    assert objectives() == objectives(insertion_trials=0) != objectives(insertion_trials=30)


def test_it_is_deterministic():
    problem = random_problem(3, 25)
    assert solve(problem, "tsvrpmd", iterations=400) == solve(problem, "tsvrpmd", iterations=400)


def test_each_application_makes_15000_iterations_unless_no_move_is_feasible():
    points = [(0, 0), (1, 5), (4, 2), (-3, 1), (2, -2)]
    roomy = solve(Problem(coordinates=points, demand=1, capacity=2), "tsvrpmd")
    assert roomy.details["iterations"] == [15_000] * 3
    assert 0 <= roomy.details["cpu_to_best"] <= roomy.details["cpu_total"]
    full = solve(Problem(coordinates=points, demand=1, capacity=1), "tsvrpmd")
    assert full.details["iterations"] == [0] * 3


def test_a_bad_parameter_is_refused_by_name():
    with pytest.raises(InputError, match=r"tsvrpmd\.tenure"):
        solve(random_problem(0, 3), "tsvrpmd", settings={"tsvrpmd": {"tenure": -1}})
