"""The figures of all solutions in one table."""

from io import BytesIO
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import Any

import pandas as pd

from vrpmd.atomic import write_text
from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_bytes
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.study.setup.cases import Case
from vrpmd.study.solve.solving import load_checked

INSTANCE = ["base", "scenario", "max_time"]
OBJECTIVES = ["served", "vehicles", "deliverymen", "distance"]
COLUMNS = ["algorithm", *INSTANCE, *OBJECTIVES, "route_time"]


def summarise(
    algorithms: list[str], cases: list[Case], solutions: list[Path], summary: Path, runs: Path
) -> None:
    """Check every solution again. `runs` adds the sizes and the timings that `summary` omits."""
    problems = {case: case.problem() for case in cases}
    rows = []
    for (algorithm, case), path in zip(product(algorithms, cases), solutions, strict=True):
        solution = load_checked(path, problems[case], algorithm)
        rows.append(
            figures(case, solution)
            | run_columns(problems[case])
            | {"cpu": solution.details.get("cpu_to_best")}
        )
    frame = pd.DataFrame(rows)
    write_csv(runs, frame)
    write_csv(summary, frame[COLUMNS])


def figures(case: Case, solution: Solution) -> dict[str, Any]:
    """A row of the summary."""
    durations = [route.duration or 0.0 for route in solution.routes]
    return {
        "algorithm": solution.algorithm,
        **case.key,
        **{name: getattr(solution, name) for name in OBJECTIVES},
        "route_time": fmean(durations or [0.0]),
    }


def run_columns(problem: Problem) -> dict[str, Any]:
    """What the measures need besides the summary's columns, for a run that is not timed."""
    return {"stops": problem.num_stops, "fleet": problem.fleet, "cpu": None}


def write_csv(path: Path, frame: pd.DataFrame) -> None:
    """Write a table with four decimals and LF line ends, the same on every platform."""
    floats = frame.select_dtypes("float").columns
    rounded = frame.assign(**{str(name): frame[name].round(4) + 0.0 for name in floats})
    write_text(path, rounded.to_csv(index=False, float_format="%.4f", lineterminator="\n"))


def read_csv(path: Path, needed: list[str]) -> pd.DataFrame:
    """Read one of the study's tables. Names stay text, even `1` or `NA`."""
    text = dict.fromkeys(["algorithm", *INSTANCE, "section", "published"], str)
    try:
        content = BytesIO(read_bytes(path))
        frame = pd.read_csv(content, dtype=text, keep_default_na=False, na_values=[""])
    except (pd.errors.ParserError, pd.errors.EmptyDataError, UnicodeDecodeError) as error:
        raise located(path, None, f"not a readable table: {str(error).strip()}") from None
    for name in needed:
        if name not in frame:
            raise located(path, "line 1", f"the column {name} is missing")
    for name in frame.columns.intersection([*OBJECTIVES, "route_time"]):
        if (bad := pd.to_numeric(frame[name], errors="coerce").isna()).any():
            raise located(path, f"line {bad.argmax() + 2}", f"{name} is not a number")
    return frame
