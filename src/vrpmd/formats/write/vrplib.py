"""Problems as VRPLIB files that read back to the same problem, but for the names of vehicles."""

import math
from collections.abc import Iterable, Iterator
from urllib.parse import quote

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError
from vrpmd.model.numbering import each_vehicle
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.vehicles import VehicleType

# The features that the format has entries for, at least in some forms.
_SAYABLE = {
    *("time windows", "pickups", "release times", "penalties", "several capacities", "skills"),
    *("vehicle types", "several depots", "several trips", "a range", "another end", "costs"),
}
_NO_LIMIT = 1e12  # where a section needs a number


def dumps(problem: Problem) -> str:
    """The problem with the depot as node 1.

    Distances are an explicit matrix, because readers disagree on how to round those between
    coordinates. Our own sections come last, after all that other readers know. A problem that
    has more than the format can say is refused, since the file would describe another.
    """
    if beyond := _unsayable(problem):
        name = problem.name or "the problem"
        raise InputError(f"{name} cannot be written as VRPLIB: it has {', '.join(beyond)}")
    timed_apart = problem.geographic or not np.array_equal(problem.distance, problem.travel_time)
    shared, by_vehicle = _fleet(problem, timed_apart)
    lines = [f"{key} : {value}" for key, value in _specification(problem, shared).items()]
    if problem.coordinates is not None:
        lines += _section("NODE_COORD", map(_row, problem.coordinates))
    lines += ["EDGE_WEIGHT_SECTION", *map(_row, problem.distance)]
    for name, table in _by_node(problem).items():
        lines += _section(name, map(_row, table))
    for name, rows in by_vehicle.items():
        lines += _section(name, rows)
    lines += ["DEPOT_SECTION", *(str(depot + 1) for depot in problem.depots), "-1"]

    divided = problem.service[:, :1] / np.arange(1, problem.max_crew + 1)
    if not np.array_equal(problem.service, divided):
        lines += _section("CREW_SERVICE_TIME", map(_row, problem.service))
    if timed_apart:
        lines += _section("TRAVEL_TIME", map(_row, problem.travel_time))
    if problem.ids != tuple(range(1, len(problem.ids) + 1)):
        lines += _section("NODE_ID", map(_id, problem.ids))
    return "\n".join([*lines, "EOF\n"])


def _unsayable(problem: Problem) -> list[str]:
    types, costs = problem.vehicles, problem.costs
    rates = {
        "deliveryman": costs and costs.deliveryman,
        "wage": costs and costs.wage,
        "time": any(vehicle.cost_per_time for vehicle in types),
    }
    found = {
        **{feature: feature not in _SAYABLE for feature in problem.features},
        **{f"a {name} rate": rate for name, rate in rates.items()},
        "another end": not _is_open(problem) and any(v.end != v.home for v in types),
        "a reload time": any(v.reload_time and v.max_trips > 1 for v in types),
        "crews that differ by vehicle": any(v.max_crew != problem.max_crew for v in types),
        "a penalty of 0": not problem.forfeit[problem.stops].all(),  # to the format, none
        "missing roads": np.isinf(problem.distance).any()
        or np.isinf(problem.travel_basis[0]).any(),
    }
    return [name for name, has in found.items() if has]


def _is_open(problem: Problem) -> bool:
    return all(vehicle.end is None for vehicle in problem.vehicles)


def _specification(problem: Problem, fleet: dict[str, str]) -> dict[str, object]:
    closed = "CVRP" if np.array_equal(problem.distance, problem.distance.T) else "ACVRP"
    return {
        "NAME": _word(problem.name or "unnamed"),
        "COMMENT": "Multiple deliverymen. The route limit covers travel and service.",
        "TYPE": "OVRP" if _is_open(problem) else closed,
        "DIMENSION": len(problem.ids),
        "VEHICLES": problem.fleet,
        **fleet,
        "MAX_CREW": problem.max_crew,
        **({"COORDINATES": "LON_LAT"} if problem.geographic else {}),
        "EDGE_WEIGHT_TYPE": "EXPLICIT",
        "EDGE_WEIGHT_FORMAT": "FULL_MATRIX",
    }


