"""The shifts of a vehicle table, and the windows of its breaks."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.scales import Scales
from vrpmd.formats.read.tables.hours import read_windows
from vrpmd.formats.read.tables.table import Table
from vrpmd.model.terms.columns import HOURS, VEHICLE_COLUMNS


class Ranges(NamedTuple):
    """[open or close, row], with NaN for an empty cell."""

    times: Floats
    unit: str


def read_hours(table: Table, in_minutes: bool) -> dict[str, Ranges]:
    """Under `shift` and `break_window`, those that the table has and that can be read."""
    found = {}
    for what, names in (("shift", HOURS), ("break_window", ("break_window",))):
        if taken := [name for name in names if name in table.taken]:
            with table.trying(*taken):
                columns = {name.removeprefix("break_"): table.columns[name] for name in taken}
                times, unit = read_windows(columns, in_minutes, nightly=True)
                for row in np.flatnonzero(~np.isnan(times[1:]).all(axis=(0, 1))).tolist():
                    column = table.columns[taken[0]]
                    raise column.refusal(row, f"{column.cells[row]!r}, more than one range")
                for row in np.flatnonzero(np.equal(*times[0])).tolist() if what == "shift" else ():
                    raise table.refusal(
                        "the shift ends as it starts; write 6:00-30:00 for 24 h", row
                    )
                found[what] = Ranges(times[0], unit)
    return found


def values_of(hours: dict[str, Ranges], scales: Scales) -> Iterator[tuple[int, str, Any]]:
    """Each row, key and value, in the problem's time."""
    for what, (times, unit) in hours.items():
        ends = scales.converted(VEHICLE_COLUMNS["open"], times, unit)
        for row, (opens, closes) in enumerate(ends.T.tolist()):
            stated = {n: t for n, t in (("open", opens), ("close", closes)) if not math.isnan(t)}
            if what == "shift":
                yield from ((row, name, time) for name, time in stated.items())
            elif stated:
                yield row, what, (stated.get("open", 0.0), stated.get("close", math.inf))
