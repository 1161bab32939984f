"""The numbers of the comparison: deviations, who wins an instance, and whether by chance."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

import pandas as pd

from vrpmd.study.paper.measures import CELL, MEASURES, cell_means, deviation
from vrpmd.study.paper.summary import INSTANCE

# Rows with the summary's columns, by the name that the tables give them.
Named = dict[str, pd.DataFrame]

Objective = tuple[float, float, float, float]

# Stored tables round distances to four decimals.
SAME_DISTANCE = 1e-3

_NO_SOLUTION = (math.inf, math.inf, math.inf, math.inf)


def cells(runs: pd.DataFrame, reference: pd.DataFrame) -> pd.DataFrame:
    """One algorithm's runs against a reference, by scenario and T.

    A value is the mean over the bases of the mean over the seeds, of the runs that have a
    solution: `ok` of all the `runs`. Instances that the reference lacks are left out.
    """
    own, other = runs.set_index(INSTANCE), reference.set_index(INSTANCE)
    own = own[own.index.isin(other.index)]
    has_solution = own["served"].notna()
    counts = has_solution.groupby(CELL, sort=False).agg(ok="sum", runs="size")

    own = own[has_solution]
    other = other[MEASURES].reindex(own.index)
    ours, theirs = (frame.reset_index(drop=True) for frame in (own, other))
    values = deviation(ours[MEASURES], theirs).add_suffix("_dev")
    for prefix, side in (("", ours), ("baseline_", theirs)):
        values[f"{prefix}served_pct"] = 100 * side["served"] / ours["stops"]
        values[f"{prefix}fleet_pct"] = 100 * side["vehicles"] / ours["fleet"]
    values["seconds"] = ours.get("seconds", float("nan"))
    by_instance = values.set_axis(own.index).groupby(INSTANCE, sort=False).mean(skipna=False)
    return cell_means(by_instance).reindex(counts.index).join(counts)


def with_mean(table: pd.DataFrame) -> pd.DataFrame:
    """The cells as rows, and a last row with their means and the totals of the runs."""
    mean = table.mean(skipna=False).to_dict() | table[["ok", "runs"]].sum().to_dict()
    last = pd.DataFrame([{"scenario": "Mean", "max_time": "", **mean}])
    return pd.concat([table.reset_index(), last], ignore_index=True)


def tallies(contenders: Named, references: Named) -> pd.DataFrame:
    """Each contender against each reference, and against the contenders after it."""
    entrants, rows = list(contenders.items()), []
    for position, (name, runs) in enumerate(entrants, 1):
        for kind, rivals in (("reference", references.items()), ("contender", entrants[position:])):
            rows += [
                {"contender": name, "against": against, "kind": kind, **tally(runs, rival)}
                for against, rival in rivals
            ]
    return pd.DataFrame(rows)


def objective(row: Mapping[Any, Any]) -> Objective:
    """The smaller is the better, and a run without a solution is worse than any with one."""
    if math.isnan(row["served"]):
        return _NO_SOLUTION
    return -row["served"], row["vehicles"], row["deliverymen"], row["distance"]


def result(ours: Objective, theirs: Objective) -> str:
    """Whether `ours` counts among the wins, the ties or the losses."""
    if ours == theirs or (ours[:3] == theirs[:3] and abs(ours[3] - theirs[3]) <= SAME_DISTANCE):
        return "ties"
    return "wins" if ours < theirs else "losses"


def median_runs(runs: pd.DataFrame) -> dict[tuple[str, ...], Objective]:
    """Per instance the middle run, or the worse of the two in the middle.

    Seeds of an instance are not independent evidence, and their best would reward having more.
    """
    found: dict[tuple[str, ...], list[Objective]] = {}
    for row in runs.to_dict("records"):
        found.setdefault(tuple(row[key] for key in INSTANCE), []).append(objective(row))
    return {instance: sorted(values)[len(values) // 2] for instance, values in found.items()}


def tally(runs: pd.DataFrame, rival: pd.DataFrame) -> dict[str, float]:
    """Wins, ties and losses on the instances that both have, and the sign test's p."""
    ours, theirs = median_runs(runs), median_runs(rival)
    counts = Counter(result(ours[key], theirs[key]) for key in ours if key in theirs)
    return {name: counts[name] for name in ("wins", "ties", "losses")} | {
        "p": sign_test(counts["wins"], counts["losses"])
    }


def sign_test(wins: int, losses: int) -> float:
    """The exact two-sided p: how often fair coins would split at least this unevenly."""
    tosses = wins + losses
    tail = sum(math.comb(tosses, heads) for heads in range(min(wins, losses) + 1))
    return min(1.0, 2 * tail / 2**tosses)
