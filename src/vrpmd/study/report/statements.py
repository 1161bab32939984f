"""The paper's statements that carry no figure, put to the test."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import pandas as pd

from vrpmd.model.problem import TOLERANCE
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.paper.claims import PAPER_BASES, PAPER_CELLS
from vrpmd.study.paper.measures import BASELINE, by_instance, cells
from vrpmd.study.paper.summary import OBJECTIVES
from vrpmd.study.rendering.numbers import fixed, signed
from vrpmd.study.setup.cases import Case

_DIFFICULTY = ["6", "4", "2", "5", "1", "3"]


class Statement(NamedTuple):
    """What the paper says, whether our runs agree, and the figures that decide it."""

    claim: str
    holds: bool
    evidence: str


def examine(runs: pd.DataFrame, cases: list[Case]) -> list[Statement]:
    """Test the statements on the paper's grid; there are none to test on a part of it."""
    if len(by_instance(runs, "sav")) < len(PAPER_BASES) * len(PAPER_CELLS):
        return []
    return [
        *(_always_better(runs, algorithm) for algorithm in BASELINE),
        *(_difficulty(runs, algorithm) for algorithm in BASELINE),
        *_largest_gains(runs),
        *(_gains_when_tight(runs, algorithm) for algorithm in BASELINE),
        _gains_in_distance(runs),
        *_instances([case for case in cases if case.base in PAPER_BASES]),
    ]


def _always_better(runs: pd.DataFrame, algorithm: str) -> Statement:
    own, baseline = (
        by_instance(runs, name)[OBJECTIVES] for name in (algorithm, BASELINE[algorithm])
    )
    changes = ((own - baseline) * [-1, 1, 1, 1]).to_numpy().tolist()
    better, worse = sum(row < [0] * 4 for row in changes), sum(row > [0] * 4 for row in changes)
    return Statement(
        f"{_label(algorithm)} improves on {_label(BASELINE[algorithm])} in every instance",
        better == len(changes),
        f"It is better in {better}, equal in {len(changes) - better - worse} and worse in {worse}.",
    )


def _difficulty(runs: pd.DataFrame, algorithm: str) -> Statement:
    means = cells(runs, algorithm).groupby("scenario").mean().round(6)
    ranked = means.sort_values(["served_pct", "fleet_pct"], ascending=[True, False])
    order = ", ".join(
        f"{name} ({fixed(served)}% served with {fixed(fleet)}% of the fleet)"
        for name, served, fleet in ranked[["served_pct", "fleet_pct"]].itertuples()
    )
    return Statement(
        f"From hardest to easiest the scenarios are {', '.join(_DIFFICULTY)} ({_label(algorithm)})",
        list(ranked.index) == _DIFFICULTY,
        f"Our order is {order}.",
    )


def _largest_gains(runs: pd.DataFrame) -> Iterator[Statement]:
    gains: dict[Any, float] = cells(runs, "savmd")["served_dev"].to_dict()
    top = max(gains, key=gains.__getitem__)
    yield Statement(
        "SAVmd's largest gain in stops served is in scenario 6 at T = 210",
        top == ("6", "210"),
        "The largest is {}%, in scenario {} at T = {}".format(signed(gains[top]), *top)
        + f"; scenario 6 at T = 210 has {signed(gains['6', '210'])}%.",
    )
    means = cells(runs, "tsvrpmd")["served_dev"].groupby("scenario").mean().nlargest(3)
    listed = ", ".join(f"{name} ({signed(gain)}%)" for name, gain in means.items())
    yield Statement(
        "TSvrpmd's largest gains in stops served are in scenario 6",
        means.index[0] == "6",
        f"The leading scenarios are {listed}.",
    )


def _gains_when_tight(runs: pd.DataFrame, algorithm: str) -> Statement:
    gains = cells(runs, algorithm)["served_dev"]
    by_time = gains.groupby("max_time").mean()
    small = gains.index.get_level_values("scenario").isin(["4", "6"])
    listed = ", ".join(f"{signed(gain)}% at T = {limit}" for limit, gain in by_time.items())
    return Statement(
        f"{_label(algorithm)} gains most when T is short and the fleet is small",
        by_time.idxmax() == "210" and gains[small].mean() > gains[~small].mean(),
        f"Its mean gain in stops served is {listed}; it is {signed(gains[small].mean())}% with "
        f"the small fleet and {signed(gains[~small].mean())}% with the large one.",
    )


def _gains_in_distance(runs: pd.DataFrame) -> Statement:
    means = cells(runs, "tsvrpmd").loc[["1", "2", "5"]].mean()
    changes = {name: means[f"{name}_dev"] for name in OBJECTIVES}
    gains = {name: value if name == "served" else -value for name, value in changes.items()}
    listed = ", ".join(f"{name} {signed(value)}%" for name, value in changes.items())
    return Statement(
        "In scenarios 1, 2 and 5 TSvrpmd gains mostly in distance",
        max(gains, key=gains.__getitem__) == "distance",
        f"The mean changes are: {listed}.",
    )


def _instances(cases: list[Case]) -> Iterator[Statement]:
    shortest = [case for case in cases if (case.scenario, case.key["max_time"]) in PAPER_CELLS[::3]]
    problems = {case: case.problem() for case in shortest}
    trips = [p.travel_time[0] + p.travel_time[:, 0] + p.service[:, 0] for p in problems.values()]
    longest = max(trip.max() for trip in trips)
    yield Statement(
        "Every direct trip with one deliveryman fits T = 210",
        longest <= 210 + TOLERANCE,
        f"The longest takes {fixed(longest)}.",
    )
    filed, doubled = (
        max(p.demand.sum() / p.capacity for case, p in problems.items() if case.scenario == name)
        for name in "12"
    )
    yield Statement(
        "The fleet of 18 is the largest trivial lower bound on vehicles among the seed instances",
        math.ceil(filed) == 18,
        f"Total demand over capacity is at most {fixed(filed, 2)}, or {fixed(doubled, 2)} with "
        "doubled demand. Our copy of the paper lacks its formula, which may be another.",
    )


def _label(algorithm: str) -> str:
    return ALGORITHMS[algorithm].label
