"""`mip` in any units, with missing roads, in threads, and what it says of its run."""

import signal
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import highspy
import numpy as np
import pytest

from tests.factories import random_problem
from tests.oracles import brute_force
from tests.solvers.mip.problems import UNITS, rescaled, ring, with_missing_roads
from vrpmd.cli.summary import summary
from vrpmd.model.problem import Problem
from vrpmd.solvers.common.interface import Tour
from vrpmd.solvers.dispatch import solve

Status = highspy.HighsModelStatus


def assert_proves(problem, best):
    solution = solve(problem, "mip")
    assert solution.objective == pytest.approx(best, rel=1e-6, abs=0)
    bounds = [-best[0], *best[1:]]
    assert (solution.details["status"], solution.details["proved"]) == ("optimal", "distance")
    assert list(solution.details["bounds"].values()) == pytest.approx(bounds, rel=1e-6, abs=0)


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize("seed", [2, pytest.param(6, marks=pytest.mark.slow)])
def test_the_units_do_not_matter(seed, units):
    problem = random_problem(seed, 4 if seed == 2 else 6)
    *counts, distance = brute_force(problem)
    assert_proves(rescaled(problem, *units), (*counts, distance * units[0]))


def test_a_start_over_a_huge_arc_does_not_blur_the_short_ones(monkeypatch):
    distance = np.random.default_rng(1).uniform(1, 30, (6, 6))
    distance[0, 1] = 1e14
    problem = Problem(distance=distance, travel_time=np.ones((6, 6)), max_crew=1)
    start = [Tour(1, [1, 2, 3, 4, 5])]
    monkeypatch.setattr("vrpmd.solvers.mip.lexicographic.construct", lambda *_: start)
    assert_proves(problem, brute_force(problem))


@pytest.mark.parametrize("seed", range(4))
def test_no_route_takes_a_missing_road(seed):
    problem, twin = with_missing_roads(seed, 4)
    assert_proves(problem, brute_force(twin))


def test_stops_that_only_a_tour_of_them_all_reaches_are_served():
    assert_proves(ring([3, 4, 5, 6]), (-3, 1, 1, 18))


def test_without_any_road_nothing_is_served():
    assert_proves(Problem(distance=np.full((3, 3), np.inf)), (0, 0, 0, 0))


def test_threads_solve_at_once():
    problem = random_problem(2, 4)
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(assert_proves, [problem] * 3, [brute_force(problem)] * 3))


@pytest.mark.parametrize(
    ("status", "text"),
    [
        (Status.kInfeasible, "solver failure (infeasible)"),
        (Status.kMemoryLimit, "solver failure (memory limit reached)"),
    ],
)
def test_a_failure_is_named_and_proves_nothing(monkeypatch, status, text):
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: status)
    problem = random_problem(2, 4, fleet=1, demand=3, capacity=8)
    solution = solve(problem, "mip")
    assert solution.details == {"status": text, "proved": "none", "bounds": {"served": 4}}
    assert solution.objective == solve(problem, "savmd").objective
    assert f"Status: {text}." in summary(problem, solution)


@pytest.mark.parametrize("error", [-1, 1])
def test_an_optimum_that_the_solution_contradicts_is_no_proof(monkeypatch, error):
    def misreported(highs, true=highspy.Highs.getInfo):
        info = true(highs)
        bound = info.mip_dual_bound + error
        return SimpleNamespace(
            mip_dual_bound=bound, primal_solution_status=info.primal_solution_status
        )

    monkeypatch.setattr(highspy.Highs, "getInfo", misreported)
    assert solve(random_problem(2, 4, fleet=1, demand=3, capacity=8), "mip").details == {
        "status": "solver failure (bound contradicts the solution)",
        "proved": "none",
        "bounds": {"served": 4},
    }


def test_the_time_limit_of_highs_is_reported_with_a_valid_bound():
    problem = random_problem(0, 12, fleet=2, capacity=None)
    solution = solve(problem, "mip", time_limit=0.3)
    assert (solution.details["status"], solution.details["proved"]) == ("time limit", "none")
    assert solution.details["bounds"]["served"] > solution.served


def test_ctrl_c_returns_the_best_plan(monkeypatch):
    def pressed(highs, run=highspy.Highs.run):
        time.sleep(0.05)  # until the caller waits
        signal.raise_signal(signal.SIGINT)
        return run(highs)

    monkeypatch.setattr(highspy.Highs, "run", pressed)
    problem = random_problem(0, 12, fleet=2, capacity=None)
    solution = solve(problem, "mip")
    assert (solution.details["status"], solution.details["interrupted"]) == ("interrupted", True)
    assert solution.objective <= solve(problem, "savmd").objective


def test_ctrl_c_while_the_model_is_built_returns_the_start(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "addVars", lambda *_: signal.raise_signal(signal.SIGINT))
    problem = random_problem(2, 4)
    solution = solve(problem, "mip")
    assert solution.objective == solve(problem, "savmd").objective
    assert "Status: interrupted. Last objective proved optimal: none." in summary(problem, solution)
