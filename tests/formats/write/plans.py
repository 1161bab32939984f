"""Plans for the writers' tests, put together without a search."""

import csv
import json
import math

import numpy as np

from vrpmd import Problem, save
from vrpmd.solvers.assemble import assemble
from vrpmd.solvers.base import Result, Tour


def planned(problem, *routes, types=None):
    """The problem, and its solution from pairs of crew and rows."""
    return problem, assemble(problem, Result([Tour(*r) for r in routes], types=types), "given")


def wide_day(ids=("North", "a", "b", "South", "c", "heavy"), types=("van", "truck")):
    """Two depots and types, a wait, pickups, overtime and an unserved stop. Every drive takes 10.

    The van leaves at 10 to reach `a` as it closes, and still waits 20 at `b`.
    """
    problem = Problem(
        coordinates=[(10, 50), (10.1, 50), (10.1, 50.1), (10, 49), (10.2, 49), (10.3, 49.5)],
        geographic=True,
        distance=np.full((6, 6), 2),
        travel_time=np.full((6, 6), 10),
        ids=ids,
        demand=[0, 2, 3, 0, 4, 99],
        pickup=[0, 1, 5, 0, 0, 0],
        service=[0, 10, 10, 0, 30, 10],
        open=[0, 0, 60, 5, 0, 30],
        close=[200, 20, 90, math.inf, math.inf, 40],
        vehicles=[
            {"type": types[0], "count": 1, "capacity": 6, "max_time": 65, "cost": 100},
            {"type": types[1], "count": 2, "capacity": 9, "depot": ids[3], "cost_per_distance": 3},
        ],
        costs={"deliveryman": 7, "distance": 1, "overtime": 2, "unserved": 500},
        max_overtime=30,
        name="day",
    )
    return planned(problem, (1, [1, 2]), (2, [4]), types=[0, 1])


def saved(plan, path):
    save(plan[1], path, plan[0])
    return path


def csv_rows(plan, folder):
    with saved(plan, folder / "plan.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def geojson(plan, folder):
    return json.loads(saved(plan, folder / "plan.geojson").read_text("utf-8"))
