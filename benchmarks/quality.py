"""`best` beside PyVRP at equal time, each run on one core.

python benchmarks/quality.py other-times --seconds 0.3 1 3 --plot docs/quality.png
"""

import argparse
import warnings
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from statistics import fmean

import instances
import pandas as pd
import peer

import vrpmd
from vrpmd.study.rendering.plot_style import new_figure, save, tidy
from vrpmd.study.setup.names import instance_name

Objective = tuple[int, int, int, float]
Results = dict[tuple[str, float], list[Objective]]

SUITES = {
    "paper": instances.paper,
    "other-times": instances.other_times,
    "200": instances.two_hundred,
    "1000": instances.thousand,
    "cvrp": lambda: [problem for problem, _ in instances.cvrp()],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", choices=SUITES)
    parser.add_argument("--seconds", type=float, nargs="+", default=[3.0])
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--plot", type=Path, help="draw quality against time here")
    parser.add_argument(
        "--reference",
        type=Path,
        help="in place of running PyVRP: a CSV with the columns of results/best_known.csv",
    )
    arguments = parser.parse_args()
    problems = SUITES[arguments.suite]()
    vrpmd.solve(problems[0], iterations=1)  # compile once, before the workers start

    results: Results = {}
    with ProcessPoolExecutor(arguments.workers) as pool:
        for seconds in arguments.seconds:
            solvers = ["best"] if arguments.reference else ["best", "PyVRP"]
            tasks = list(product(problems, solvers, [seconds]))
            found = list(pool.map(_run, tasks))
            for index, solver in enumerate(solvers):
                results[solver, seconds] = found[index :: len(solvers)]
            ours = results["best", seconds]
            theirs = results.get(("PyVRP", seconds)) or _stored(arguments.reference, problems)
            print(
                f"{arguments.suite}, {seconds:g} s: {_compare(problems, ours, theirs)}", flush=True
            )
    for (solver, seconds), found in results.items():
        totals = [round(abs(sum(column))) for column in zip(*found, strict=True)]
        print(f"  {solver} at {seconds:g} s: served, vehicles, deliverymen, distance = {totals}")
        if arguments.suite == "cvrp":
            print(f"    {_against_optima(found)}")
    if arguments.plot:
        _plot(results, arguments.seconds, arguments.plot)


def _run(task: tuple[vrpmd.Problem, str, float]) -> Objective:
    problem, solver, seconds = task
    if solver == "best":
        return vrpmd.solve(problem, time_limit=seconds).objective
    with warnings.catch_warnings(action="ignore"):
        return peer.solve(problem, seconds).objective


def _stored(path: Path, problems: list[vrpmd.Problem]) -> list[Objective]:
    rows = {
        instance_name(r.base, r.scenario, r.max_time): r for r in pd.read_csv(path).itertuples()
    }
    chosen = (rows[problem.name] for problem in problems)
    return [(-row.served, row.vehicles, row.deliverymen, row.distance) for row in chosen]


def _compare(problems: list[vrpmd.Problem], ours: list[Objective], theirs: list[Objective]) -> str:
    pairs = list(zip(ours, theirs, strict=True))
    gaps = [100 * (a[3] / b[3] - 1) for a, b in pairs if a[:3] == b[:3]]
    worse = [p.name for p, (a, b) in zip(problems, pairs, strict=True) if a[:3] > b[:3]]
    return (
        f"in the first three objectives best is ahead on {len(pairs) - len(gaps) - len(worse)}, "
        f"level on {len(gaps)} and behind on {len(worse)} {worse}"
        + (f"; where level, its distance is {fmean(gaps):+.2f}%" if gaps else "")
    )


def _against_optima(found: list[Objective]) -> str:
    gaps = [
        100 * (result[3] / optimum - 1)
        for result, (problem, optimum) in zip(found, instances.cvrp(), strict=True)
        if -result[0] == problem.num_stops
    ]
    return f"{len(gaps)} complete, {gaps.count(0)} optimal, mean gap {fmean(gaps):.3f}%"


def _plot(results: Results, times: list[float], path: Path) -> None:
    """Measure each run against the best of all runs on its instance."""
    records = [min(column) for column in zip(*results.values(), strict=True)]
    figure = new_figure(8, 3.4)
    matched, excess = figure.subplots(1, 2)
    for solver in dict.fromkeys(solver for solver, _ in results):
        runs = [list(zip(results[solver, seconds], records, strict=True)) for seconds in times]
        gaps = [[100 * (a[3] / b[3] - 1) for a, b in run if a[:3] == b[:3]] for run in runs]
        matched.plot(times, [len(level) for level in gaps], "o-", label=solver)
        excess.plot(times, [fmean(level or [float("nan")]) for level in gaps], "o-")
    matched.set(title="Served, vehicles and deliverymen", ylim=(0, len(records)))
    matched.set_ylabel(f"Instances at the best value (of {len(records)})")
    excess.set(title="Distance on those instances", ylabel="Above the best value (%)", ylim=0)
    for axes in (matched, excess):
        axes.set(xscale="log", xlabel="Seconds per instance")
        axes.set_xticks(times, [f"{seconds:g}" for seconds in times])
        axes.minorticks_off()
        tidy(axes)
    matched.legend()
    save(figure, [path])


if __name__ == "__main__":
    main()