def _by_node(problem: Problem) -> dict[str, Floats]:
    prizes = np.zeros((len(problem.ids), 1))
    prizes[problem.stops, 0] = np.nan_to_num(problem.forfeit[problem.stops], posinf=0.0)
    tables = {"DEMAND": problem.demands, "SERVICE_TIME": problem.service[:, :1]}
    if problem.has_windows:
        tables["TIME_WINDOW"] = np.column_stack([problem.open, problem.close])
    more = {"BACKHAUL": problem.pickups, "RELEASE_TIME": problem.release[:, None], "PRIZE": prizes}
    return tables | {name: table for name, table in more.items() if table.any()}


def _fleet(problem: Problem, timed_apart: bool) -> tuple[dict[str, str], dict[str, list[str]]]:
    """The limits that all vehicles share, and the sections with a row per vehicle."""
    shared, sections, vehicles = {}, {}, list(each_vehicle(problem))
    described = {vehicle: _described(problem, vehicle) for vehicle in set(vehicles)}
    for name in described[vehicles[0]]:
        rows = [described[vehicle][name] for vehicle in vehicles]
        if all(row is None for row in rows):
            continue
        is_limit = name == "CAPACITY" or name.startswith("VEHICLES_MAX")
        if is_limit and all(row == rows[0] and len(row or ()) == 1 for row in rows):
            if name == "VEHICLES_MAX_DURATION" and not timed_apart:
                shared["DISTANCE"] = _row(rows[0] or ())  # as the classical files call it
            shared[name] = _row(rows[0] or ())
        else:
            absent = [math.inf] if is_limit else []
            sections[name] = [_row(row or absent) for row in rows]
    return shared, sections


def _described(problem: Problem, vehicle: VehicleType) -> dict[str, list[float] | None]:
    """A vehicle's values under each keyword; None where it needs none."""
    loads = np.ceil((problem.demands + problem.pickups).sum(axis=0))
    capacities = np.where(np.isinf(vehicle.capacities), loads.clip(1), vehicle.capacities).tolist()
    allowed = [s + 1 for s in problem.stops.tolist() if problem.skills[s] <= vehicle.abilities]
    entries = {
        "CAPACITY": (capacities, loads.any() or min(vehicle.capacities) < math.inf),
        "VEHICLES_MAX_DURATION": ([vehicle.max_time], vehicle.max_time < math.inf),
        "VEHICLES_MAX_DISTANCE": ([vehicle.max_distance], vehicle.max_distance < math.inf),
        "VEHICLES_MAX_RELOADS": ([vehicle.max_trips - 1], vehicle.max_trips > 1),
        "VEHICLES_RELOAD_DEPOT": ([vehicle.home + 1], vehicle.max_trips > 1),
        "VEHICLES_DEPOT": ([vehicle.home + 1], len(problem.depots) > 1),
        "VEHICLES_FIXED_COST": ([vehicle.cost], problem.costs is not None),
        "VEHICLES_UNIT_DISTANCE_COST": ([vehicle.cost_per_distance], problem.costs is not None),
        "VEHICLES_ALLOWED_CLIENTS": (allowed, any(problem.skills)),
    }
    return {name: values if is_needed else None for name, (values, is_needed) in entries.items()}


def _section(name: str, rows: Iterable[str]) -> Iterator[str]:
    yield f"{name}_SECTION"
    yield from (f"{number} {row}".rstrip() for number, row in enumerate(rows, 1))


def _row(values: Iterable[float]) -> str:
    return " ".join(map(_number, values))


def _number(value: float) -> str:
    """The shortest text that reads back to the same float."""
    return repr(_NO_LIMIT if value == math.inf else float(value)).removesuffix(".0")


def _id(stop: StopId) -> str:
    return str(stop) if isinstance(stop, int) else f'"{_word(stop)}"'


def _word(text: str) -> str:
    """Percent-encode spaces, colons, and the keywords that some readers find anywhere in a line."""
    return quote(text).replace("EOF", "%45OF").replace("_SECTION", "%5FSECTION")
