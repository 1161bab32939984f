"""Opening a file of any supported format as a problem."""

import re
import warnings
from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from vrpmd.errors import InputWarning, located
from vrpmd.formats.read import solomon, stop_list, vrplib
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
from vrpmd.formats.read.matrix import read_matrix
from vrpmd.limits import MAX_STOPS
from vrpmd.problem import Problem

if TYPE_CHECKING:
    import pandas as pd

# Called with the number of stops before any matrix is built; it may refuse them.
Admit = Callable[[int], None]

_VRPLIB = re.compile(r"^\s*(\w+_SECTION\s*:?\s*$|DIMENSION\s*:)", re.MULTILINE | re.IGNORECASE)
_SOLOMON = re.compile(r"^\s*(VEHICLE\s*$|CUST\s+NO\.?\s)", re.MULTILINE | re.IGNORECASE)


class Choices(NamedTuple):
    """What the caller adds to a file, or overrides in it."""

    fleet: int | None = None
    capacity: float | None = None
    max_time: float | None = None
    max_crew: int | None = None
    speed: float | None = None
    depot: int | str | None = None
    matrix: str | PathLike[str] | None = None
    time_matrix: str | PathLike[str] | None = None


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
) -> Problem:
    """Build a problem from a Solomon, VRPLIB, CSV or xlsx file, or from a DataFrame of stops.

    The keywords are the options of `vrpmd solve`, and override the file. Raises `InputError` for
    what is wrong or ambiguous, and issues an `InputWarning` for what is ignored.
    """
    choices = Choices(fleet, capacity, max_time, max_crew, speed, depot, matrix, time_matrix)
    return read_problem(source, choices)


def read_problem(
    source: "str | PathLike[str] | pd.DataFrame", choices: Choices, admit: Admit | None = None
) -> Problem:
    """`read`, with a say on the size."""
    instance = read_instance(source, choices, admit)
    problem = instance.problem(choices.max_crew, choices.speed)
    for note in instance.notes:
        warnings.warn(f"{instance.source}: {note}", InputWarning, stacklevel=3)
    return problem


def read_instance(
    source: "str | PathLike[str] | pd.DataFrame", choices: Choices, admit: Admit | None = None
) -> Instance:
    """What the source says, with the caller's limits and matrices in place of its own."""

    def admit_any(stops: int) -> None:
        if admit is not None:
            admit(stops)
        if stops > MAX_STOPS:
            name = source if isinstance(source, str | PathLike) else "the DataFrame"
            raise located(name, None, f"{stops:,} stops exceed the limit of {MAX_STOPS:,}")

    depot = None if choices.depot is None else str(choices.depot)
    if isinstance(source, str | PathLike):
        instance = _parse(Path(source), depot, admit_any)
    else:
        instance = stop_list.parse([frame_sheet(source)], depot)
    admit_any(len(instance.ids) - 1)
    if depot not in (None, str(instance.ids[0])) and isinstance(instance.ids[0], int):
        cause = f"this format names its own depot, {instance.ids[0]}; leave out --depot"
        raise located(instance.source, None, cause)

    changes = {name: getattr(choices, name) for name in ("fleet", "capacity", "max_time")}
    for name, path in (("distance", choices.matrix), ("travel_time", choices.time_matrix)):
        changes[name] = None if path is None else read_matrix(Path(path), instance)
    return replace(instance, **{key: value for key, value in changes.items() if value is not None})


def _parse(path: Path, depot: str | None, admit: Admit) -> Instance:
    """Tell the format by content, since the names of such files say little."""
    if is_workbook(path):
        return stop_list.parse(workbook(path), depot)
    text, source = read_text(path), str(path)
    if _VRPLIB.search(text):
        return vrplib.parse(text, source, admit)
    if not _SOLOMON.search(text):
        sheets = [delimited(text, source, delimiter) for delimiter in DELIMITERS]
        sheet = max(sheets, key=lambda sheet: find_heading(sheet).score)
        if find_heading(sheet).score or path.suffix.lower() in (".csv", ".tsv"):
            return stop_list.parse([sheet], depot)
    return solomon.parse(text, source)
