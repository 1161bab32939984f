"""The whole experiment once more, with `one_join` the other way round."""

from pathlib import Path

import pandas as pd

from vrpmd.study.paper.claims import grade, read_claims
from vrpmd.study.paper.measures import read_runs
from vrpmd.study.paper.summary import COLUMNS, write_csv


def write_second_reading(
    reading: str, runs: Path, parts: list[Path], published: Path, summary: Path, claims: Path
) -> None:
    """List the figures and grade the claims. SAV has no switches, so its rows come from `runs`."""
    sav = read_runs(runs).query("algorithm == 'sav'")
    frame = pd.concat([sav, *map(read_runs, parts)]).sort_values("algorithm", kind="stable")
    frame = frame.assign(reading=reading, cpu=None)
    write_csv(summary, frame[["reading", *COLUMNS, "stops", "fleet", "cpu"]])
    write_csv(claims, grade(read_claims(published), frame).assign(reading=reading))
