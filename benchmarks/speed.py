"""Time and memory of the solvers and of the command, on one core with a warm cache."""

import resource
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from statistics import median

import instances

import vrpmd

SIZES = [(1000, 60, 45), (5000, 300, 40), (5000, 300, 90, 300)]
TIME_LIMIT = 10


def main() -> None:
    problems = instances.paper()
    vrpmd.solve(problems[0], iterations=1)
    for algorithm in ("sav", "savmd"):
        times = [1000 * _seconds(partial(vrpmd.solve, problem, algorithm)) for problem in problems]
        print(
            f"{algorithm}, 108 instances: median {median(times):.1f} ms, most {max(times):.1f} ms"
        )

    for arguments in (
        ["--help"],
        ["solve", instances.DATA / "CVRPTW/C101.txt", "--algorithm=savmd"],
    ):
        command = [sys.executable, "-m", "vrpmd", *arguments]
        run = partial(subprocess.run, command, check=True, capture_output=True)
        print(
            f"vrpmd {arguments[0]}: median of 5 is {median(_seconds(run) for _ in range(5)):.2f} s"
        )

    for size in SIZES:
        with ProcessPoolExecutor(1) as fresh:  # a process of its own, for the peak memory
            fresh.submit(_large, size).result()


def _large(size: tuple[int, ...]) -> None:
    for algorithm in ("savmd", "best"):
        problem, started = instances.city(*size), time.perf_counter()
        solution = vrpmd.solve(problem, algorithm, time_limit=TIME_LIMIT)
        print(
            f"{algorithm}, {problem.name}: {time.perf_counter() - started:.2f} s, "
            f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB, "
            f"{solution.served} served, {solution.vehicles} vehicles",
            flush=True,
        )


def _seconds(action: Callable[[], object]) -> float:
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


if __name__ == "__main__":
    main()
