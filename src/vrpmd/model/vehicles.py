"""The kinds of vehicle in a fleet."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from vrpmd.errors import InputError
from vrpmd.model import validation
from vrpmd.model.limits import LARGEST_CREW

COLUMNS = (
    "type",
    "count",
    "capacity",
    "max_crew",
    "max_time",
    "depot",
    "cost",
    "cost_per_distance",
)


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


def given(vehicles: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """The table's rows without their empty values."""
    rows = list(vehicles) if isinstance(vehicles, Iterable) else []
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        raise InputError("vehicles must be a list with a dict per vehicle type")
    return [{key: value for key, value in row.items() if value is not None} for row in rows]


def completed(
    rows: list[dict[str, Any]], default: VehicleType, row_of: Mapping[str, int]
) -> tuple[VehicleType, ...]:
    """Check each row, and take what it lacks from `default`. An unnamed type gets its number."""
    types: dict[str, VehicleType] = {}
    for index, row in enumerate(rows):
        try:
            vehicle = _completed({"type": index + 1} | row, default, row_of)
            if types.setdefault(vehicle.type, vehicle) is not vehicle:
                raise InputError(f"the type {vehicle.type!r} is listed twice")
        except InputError as error:
            raise InputError(f"vehicles[{index}]: {error}") from None
    if not any(vehicle.count for vehicle in types.values()):
        raise InputError("vehicles: every count is 0")
    return tuple(types.values())


def _completed(row: dict[str, Any], default: VehicleType, row_of: Mapping[str, int]) -> VehicleType:
    changes: dict[str, Any] = {}
    for key, value in row.items():
        if key == "type":
            changes[key] = str(value)
        elif key == "count":
            changes[key] = validation.whole(key, value, 0)
        elif key == "max_crew":
            changes[key] = validation.whole(key, value, 1, LARGEST_CREW)
        elif key in ("capacity", "max_time"):
            changes[key] = validation.positive(key, value)
        elif key in ("cost", "cost_per_distance"):
            changes[key] = validation.amount(key, value)
        elif key != "depot":
            raise InputError(f"unknown key {key!r}; choose from {', '.join(COLUMNS)}")
        elif str(value) in row_of:
            changes["home"] = row_of[str(value)]
        else:
            raise InputError(f"the depot {value!r} is not among the ids")
    return replace(default, **changes)
