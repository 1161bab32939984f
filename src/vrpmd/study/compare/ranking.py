"""Who wins an instance, and whether the wins could be chance."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

import pandas as pd

from vrpmd.study.paper.summary import INSTANCE

Objective = tuple[float, float, float, float]

# Stored tables round distances to four decimals.
SAME_DISTANCE = 1e-3

_NO_SOLUTION = (math.inf, math.inf, math.inf, math.inf)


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
