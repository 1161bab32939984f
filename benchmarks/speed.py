"""Time and memory of the solvers and of the command.

python benchmarks/speed.py [small] [steps] [compile] [large] [shops] [--beside PYTHON]
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean, median

import instances
import on_foot_sets

import vrpmd

# Any version can run this: a second of `best` on each of twelve problems of the paper's kind.
_STEPS = """
import generated, vrpmd
runs = [vrpmd.solve(problem, time_limit=1) for problem in generated.shapes()[:12]]
print(*(run.details["iterations"] for run in runs))
"""
# The first solve of a process, which has to compile the kernel for these keywords.
_FIRST = """
import vrpmd
vrpmd.solve(vrpmd.Problem(coordinates=[(0, 0), (0, 1), (1, 0), (1, 1)], {}), iterations=1)
"""
_KERNELS = {
    "plain": "",
    "walking": "walk_speed=1",
    "rules": "max_stops=1",
    "both": "walk_speed=1, max_stops=1",
}


def small(_: str | None) -> None:
    problems = instances.paper()
    for algorithm in ("sav", "savmd"):
        vrpmd.solve(problems[0], algorithm)
        times = [1000 * _seconds(partial(vrpmd.solve, problem, algorithm)) for problem in problems]
        print(f"{algorithm} on the 108: median {median(times):.1f} ms, most {max(times):.1f} ms")
    for arguments in (
        ["--help"],
        ["solve", instances.DATA / "CVRPTW/C101.txt", "--algorithm=savmd"],
    ):
        run = partial(_python, "-m", "vrpmd", *arguments)
        print(
            f"vrpmd {arguments[0]}: median of 5 is {median(_seconds(run) for _ in range(5)):.2f} s"
        )


def steps(beside: str | None) -> None:
    counts = []
    for command in [[sys.executable], *([[beside, "-E"]] if beside else [])]:
        printed = subprocess.check_output([*command, "-c", _STEPS], cwd=Path(__file__).parent)
        counts.append([int(word) for word in printed.split()])
        print(f"{command[0]}: {fmean(counts[-1]):,.0f} steps a second")
    if beside:
        ratios = [ours / theirs for ours, theirs in zip(*counts, strict=True)]
        print(f"ratio: median {median(ratios):.2f}, least {min(ratios):.2f}")


def compile_(_: str | None) -> None:
    for kernel, keywords in _KERNELS.items():
        with tempfile.TemporaryDirectory() as cache:
            run = partial(_python, "-c", _FIRST.format(keywords), NUMBA_CACHE_DIR=cache)
            print(f"first run, {kernel}: {_seconds(run):.0f} s", flush=True)


def large(_: str | None) -> None:
    vrpmd.solve(instances.city(5, 5, 5), iterations=1)
    for algorithm, *size in (("savmd", 1000, 60), ("savmd", 5000, 300), ("best", 10_000, 600)):
        _alone(partial(instances.city, *size, 40), algorithm)


def shops(_: str | None) -> None:
    vrpmd.solve(on_foot_sets.city(1, 20, windows=True), iterations=1)
    _alone(partial(on_foot_sets.city, 1, 5000, windows=True), "best", 60)


def _alone(*task: object) -> None:
    """Run `_measure` in a process that has its own peak memory."""
    process = get_context("spawn").Process(target=_measure, args=task)
    process.start()
    process.join()


def _measure(
    build: Callable[[], vrpmd.Problem], algorithm: str, limit: float | None = None
) -> None:
    problem, started = build(), time.perf_counter()
    solution = vrpmd.solve(problem, algorithm, time_limit=limit)
    print(
        f"{algorithm}, {problem.name}: {time.perf_counter() - started:.2f} s, "
        f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB, "
        f"{solution.served} of {problem.num_stops} served, {solution.objective}",
        flush=True,
    )


def _python(*arguments: object, **environment: str) -> None:
    command = [sys.executable, *map(str, arguments)]
    subprocess.run(command, check=True, capture_output=True, env=os.environ | environment)


def _seconds(action: Callable[[], object]) -> float:
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


if __name__ == "__main__":
    parts = {
        "small": small,
        "steps": steps,
        "compile": compile_,
        "large": large,
        "shops": shops,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)}; by default all")
    parser.add_argument("--beside", metavar="PYTHON", help="of another version, for `steps`")
    options = parser.parse_args()
    for name in options.parts or parts:
        parts[name](options.beside)
