"""Each Table 4 claim against the values that the readings and tie orders give."""

from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.solvers.savings.switches import Switches
from vrpmd.study.paper.claims import grade, read_claims
from vrpmd.study.paper.summary import COLUMNS, read_csv, write_csv
from vrpmd.study.sensitivity.names import reading_name


def write_ranges(
    parts: list[Path],
    published: Path,
    switches: Switches,
    claims: Path,
    readings: Path,
    range_values: Path,
) -> None:
    """Write a row per claim, a row per reading, and every value. `switches` are our reading's."""
    runs = pd.concat([read_csv(part, [*COLUMNS, "reading", "order"]) for part in parts])
    table4 = read_claims(published).query("table == 4").reset_index(drop=True)
    graded = grade_all(table4, runs)
    write_csv(claims, by_claim(table4, graded, reading_name(switches)))
    write_csv(range_values, graded[["id", "reading", "order", "reproduced", "verdict"]])
    write_csv(readings, by_reading(graded))


def grade_all(claims: pd.DataFrame, runs: pd.DataFrame) -> pd.DataFrame:
    """The claims graded under each reading and order. SAV depends on its version alone."""
    groups: dict[Any, pd.DataFrame] = dict(
        iter(runs.groupby(["algorithm", "reading", "order"], sort=False))
    )
    graded = []
    for algorithm, reading, order in groups:
        if algorithm == "savmd":
            baseline = groups["sav", reading.split("+")[0], order]
            both = pd.concat([baseline, groups[algorithm, reading, order]])
            graded.append(grade(claims, both).assign(reading=reading, order=order))
    return pd.concat(graded, ignore_index=True)


def by_claim(claims: pd.DataFrame, graded: pd.DataFrame, ours: str) -> pd.DataFrame:
    """Our value, its range over tie orders, the range over everything, and who reaches the claim.

    A reading reaches a claim if, under some tie order, its value is graded exact.
    """
    own, exact = graded[graded["reading"] == ours], graded[graded["verdict"] == "exact"]
    table = own[own["order"] == 0].set_index("id")
    table = table[[*claims.columns.drop("id"), "reproduced", "verdict"]]
    for prefix, rows in (("ties", own), ("all", graded)):
        values = rows.groupby("id")["reproduced"]
        table = table.assign(**{f"{prefix}_low": values.min(), f"{prefix}_high": values.max()})
    for column, rows in (("reached_by", exact), ("reached_in_order", exact[exact["order"] == 0])):
        table[column] = rows.groupby("id")["reading"].unique().map(" ".join)
    return table.reset_index()


def by_reading(graded: pd.DataFrame) -> pd.DataFrame:
    """How each reading fares with ties by stop number, and how many claims any order reaches."""
    rows = []
    for reading, own in graded.groupby("reading", sort=False):
        in_order = own[own["order"] == 0]
        counts = {
            name: (in_order["verdict"] == name).sum() for name in ("exact", "close", "differs")
        }
        rows.append(
            {
                "reading": reading,
                **counts,
                "mean_difference": in_order["difference"].abs().mean(),
                "reached": own[own["verdict"] == "exact"]["id"].nunique(),
                "tie_orders": own["order"].max(),
            }
        )
    return pd.DataFrame(rows)
