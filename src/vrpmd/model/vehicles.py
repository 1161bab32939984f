"""The vehicles of a fleet, by type or one by one."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

from vrpmd.errors import InputError
from vrpmd.model.loads import by_hold
from vrpmd.model.nodes import StopId
from vrpmd.model.terms.columns import OF_ONE_VEHICLE, VEHICLE_COLUMNS


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    """A row of the vehicle table, completed. `home` is the row of its depot among the nodes.

    `type` is a name that no other row has. `labels` are for people to read: the row's `id`,
    `plate` and `driver`, its `type` as given if that is not its name, and any other text.
    `capacity` is the first of its `capacities`, and `end` a row, or None for the last stop.
    """

    type: str
    count: int
    capacity: float
    max_crew: int
    max_time: float
    home: int
    cost: float
    cost_per_distance: float
    cost_per_time: float
    capacities: tuple[float, ...]
    open: float
    close: float
    end: int | None
    skills: tuple[str, ...]
    max_trips: int
    reload_time: float
    break_time: float
    break_window: tuple[float, float] | None
    max_distance: float
    max_stops: float
    labels: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)

    @property
    def rests(self) -> tuple[float, float] | None:
        """When its break may start so as to lie within its shift, if it has one that can."""
        earliest, latest = self.break_window or (0.0, math.inf)
        window = max(earliest, self.open), min(latest, self.close - self.break_time)
        return window if self.break_time and window[0] <= window[1] else None

    @cached_property
    def abilities(self) -> frozenset[str]:
        """Its skills and all that it is called, in lower case."""
        names = (self.labels.get(key) for key in (*OF_ONE_VEHICLE, "type"))
        return frozenset(word.casefold() for word in (*self.skills, self.type, *names) if word)


def filled_in(vehicles: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """The table's rows without their empty values."""
    rows = list(vehicles) if isinstance(vehicles, Iterable) else []
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        raise InputError("vehicles must be a list with a dict per vehicle type")
    return [{key: value for key, value in row.items() if value is not None} for row in rows]


def completed(
    rows: list[dict[str, Any]],
    shared: Mapping[str, Any],
    ids: Sequence[StopId],
    holds: tuple[str, ...],
) -> tuple[VehicleType, ...]:
    """Check and name each row, and take what it lacks from `shared`."""
    row_of = {str(id_): row for row, id_ in enumerate(ids)}
    types: dict[str, VehicleType] = {}
    for index, (row, name) in enumerate(zip(rows, names(rows), strict=True)):
        try:
            if name in types:
                raise InputError(f"the type {name!r} is listed twice")
            single = {"count": 1} if is_single(row) else {}
            types[name] = _checked(name, {**shared, **single, **row}, row_of, holds)
            if row.get("break_time") and not types[name].rests:
                raise InputError("its break does not fit into its shift")
        except InputError as error:
            raise InputError(f"vehicles[{index}]: {error}") from None
    if not any(vehicle.count for vehicle in types.values()):
        raise InputError("vehicles: every count is 0")
    if any(v.break_time for v in types.values()) and not any(v.rests for v in types.values()):
        raise InputError("the break fits into no vehicle's shift")
    return tuple(types.values())


def is_single(row: Mapping[str, Any]) -> bool:
    """Whether a row is one vehicle because it names one."""
    return "count" not in row and any(key in row for key in OF_ONE_VEHICLE)


def names(rows: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    """Each row's id, plate, type or number; but the type comes first in a table of counted types.

    Rows of one type become `van 1` and `van 2`, provided that they say how many they are.
    """
    uses = Counter(str(row["type"]) for row in rows if "type" in row)
    by_type = uses.total() == len(uses) and any("count" in row for row in rows)
    order = ("type", "id", "plate") if by_type else ("id", "plate", "type")
    taken = {str(row[key]) for row in rows for key in order if key in row}
    serials = {kind: count(1) for kind in uses}
    for number, row in enumerate(rows, 1):
        key = next((key for key in order if key in row), "")
        name = kind = str(row.get(key, number))
        if key == "type" and uses[kind] > 1 and ("count" in row or is_single(row)):
            while name in taken:
                name = f"{kind} {next(serials[kind])}"
            taken.add(name)
        yield name


def called(vehicles: Sequence[VehicleType], name: str | None) -> VehicleType | None:
    """The row of that name, or else the only one with that id, plate or type.

    Where no name is a number, a number is that of the row, by which version 0.2 called some.
    """
    found = [vehicle for vehicle in vehicles if vehicle.type == name]
    if name and not found:
        found = [v for v in vehicles if name in map(v.labels.get, ("id", "plate", "type"))]
    if not found and not any(vehicle.type.isdecimal() for vehicle in vehicles):
        found = [vehicle for number, vehicle in enumerate(vehicles, 1) if str(number) == name]
    return found[0] if len(found) == 1 else None


def _checked(
    name: str, row: Mapping[str, Any], row_of: Mapping[str, int], holds: tuple[str, ...]
) -> VehicleType:
    for key in row:
        if key not in (known := [*VEHICLE_COLUMNS, "labels"]):
            raise InputError(f"unknown key {key!r}; choose from {', '.join(known)}")
    limit = VEHICLE_COLUMNS["capacity"].checked
    capacities = tuple(map(limit, by_hold("capacity", row.get("capacity"), holds)))
    row = {**row, "capacity": capacities[0]}
    values = {key: term.checked(row.get(key)) for key, term in VEHICLE_COLUMNS.items()}
    depot, available, more = values.pop("depot"), values.pop("available"), row.get("labels", {})
    if depot is not None and depot not in row_of:
        raise InputError(f"the depot {row['depot']!r} is not among the ids")
    values["skills"], end = values["skills"] or (), values.pop("end")
    if end is not None and end not in row_of and end.casefold() != "none":
        raise InputError(f"the end {row['end']!r} is neither among the ids nor none")
    if values["close"] < values["open"]:
        raise InputError(f"close is {values['close']:g}, before open, {values['open']:g}")
    if available not in (None, True, False):
        raise InputError(f"available must be True or False, not {available!r}")
    if not isinstance(more, Mapping):
        raise InputError(f"labels must be a dict, not {more!r}")
    if available is not None and not available:
        values["count"] = 0
    own = {key: values.pop(key) for key in (*OF_ONE_VEHICLE, "type")}
    labels = {key: text for key, text in own.items() if text and (key, text) != ("type", name)}
    labels |= {str(key): str(text) for key, text in more.items() if key not in labels}
    home = row_of.get(depot, 0)
    values |= {"home": home, "end": home if end is None else row_of.get(end)}
    return VehicleType(**values, type=name, capacities=capacities, labels=labels)
