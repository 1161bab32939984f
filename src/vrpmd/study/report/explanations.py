"""For each claim that we miss, what the sensitivity runs say about why."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from vrpmd.study.paper.claims import describe, grade, value_of, verdict
from vrpmd.study.paper.measures import MEASURES, cells, deviations_of_means
from vrpmd.study.rendering.numbers import fixed
from vrpmd.study.rendering.text_table import SHORT_LABELS, Table, signed_cells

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


def table4_claims(explained: pd.DataFrame) -> Table:
    """Every Table 4 claim with its range over tie orders and its cause."""
    rows = [
        [
            *_graded(claim),
            _span(claim["ties_low"], claim["ties_high"]),
            _CAUSES.get(claim["cause"], ""),
        ]
        for claim in explained.to_dict("records")
    ]
    header = ["Claim", "Paper", "Ours", "Verdict", "Over tie orders", "Explanation"]
    return Table("claims4", "The claims about SAV and SAVmd.", header, "lrrlrl", [rows])


def table5_claims(claims: pd.DataFrame, runs: pd.DataFrame, variant_runs: pd.DataFrame) -> Table:
    """Every Table 5 claim with its range over tabu parameters, and as a deviation of means."""
    table5 = claims[claims["table"] == 5]
    variants = pd.concat([grade(table5, own) for _, own in variant_runs.groupby("variant")])
    spans = variants.groupby("id")["reproduced"].agg(["min", "max"])
    of_means, rows = deviations_of_means(runs, "tsvrpmd"), []
    for claim in table5.to_dict("records"):
        other = value_of(of_means, claim["measure"], claim["scenario"], claim["max_time"])
        grading = verdict(claim["published"], other, claim["relation"], claim["measure"])
        rows.append(
            [*_graded(claim), _span(*spans.loc[claim["id"]]), f"{fixed(other, 2)} ({grading})"]
        )
    header = ["Claim", "Paper", "Ours", "Verdict", "Over variants", "Of means"]
    caption = "The claims about TSvrpmd. The last column reads a cell as a deviation of means."
    return Table("claims5", caption, header, "lrrlrr", [rows])


def both_rules(runs: pd.DataFrame) -> Table:
    """Table 5's cells as a mean of deviations and as a deviation of means."""
    columns = [f"{name}_dev" for name in MEASURES]
    both = pd.concat(
        [cells(runs, "tsvrpmd")[columns], deviations_of_means(runs, "tsvrpmd")], axis=1
    )
    return Table(
        "rules",
        "Table 5 under both readings of a cell.",
        ["Scenario", "T", *SHORT_LABELS.values(), *SHORT_LABELS.values()],
        "l" + "r" * (1 + both.shape[1]),
        signed_cells(both),
        [("", 2), ("Mean of deviations (ours)", 5), ("Deviation of means", 5)],
    )


def readings_table(readings: pd.DataFrame) -> Table:
    """How each reading of the paper fares."""
    rows = [
        [
            row["reading"],
            *(str(row[name]) for name in ("exact", "close", "differs")),
            fixed(row["mean_difference"]),
            str(row["tie_orders"] + 1),
            str(row["reached"]),
        ]
        for row in readings.to_dict("records")
    ]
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
    return Table(
        "readings", caption, header, "lrrrrrr", [rows[i : i + 4] for i in range(0, len(rows), 4)]
    )


def _graded(claim: Mapping[Any, Any]) -> list[str]:
    relation = "" if claim["relation"] == "=" else f"{claim['relation']} "
    published = relation + claim["published"].replace("-", "\N{MINUS SIGN}")
    return [describe(claim), published, fixed(claim["reproduced"], 2), claim["verdict"]]


def _span(low: float, high: float) -> str:
    return fixed(low) if fixed(low) == fixed(high) else f"{fixed(low)} to {fixed(high)}"
