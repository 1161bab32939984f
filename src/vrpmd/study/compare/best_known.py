"""The contenders' solutions against the best known ones and their bounds, and adopting them."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from vrpmd.errors import InputError
from vrpmd.study.compare.outcomes import read_outcomes
from vrpmd.study.compare.scoring import objective, result
from vrpmd.study.exact.archive import Archive
from vrpmd.study.exact.best_known import COUNTS, Row
from vrpmd.study.exact.collecting import collect
from vrpmd.study.paper.summary import INSTANCE
from vrpmd.study.setup.cases import Case
from vrpmd.study.solve.solving import load_checked


def adopt(
    cases: list[Case],
    others: list[Case],
    folders: list[Path],
    archive: Archive,
    csv: Path,
    listing: Path,
) -> None:
    """Store each better solution under its contender's name, and rewrite the table from those."""
    entries = {case.name: archive.entry(case.problem()) for case in cases}
    archive.take_over(list(entries.values()))
    adopted = {}
    for folder in folders:
        for outcome in read_outcomes(folder):
            entry, file = entries[outcome.instance], folder / f"{outcome.instance}.json"
            solved = outcome.status == "ok"
            if solved and entry.offer(load_checked(file, entry.problem, outcome.contender)):
                adopted[outcome.instance] = file
    print(f"Adopted {len(adopted)} solution(s).", *adopted.values(), sep="\n  ")
    collect(
        [case for case in cases if entries[case.name].solution()], others, archive, csv, listing
    )


def improvements(runs: pd.DataFrame, best_known: pd.DataFrame) -> list[str]:
    """A line for each solution that beats the best known one."""
    return [
        f"{run['file']}: {_figures(run)}; the best known is {_figures(best)}"
        for run, best in _pairs(runs, best_known)
        if result(objective(run), objective(best)) == "wins"
    ]


def require_proofs_hold(runs: pd.DataFrame, best_known: pd.DataFrame) -> None:
    """Raise if a checked solution does what a stored bound says that none can."""
    faults = [
        f"  {run['file']}: {name} is {run[name]:g}, but the bound is {best[f'{name}_bound']:g}"
        for run, best in _pairs(runs, best_known)
        if (name := _broken_bound(run, best))
    ]
    if faults:
        raise InputError(
            "\n".join(["a feasible solution contradicts a proof:", *faults])
            + "\nEither the stored bound or the feasibility check is wrong. Keep the solution, and "
            "report it with results/best_known.csv."
        )


def _broken_bound(run: Row, best: Row) -> str | None:
    """A later bound holds only for solutions that match the best known in the objectives before."""
    if run["served"] > best["served_bound"]:
        return "served"
    if run["served"] < best["served"]:
        return None
    if run["vehicles"] < best["vehicles_bound"]:
        return "vehicles"
    if run["vehicles"] > best["vehicles"]:
        return None
    if run["deliverymen"] < best["deliverymen_bound"]:
        return "deliverymen"
    is_level = all(run[name] == best[name] for name in COUNTS)
    return "distance" if is_level and run["distance"] < best["distance_bound"] else None


def _pairs(runs: pd.DataFrame, best_known: pd.DataFrame) -> Iterator[tuple[Row, Row]]:
    known = {tuple(row[key] for key in INSTANCE): row for row in best_known.to_dict("records")}
    for run in runs[runs["status"] == "ok"].to_dict("records"):
        if best := known.get(tuple(run[key] for key in INSTANCE)):
            yield run, best


def _figures(row: Row) -> str:
    return (
        f"{row['served']:g} served, {row['vehicles']:g} vehicles, "
        f"{row['deliverymen']:g} deliverymen, distance {row['distance']:.3f}"
    )
