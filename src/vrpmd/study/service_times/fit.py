"""The share s of a stop's time that a crew cannot divide: l people take t1 (s + (1 - s) / l)."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vrpmd.study.paper.summary import read_csv, write_csv
from vrpmd.study.setup.cases import with_serial_share

FACTORS = ["stops", "radius", "order"]


def read_times(path: Path) -> pd.DataFrame:
    """What `clusters.simulate` wrote."""
    return read_csv(path, [*FACTORS, "replicate", "strategy", "crew", "time", "speed_up"])


def write_fits(parts: list[Path], parking_times: list[float], times: Path, csv: Path) -> None:
    """All clusters in one file, and their fits in another."""
    frame = pd.concat(map(read_times, parts), ignore_index=True)
    write_csv(times, frame)
    write_csv(csv, fits(frame, parking_times))


def relative(times: pd.DataFrame, parking: float = 0) -> pd.DataFrame:
    """The rows of two people or more, with their time as a `ratio` to that of one.

    Parking adds the same to every walk, and so changes no optimum.
    """
    ratio = (times["time"] + parking) / (times["time"] * times["speed_up"] + parking)
    return times.assign(ratio=ratio)[times["crew"] > 1]


def least_squares(rows: pd.DataFrame) -> float:
    """The share whose ratios are nearest to these."""
    line = 1 / rows["crew"]
    return float(((rows["ratio"] - line) * (1 - line)).sum() / ((1 - line) ** 2).sum())


def fits(times: pd.DataFrame, parking_times: Sequence[float]) -> pd.DataFrame:
    """Per parking time and strategy, a row for all clusters and one per level of each factor.

    `own_share` fits the row's clusters. `serial_share` is that of all, as a scenario would state
    it, and `fit_error` is its error on the row's. Replicates are independent and clusters are not,
    so the standard error is taken over replicates.
    """
    found = []
    for parking in (0, *parking_times):
        for strategy, every in relative(times, parking).groupby("strategy"):
            share = round(min(max(least_squares(every), 0.0), 1.0), 2)
            key = {"parking": float(parking), "strategy": strategy}
            found += [key | level | _fit(rows, share) for level, rows in _levels(every)]
    return pd.DataFrame(found)


def overall(fitted: pd.DataFrame) -> pd.DataFrame:
    """The rows for all clusters, by strategy and parking time."""
    return fitted[fitted["factor"] == "all"].set_index(["strategy", "parking"]).sort_index()


def _levels(rows: pd.DataFrame) -> Iterator[tuple[dict[str, Any], pd.DataFrame]]:
    yield {"factor": "all", "level": ""}, rows
    for factor in (*FACTORS, "crew"):
        for level, own in rows.groupby(factor):
            yield {"factor": factor, "level": f"{level:g}"}, own


def _fit(rows: pd.DataFrame, share: float) -> dict[str, Any]:
    line = 1 / rows["crew"].to_numpy()
    off_fit, off_line = (
        100 * np.abs(with_serial_share(line, 1.0, s) - rows["ratio"].to_numpy()) for s in (share, 0)
    )
    by_replicate = pd.Series([least_squares(own) for _, own in rows.groupby("replicate")])
    ratios = rows.groupby("crew")["ratio"].mean()
    return {
        "serial_share": share,
        "own_share": least_squares(rows),
        "standard_error": by_replicate.sem(),
        "fit_error": np.sqrt(np.mean(off_fit**2)),
        "line_error": np.sqrt(np.mean(off_line**2)),
        "worst_error": off_fit.max(),
        "line_nearer_pct": 100 * np.mean(off_line < off_fit),
        **{f"speed_up_{crew}": 1 / ratio for crew, ratio in ratios.items()},
    }
