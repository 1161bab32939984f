"""Plans for the writers' tests, put together without a search."""

import csv
import json
import math

import numpy as np

from vrpmd import Problem, Route, save
from vrpmd.model.course import Course
from vrpmd.model.extras import Extras
from vrpmd.model.timetable import timetable
from vrpmd.solvers.common.assemble import assemble
from vrpmd.solvers.common.interface import Result


def planned(problem, *routes, types=None):
    """The problem, and its solution from pairs of crew and rows."""
    vehicles = [problem.vehicles[row] for row in types or [0] * len(routes)]
    given = [
        Route(crew, tuple(problem.ids[row] for row in rows), type=vehicle.type)
        for (crew, rows), vehicle in zip(routes, vehicles, strict=True)
    ]
    return problem, assemble(problem, Result([], routes=given), "given")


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


def with_extras(plan, **extras):
    plan[0].extras = Extras(**extras)
    return plan


def city(stops, per_route, marked=""):
    """A day in a town, swept into routes, with windows set round the times that they keep.

    The last two stops are too heavy. `marked` is added to the first stop's id and texts, to a
    heading, to a type and to the title.
    """
    rng = np.random.default_rng(stops)
    radius, angle = 0.06 * np.sqrt(rng.uniform(0.03, 1, stops)), np.linspace(0, 6.2, stops)
    angle[-2:] = 1, 4
    offsets = np.column_stack([1.4 * radius * np.cos(angle), radius * np.sin(angle)])
    kinds, streets = ("Bar", "Café", "Market", "Kiosk"), ("Mill", "Station", "Park", "River")
    ids = [f"{kinds[row % 4]} {row}{marked * (row == 1)}" for row in range(1, stops + 1)]
    values = {
        "coordinates": np.vstack([(0, 0), offsets]) + np.array([-47.89, -22.01]),
        "geographic": True,
        "speed": 25,
        "ids": ["Depot", *ids],
        "demand": [0, *rng.integers(2, 30, stops - 2), 9000, 9000],
        "pickup": [0, *rng.integers(0, 2, stops) * rng.integers(1, 9, stops)],
        "service": [0, *rng.integers(10, 35, stops)],
        "vehicles": [{"type": f"van{marked}", "cost": 80}, {"type": "truck", "cost": 110}],
        "capacity": 40 * per_route,
        "fleet": stops // per_route,
        "costs": {"deliveryman": 70, "distance": 1},
        "name": f"Tuesday{marked}",
    }
    routes, opens, closes = [], np.zeros(stops + 1), np.full(stops + 1, np.inf)
    free = Problem(**values)
    for index, rows in enumerate(np.array_split(range(1, stops - 1), stops // per_route)):
        out, back = (
            sorted(half, key=lambda row: radius[row - 1]) for half in np.array_split(rows, 2)
        )
        routes.append((1 + index % 3, [int(row) for row in out + back[::-1]]))
        halts, _ = timetable(Course.of(free, Route(*routes[-1]), free.vehicles[0]))
        for order, halt in enumerate(halts[1:-1]):
            late = 45 * (order >= 5)
            opens[halt.node] = max(0, (halt.start + late) // 15 * 15 - 45 * (order != 5))
            closes[halt.node] = opens[halt.node] + 120 if order else halt.start // 15 * 15 + 15
    problem = Problem(**values, open=opens, close=closes)
    notes = [f"Ring twice{marked}", "", "", "Back door, closed over lunch", ""]
    columns = {
        "Address": [f"{row + 3} {streets[row % 4]} Street" for row in range(stops + 1)],
        "Phone": [f"016 555 {row:04}" for row in range(stops + 1)],
        f"Notes{marked}": ["", notes[0], *(notes[row % 4 + 1] for row in range(stops - 1))],
    }
    plan = planned(problem, *routes, types=[index % 2 for index in range(len(routes))])
    return with_extras(plan, columns=columns, clock=450, load_unit="cases")
