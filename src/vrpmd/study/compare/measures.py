"""The numbers of the comparison: deviations by scenario and T, and the tallies."""

import pandas as pd

from vrpmd.study.compare.ranking import tally
from vrpmd.study.paper.measures import CELL, MEASURES, cell_means, deviation
from vrpmd.study.paper.summary import INSTANCE

# Rows with the summary's columns, by the name that the tables give them.
Named = dict[str, pd.DataFrame]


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
