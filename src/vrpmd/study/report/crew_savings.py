"""The section on service times, from the stored results of their study."""

from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from vrpmd.study.config import Config
from vrpmd.study.paper.summary import INSTANCE
from vrpmd.study.rendering.text_table import Table
from vrpmd.study.service_times.fit import FACTORS, fits, overall, read_times
from vrpmd.study.service_times.grid import gains, read_grid, still_valid
from vrpmd.study.service_times.tables import fit_table, gain_table


class Section(NamedTuple):
    """The numbers of its prose, its tables, and the files that they come from."""

    numbers: dict[str, Any] | None
    tables: list[Table]
    files: list[Path]


def section(config: Config, times: Path | None, grid: Path | None) -> Section:
    """It is empty unless the results were computed under this config, for some of its instances."""
    if not (times and grid):
        return Section(None, [], [])
    settings, clusters = config.service_times, read_times(times)
    fitted = fits(clusters, settings.parking_times)
    runs = still_valid(read_grid(grid), fitted, config.cases(), settings, config.share_solvers())
    if runs.empty:
        return Section(None, [], [])
    unparked = fitted[fitted["parking"] == 0]
    numbers = {
        "clusters": clusters.groupby([*FACTORS, "replicate"]).ngroups,
        "instances": runs.groupby(INSTANCE).ngroups,
        "fit": overall(fitted).to_dict("index"),
        "by_level": _share_ranges(unparked, FACTORS),
        "by_crew": _share_ranges(unparked, ["crew"]),
        "gains": gains(runs).to_dict("index"),
    }
    return Section(numbers, [fit_table(fitted), gain_table(runs, settings)], [times, grid])


def _share_ranges(fitted: pd.DataFrame, factors: list[str]) -> dict[Any, Any]:
    """Per strategy, the least and the largest share over the levels of these factors."""
    shares = fitted[fitted["factor"].isin(factors)].groupby("strategy")["own_share"]
    return shares.agg(["min", "max"]).to_dict("index")
