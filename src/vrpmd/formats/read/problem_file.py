"""Opening a file of any supported format as a problem."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import time, timedelta
from os import PathLike
from typing import TYPE_CHECKING

from vrpmd.errors import InputWarning, located
from vrpmd.formats.read import recognition, travel
from vrpmd.formats.read.choices import Choices as Choices
from vrpmd.formats.read.choices import Vehicles
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.request import Request
from vrpmd.formats.read.scales import on_the_clock, rescaled, scales_of
from vrpmd.formats.read.vehicle_table import VehicleTable, homes
from vrpmd.formats.read.windows import IGNORED, are_ignored
from vrpmd.model.limits import MAX_STOPS
from vrpmd.model.problem import Problem

if TYPE_CHECKING:
    import pandas as pd

# Called with the number of stops before any matrix is built; it may refuse them.
Admit = Callable[[int], None]


def read(
    source: "str | PathLike[str] | pd.DataFrame",
    *,
    fleet: int | None = None,
    capacity: float | str | None = None,
    max_time: float | str | timedelta | None = None,
    max_crew: int | None = None,
    speed: float | str | None = None,
    depot: int | str | None = None,
    matrix: str | PathLike[str] | None = None,
    time_matrix: str | PathLike[str] | None = None,
    osrm: str | None = None,
    start: str | time | None = None,
    time_windows: bool = False,
    vehicles: "Vehicles | None" = None,
    deliverymen: int | None = None,
    costs: Mapping[str, float] | None = None,
    max_overtime: float | str | timedelta | None = None,
    columns: Mapping[str, str | None] | None = None,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    rounding: str | None = None,
    skip_hidden: bool = False,
) -> Problem:
    """Build a problem from a Solomon, VRPLIB, CSV or xlsx file, or from a DataFrame of stops.

    The keywords are the options of `vrpmd solve`, and override the file. An amount may be text
    with a unit, such as "1.5 t" or "8:00". `vehicles` is a file, a DataFrame or a list of dicts.
    `columns` maps what a column is to its heading, as in `{"demand": "Peso (kg)"}`.

    Raises `InputError` for what is wrong or ambiguous, and issues an `InputWarning` for what is
    ignored or assumed.
    """
    given = locals()
    instance = read_day(source, Choices(**{name: given[name] for name in Choices._fields}))
    problem = instance.problem()
    for note in instance.notes + [IGNORED] * are_ignored(instance):
        warnings.warn(f"{instance.source}: {note}", InputWarning, stacklevel=2)
    return problem


def read_instance(source: "str | PathLike[str] | pd.DataFrame", choices: Choices) -> Instance:
    """A base for an experiment of the paper's kind: one vehicle type, and no pickups."""
    instance = read_day(source, choices)
    if instance.vehicles is not None:
        raise located(instance.source, None, "a base has one depot and one vehicle type")
    notes = ["time windows are ignored"] * are_ignored(instance)
    if instance.pickup is not None and instance.pickup.any():
        notes.append("pickups are ignored")
    return replace(instance, pickup=None).saying([], notes)


def read_day(
    source: "str | PathLike[str] | pd.DataFrame",
    choices: Choices,
    admit: Admit | None = None,
    progress: travel.Progress | None = None,
) -> Instance:
    """What the source says, completed by the choices. `progress` follows the road engine."""

    def admit_any(stops: int) -> None:
        if admit is not None:
            admit(stops)
        if stops > MAX_STOPS:
            name = source if isinstance(source, str | PathLike) else "the DataFrame"
            raise located(name, None, f"{stops:,} stops exceed the limit of {MAX_STOPS:,}")

    request = Request(choices)
    table = None if choices.vehicles is None else VehicleTable(choices.vehicles, request)
    instance = recognition.parse(source, request, table.depots if table else [], admit_any)
    admit_any(len(instance.ids) - len(instance.depots))
    _require_applicable(instance, request)

    distances, times = travel.read_matrices(instance, request)
    scales = scales_of(instance, request, distances, times)
    counts = {
        name: getattr(choices, name) for name in ("fleet", "max_crew", "deliverymen", "costs")
    }
    instance = replace(
        rescaled(instance, request, scales),
        keeps_windows=choices.time_windows,
        **{name: value for name, value in counts.items() if value is not None},
    )
    if choices.osrm is None:
        instance = travel.with_distances(instance, request, scales, distances)
        instance = travel.with_times(instance, request, scales, times)
    else:
        instance = replace(instance, extras=replace(instance.extras, distance_unit="km"))
    del distances, times
    if table:
        instance = table.given_to(instance, scales)
    instance = on_the_clock(instance.arranged(homes(instance)), request.start)
    return instance if choices.osrm is None else travel.with_roads(instance, choices.osrm, progress)


def _require_applicable(instance: Instance, request: Request) -> None:
    """Refuse an option that would have no effect on this file."""
    own = instance.ids[instance.depots[0]]
    if instance.format != "stop list" and request.depot not in (None, str(own)):
        cause = f"this format names its own depot, {own}; leave out --depot"
    elif instance.format != "stop list" and request.columns:
        cause = f"--column is for stop lists, and this is a {instance.format} file"
    elif instance.format != "VRPLIB" and request.metric not in (None, "EXACT_2D"):
        cause = "--rounding is for VRPLIB files; other distances are not rounded"
    elif request.choices.time_windows and instance.windows is None:
        cause = "--time-windows finds none; they are in columns such as open and close"
    else:
        return
    raise located(instance.source, None, cause)
