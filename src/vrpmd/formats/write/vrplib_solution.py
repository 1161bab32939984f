"""Solutions as VRPLIB files: a line `Route #1: 4 2 7` per vehicle."""

import math
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from vrpmd.atomic import write_text
from vrpmd.formats.write.schedule import Trip, cost_by_rate, trips
from vrpmd.model.measuring import measured
from vrpmd.model.numbering import each_vehicle, first_location
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution

STYLES = ("vrplib", "pyvrp")


def write(problem: Problem, solution: Solution, path: Path, style: str = "vrplib") -> None:
    """`Cost` is the distance where the problem has no costs."""
    driven = trips(problem, solution)
    lines = (_as_pyvrp if style == "pyvrp" else _as_ours)(problem, driven)
    distance = measured(problem, solution.routes).distance
    parts = cost_by_rate(problem, driven).values() if problem.costs else [distance]
    cost = f"Cost{':' * (style == 'pyvrp')} {math.fsum(parts)!r}".removesuffix(".0")
    text = [" ".join([f"{name}:", *map(str, numbers)]) for name, numbers in lines.items()]
    write_text(path, "\n".join([*text, cost, ""]))


def _as_ours(problem: Problem, driven: list[Trip]) -> dict[str, list[int]]:
    """Customers count from 1 without the depots, and types from 1 in the order of their table."""
    lines = _routes(problem, driven, 1) | {"Crews": [trip.crew for trip in driven]}
    if problem.has_types:
        lines["Types"] = [problem.vehicles.index(trip.vehicle) + 1 for trip in driven]
    return lines


def _as_pyvrp(problem: Problem, driven: list[Trip]) -> dict[str, list[int]]:
    """Visits count the depots, and with several types every vehicle has a line, used or not."""
    slots: Sequence[Trip | None] = driven
    if len(problem.vehicles) > 1:
        waiting = defaultdict(list)
        for trip in reversed(driven):
            waiting[trip.vehicle].append(trip)
        slots = [waiting[kind].pop() if waiting[kind] else None for kind in each_vehicle(problem)]
    lines = _routes(problem, slots, first_location(problem))
    if any(trip.crew > 1 for trip in driven):
        lines["Crews"] = [trip.crew if trip else 0 for trip in slots]
    return lines


def _routes(problem: Problem, slots: Sequence[Trip | None], first: int) -> dict[str, list[int]]:
    visit = {node: number for number, node in enumerate(problem.stops.tolist(), first)}
    return {
        f"Route #{number}": [visit[node] for node in trip.stops] if trip else []
        for number, trip in enumerate(slots, 1)
    }
