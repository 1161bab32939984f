"""The vehicle types and depots of a VRPLIB file, in the two ways that are common."""

from collections import Counter
from typing import Any

from vrpmd.errors import located
from vrpmd.formats.read.notation.numbers import number, whole_number
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.vrplib.syntax import File
from vrpmd.model.problem import StopId

_PER_TYPE = {
    "NUMBER_OF_VEHICLES": "count",
    "CAPACITIES": "capacity",
    "FIXED_COSTS": "cost",
    "VARIABLE_COSTS": "cost_per_distance",
}
_PER_VEHICLE = {
    "CAPACITY_SECTION": "capacity",
    "VEHICLES_DEPOT_SECTION": "depot",
    "VEHICLES_MAX_DURATION_SECTION": "max_time",
    "VEHICLES_FIXED_COST_SECTION": "cost",
    "VEHICLES_UNIT_DISTANCE_COST_SECTION": "cost_per_distance",
}


def vehicle_types(
    file: File, ids: list[StopId], depots: list[int], options: Options
) -> tuple[list[dict[str, Any]] | None, list[int]]:
    """Rows for `Problem`, less what the caller overrides, or None if all vehicles are alike.

    Then the row of each vehicle, if the file lists them one by one.
    """
    rows = _listed_by_type(file)
    rows, row_of_vehicle = (rows, []) if rows else _listed_by_vehicle(file, ids)
    if options.vehicles is not None:
        return None, []
    if len(depots) > 1 and not any("depot" in row for row in rows):
        if options.fleet is None and (rows or "VEHICLES" in file.entries):
            cause = "nothing says which vehicles are at which depot; pass --vehicles, or --fleet"
            raise located(file.source, None, f"{cause} for as many at each")
        rows = [row | {"depot": ids[depot]} for depot in depots for row in rows or [{}]]
    overridden = {"count" if name == "fleet" else name for name in options.for_problem}
    for row in rows:
        if "cost" in row and "distance" not in (options.costs or {}):
            row.setdefault("cost_per_distance", 1.0)
    rows = [{k: v for k, v in row.items() if k not in overridden} for row in rows]
    return rows or None, row_of_vehicle


def _listed_by_type(file: File) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = []
    kinds = file.count("VEHICLE_KINDS")
    for key, name in _PER_TYPE.items():
        if tokens := file.tokens(key):
            kinds = kinds or len(tokens)
            if len(tokens) != kinds:
                cause = f"{key} has {len(tokens)} values for {kinds} kinds of vehicle"
                raise located(file.source, tokens[0][0], cause)
            rows = rows or [{} for _ in tokens]
            parse = whole_number if name == "count" else number
            for row, (place, token) in zip(rows, tokens, strict=True):
                row[name] = parse(token, name, file.source, place)
    return rows


def _listed_by_vehicle(file: File, ids: list[StopId]) -> tuple[list[dict[str, Any]], list[int]]:
    """Vehicles that are alike make a type. The types, and each vehicle's row among them."""
    vehicles: dict[str, dict[str, Any]] = {}
    fleet = file.count("VEHICLES")
    for key, name in _PER_VEHICLE.items():
        lines = [(place, line.split()) for place, line in file.lines(key) if line]
        for place, tokens in lines:
            if len(tokens) != 2 or name in vehicles.setdefault(tokens[0], {}):
                raise located(file.source, place, f"{key} takes each vehicle once, with one value")
            vehicles[tokens[0]][name] = (
                ids[file.node(tokens[1], "the depot", place)]
                if name == "depot"
                else number(tokens[1], name, file.source, place)
            )
        fleet = fleet or len(lines)
        if lines and not len(lines) == len(vehicles) == fleet:
            cause = f"{key} must list each of the {fleet} vehicles"
            raise located(file.source, lines[0][0], cause)
    listed = [tuple(vehicle.items()) for vehicle in vehicles.values()]
    alike = Counter(listed)
    row_of = {items: row for row, items in enumerate(alike)}
    rows = [{**dict(items), "count": count} for items, count in alike.items()]
    return rows, [row_of[items] for items in listed]
