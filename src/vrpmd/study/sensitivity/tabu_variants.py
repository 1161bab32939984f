"""How far Table 5 moves with the tabu parameters that we had to choose."""

from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.solvers.dispatch import solve
from vrpmd.study.paper.measures import MEASURES, by_instance, cells
from vrpmd.study.paper.summary import COLUMNS, OBJECTIVES, figures, read_csv, run_columns, write_csv
from vrpmd.study.rendering.numbers import signed
from vrpmd.study.rendering.text_table import SHORT_LABELS, Table
from vrpmd.study.setup.cases import Case

REFERENCE = "configured"


def run_variant(variant: str, cases: list[Case], settings: dict[str, Any], runs: Path) -> None:
    """Solve the cases with SAVmd, and with TSvrpmd under one variant of its parameters."""
    rows = []
    for case in cases:
        problem = case.problem()
        sizes = run_columns(problem)
        for algorithm in ("savmd", "tsvrpmd"):
            solution = solve(problem, algorithm, settings=settings)
            rows.append({"variant": variant, **figures(case, solution), **sizes})
    write_csv(runs, pd.DataFrame(rows))


def write_variants(
    parts: list[Path], iterations: int, template: Path, csv: Path, tex: Path, markdown: Path
) -> None:
    """Table 5's last row per variant, and the instances on which it beats the configured values."""
    runs = pd.concat([read_csv(part, [*COLUMNS, "variant"]) for part in parts])
    reference = _objectives(runs[runs["variant"] == REFERENCE])
    rows = []
    for variant, own in runs.groupby("variant", sort=False):
        pairs = list(zip(_objectives(own), reference, strict=True))
        rows.append(
            {
                "variant": variant,
                "iterations": iterations,
                "instances": len(pairs),
                **cells(own, "tsvrpmd")[[f"{name}_dev" for name in MEASURES]].mean(skipna=False),
                "served": int(own[own["algorithm"] == "tsvrpmd"]["served"].sum()),
                "better": sum(result < configured for result, configured in pairs),
                "worse": sum(result > configured for result, configured in pairs),
            }
        )
    write_csv(csv, pd.DataFrame(rows))
    variants_table(pd.DataFrame(rows)).write(template, tex, markdown)


def variants_table(variants: pd.DataFrame) -> Table:
    """The variants, with the configured values set apart."""
    rows = [
        [row["variant"].replace("_", " "), *(signed(row[f"{name}_dev"], 2) for name in MEASURES)]
        + [str(row[name]) for name in ("served", "better", "worse")]
        for row in variants.to_dict("records")
    ]
    caption = (
        f"The last row of Table 5 under other tabu parameters, at {variants['iterations'][0]:,} "
        f"iterations per application. Better and worse count, of {variants['instances'][0]} "
        "instances, those that end ahead of or behind the configured values."
    )
    header = ["Variant", *SHORT_LABELS.values(), "Served", "Better", "Worse"]
    return Table("tabu", caption, header, "lrrrrrrrr", [g for g in (rows[:1], rows[1:]) if g])


def _objectives(runs: pd.DataFrame) -> list[tuple[float, ...]]:
    values = by_instance(runs, "tsvrpmd")[OBJECTIVES].to_numpy() * [-1, 1, 1, 1]
    return [tuple(row) for row in values.tolist()]
