"""Comparing a run with the committed expectation."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from vrpmd.errors import InputError, located
from vrpmd.study.paper.claims import VERDICTS
from vrpmd.study.paper.measures import MEASURES
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, read_csv
from vrpmd.study.setup.names import instance_name

# The summary has four decimals; this lets the last one round either way.
_TOLERANCE = 1.5e-4


def require_expected(
    summary: Path, claims: Path, expected_summary: Path, expected_claims: Path
) -> None:
    """Fail, with a line per difference, if a figure has moved or a verdict is worse."""
    ours, verdicts = _figures(summary), _verdicts(claims)
    differences = [
        *_moved(ours, _figures(expected_summary)),
        *_worsened(verdicts, _verdicts(expected_claims)),
    ]
    if differences:
        heading = f"the run departs from {expected_summary.parent} in {len(differences)} place(s):"
        advice = (
            f"If that is intended, copy {summary} and {claims} to {expected_summary.parent}, "
            "and say why in the commit."
        )
        raise InputError("\n".join([heading, *(f"  {line}" for line in differences), advice]))
    print(
        f"All {len(ours)} solutions are as expected, and none of {len(verdicts)} verdicts is worse."
    )


def _figures(path: Path) -> dict[str, dict[str, float]]:
    frame = read_csv(path, COLUMNS)
    keys = frame[["algorithm", *INSTANCE]].to_numpy()
    names = [f"{algorithm} {instance_name(*key)}" for algorithm, *key in keys]
    if (repeated := pd.Index(names).duplicated()).any():
        raise located(path, f"line {repeated.argmax() + 2}", "the solution is listed twice")
    rows = (dict(zip(MEASURES, row, strict=True)) for row in frame[MEASURES].to_numpy())
    return dict(zip(names, rows, strict=True))


def _verdicts(path: Path) -> dict[str, str]:
    frame = read_csv(path, ["id", "verdict"])
    if (unknown := ~frame["verdict"].isin(VERDICTS)).any():
        raise located(path, f"line {unknown.argmax() + 2}", f"the verdict is none of {VERDICTS}")
    return dict(zip(frame["id"], frame["verdict"], strict=True))


def _moved(
    ours: dict[str, dict[str, float]], expected: dict[str, dict[str, float]]
) -> Iterator[str]:
    for name in {**expected, **ours}:
        if name not in ours or name not in expected:
            yield f"{name}: {'not in the expectation' if name in ours else 'missing from the run'}"
            continue
        for measure, value in ours[name].items():
            if abs(value - expected[name][measure]) > _TOLERANCE:
                yield f"{name}: {measure} is {value:.10g}, expected {expected[name][measure]:.10g}"


def _worsened(ours: dict[str, str], expected: dict[str, str]) -> Iterator[str]:
    for claim, before in expected.items():
        now = ours.get(claim, "not run")
        if VERDICTS.index(now) > VERDICTS.index(before):
            yield f"claim {claim}: the verdict is '{now}', expected '{before}'"
