"""Plans for the writers' tests, put together without a search."""

import csv
import json
import math
from dataclasses import replace

import numpy as np

from vrpmd import Halt, Problem, Route, save
from vrpmd.model.course import Course
from vrpmd.model.extras import Extras
from vrpmd.model.measuring import measured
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
        route = Route(routes[-1][0], tuple(free.ids[row] for row in routes[-1][1]))
        halts, _ = timetable(Course.of(free, route, free.vehicles[0]))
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


def on_foot(problem, *routes):
    """The problem, and its solution from a crew and halts per route."""
    stops = [tuple(dict.fromkeys(s for halt in halts for s in halt.parts)) for _, *halts in routes]
    given = [Route(r[0], own, halts=r[1:]) for r, own in zip(routes, stops, strict=True)]
    return problem, measured(problem, given)


def street(ids=("depot", "P", "a", "b", "c", "d", "Q"), **more):
    """Every drive takes 10, and every way on foot is 0.1 long and takes 3. Nobody parks at Q.

    The crew of 3 serves `d` from the depot. At P, two share the order of `a`, and one waits at `c`.
    """
    depot, lot, a, b, c, d, _ = ids
    values = {
        "coordinates": np.array([(0, 0), (9, 0), (9, 1), (8, 1), (8, 0), (0, 1), (99, 9)]) / 1000,
        "geographic": True,
        "distance": 2 - 2 * np.eye(7),
        "travel_time": 10 - 10 * np.eye(7),
        "walk_matrix": np.full((7, 7), 0.1),
        "walk_speed": 2,
        "ids": ids,
        "type": ["", "parking", "", "", "", "", "parking"],
        "demand": [0, 0, 8, 1, 3, 2, 0],
        "pickup": [0, 0, 0, 0, 4, 0, 0],
        "service": [0, 0, 6, 1, 2, 4, 0],
        "open": [0, 0, 0, 0, 45, 0, 0],
        "close": [math.inf, 20, *[math.inf] * 5],
        "parking_time": 2,
        "carry": 5,
        "costs": {"distance": 1, "walking": 10},
    }
    halts = Halt(depot, (((d,),),)), Halt(lot, (((b, a), (c,)), (), ((a,),)))
    return on_foot(Problem(**values | more), (3, *halts))


def quarter(shops, per_route=40, marked=""):
    """Blocks of five shops far from the depot, each served from its first door by two or three."""
    shops -= shops % 5
    rng, side = np.random.default_rng(shops), math.ceil(math.sqrt(shops / 5))
    row, column = np.divmod(np.arange(shops) // 5, side)
    blocks = np.column_stack([np.where(row % 2, side - 1 - column, column), row])
    points = np.vstack([(-30, -12), blocks + rng.uniform(-0.4, 0.4, (shops, 2))])
    kinds = ("Bar", "Café", "Market", "Kiosk")
    ids = ["Depot", *(f"{kinds[n % 4]} {n}{marked * (n == 1)}" for n in range(1, shops + 1))]
    problem = Problem(
        coordinates=points * 0.0015 + (-47.89, -22.01),
        geographic=True,
        speed=25,
        ids=ids,
        demand=np.r_[0, np.resize([2, 3, 10, 1, 4], shops)],
        service=np.r_[0, rng.integers(3, 12, shops)],
        close=[math.inf if n % 3 != 1 else 420 for n in range(shops + 1)],
        walk_speed=4,
        parking_time=4,
        carry=6,
        costs={"vehicle": 110, "deliveryman": 70, "distance": 1, "walking": 0.5},
        name=f"Tuesday{marked}",
    )
    routes = []
    for first in range(1, shops, per_route):
        crew, halts = 2 + len(routes) % 2, []
        for start in range(first, min(first + per_route, shops), 5):
            a, b, c, d, e = ids[start : start + 5]
            loops = (a, b), (c,), (c,), (d, e)
            halts.append(Halt(a, tuple(loops[who::crew] for who in range(crew))))
        routes.append((crew, *halts))
    columns = {"Address": [f"{n + 3} Mill Street{marked * (n == 1)}" for n in range(shops + 1)]}
    return with_extras(on_foot(problem, *routes), columns=columns, clock=450, load_unit="cases")


def long_day(**more):
    """Every rule. Each drive takes 10 and is 2 long; service takes 5, a reload 15 and a break 20.

    The truck serves `a` and `b`, reloads, waits for `c`'s order, and rests after `c`. The van rests
    before it leaves and ends at `d`, in its second window. The bike ends at Home, and rests there.
    """
    truck = {"type": "truck", "open": 30, "close": 300, "max_trips": 2, "skills": ["Fridge"]}
    values = {
        "coordinates": np.array(
            [(0, 0), (2, 1), (1, 3), (-2, 2), (-1, -2), (3, -1), (4, 1), (2, -3)]
        )
        / 100,
        "geographic": True,
        "distance": 2 - 2 * np.eye(8),
        "travel_time": 10 - 10 * np.eye(8),
        "ids": ["Depot", *"abcde", "Home", "dear"],
        "demand": {"kg": [0, 40, 50, 70, 5, 6, 0, 1], "m3": [0, 1, 0.5, 2, 0, 0.25, 0, 0]},
        "pickup": {"m3": [0, 0.75, 0, 0, 0, 0, 0, 0]},
        "capacity": {"kg": 100, "m3": 2},
        "service": 5,
        "close": [math.inf, 40, math.inf, math.inf, 20, *[math.inf] * 3],
        "open2": [*[None] * 4, 150, *[None] * 3],
        "close2": [*[None] * 4, 160, *[None] * 3],
        "release": [0, 0, 0, 100, 0, 0, 0, 0],
        "skills": [None, ["fridge"], *[None] * 6],
        "priority": [None, "high", "low", *[None] * 4, "high"],
        "priorities": ["high"],
        "penalty": [*[math.inf] * 7, 3],
        "vehicles": [truck, {"type": "van", "end": "none"}, {"type": "bike", "end": "Home"}],
        "fleet": 1,
        "reload_time": 15,
        "break_time": 20,
        "break_window": (100, 140),
        "costs": {"distance": 1, "time": 0.5, "wage": 0.1, "unserved": 500},
        "name": "day",
    }
    problem = Problem(**values | more)
    routes = [
        Route(1, (*"abc",), type="truck", trips=(("a", "b"), ("c",)), break_after=4),
        Route(1, ("d",), type="van", break_after=0),
        Route(1, ("e",), type="bike", break_after=2),
    ]
    return problem, measured(problem, routes)


def long_street():
    """The `street` with two holds: a reload and a break follow the first halt, and P is the end."""
    demand = {"kg": [0, 0, 8, 1, 3, 2, 0], "m3": [0, 0, 1, 0, 0, 0.5, 0]}
    rules = {"max_trips": 2, "reload_time": 4, "break_time": 6, "open_routes": True}
    loads = {"demand": demand, "pickup": {"kg": [0, 0, 0, 0, 4, 0, 0]}, "carry": {"kg": 5}}
    problem, plan = street(close=None, open=None, release=[0, 0, 0, 30, 0, 0, 0], **rules, **loads)
    route = replace(plan.routes[0], trips=(("d",), ("b", "a", "c")), break_after=2)
    return problem, measured(problem, [route])
