"""The kinds of vehicle in a fleet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from vrpmd.errors import InputError
from vrpmd.model.nodes import StopId
from vrpmd.model.terms.columns import VEHICLE_COLUMNS


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    """A row of the vehicle table, completed. `home` is the row of its depot among the nodes."""

    type: str
    count: int
    capacity: float
    max_crew: int
    max_time: float
    home: int
    cost: float
    cost_per_distance: float


def filled_in(vehicles: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """The table's rows without their empty values."""
    rows = list(vehicles) if isinstance(vehicles, Iterable) else []
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        raise InputError("vehicles must be a list with a dict per vehicle type")
    return [{key: value for key, value in row.items() if value is not None} for row in rows]


def completed(
    rows: list[dict[str, Any]], shared: Mapping[str, Any], ids: Sequence[StopId]
) -> tuple[VehicleType, ...]:
    """Check each row, and take what it lacks from `shared`. An unnamed type gets its number."""
    row_of = {str(id_): row for row, id_ in enumerate(ids)}
    types: dict[str, VehicleType] = {}
    for index, row in enumerate(rows):
        try:
            vehicle = _checked({"type": index + 1, **shared, **row}, row_of)
            if types.setdefault(vehicle.type, vehicle) is not vehicle:
                raise InputError(f"the type {vehicle.type!r} is listed twice")
        except InputError as error:
            raise InputError(f"vehicles[{index}]: {error}") from None
    if not any(vehicle.count for vehicle in types.values()):
        raise InputError("vehicles: every count is 0")
    return tuple(types.values())


def _checked(row: Mapping[str, Any], row_of: Mapping[str, int]) -> VehicleType:
    for key in row:
        if key not in VEHICLE_COLUMNS:
            raise InputError(f"unknown key {key!r}; choose from {', '.join(VEHICLE_COLUMNS)}")
    values = {name: term.checked(row.get(name)) for name, term in VEHICLE_COLUMNS.items()}
    depot = values.pop("depot")
    if depot is not None and depot not in row_of:
        raise InputError(f"the depot {row['depot']!r} is not among the ids")
    return VehicleType(**values, home=row_of.get(depot, 0))
