"""The paper's grid at the shares found, and how much of the gain from crews is left."""

import hashlib
import json
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from pydantic_core import to_json

from vrpmd.solvers.dispatch import solve
from vrpmd.study.paper.measures import deviation
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, OBJECTIVES, figures, read_csv, write_csv
from vrpmd.study.service_times.fit import fits, overall, read_times
from vrpmd.study.service_times.settings import ServiceTimes
from vrpmd.study.setup.cases import Case, digest

CREW_ALGORITHMS = ("savmd", "tsvrpmd")


class Variant(NamedTuple):
    """One run of the grid: `drivers` alone, the `paper`'s straight line, or a strategy's share."""

    variant: str
    parking: float = 0.0
    serial_share: float = 0.0

    def of(self, case: Case) -> Case:
        """The share replaces any that the scenario has."""
        changes = case.changes.model_copy(update={"serial_share": self.serial_share})
        crew = 1 if self.variant == "drivers" else case.max_crew
        return case.model_copy(update={"changes": changes, "max_crew": crew})


def variants(fitted: pd.DataFrame) -> list[Variant]:
    """The two to compare with, and one per strategy and parking time."""
    shares = overall(fitted)["serial_share"].reset_index().itertuples(index=False)
    return [Variant("drivers"), Variant("paper"), *(Variant(*row) for row in shares)]


def solve_at_shares(
    cases: list[Case], settings: ServiceTimes, solvers: dict[str, Any], times: Path, runs: Path
) -> None:
    """Solve the cases under every variant. `solvers` are the `settings` of `solve`."""
    chosen, rows = variants(fits(read_times(times), settings.parking_times)), []
    for case in cases:
        stamp = {"digest": _stamp(case, settings, solvers, chosen)}
        for variant in chosen:
            problem = variant.of(case).problem()
            for algorithm in CREW_ALGORITHMS:
                solution = solve(problem, algorithm, settings=solvers)
                rows.append(variant._asdict() | figures(case, solution) | stamp)
    write_csv(runs, pd.DataFrame(rows))


def read_grid(path: Path) -> pd.DataFrame:
    """What `solve_at_shares` wrote."""
    return read_csv(path, [*Variant._fields, *COLUMNS, "digest"])


def still_valid(
    runs: pd.DataFrame,
    fitted: pd.DataFrame,
    cases: list[Case],
    settings: ServiceTimes,
    solvers: dict[str, Any],
) -> pd.DataFrame:
    """The stored runs that are of these cases, at these shares and under these settings."""
    chosen = variants(fitted)
    return runs[runs["digest"].isin([_stamp(case, settings, solvers, chosen) for case in cases])]


def gains(runs: pd.DataFrame) -> pd.DataFrame:
    """Totals over the instances, by algorithm, variant and parking time.

    `gain` is the stops served beyond those of the same algorithm with drivers alone, and `left` is
    its percentage of the gain under the paper's line. `served_dev` is Table 4's measure of it.
    """
    rows = []
    for (algorithm, *variant), own in runs.groupby(["algorithm", *Variant._fields], sort=False):
        same = runs[runs["algorithm"] == algorithm]
        served, alone, paper = (
            part.set_index(INSTANCE)[["served"]]
            for part in (own, *(same[same["variant"] == name] for name in ("drivers", "paper")))
        )
        gain, full = (int((part - alone)["served"].sum()) for part in (served, paper))
        rows.append(
            {
                "algorithm": algorithm,
                **dict(zip(Variant._fields, variant, strict=True)),
                **{name: own[name].sum() for name in OBJECTIVES},
                "served_dev": deviation(served, alone)["served"].mean(skipna=False),
                "gain": gain,
                "left": 100 * gain / full if full > 0 else float("nan"),
            }
        )
    return pd.DataFrame(rows).set_index(["algorithm", "variant", "parking"])


def _stamp(
    case: Case, settings: ServiceTimes, solvers: dict[str, Any], chosen: list[Variant]
) -> str:
    """A hash of all that a case's rows depend on, in which 2 and 2.0 are the same."""
    values = [case.name, digest(case.problem()), settings, solvers, chosen]
    text = json.dumps(json.loads(to_json(values), parse_int=float), sort_keys=True)
    return "x" + hashlib.sha256(text.encode()).hexdigest()[:11]  # the x keeps it text in a table
