"""Opening a file of any supported format as a problem."""

import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from vrpmd.errors import InputWarning, located
from vrpmd.formats.read import solomon, stop_list, vrplib
from vrpmd.formats.read.choices import Choices as Choices
from vrpmd.formats.read.choices import Vehicles
from vrpmd.formats.read.common.cells import (
    DELIMITERS,
    delimited,
    frame_sheet,
    is_workbook,
    workbook,
)
from vrpmd.formats.read.common.headings import find_heading
from vrpmd.formats.read.common.instance import Instance
from vrpmd.formats.read.common.text import read_text
from vrpmd.formats.read.common.windows import IGNORED, are_ignored
from vrpmd.formats.read.matrix import read_matrix
from vrpmd.formats.read.vehicle_table import VehicleTable, homes
from vrpmd.formats.read.vrplib_file import File
from vrpmd.limits import MAX_STOPS
from vrpmd.problem import Problem

if TYPE_CHECKING:
    import pandas as pd

# Called with the number of stops before any matrix is built; it may refuse them.
Admit = Callable[[int], None]

_VRPLIB = re.compile(r"^\s*(\w+_SECTION\s*:?\s*$|DIMENSION\s*:)", re.MULTILINE | re.IGNORECASE)
_SOLOMON = re.compile(r"^\s*(VEHICLE\s*$|CUST\s+NO\.?\s)", re.MULTILINE | re.IGNORECASE)


def read(
    source: "str | PathLike[str] | pd.DataFrame",
    *,
    fleet: int | None = None,
    capacity: float | None = None,
    max_time: float | None = None,
    max_crew: int | None = None,
    speed: float | None = None,
    depot: int | str | None = None,
    matrix: str | PathLike[str] | None = None,
    time_matrix: str | PathLike[str] | None = None,
    time_windows: bool = False,
    vehicles: "Vehicles | None" = None,
    deliverymen: int | None = None,
    costs: Mapping[str, float] | None = None,
    max_overtime: float | None = None,
    rounding: str | None = None,
) -> Problem:
    """Build a problem from a Solomon, VRPLIB, CSV or xlsx file, or from a DataFrame of stops.

    The keywords are the options of `vrpmd solve`, and override the file. `vehicles` is a file, a
    DataFrame or a list of dicts. Raises `InputError` for what is wrong or ambiguous, and issues an
    `InputWarning` for what is ignored.
    """
    given = locals()
    instance = read_day(source, Choices(**{name: given[name] for name in Choices._fields}))
    problem = instance.problem()
    for note in instance.notes + [IGNORED] * are_ignored(instance):
        warnings.warn(f"{instance.source}: {note}", InputWarning, stacklevel=2)
    return problem


def read_instance(source: "str | PathLike[str] | pd.DataFrame", choices: Choices) -> Instance:
    """A base for the paper's experiment, which has one kind of vehicle and no pickups."""
    instance = read_day(source, choices)
    if instance.vehicles is not None:
        raise located(instance.source, None, "a base has one depot and one vehicle type")
    notes = instance.notes + ["time windows are ignored"] * are_ignored(instance)
    if instance.pickup is not None and instance.pickup.any():
        notes.append("pickups are ignored")
    return replace(instance, pickup=None, notes=notes)


def read_day(
    source: "str | PathLike[str] | pd.DataFrame", choices: Choices, admit: Admit | None = None
) -> Instance:
    """What the source says, with the caller's limits and matrices in place of its own."""

    def admit_any(stops: int) -> None:
        if admit is not None:
            admit(stops)
        if stops > MAX_STOPS:
            name = source if isinstance(source, str | PathLike) else "the DataFrame"
            raise located(name, None, f"{stops:,} stops exceed the limit of {MAX_STOPS:,}")

    table = None if choices.vehicles is None else VehicleTable(choices.vehicles)
    named = table.depots if table else []
    depot = None if choices.depot is None else str(choices.depot)
    if isinstance(source, str | PathLike):
        instance = _parse(Path(source), choices, depot, named, admit_any)
    else:
        instance = stop_list.parse([frame_sheet(source)], depot, named, choices.time_windows)
    admit_any(len(instance.ids) - len(instance.depots))
    own = instance.ids[instance.depots[0]]
    if depot not in (None, str(own)) and isinstance(own, int):
        cause = f"this format names its own depot, {own}; leave out --depot"
        raise located(instance.source, None, cause)
    if choices.time_windows and instance.windows is None:
        raise located(instance.source, None, "--time-windows finds no columns open and close")

    names = ("fleet", "capacity", "max_time", "max_crew", "speed", "deliverymen", "costs")
    changes = {name: getattr(choices, name) for name in (*names, "max_overtime")}
    for name, path in (("distance", choices.matrix), ("travel_time", choices.time_matrix)):
        changes[name] = None if path is None else read_matrix(Path(path), instance)
    changes = {key: value for key, value in changes.items() if value is not None}
    instance = replace(instance, keeps_windows=choices.time_windows, **changes)
    if table:
        instance = replace(instance, vehicles=table.types(instance))
    return instance.arranged(homes(instance))


def _parse(
    path: Path, choices: Choices, depot: str | None, named: list[str], admit: Admit
) -> Instance:
    """Tell the format by content, since the names of such files say little."""
    if is_workbook(path):
        return stop_list.parse(workbook(path), depot, named, choices.time_windows)
    text, source = read_text(path), str(path)
    if _VRPLIB.search(text):
        return vrplib.parse(File(text, source), choices, admit)
    if not _SOLOMON.search(text):
        sheets = [delimited(text, source, delimiter) for delimiter in DELIMITERS]
        sheet = max(sheets, key=lambda sheet: find_heading(sheet).score)
        if find_heading(sheet).score or path.suffix.lower() in (".csv", ".tsv"):
            return stop_list.parse([sheet], depot, named, choices.time_windows)
    return solomon.parse(text, source, choices.time_windows)
