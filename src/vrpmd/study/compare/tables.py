"""The comparison as tables of text."""

from typing import get_args

import pandas as pd

from vrpmd.study.compare.measures import Named
from vrpmd.study.compare.outcome import Status
from vrpmd.study.paper.measures import MEASURES
from vrpmd.study.rendering.numbers import fixed, signed
from vrpmd.study.rendering.text_table import SHORT_LABELS, Table, by_scenario


def status_table(contenders: Named) -> Table:
    """How each contender's runs ended, and how long they took."""
    statuses = get_args(Status)
    rows = [
        [name, str(runs["seed"].nunique())]
        + [str((runs["status"] == status).sum()) for status in statuses]
        + [fixed(runs["seconds"].mean(), 2), fixed(runs["seconds"].max(), 2)]
        for name, runs in contenders.items()
    ]
    header = ["Contender", "Seeds", *statuses, "Mean s", "Longest s"]
    caption = "The runs by status, and their wall-clock seconds."
    return Table("compare-runs", caption, header, "l" + "r" * (len(header) - 1), [rows])


def tally_table(tallies: pd.DataFrame) -> Table:
    """Wins, ties and losses."""
    rows = [
        [row["contender"], row["against"]]
        + [str(row[name]) for name in ("wins", "ties", "losses")]
        + [f"{row['p']:.2g}"]
        for row in tallies.to_dict("records")
    ]
    caption = (
        "Instances won, tied and lost by the ranked objectives. An instance counts once, by the "
        "median of its runs; a run without a solution ranks last. p is that of the exact two-sided "
        "sign test, which leaves out the ties."
    )
    header = ["Contender", "Against", "Wins", "Ties", "Losses", "p"]
    return Table("compare-wins", caption, header, "llrrrr", by_scenario(rows))


def deviation_table(name: str, against: str, values: pd.DataFrame) -> Table:
    """A contender against a reference, in the form of the paper's Table 5."""
    rows = []
    for row in values.to_dict("records"):
        served, vehicles, *others = (signed(row[f"{measure}_dev"]) for measure in MEASURES)
        served += f" ({fixed(row['baseline_served_pct'])} / {fixed(row['served_pct'])})"
        vehicles += f" ({fixed(row['baseline_fleet_pct'])} / {fixed(row['fleet_pct'])})"
        effort = fixed(row["seconds"], 2), f"{row['ok']}/{row['runs']}"
        rows.append([row["scenario"], row["max_time"], served, vehicles, *others, *effort])
    caption = (
        f"Percent deviation of {name} from {against}, as a mean over the bases and the seeds of "
        "the runs that are ok. In parentheses, the percentage of stops served and of the fleet "
        f"used ({against} / {name})."
    )
    header = ["Scenario", "T", *SHORT_LABELS.values(), "Seconds", "ok"]
    label = f"compare-{name}-{against}".replace(" ", "-").replace("_", ":")
    return Table(label, caption, header, "l" + "r" * (len(header) - 1), by_scenario(rows))
