"""Solutions as VRPLIB files: a line `Route #1: 4 2 7` per vehicle."""

import math
from pathlib import Path

from vrpmd.atomic import write_text
from vrpmd.formats.write.schedule import cost_by_rate, trips
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution


def write(problem: Problem, solution: Solution, path: Path) -> None:
    """Customers count from 1 without the depots, and types from 1 in the order of their table.

    `Cost` is the distance where the problem has no costs.
    """
    driven = trips(problem, solution)
    customer = {node: number for number, node in enumerate(problem.stops.tolist(), 1)}
    rows = {f"Route #{t.number}": [customer[node] for node in t.path[1:-1]] for t in driven}
    rows["Crews"] = [trip.crew for trip in driven]
    if problem.has_types:
        rows["Types"] = [problem.vehicles.index(trip.vehicle) + 1 for trip in driven]
    parts = (
        cost_by_rate(problem, driven).values() if problem.costs else [t.distance for t in driven]
    )
    lines = [" ".join([f"{name}:", *map(str, numbers)]) for name, numbers in rows.items()]
    write_text(path, "\n".join([*lines, f"Cost {math.fsum(parts)!r}".removesuffix(".0"), ""]))
