import os
import signal
import subprocess
import sys

import numpy as np
import pytest

from tests.factories import ROOT, random_problem
from tests.solvers.best.brute_force import rank_of
from tests.solvers.best.wide import wide_problem
from vrpmd import Problem, solve
from vrpmd.solvers.best import parts, search


def test_a_seed_and_an_iteration_limit_repeat_a_run():
    problem = random_problem(0, 60, fleet=9)
    first, again, other = (solve(problem, iterations=1500, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    assert first.details["iterations"] <= 1500


@pytest.mark.parametrize(("stops", "fleet"), [(40, 5), (300, 40), (300, 300)])
@pytest.mark.parametrize("seed", range(6))
def test_it_is_never_worse_than_savmd_however_short_the_run(seed, stops, fleet):
    problem = random_problem(seed, stops, fleet=fleet, capacity=20)
    start = solve(problem, "savmd").objective
    assert solve(problem, iterations=1).objective <= (*start[:3], start[3] + 1e-9)
    assert solve(problem, iterations=3000).objective < start


def test_workers_repeat_a_run_too():
    problem = random_problem(0, 60, fleet=9)
    runs = [solve(problem, iterations=4000, workers=workers) for workers in (3, 3, 1)]
    assert runs[0] == runs[1] != runs[2]


def test_loads_that_only_just_pack_do_not_stall_it():
    """The demands are cut from 20 full loads, so that is the optimum."""
    rng = np.random.default_rng(0)
    cuts = np.sort(rng.integers(1, 200, (20, 4)), axis=1)
    demand = np.diff(cuts, prepend=0, append=200).ravel()
    problem = Problem(coordinates=rng.uniform(0, 99, (101, 2)), demand=[0, *demand], capacity=201)
    assert solve(problem, "savmd").vehicles > 20
    assert solve(problem, iterations=20_000).vehicles == 20


def test_it_starts_from_an_earlier_plan_also_after_stops_came_and_went():
    points = np.random.default_rng(0).uniform(0, 50, (82, 2))

    def day(rows, **limits):
        values = {"demand": 1, "service": 9, "capacity": 12, "max_time": 150} | limits
        return Problem(coordinates=points[rows], ids=rows, **values)

    earlier = solve(day(list(range(80))), iterations=20_000)
    assert solve(day(list(range(80))), iterations=1, initial=earlier).objective <= earlier.objective

    changed = day([0, *range(4, 82)])
    later = solve(changed, iterations=1, initial=earlier)
    assert later.served == 78
    assert later.objective < solve(changed, iterations=1).objective
    tighter = solve(day(list(range(80)), capacity=5, fleet=3), iterations=1, initial=earlier)
    assert tighter.served == 15


def test_an_initial_plan_of_any_other_problem_does_no_harm():
    for seed in range(20):
        other = solve(wide_problem(seed + 1, 14), iterations=250)
        problem = wide_problem(seed, 12)
        served = [solve(problem, iterations=5000, initial=plan).served for plan in (other, None)]
        assert served[0] == served[1] or problem.costs.unserved is not None


def test_it_says_when_time_ran_out_early():
    assert solve(random_problem(0, 300, fleet=40), time_limit=1e-6).details["cut_short"]
    assert not solve(random_problem(0, 5), iterations=5000).details["cut_short"]


def test_an_interrupt_returns_the_best_solution_so_far():
    seen = []

    def progress(done, objective):
        seen.append(objective)
        if len(seen) == 5:
            signal.raise_signal(signal.SIGINT)

    solution = solve(random_problem(0, 60, fleet=9), iterations=10**9, progress=progress)
    assert signal.getsignal(signal.SIGINT) == signal.default_int_handler
    assert solution.details["interrupted"]
    assert solution.objective == pytest.approx(seen[-1])


@pytest.mark.slow
def test_the_kernels_stay_within_their_arrays_when_run_as_plain_python():
    """Compiled code checks no index; with the JIT off, Python checks them all."""
    script = (
        "from tests.factories import random_problem; from vrpmd import solve\n"
        "from vrpmd.solvers.common.interface import as_data\n"
        "from tests.solvers.bounds.plain import try_claim\n"
        "for seed in range(8):\n"
        "    problem = random_problem(seed, 4 + seed)\n"
        "    print(solve(problem, 'tsvrpmd', iterations=15).routes)\n"
        "    print(seed < 3 and try_claim(as_data(problem), 3 + seed, 1, 2))\n"
        "    solve(problem, iterations=600)\n"
        "    from tests.solvers.best.wide import wide_problem\n"
        "    print(solve(wide_problem(seed, 9), iterations=500).routes)\n"
        "solve(random_problem(0, 80, fleet=40, capacity=8), iterations=200)"
    )
    runs = [
        subprocess.run(
            [sys.executable, "-c", script],
            cwd=ROOT,
            env=os.environ | {"NUMBA_DISABLE_JIT": off},
            capture_output=True,
            text=True,
        )
        for off in "10"
    ]
    assert [run.returncode for run in runs] == [0, 0], runs[0].stderr + runs[1].stderr
    assert runs[0].stdout == runs[1].stdout


def test_workers_on_parts_of_a_plan_repeat_a_run_and_beat_one():
    problem = random_problem(0, 420, fleet=420, capacity=30, max_time=None)
    problem = Problem(
        distance=problem.distance, demand=problem.demand, capacity=30, costs={"distance": 1}
    )
    runs = [solve(problem, iterations=12_000, workers=workers) for workers in (3, 3, 1)]
    assert runs[0] == runs[1]
    assert runs[0].cost < runs[2].cost


@pytest.mark.parametrize(
    "mix",
    [{}, *(pytest.param({name: True}, marks=pytest.mark.slow) for name in ("rules", "walking"))],
)
def test_a_plan_in_parts_comes_together_again(mix, monkeypatch):
    monkeypatch.setattr(search, "_LEAST_STOPS", 2)
    monkeypatch.setattr(search, "_LEAST_ROUTES", 1)
    merged, merge = [], parts.merge
    monkeypatch.setattr(parts, "merge", lambda *given: merged.append(1) or merge(*given))
    for seed in range(16):
        problem = wide_problem(seed, 24, **mix)
        first = solve(problem, iterations=250)
        again = solve(problem, iterations=2000, workers=2, initial=first)
        worse = np.subtract(rank_of(problem, again), rank_of(problem, first)).round(3)
        assert tuple(worse) <= (0,) * len(worse) or problem.more_windows, seed
    assert len(merged) > 10


def test_a_long_route_with_windows_is_found():
    """The stops lie in order on a circle, which is so the shortest route, and meets each window."""
    angles = np.linspace(0, 2 * np.pi, 200, endpoint=False)
    opens = np.where(np.arange(200) % 4 == 1, np.arange(200) * 3.1, 0)
    problem = Problem(
        coordinates=100 * np.c_[np.cos(angles), np.sin(angles)],
        open=opens,
        close=np.where(opens, opens + 60, 999),
    )
    assert solve(problem, iterations=8000).distance == pytest.approx(200 * np.pi, rel=1e-3)


def test_a_fleet_starts_from_the_kind_that_suits_each_stop():
    """Small vehicles are cheaper per load near the depot, and large ones far from it."""
    rng = np.random.default_rng(0)
    points = np.vstack([(0, 0), rng.uniform(-5, 5, (80, 2)), rng.uniform(195, 205, (80, 2))])
    kinds = [
        {"type": "small", "capacity": 5, "cost": 10, "cost_per_distance": 1},
        {"type": "large", "capacity": 20, "cost": 200, "cost_per_distance": 2},
    ]
    routes = solve(Problem(coordinates=points, demand=1, vehicles=kinds), iterations=1).routes
    assert {(r.type, r.stops[0] > 80) for r in routes if len(r.stops) > 4} == {
        ("small", False),
        ("large", True),
    }
