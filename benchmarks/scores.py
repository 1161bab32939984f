"""The rows that `quality.py` measures, their file, and their summary."""

import csv
import math
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean, median
from typing import NamedTuple

from vrpmd import Problem, Solution

# (-served, vehicles, deliverymen, distance) or, with costs, (-served, 0, 0, cost). Less is better.
Score = tuple[int, int, int, float]
OURS, REFERENCE, OPTIMUM = "vrpmd", "the reference", "the optimum"
_CLOSE = 2.5  # per cent, between seeds
_SAME = 5e-4  # per cent; a reference value may have six digits, or be a sum of rounded legs


class Row(NamedTuple):
    """One solver on one problem. It has no score if it gave no plan."""

    suite: str
    group: str
    problem: str
    seed: int
    solver: str
    seconds: float
    fault: str
    score: Score | None


def score(problem: Problem, solution: Solution) -> Score:
    """A stop that has a price for leaving it out counts in the cost alone."""
    if solution.cost is None:
        return solution.objective
    served = problem.stop_rows(stop for route in solution.routes for stop in route.stops)
    return -int((problem.forfeit[served] == float("inf")).sum()), 0, 0, solution.cost


def append(path: Path, rows: list[Row]) -> None:
    """In one write, so that several runs may share the file."""
    with path.open("a", newline="", buffering=2**20) as file:
        heading = [*Row._fields[:-1], "-served", "vehicles", "deliverymen", "distance or cost"]
        lines = [[*row[:-1], *(row.score or [""] * 4)] for row in rows]
        csv.writer(file).writerows([heading] * (not file.tell()) + lines)


def load(path: Path) -> list[Row]:
    """What `append` wrote, if anything."""
    rows = []
    lines = list(csv.reader(path.read_text().splitlines()))[1:] if path.exists() else []
    for *names, seed, solver, seconds, fault, served, vehicles, crew, value in lines:
        found = (int(served), int(vehicles), int(crew), float(value)) if value else None
        rows.append(Row(*names, int(seed), solver, float(seconds), fault, found))
    return rows


def summary(rows: list[Row]) -> Iterator[str]:
    """Of one suite: we against each other solver, they against the reference, and all faults."""
    runs: dict[str, dict[tuple[str, int], Row]] = defaultdict(dict)
    for row in rows:
        if row.score:
            runs[row.solver][row.problem, row.seed] = row
    stored = [name for name in runs if name in (REFERENCE, OPTIMUM)]
    matches = [(OURS, other) for other in runs if other != OURS]
    matches += [(one, other) for one in runs if one not in (OURS, *stored) for other in stored]
    for one, other in matches:
        pairs = [(row, runs[other][run]) for run, row in runs[one].items() if run in runs[other]]
        for group in sorted({"", *(row.group for row, _ in pairs)}):
            chosen = [pair for pair in pairs if group in ("", pair[0].group)]
            title = ", ".join(filter(None, [rows[0].suite, group]))
            yield f"{title}: {one} against {other}: {_compare(chosen)}"
        for row, proved in pairs if other == OPTIMUM else ():
            if row.score[:3] <= proved.score[:3] and _gap(row, proved) < -_SAME:
                yield f"  BELOW THE OPTIMUM: {row.problem}, {row.score} against {proved.score}"
    yield from _spread(list(runs[OURS].values()))
    for row in rows:
        if row.fault:
            yield f"  {row.solver} on {row.problem}, seed {row.seed}: {row.fault}"


def _spread(rows: list[Row]) -> Iterator[str]:
    """How far our seeds lie apart, on the problems that have several. Other counts are too far."""
    seeds: dict[str, list[Row]] = defaultdict(list)
    for row in sorted(rows, key=lambda row: row.score):
        seeds[row.problem].append(row)
    apart = sorted(
        _gap(worst, best) if worst.score[:3] == best.score[:3] else math.inf
        for best, *_, worst in (own for own in seeds.values() if len(own) > 1)
    )
    if apart:
        yield (
            f"{rows[0].suite}: seeds lie within {_CLOSE}% of each other on "
            f"{sum(gap <= _CLOSE for gap in apart)} of {len(apart)}; median {median(apart):.2f}%, "
            f"most {apart[-1]:.2f}%"
        )


def _gap(one: Row, other: Row) -> float:
    return 100 * (one.score[3] / other.score[3] - 1)


def _compare(pairs: list[tuple[Row, Row]]) -> str:
    """Ahead, level and behind go by the counts. The last entry may differ by its rounding."""
    behind = [one.problem for one, other in pairs if one.score[:3] > other.score[:3]]
    gaps = [_gap(one, other) for one, other in pairs if one.score[:3] == other.score[:3]]
    lower, higher = sum(gap < -_SAME for gap in gaps), sum(gap > _SAME for gap in gaps)
    ours, theirs = (
        [round(abs(sum(pair[side].score[k] for pair in pairs)), 2) for k in range(4)]
        for side in (0, 1)
    )
    return (
        f"by the counts ahead {len(pairs) - len(gaps) - len(behind)}, level {len(gaps)}, behind "
        f"{len(behind)} {behind}; where level, distance or cost is lower on {lower}, the same on "
        f"{len(gaps) - lower - higher} and higher on {higher}, {fmean(gaps or [0]):+.2f}% on "
        f"average and {max(gaps, default=0):+.2f}% at worst; totals {ours} and {theirs}"
    )
