"""The suites of `quality.py`: problems, the seconds that each gets, and reference values.

The reference values are other people's, and are not in this repository. docs/inside/search.md says
which files a folder of them holds.
"""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import generated
import instances
import pandas as pd

from vrpmd import Problem, read
from vrpmd.study.setup.names import instance_name
from vrpmd.study.time_windows.instances import with_crews

# (-served, vehicles, deliverymen, distance) or, with costs, (-served, 0, 0, cost).
Score = tuple[int, int, int, float]
Cases = Iterator[tuple[Problem, Score | None]]


class Suite(NamedTuple):
    cases: Callable[[Path], Cases]
    seconds: float
    peer_seconds: float


def _paper(folder: Path) -> Cases:
    rows = pd.read_csv(folder / "paper_pyvrp.csv").itertuples()
    known = {instance_name(r.base, r.scenario, r.max_time): r for r in rows}
    for problem in instances.paper():
        row = known[problem.name]
        yield problem, (-row.served, row.vehicles, row.deliverymen, row.distance)


def _x(folder: Path) -> Cases:
    for path in sorted((folder / "X").glob("*.vrp")):
        problem = read(path, max_crew=1, costs={"distance": 1})
        cost = float(re.findall(r"Cost (\d+)", path.with_suffix(".sol").read_text())[0])
        yield problem, (-problem.num_stops, 0, 0, cost)


def _crews(folder: Path) -> Cases:
    for row in pd.read_csv(folder / "vrptwmd_pyvrp.csv").itertuples():
        cost = row.vehicles + 0.1 * row.deliverymen + 0.0001 * row.distance
        yield with_crews(instances.DATA / f"CVRPTW/{row.instance}.txt"), (-100, 0, 0, cost)


def _solomon(folder: Path) -> Cases:
    for row in pd.read_csv(folder / "vrptw_solomon.csv").itertuples():
        problem = read(instances.DATA / f"CVRPTW/{row.instance}.txt", max_crew=1, time_windows=True)
        yield problem, (-100, row.vehicles, row.vehicles, row.distance)


def _fleets(folder: Path) -> Cases:
    for row in pd.read_csv(folder / "fleets_and_depots.csv").itertuples():
        lines = (instances.DATA / row.file).read_text().splitlines()
        numbers = [[float(word) for word in line.split()] for line in lines if line.strip()]
        values = _cordeau(numbers) if row.file.startswith("MDVRP") else _golden(numbers)
        problem = Problem(**values, max_crew=1, costs={"distance": 1}, name=row.file)
        yield problem, (-problem.num_stops, 0, 0, row.cost)


def _cordeau(lines: list[list[float]]) -> dict[str, object]:
    """A heading, a line of limits per depot, the stops, and the depots."""
    _, count, stops, depots = map(int, lines[0])
    nodes = lines[1 + depots + stops :] + lines[1 + depots : 1 + depots + stops]
    return {
        "coordinates": [node[1:3] for node in nodes],
        "service": [node[3] for node in nodes],
        "demand": [node[4] for node in nodes],
        "vehicles": [
            {"depot": depot, "count": count, "max_time": time or None, "capacity": capacity}
            for depot, (time, capacity) in enumerate(lines[1 : 1 + depots])
        ],
    }


def _golden(lines: list[list[float]]) -> dict[str, object]:
    """The number of stops, the depot and the stops, the number of types, and the types."""
    stops = int(lines[0][0])
    return {
        "coordinates": [node[1:3] for node in lines[1 : stops + 2]],
        "demand": [node[3] for node in lines[1 : stops + 2]],
        "vehicles": [
            {"capacity": capacity, "cost": cost, "cost_per_distance": rate, "count": int(most)}
            for capacity, cost, rate, _, most in lines[stops + 3 :]
        ],
    }


SUITES = {
    "paper": Suite(_paper, 3, 3),
    "shapes": Suite(lambda _: ((problem, None) for problem in generated.shapes()), 3, 3),
    "x": Suite(_x, 5, 5),
    "crews": Suite(_crews, 10, 10),
    "solomon": Suite(_solomon, 10, 10),
    "fleets": Suite(_fleets, 5, 5),
    "days": Suite(lambda _: ((problem, None) for problem in generated.days()), 5, 15),
}
