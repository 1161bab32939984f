"""The model, the subset recursion, counting and `best`, against brute force."""

from functools import cache

import highspy
import pytest

from tests.factories import random_problem
from tests.oracles import brute_force
from vrpmd.errors import InputError
from vrpmd.model.problem import Problem
from vrpmd.solvers.bounds.counting import most_served, vehicles_needed
from vrpmd.solvers.bounds.subsets import optimum
from vrpmd.solvers.common.interface import as_data
from vrpmd.solvers.dispatch import solve
from vrpmd.solvers.mip.export import export_model

SEEDS = range(36)


@cache
def solved(seed):
    problem = random_problem(seed, 8 if seed < 3 else 4 + seed % 4)
    return problem, brute_force(problem)


@pytest.mark.parametrize(
    "seed", [pytest.param(seed, marks=[pytest.mark.slow] * (seed in (0, 31))) for seed in SEEDS]
)
def test_the_model_finds_and_proves_the_optimum(seed):
    problem, best = solved(seed)
    solution = solve(problem, "mip")
    assert solution.objective == pytest.approx(best)
    assert (solution.details["status"], solution.details["proved"]) == ("optimal", "distance")


def test_the_model_allows_no_free_loop_of_stops_without_time_and_demand():
    problem = Problem(coordinates=[(0, 0), (9, 0), (9, 0), (9, 0)], max_time=10, fleet=1)
    solution = solve(problem, "mip")
    assert (solution.served, solution.details["bounds"]["served"]) == (0, 0)


def test_the_model_refuses_a_route_that_is_late_within_the_solvers_tolerance():
    points = [(0, 0), (3, 0), (3, 4)]
    assert solve(Problem(coordinates=points, max_time=12 - 1e-8, fleet=1), "mip").served == 1


def test_out_of_time_the_model_returns_its_warm_start_and_a_bound():
    problem = random_problem(0, 30, fleet=3)
    solution = solve(problem, "mip", time_limit=1e-6)
    assert solution.objective == solve(problem, "savmd").objective
    assert solution.details == {"status": "time limit", "proved": "none", "bounds": {"served": 30}}


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_an_exported_model_has_the_lexicographic_optimum(tmp_path, suffix):
    problem, best = solved(5)
    export_model(problem, tmp_path / f"model{suffix}")
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / f"model{suffix}"))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.run()
    values = zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True)
    arcs = [tuple(map(int, n.split("_")[1:])) for n, v in values if n[0] == "x" and v > 0.5]
    starts = [crew for i, _, crew in arcs if i == 0]
    distance = sum(problem.distance[i, j] for i, j, _ in arcs)
    assert (len(starts) - len(arcs), len(starts), sum(starts), distance) == pytest.approx(best)
    with pytest.raises(InputError, match=r"\.lp or \.mps"):
        export_model(problem, tmp_path / "model.txt")


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed % 6 != 5])
def test_the_subset_recursion_finds_the_optimum(seed):
    problem, best = solved(seed)
    assert optimum(as_data(problem)) == pytest.approx(best)


@pytest.mark.parametrize("seed", SEEDS)
def test_best_finds_the_optimum(seed):
    problem, best = solved(seed)
    assert solve(problem, "best", iterations=10_000).objective == pytest.approx(best)


@pytest.mark.parametrize("seed", SEEDS)
def test_counting_never_excludes_the_optimum(seed):
    problem, (unserved, vehicles, *_) = solved(seed)
    assert most_served(vehicles_needed(as_data(problem)), vehicles) >= -unserved
