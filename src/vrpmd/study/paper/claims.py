"""Grading the figures that the paper's text quotes against ours."""

import math
from collections.abc import Mapping
from decimal import Decimal
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.paper.measures import CELL, cells, read_runs
from vrpmd.study.paper.summary import INSTANCE, read_csv, write_csv

# From best to worst. "not run" is for a grid that lacks the claim's instances.
VERDICTS = ("exact", "close", "differs", "not run")

PAPER_BASES = ("C1", "C2", "R1", "R2", "RC1", "RC2")
PAPER_CELLS = tuple(product("123456", ("210", "270", "330")))

# How far off a figure may be for each verdict.
EXACT, CLOSE, CLOSE_CREW = 0.1, 2.5, 0.15
_ROUNDING = 1e-9
_MEASURES = {"served_pct": "served %", "fleet_pct": "fleet %", "crew_per_vehicle": "mean crew"}


def write_claims(runs: Path, published: Path, claims: Path) -> None:
    """Grade every published figure."""
    write_csv(claims, grade(read_claims(published), read_runs(runs)))


def read_claims(path: Path) -> pd.DataFrame:
    """Published figures, graded or not. `published` stays text, to keep its printed precision."""
    return read_csv(path, ["id", "table", "algorithm", *CELL, "measure", "relation", "published"])


def paper_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """The rows of those of the paper's cells that have all six bases, and no other rows."""
    wanted = [(base, *cell) for base, cell in product(PAPER_BASES, PAPER_CELLS)]
    runs = runs[pd.MultiIndex.from_frame(runs[INSTANCE]).isin(wanted)]
    return runs[runs.groupby(CELL)["base"].transform("nunique") == len(PAPER_BASES)]


def grade(published: pd.DataFrame, runs: pd.DataFrame) -> pd.DataFrame:
    """Add our value, its difference from the published one, and the verdict."""
    runs = paper_runs(runs)
    tables = {name: cells(runs, name) for name in published["algorithm"].unique()}
    claims = published.to_dict("records")
    ours = [
        value_of(tables[c["algorithm"]], c["measure"], c["scenario"], c["max_time"]) for c in claims
    ]
    return published.assign(
        reproduced=ours,
        difference=ours - published["published"].astype(float),
        verdict=[
            verdict(claim["published"], value, claim["relation"], claim["measure"])
            for claim, value in zip(claims, ours, strict=True)
        ],
    )


def value_of(table: pd.DataFrame, measure: str, scenario: str, max_time: str) -> float:
    """A cell, or without a scenario the mean of the 18 cells. NaN if any of it is missing."""
    wanted = list(PAPER_CELLS) if pd.isna(scenario) else [(scenario, max_time)]
    values = table[measure].to_dict()
    return math.fsum(values.get(cell, math.nan) for cell in wanted) / len(wanted)


def verdict(published: str, ours: float, relation: str, measure: str) -> str:
    """The first that applies of: exact, close, differs."""
    if math.isnan(ours):
        return "not run"
    gap = abs(ours - float(published)) - _ROUNDING
    printed_precision = 0.5 * 10.0 ** int(Decimal(published).as_tuple().exponent)
    if gap <= max(EXACT, printed_precision) or (relation == ">" and ours > float(published)):
        return "exact"
    return "close" if gap <= (CLOSE_CREW if measure == "crew_per_vehicle" else CLOSE) else "differs"


def describe(claim: Mapping[Any, Any]) -> str:
    """A claim in a few words, such as `SAVmd served %, scenario 1, T 330`."""
    measure = claim["measure"]
    what = _MEASURES.get(measure) or f"{measure.removesuffix('_dev').replace('_', ' ')} deviation"
    overall = pd.isna(claim["scenario"])
    where = "overall" if overall else f"scenario {claim['scenario']}, T {claim['max_time']}"
    return f"{ALGORITHMS[claim['algorithm']].label} {what}, {where}"


def tally(claims: pd.DataFrame) -> str:
    """For example `17 exact, 11 close, 18 differ`."""
    counts = claims["verdict"].value_counts()
    words = dict(zip(VERDICTS, ("exact", "close", "differ", "not run"), strict=True))
    return ", ".join(f"{counts[name]} {words[name]}" for name in VERDICTS if name in counts)
