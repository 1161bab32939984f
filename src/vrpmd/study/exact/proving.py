"""Bounds for the instances of the grid."""

from pathlib import Path

import pandas as pd

from vrpmd.formats.write.schedule import node_numbers
from vrpmd.solvers.base import Tour, as_data
from vrpmd.solvers.bounds.proof import prove
from vrpmd.study.paper.solving import load_checked
from vrpmd.study.paper.summary import write_csv
from vrpmd.study.setup.cases import Case


def prove_cases(cases: list[Case], solutions: list[Path], seconds: float, bounds: Path) -> None:
    """Bound each case against its `best` solution."""
    rows = []
    for case, path in zip(cases, solutions, strict=True):
        problem = case.problem()
        node_of = node_numbers(problem)
        tours = [
            Tour(route.crew, [node_of[str(stop)] for stop in route.stops])
            for route in load_checked(path, problem, "best").routes
        ]
        found = prove(as_data(problem), tours, seconds)._asdict()
        rows.append({"instance": case.name} | {f"{name}_bound": v for name, v in found.items()})
    write_csv(bounds, pd.DataFrame(rows))
