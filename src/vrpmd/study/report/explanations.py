"""For each claim that we miss, what the sensitivity runs say about why."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from vrpmd.study.paper.claims import grade, value_of, verdict
from vrpmd.study.paper.measures import MEASURES, cells, deviations_of_means
from vrpmd.study.rendering.numbers import fixed
from vrpmd.study.rendering.text_table import SHORT_LABELS, Table, signed_cells
from vrpmd.study.report.side_by_side import Side, as_published

_CAUSES = {
    "ties": "tie order",
    "reading": "another reading",
    "range": "within range",
    "none": "not reached",
}


def explain(ranges: pd.DataFrame, ours: str) -> pd.DataFrame:
    """Add the first cause that applies to each Table 4 claim that is not exact."""

    def cause(claim: Mapping[Any, Any]) -> str:
        readings = [] if pd.isna(claim["reached_by"]) else claim["reached_by"].split()
        if claim["verdict"] in ("exact", "not run"):
            return ""
        if ours in readings or claim["ties_low"] <= float(claim["published"]) <= claim["ties_high"]:
            return "ties"
        if readings:
            return "reading"
        return (
            "range"
            if claim["all_low"] <= float(claim["published"]) <= claim["all_high"]
            else "none"
        )

    return ranges.assign(cause=[cause(claim) for claim in ranges.to_dict("records")])


def table4_causes(explained: pd.DataFrame, values: pd.DataFrame, sides: Sequence[Side]) -> Table:
    """The Table 4 claims that we miss, with their ranges over the runs and their cause."""
    rows = []
    for claim in explained[explained["cause"] != ""].to_dict("records"):
        own = values[values["id"] == claim["id"]]
        ties = (own["reproduced"][own["reading"] == side.reading] for side in sides)
        spans = (_span(found.min(), found.max()) for found in (*ties, own["reproduced"]))
        rows.append([*as_published(claim), *spans, _CAUSES[claim["cause"]]])
    header = ["Claim", "Paper", *(side.name for side in sides), "Over all runs", "Explanation"]
    caption = "The Table 4 claims that are not exact under our reading."
    spanned = [("", 2), ("Over tie orders", len(sides)), ("", 2)]
    return Table("causes", caption, header, "lr" + "r" * len(sides) + "rl", [rows], spanned)


def table5_ranges(claims: pd.DataFrame, runs: pd.DataFrame, variant_runs: pd.DataFrame) -> Table:
    """Every Table 5 claim with its range over tabu parameters, and as a deviation of means."""
    table5 = claims[claims["table"] == 5]
    variants = pd.concat([grade(table5, own) for _, own in variant_runs.groupby("variant")])
    spans = variants.groupby("id")["reproduced"].agg(["min", "max"])
    of_means, rows = deviations_of_means(runs, "tsvrpmd"), []
    for claim in table5.to_dict("records"):
        other = value_of(of_means, claim["measure"], claim["scenario"], claim["max_time"])
        grading = verdict(claim["published"], other, claim["relation"], claim["measure"])
        ours = fixed(claim["reproduced"], 2), _span(*spans.loc[claim["id"]])
        rows.append([*as_published(claim), *ours, fixed(other, 2), grading])
    header = ["Claim", "Paper", "Ours", "Over variants", "Of means", "Its verdict"]
    caption = (
        "The Table 5 claims under our reading: over the tabu variants, and with a cell taken as "
        "a deviation of means."
    )
    return Table("ranges5", caption, header, "lrrrrl", [rows])


def both_rules(runs: pd.DataFrame) -> Table:
    """Table 5's cells as a mean of deviations and as a deviation of means."""
    columns = [f"{name}_dev" for name in MEASURES]
    both = pd.concat(
        [cells(runs, "tsvrpmd")[columns], deviations_of_means(runs, "tsvrpmd")], axis=1
    )
    return Table(
        "rules",
        "The paper's Table 5 under both definitions of a cell.",
        ["Scenario", "T", *SHORT_LABELS.values(), *SHORT_LABELS.values()],
        "l" + "r" * (1 + both.shape[1]),
        signed_cells(both),
        [("", 2), ("Mean of deviations (ours)", 5), ("Deviation of means", 5)],
    )


def readings_table(readings: pd.DataFrame) -> Table:
    """How each reading of the paper fares."""
    by_version: dict[str, list[list[str]]] = {}
    for row in readings.to_dict("records"):
        by_version.setdefault(row["reading"].split("+")[0], []).append(
            [
                row["reading"],
                *(str(row[name]) for name in ("exact", "close", "differs")),
                fixed(row["mean_difference"], 2),
                str(row["tie_orders"] + 1),
                str(row["reached"]),
            ]
        )
    caption = (
        "The Table 4 claims under each reading, with ties by stop number. The last column counts "
        "the claims that are exact under at least one of the tie orders run."
    )
    header = [
        "Reading",
        "Exact",
        "Close",
        "Differs",
        "Mean absolute difference",
        "Orders",
        "Reached",
    ]
    return Table("readings", caption, header, "lrrrrrr", list(by_version.values()))


def _span(low: float, high: float) -> str:
    return fixed(low) if fixed(low) == fixed(high) else f"{fixed(low)} to {fixed(high)}"
