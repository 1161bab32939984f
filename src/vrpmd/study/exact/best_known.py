"""Reading the table of the best known solutions and their bounds."""

from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_text
from vrpmd.formats.read.solutions.json_file import loads
from vrpmd.model.check.plan import check
from vrpmd.model.solution import Solution
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, OBJECTIVES, read_csv
from vrpmd.study.setup.cases import Case, digest
from vrpmd.study.setup.names import instance_name

PROVABLE = ("served", "vehicles", "deliverymen")
BOUNDS = [f"{name}_bound" for name in PROVABLE]


def proved(solution: Solution, bounds: dict[Any, Any]) -> str:
    """The last objective that meets its bound, along with all before it."""
    last = "none"
    for name in PROVABLE:
        if getattr(solution, name) != bounds[f"{name}_bound"]:
            break
        last = name
    return last


def read_verified(csv: Path | None, archive: Path | None, cases: list[Case]) -> pd.DataFrame:
    """The table's rows for those cases that are still the instances that were solved.

    Each row must be borne out by a stored solution that passes the feasibility check.
    """
    if not (csv and archive and csv.exists() and archive.exists()):
        return pd.DataFrame()
    table, solutions = read_csv(csv, [*COLUMNS, *BOUNDS, "proved"]), read_archive(archive)
    rows = {instance_name(*(row[key] for key in INSTANCE)): row for row in table.to_dict("records")}
    kept = []
    for case in (case for case in cases if case.name in rows):
        problem, row, solution = case.problem(), rows[case.name], solutions.get(case.name)
        if solution is None:
            raise located(archive, None, f"{case.name} is missing, though {csv} lists it")
        if solution.details.get("digest") != digest(problem):
            continue
        if violations := check(problem, solution):
            raise located(archive, case.name, violations[0])
        moved = [name for name in OBJECTIVES if abs(row[name] - getattr(solution, name)) > 1e-4]
        if moved or row["proved"] != proved(solution, row):
            raise located(csv, case.name, f"{(moved or ['proved'])[0]} does not match {archive}")
        kept.append(row)
    return pd.DataFrame(kept)


def read_archive(path: Path) -> dict[str, Solution]:
    """The stored solutions by instance."""
    solutions: dict[str, Solution] = {}
    for count, line in enumerate(read_text(path).splitlines(), 1):
        solution = loads(line, f"{path}, line {count}")
        if solutions.setdefault(solution.instance, solution) is not solution:
            raise located(path, f"line {count}", f"{solution.instance} is listed twice")
    return solutions
