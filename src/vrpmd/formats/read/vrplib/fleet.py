"""The vehicle types and depots of a VRPLIB file, in the two ways that are common."""

from typing import Any

from vrpmd.errors import located
from vrpmd.formats.read.notation.numbers import number, whole_number
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.vrplib.rules import Rules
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
    file: File, ids: list[StopId], holds: list[str], rules: Rules, options: Options
) -> tuple[list[dict[str, Any]] | None, list[int]]:
    """Rows for `Problem`, less what the caller overrides, or None if all vehicles are alike.

    Then the row of each vehicle, if the file lists them one by one.
    """
    rows, row_of_vehicle, depots = _listed_by_type(file), list[int](), rules.depots
    if not rows:
        vehicles = _listed_by_vehicle(file, ids, holds)
        if options.vehicles is None:
            rules.read_vehicles()
        each = (vehicles.get(k, {}) | rules.of_vehicle.get(k, {}) for k in file.vehicles)
        rows, row_of_vehicle = _grouped(list(filter(None, each)))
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


def has_own_types(file: File, depots: list[int]) -> bool:
    """Whether its vehicles would have types without any of the `Rules`."""
    return len(depots) > 1 or any(file.tokens(key) for key in (*_PER_TYPE, *_PER_VEHICLE))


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


def _listed_by_vehicle(
    file: File, ids: list[StopId], holds: list[str]
) -> dict[str, dict[str, Any]]:
    vehicles: dict[str, dict[str, Any]] = {}
    for key, name in _PER_VEHICLE.items():
        width = len(holds) if name == "capacity" else 1
        for vehicle, (place, tokens) in file.by_vehicle(key, width).items():
            values = [
                ids[file.node(token, "the depot", place)]
                if name == "depot"
                else number(token, name, file.source, place)
                for token in tokens
            ]
            value = dict(zip(holds, values, strict=True)) if width > 1 else values[0]
            vehicles.setdefault(vehicle, {})[name] = value
    return vehicles


def _grouped(vehicles: list[dict[str, Any]]) -> tuple[list[dict[str, Any]], list[int]]:
    """Vehicles that are alike make a type. The types, and each vehicle's row among them."""
    types: dict[str, dict[str, Any]] = {}
    for vehicle in vehicles:
        types.setdefault(repr(vehicle), vehicle | {"count": 0})["count"] += 1
    row_of = {values: row for row, values in enumerate(types)}
    return list(types.values()), [row_of[repr(vehicle)] for vehicle in vehicles]
