"""All the benchmark's solutions in one file, with a line each."""

from itertools import product
from pathlib import Path

import pandas as pd

from vrpmd.atomic import write_text
from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_text
from vrpmd.formats.read.solutions.json_file import loads
from vrpmd.formats.write.solution_json import one_line
from vrpmd.model.check.plan import check
from vrpmd.model.solution import Solution
from vrpmd.study.solve.solving import load_checked
from vrpmd.study.time_windows.instances import verified
from vrpmd.study.time_windows.settings import STAFFINGS
from vrpmd.study.time_windows.solomon import class_of


def collect(instances: list[Path], solutions: list[Path], archive: Path) -> None:
    """Check every solution again, and store it without the figures per route."""
    lines = []
    for (file, staffing), path in zip(product(instances, STAFFINGS), solutions, strict=True):
        solution = load_checked(path, verified(file, staffing), "best")
        lines.append(one_line(solution))
    write_text(archive, "".join(lines))


def read_runs(archive: Path, instances: list[Path]) -> pd.DataFrame:
    """A row per instance and staffing, from a stored solution that passes the feasibility check."""
    stored, rows = _solutions(archive), []
    for file, staffing in product(instances, STAFFINGS):
        solution, run = stored.get((file.stem, staffing)), f"{file.stem} with {staffing}"
        if solution is None or solution.cost is None or not solution.distance >= 0:
            raise located(archive, run, "the solution, its cost or its distance is missing")
        if violations := check(verified(file, staffing), solution):
            raise located(archive, run, violations[0])
        rows.append(
            {
                "instance": file.stem,
                "class": class_of(file.stem),
                "staffing": staffing,
                "unserved": len(solution.unserved),
                "vehicles": solution.vehicles,
                "deliverymen": solution.deliverymen,
                "distance": solution.distance,
                "iterations": solution.details.get("iterations"),
                "seed": solution.details.get("seed"),
            }
        )
    return pd.DataFrame(rows)


def _solutions(archive: Path) -> dict[tuple[str, str], Solution]:
    stored: dict[tuple[str, str], Solution] = {}
    for count, line in enumerate(read_text(archive).splitlines(), 1):
        solution = loads(line, f"{archive}, line {count}")
        run = solution.instance, str(solution.details.get("staffing"))
        if stored.setdefault(run, solution) is not solution:
            raise located(archive, f"line {count}", f"{' with '.join(run)} is listed twice")
    return stored
