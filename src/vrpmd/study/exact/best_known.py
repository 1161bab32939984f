"""Reading the table of the best known solutions and their bounds."""

import math
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_text
from vrpmd.formats.read.solutions.json_file import loads
from vrpmd.model.check.plan import check
from vrpmd.model.measuring import measured
from vrpmd.model.solution import Solution
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, OBJECTIVES, figures, read_csv
from vrpmd.study.setup.cases import Case, digest
from vrpmd.study.setup.names import instance_name, time_label

COUNTS = ["served", "vehicles", "deliverymen"]
BOUNDS = [f"{name}_bound" for name in COUNTS]
TABLE = [*COLUMNS, *BOUNDS, "proved", "distance_bound"]  # version 0.2 wrote all but the last

OPTIMAL_WITHIN = 1e-4  # the share of a distance by which its bound may be less
_LAST_DECIMAL = 1e-4

Row = Mapping[Any, Any]


def proved(row: Row) -> str:
    """The last objective that meets its bound, along with all before it."""
    met = [row[name] == row[f"{name}_bound"] for name in COUNTS]
    met.append(0 < round(row["distance"], 4) * (1 - OPTIMAL_WITHIN) <= row["distance_bound"])
    return ["none", *OBJECTIVES][[*met, False].index(False)]


def read_verified(csv: Path | None, archive: Path | None, cases: list[Case]) -> pd.DataFrame:
    """The table's rows for those cases that are still the instances that were solved.

    Each figure must be that of a stored solution that passes the feasibility check.
    """
    if not (csv and archive and csv.exists() and archive.exists()):
        return pd.DataFrame()
    rows, solutions, kept = read_rows(csv), read_archive(archive), []
    for case in (case for case in cases if case.name in rows):
        problem, row, solution = case.problem(), rows[case.name], solutions.get(case.name)
        if solution is None:
            raise located(archive, None, f"{case.name} is missing, though {csv} lists it")
        if solution.details.get("digest") != digest(problem):
            continue
        if violations := check(problem, solution):
            raise located(archive, case.name, violations[0])
        true = figures(
            case, replace(measured(problem, solution.routes), algorithm=solution.algorithm)
        )
        for name, value in true.items():
            is_close = isinstance(value, float) and abs(row[name] - value) <= _LAST_DECIMAL
            if not (is_close or row[name] == value):
                raise located(csv, case.name, f"{name} does not match {archive}")
        if row["proved"] != proved(row):
            raise located(csv, case.name, "proved does not match the bounds")
        kept.append(row)
    return pd.DataFrame(kept)


def read_rows(csv: Path) -> dict[str, dict[Any, Any]]:
    """All rows by their instance. Without the column, distance is bounded by 0."""
    rows: dict[str, dict[Any, Any]] = {}
    for line, cells in enumerate(read_csv(csv, TABLE[:-1]).to_dict("records"), 2):
        row, place = cells | {"distance_bound": cells.get("distance_bound", 0.0)}, f"line {line}"
        for column in (*BOUNDS, "distance_bound"):
            row[column] = _number(row[column])
            if not math.isfinite(row[column]):
                raise located(csv, place, f"{column} is not a number")
        if fraction := next((column for column in BOUNDS if row[column] % 1), None):
            raise located(csv, place, f"{fraction} is not a whole number")
        if row["max_time"] != (label := time_label(_number(row["max_time"]))):
            wanted = "a number" if label == "nan" else label
            raise located(csv, place, f"max_time is written {row['max_time']}, and not {wanted}")
        name = instance_name(*(row[key] for key in INSTANCE))
        if name in rows:
            raise located(csv, place, f"{name} is listed twice")
        rows[name] = row | {column: int(row[column]) for column in BOUNDS}
    return rows


def _number(cell: object) -> float:
    return float(pd.to_numeric(str(cell), errors="coerce"))


def read_archive(path: Path) -> dict[str, Solution]:
    """The stored solutions by instance."""
    solutions: dict[str, Solution] = {}
    for count, line in enumerate(read_text(path).splitlines(), 1):
        solution = loads(line, f"{path}, line {count}")
        if solutions.setdefault(solution.instance, solution) is not solution:
            raise located(path, f"line {count}", f"{solution.instance} is listed twice")
    return solutions
