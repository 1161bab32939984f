"""The windows of each stop, and when its order is ready."""

import math
from collections.abc import Set
from itertools import product

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.notation.ranges import DAY
from vrpmd.formats.read.tables.hours import dates_in, read_times, read_windows
from vrpmd.formats.read.tables.table import Table
from vrpmd.model.hours import Window
from vrpmd.model.terms.columns import HOURS, is_hours

_MOST = 99  # windows of a stop
_ALWAYS = (math.nan, math.nan)  # NaN is an end that is left open


def windows_of(
    table: Table, groups: list[list[int]], apart: Set[int], in_minutes: bool
) -> tuple[dict[str, Floats], str]:
    """`open`, `close`, `open2` and so on for the stops that `groups` of rows make, and the unit."""
    further = [name for name in table.columns if is_hours(name) and name not in HOURS]
    first = {name: column for name, column in table.columns.items() if name in HOURS}
    times, unit = read_windows(first or table.columns, in_minutes)
    if first and further:
        with table.trying(*further):
            times, unit = read_windows(table.columns, in_minutes)
    rows = [_stated(own) for own in times.transpose(2, 0, 1).tolist()]
    for row, own in enumerate(rows):
        if len(own) > 1 and row in apart:
            said = f"{table.places[row]} is no stop, so only its first window counts"
            table.notes += [f"{said}; give it one"] * table.options.time_windows
            del own[1:]
        elif len(own) > 1 and table.options.time_windows and table.options.on_foot:
            raise table.refusal("there is a second window, which walking does not model", row)
    stops = [_shared(table, rows, group) for group in groups]
    found: dict[str, Floats] = {}
    for n in range(max(map(len, stops))):
        ends = np.array([own[n] if n < len(own) else _ALWAYS for own in stops]).T
        number = str(n + 1) if n else ""
        found |= {f"open{number}": ends[0], f"close{number}": ends[1]}
    return found | {"close": np.fmin(found["close"], np.inf)}, unit


def releases(table: Table, in_minutes: bool) -> tuple[Floats, str]:
    """Per row, with NaN for an empty cell, and the unit."""
    column = table.columns["release"]
    times, unit = read_times(column, in_minutes)
    dates = dates_in(column)
    hours = [own for name, own in table.columns.items() if is_hours(name) and dates]
    if len(dates := dates.union(*map(dates_in, hours))) > 1:
        row = int(np.nanargmin(times))
        cause = f"among times on {' and '.join(sorted(dates)[:2])}; leave out the dates"
        raise column.refusal(row, f"{column.cells[row]}, {cause}")
    for row in np.flatnonzero(times > 2 * DAY).tolist() if in_minutes and not unit else ():
        raise column.refusal(row, f"{column.cells[row]}, which is no minute of the day")
    return times, unit


def _stated(windows: list[list[float]]) -> list[Window]:
    """Those of a row. An open and a close with nothing between them are one."""
    found: list[Window] = []
    for opens, closes in windows:
        if found and math.isnan(found[-1][1]) and math.isnan(opens):
            found[-1] = found[-1][0], closes
        elif not (math.isnan(opens) and math.isnan(closes)):
            found.append((opens, closes))
    return found or [_ALWAYS]


def _shared(table: Table, windows: list[list[Window]], rows: list[int]) -> list[Window]:
    """The times that all these rows allow."""
    shared = windows[rows[0]]
    for row in rows[1:]:
        parts = [(np.fmax(a, c), np.fmin(b, d)) for (a, b), (c, d) in product(shared, windows[row])]
        parts = [(opens, closes) for opens, closes in dict.fromkeys(parts) if not opens > closes]
        if not parts and table.options.time_windows:
            cause = f"--merge joins this row to {table.places[rows[0]]}"
            raise table.refusal(f"{cause}, but their windows do not overlap", row)
        shared = parts[:_MOST] or shared
    return shared
