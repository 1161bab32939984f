"""All algorithms against the optimum, on the first few stops of each base."""

import math
from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.model.problem import Problem
from vrpmd.solvers.bounds.subsets import optimum
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.solvers.common.interface import as_data
from vrpmd.solvers.dispatch import solve
from vrpmd.study.paper.summary import COLUMNS, OBJECTIVES, figures, read_csv, write_csv
from vrpmd.study.rendering.numbers import fixed
from vrpmd.study.rendering.text_table import Table, by_scenario
from vrpmd.study.setup.cases import Case

_SAME_DISTANCE = 2e-4  # the tables hold four decimals


def cut(problem: Problem, stops: int) -> Problem:
    """The first stops, with the fleet cut in proportion and rounded up."""
    nodes = slice(stops + 1)
    return Problem(
        distance=problem.distance[nodes, nodes],
        travel_time=problem.travel_time[nodes, nodes],
        demand=problem.demand[nodes],
        service=problem.service[nodes],
        capacity=problem.capacity,
        max_time=problem.max_time,
        fleet=math.ceil(problem.fleet * min(stops, problem.num_stops) / problem.num_stops),
        ids=problem.ids[nodes],
    )


def solve_cuts(
    cases: list[Case], stops: int, options: dict[str, dict[str, Any]], runs: Path
) -> None:
    """Run each algorithm in `options`. The optimum comes from the recursion over subsets."""
    rows = []
    for case in cases:
        problem = cut(case.problem(), stops)
        unserved, *rest = optimum(as_data(problem))
        optimal = {
            f"optimal_{name}": v for name, v in zip(OBJECTIVES, [-unserved, *rest], strict=True)
        }
        for algorithm, arguments in options.items():
            solution = solve(problem, algorithm, **arguments)
            proof = {"proved": solution.details.get("proved")}
            rows.append({"stops": stops, **figures(case, solution), **optimal, **proof})
    write_csv(runs, pd.DataFrame(rows))


def write_comparison(
    parts: list[Path], template: Path, csv: Path, tex: Path, markdown: Path
) -> None:
    """Count the cuts on which each algorithm is optimal up to each objective."""
    runs = pd.concat([read_csv(part, [*COLUMNS, "stops"]) for part in parts], ignore_index=True)
    write_csv(csv, runs)
    rows = []
    for (stops, algorithm), own in runs.groupby(["stops", "algorithm"], sort=False):
        gaps = pd.DataFrame({name: own[name] - own[f"optimal_{name}"] for name in OBJECTIVES})
        optimal = (gaps.abs() <= _SAME_DISTANCE).cummin(axis=1)
        excess = (100 * gaps["distance"] / own["optimal_distance"])[optimal["deliverymen"]].mean()
        proofs = str((own["proved"] == "distance").sum()) if algorithm == "mip" else ""
        counts = [str(len(own)), *map(str, optimal.sum())]
        rows.append(
            [str(stops), ALGORITHMS[str(algorithm)].label, *counts, fixed(excess, 2), proofs]
        )
    caption = (
        "Cuts on which an algorithm is optimal in an objective and in all before it. Excess is the "
        "mean percent distance above the optimum where the other three objectives are optimal. "
        "Proved counts the cuts that the MIP finished within its time limit."
    )
    header = ["Stops", "Algorithm", "Cuts", "SERV", "VEH", "DLVM", "DIST", "Excess", "Proved"]
    Table("optimum", caption, header, "llrrrrrrr", by_scenario(rows)).write(template, tex, markdown)
