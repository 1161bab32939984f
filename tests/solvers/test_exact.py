"""The model, the subset recursion, the bounds and `best`, against brute force."""

from functools import cache
from itertools import permutations

import highspy
import numpy as np
import pytest

from tests.factories import random_problem
from tests.oracles import brute_force, fits
from vrpmd.errors import InputError
from vrpmd.problem import Problem
from vrpmd.solvers.base import Tour, as_data
from vrpmd.solvers.bounds import pricing
from vrpmd.solvers.bounds.counting import most_served, vehicles_needed
from vrpmd.solvers.bounds.proof import prove
from vrpmd.solvers.bounds.subsets import optimum
from vrpmd.solvers.dispatch import solve
from vrpmd.solvers.mip.export import export_model

SEEDS = range(36)


@cache
def solved(seed):
    problem = random_problem(seed, 8 if seed < 3 else 4 + seed % 4)
    return problem, brute_force(problem)


def tours_of(solution):
    return [Tour(route.crew, list(route.stops)) for route in solution.routes]


@pytest.mark.parametrize("seed", SEEDS)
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


def test_no_bound_excludes_the_optimum_and_most_meet_it():
    tight = counted = 0
    for seed in SEEDS:
        problem, (unserved, vehicles, deliverymen, _) = solved(seed)
        data = as_data(problem)
        counting = most_served(vehicles_needed(data), data.fleet)
        assert counting >= -unserved
        for algorithm in ("sav", "savmd", "best"):
            start = solve(problem, algorithm, iterations=2000)
            bounds = prove(data, tours_of(start), seconds=60)
            assert bounds.served >= -unserved
            assert bounds.vehicles <= vehicles
            if start.vehicles >= vehicles:
                assert bounds.deliverymen <= deliverymen
        tight += bounds == (-unserved, vehicles, deliverymen)
        counted += (counting, vehicles_needed(data)[-unserved]) == (-unserved, vehicles)
    assert tight > max(counted, len(SEEDS) / 2)


@pytest.mark.parametrize("memory", [1, 8])
@pytest.mark.parametrize("seed", range(0, 30))
def test_no_route_earns_more_than_exact_pricing_says(seed, memory):
    problem = random_problem(
        seed, 6, coordinates=np.random.default_rng(seed).uniform(0, 30, (7, 2))
    )
    profit, crew = np.random.default_rng(seed).uniform(-0.2, 1, 7), 1 + seed % 3
    routes = (route for size in range(1, 7) for route in permutations(range(1, 7), size))
    most = max([0, *(profit[list(route)].sum() for route in routes if fits(problem, route, crew))])
    pricer = pricing.Pricer(as_data(problem), memory)
    found = pricer.price(profit, crew, exact=True, threshold=0.9 * most).profit
    assert found >= most - 1e-9
    if memory == 8 and seed % 3 != 2 and seed % 5 != 3:  # nothing is relaxed
        assert found == pytest.approx(most)


def test_unfinished_pricing_proves_nothing(monkeypatch):
    problem = random_problem(0, 25, fleet=2, capacity=None)
    data, tours = as_data(problem), tours_of(solve(problem, "savmd"))
    counting = most_served(vehicles_needed(data), 2)
    assert prove(data, tours, seconds=60).served < counting
    assert prove(data, tours, seconds=0).served == counting
    monkeypatch.setattr(pricing, "_ROOM", 1)
    assert prove(data, tours, seconds=60).served == counting
