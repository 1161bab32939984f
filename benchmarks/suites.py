"""The suites of `quality.py`: problems, the seconds that each gets, and reference values.

The reference values are other people's, and are not in this repository. docs/inside/quality.md says
which files a folder of them holds.
"""

import re
import time
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

import generated
import instances
import on_foot_sets
import pandas as pd
import scores
from peers import Answer, pyvrp_crews, pyvrp_files
from scores import Score

from vrpmd import Problem, Solution, read, solve
from vrpmd.study.setup.names import instance_name
from vrpmd.study.time_windows.instances import with_crews


class Case(NamedTuple):
    """A peer takes seconds and a seed. `objection` is what one has against a plan of ours."""

    problem: Problem
    reference: Score | None = None
    peers: Mapping[str, Callable[[float | None, int], Answer]] = {}
    objection: Callable[[Solution], str] = lambda _: ""
    group: str = ""  # which has a line of its own in the summary


Cases = Iterator[Case]


class Suite(NamedTuple):
    cases: Callable[[Path], Cases]
    seconds: float | None  # None is the default time
    peer_seconds: float | None = None  # if not the same
    paced_by: str = ""  # the peer whose time we get
    reference: str = scores.REFERENCE
    score: Callable[[Problem, Solution], Score] = scores.score


def _with_pyvrp(problem: Problem, reference: Score | None = None) -> Case:
    return Case(problem, reference, {"PyVRP": partial(pyvrp_crews.solve, problem)})


def _stated_cost(path: Path) -> float:
    return float(re.findall(r"Cost:? ([\d.]+)", path.with_suffix(".sol").read_text())[0])


def _paper(folder: Path) -> Cases:
    rows = pd.read_csv(folder / "paper_pyvrp.csv").itertuples()
    known = {instance_name(r.base, r.scenario, r.max_time): r for r in rows}
    for problem in instances.paper():
        row = known[problem.name]
        yield _with_pyvrp(problem, (-row.served, row.vehicles, row.deliverymen, row.distance))


def _x(folder: Path) -> Cases:
    for path in sorted((folder / "X").glob("*.vrp")):
        problem = read(path, max_crew=1, costs={"distance": 1})
        yield _with_pyvrp(problem, (-problem.num_stops, 0, 0, _stated_cost(path)))


def _crews(folder: Path) -> Cases:
    for row in pd.read_csv(folder / "vrptwmd_pyvrp.csv").itertuples():
        cost = row.vehicles + 0.1 * row.deliverymen + 0.0001 * row.distance
        problem = with_crews(instances.DATA / f"CVRPTW/{row.instance}.txt")
        yield _with_pyvrp(problem, (-100, 0, 0, cost))


def _solomon(folder: Path) -> Cases:
    for row in pd.read_csv(folder / "vrptw_solomon.csv").itertuples():
        problem = read(instances.DATA / f"CVRPTW/{row.instance}.txt", max_crew=1, time_windows=True)
        yield _with_pyvrp(problem, (-100, row.vehicles, row.vehicles, row.distance))


def _fleets(folder: Path) -> Cases:
    for row in pd.read_csv(folder / "fleets_and_depots.csv").itertuples():
        lines = (instances.DATA / row.file).read_text().splitlines()
        numbers = [[float(word) for word in line.split()] for line in lines if line.strip()]
        values = _cordeau(numbers) if row.file.startswith("MDVRP") else _golden(numbers)
        problem = Problem(**values, max_crew=1, costs={"distance": 1}, name=row.file)
        yield _with_pyvrp(problem, (-problem.num_stops, 0, 0, row.cost))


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


def _from_file(path: Path, cost: float, rounding: str, windows: bool) -> Case:
    """We and PyVRP each read the file for ourselves."""
    problem = read(path, time_windows=windows, rounding=rounding, max_crew=1, costs={"distance": 1})
    due = int((problem.forfeit[problem.stops] == float("inf")).sum())
    peer = partial(pyvrp_files.solve, problem, path, rounding)
    objection = partial(pyvrp_files.objection, problem, path, rounding)
    return Case(problem, (-due, 0, 0, cost), {"PyVRP": peer}, objection)


def _with_solutions(name: str, rounding: str, scale: int, folder: Path) -> Cases:
    for path in sorted((folder / name).glob("*.vrp")):
        yield _from_file(path, _stated_cost(path) / scale, rounding, windows=True)


