import os
import signal
import subprocess
import sys

import pytest

from tests.factories import ROOT, random_problem
from vrpmd import solve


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


def test_an_interrupt_returns_the_best_solution_so_far():
    seen = []

    def progress(done, objective):
        seen.append(objective)
        if len(seen) == 5:
            signal.raise_signal(signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background shell ignores it
    solution = solve(random_problem(0, 60, fleet=9), iterations=10**9, progress=progress)
    assert signal.getsignal(signal.SIGINT) == signal.default_int_handler
    assert solution.details["interrupted"]
    assert solution.objective == pytest.approx(seen[-1])


@pytest.mark.slow
def test_the_kernels_stay_within_their_arrays_when_run_as_plain_python():
    """Compiled code checks no index; with the JIT off, Python checks them all."""
    script = (
        "from tests.factories import random_problem; from vrpmd import solve\n"
        "from vrpmd.solvers.base import as_data; from vrpmd.solvers.bounds.proof import prove\n"
        "for seed in range(8):\n"
        "    problem = random_problem(seed, 4 + seed)\n"
        "    print(solve(problem, 'tsvrpmd', iterations=15).routes)\n"
        "    print(prove(as_data(problem), [], 60))\n"
        "    solve(problem, iterations=600)\n"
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
