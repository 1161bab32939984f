"""All runs of all contenders in one table."""

from pathlib import Path

import pandas as pd

from vrpmd.errors import InputError
from vrpmd.study.compare.outcomes import read_outcomes
from vrpmd.study.paper.summary import COLUMNS, OBJECTIVES, figures, run_columns, write_csv
from vrpmd.study.setup.cases import Case
from vrpmd.study.solve.solving import load_checked


def write_results(cases: list[Case], folders: list[Path], csv: Path) -> None:
    """Write a row per run. One that is not ok has no figures."""
    table = gather(cases, folders)[[*COLUMNS, "seed", "seconds", "status"]]
    write_csv(csv, table.astype(dict.fromkeys(OBJECTIVES[:-1], "Int64")))


def gather(cases: list[Case], folders: list[Path]) -> pd.DataFrame:
    """The runs, each solution checked again. `file` is the solution, or else the log."""
    known = {case.name: (case, case.problem()) for case in cases}
    rows = []
    for folder in folders:
        for outcome in read_outcomes(folder):
            case, problem = known[outcome.instance]
            file = folder / f"{case.name}.{'json' if outcome.status == 'ok' else 'log'}"
            row = {"algorithm": outcome.contender, **case.key, "file": str(file)}
            if outcome.status == "ok":
                try:
                    row |= figures(case, load_checked(file, problem, outcome.contender))
                except InputError as error:
                    fault = str(error).partition("\n")[0]
                    raise InputError(f"{fault}\nDelete {folder} and run again.") from None
            rows.append(row | run_columns(problem) | outcome.model_dump())
    frame = pd.DataFrame(rows)
    return frame.assign(**{name: float("nan") for name in COLUMNS if name not in frame})