def _large(pattern: str, folder: Path) -> Cases:
    """The fleets' costs are times 100 in a `.vrp`, and as they are or times 1e5 in a `.sol`."""
    for path in sorted((folder / "large").glob(f"{pattern}.vrp")):
        cost, keywords = _stated_cost(path), {"costs": {"distance": 1}}
        if path.stem.startswith("X"):
            cost, keywords = cost / 1000 if cost > 1e9 else cost * 100, {"rounding": "none"}
        elif "_10_" in path.stem:
            keywords |= {"rounding": "dimacs", "time_windows": True}
        problem = read(path, max_crew=1, **keywords)
        yield Case(problem, (-problem.num_stops, 0, 0, cost))


def _open(folder: Path) -> Cases:
    for row in pd.read_csv(folder / "open/values.csv").itertuples():
        yield _from_file(folder / f"open/{row.instance}.vrp", row.distance, "none", windows=False)


def _rules(_: Path) -> Cases:
    from peers import vroom_days  # no other suite needs pyvroom

    for problem in generated.ruled():
        yield Case(problem, peers={"VROOM": lambda *_, day=problem: vroom_days.solve(day)})


def _two_level(folder: Path, free: bool = False) -> Cases:
    """The optimum is that with the given clusters, whether or not we keep to them."""
    for row in pd.read_csv(folder / "two_level/values.csv").itertuples():
        problem = on_foot_sets.two_level(folder / f"two_level/{row.instance}.txt", free)
        size = row.instance.partition("_")[2]
        yield Case(problem, (-problem.num_stops, 0, 0, row.optimum), group=size)


def _park_and_loop(folder: Path) -> Cases:
    for row in pd.read_csv(folder / "park_and_loop/values.csv").itertuples():
        path = folder / f"park_and_loop/Coordinates_{row.instance}.txt"
        problem = on_foot_sets.park_and_loop(path)
        yield Case(problem, (-problem.num_stops, row.vehicles, row.vehicles, row.km))


def _by_vehicles(_: Problem, solution: Solution) -> Score:
    return -solution.served, solution.vehicles, solution.deliverymen, solution.distance


def _city(_: Path) -> Cases:
    """The peer is `best` itself, with the parking fixed beforehand."""

    def fixed(day: Callable[[str], Problem], at: str, seconds: float | None, seed: int) -> Answer:
        solve(problem := day(at), iterations=1)
        started = time.perf_counter()
        return Answer(solve(problem, time_limit=seconds, seed=seed), time.perf_counter() - started)

    for index, (shops, windows) in enumerate(product(on_foot_sets.CITY_SIZES, (False, True))):
        day = partial(on_foot_sets.city, 2 * index + 1, shops, windows)
        yield Case(day(), peers={at: partial(fixed, day, at) for at in ("clusters", "doors")})


SUITES = {
    "paper": Suite(_paper, 3),
    "shapes": Suite(lambda _: map(_with_pyvrp, generated.shapes()), 3),
    "x": Suite(_x, 5),
    "crews": Suite(_crews, 10),
    "solomon": Suite(_solomon, 10),
    "fleets": Suite(_fleets, 5),
    "days": Suite(lambda _: map(_with_pyvrp, generated.days()), 5, peer_seconds=15),
    "fresh_shapes": Suite(lambda _: map(Case, map(generated.shape, generated.fresh(40))), 3),
    "fresh_days": Suite(lambda _: map(Case, map(generated.day, generated.fresh(20))), 5),
    "large_fleets": Suite(partial(_large, "X*-FSMFD"), 20),
    "limited_fleets": Suite(partial(_large, "X*-HVRP"), 20),
    "long_routes": Suite(partial(_large, "[CR]2_10_4"), 30),
    "thousands": Suite(partial(_large, "[!X]*"), 32),
    "trips": Suite(partial(_with_solutions, "trips", "dimacs", 10), 10),
    "prizes": Suite(partial(_with_solutions, "prizes", "dimacs", 10), 10),
    "sites": Suite(partial(_with_solutions, "sites", "none", 1000), 10),
    "open": Suite(_open, 5),
    "rules": Suite(_rules, None, paced_by="VROOM"),
    "two_level": Suite(_two_level, 5, reference=scores.OPTIMUM),
    "two_level_free": Suite(partial(_two_level, free=True), 10),
    "park_and_loop": Suite(_park_and_loop, 10, score=_by_vehicles),
    "city": Suite(_city, None),
}
