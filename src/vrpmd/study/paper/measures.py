"""From per-instance figures to the cells of Tables 4 and 5."""

from pathlib import Path

import numpy as np
import pandas as pd

from vrpmd.study.paper.summary import COLUMNS, INSTANCE, OBJECTIVES, read_csv

CELL = ["scenario", "max_time"]
MEASURES = [*OBJECTIVES, "route_time"]

# The algorithm that each table shows, and the one it is measured against.
TABLES = {4: ("savmd", "sav"), 5: ("tsvrpmd", "savmd")}
BASELINE = dict(TABLES.values())


def read_runs(path: Path) -> pd.DataFrame:
    """The per-instance figures that `summary.summarise` wrote."""
    return read_csv(path, [*COLUMNS, "stops", "fleet", "cpu"])


def by_instance(runs: pd.DataFrame, algorithm: str) -> pd.DataFrame:
    """One algorithm's rows, indexed by instance."""
    return runs[runs["algorithm"] == algorithm].set_index(INSTANCE)


def deviation(values: pd.DataFrame, baseline: pd.DataFrame) -> pd.DataFrame:
    """100 (value - baseline) / baseline. From a baseline of 0 it is 0 for 0, and else undefined."""
    baseline = baseline.reindex(values.index)
    percent = (100 * (values - baseline) / baseline).replace([np.inf, -np.inf], np.nan)
    return percent.mask(values == baseline, 0.0)


def cell_means(frame: pd.DataFrame) -> pd.DataFrame:
    """Means over the bases. One undefined value makes its cell undefined."""
    return frame.groupby(CELL, sort=False).mean(skipna=False)


def cells(runs: pd.DataFrame, algorithm: str) -> pd.DataFrame:
    """An algorithm's measures by scenario and T.

    A `_dev` column is the mean of the instances' percent deviations from the baseline algorithm.
    """
    own = by_instance(runs, algorithm)
    frame = pd.DataFrame(
        {
            "served_pct": 100 * own["served"] / own["stops"],
            "fleet_pct": 100 * own["vehicles"] / own["fleet"],
            "cpu": own["cpu"].astype(float),
        }
    )
    if algorithm in BASELINE:
        baseline = by_instance(runs, BASELINE[algorithm])
        frame = pd.concat(
            [frame, deviation(own[MEASURES], baseline[MEASURES]).add_suffix("_dev")], axis=1
        )
    totals = cell_means(own[["deliverymen", "vehicles"]])
    return cell_means(frame).assign(crew_per_vehicle=totals["deliverymen"] / totals["vehicles"])


def deviations_of_means(runs: pd.DataFrame, algorithm: str) -> pd.DataFrame:
    """The other reading of a cell: the percent deviation of the means over the bases."""
    own, baseline = (
        cell_means(by_instance(runs, name)[MEASURES]) for name in (algorithm, BASELINE[algorithm])
    )
    return deviation(own, baseline).add_suffix("_dev")
