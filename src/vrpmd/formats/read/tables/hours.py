"""Columns of times of day: clock times, or times counted from 0."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.quantities import CLOCK, Moment, clock_text, clock_time, convert
from vrpmd.formats.read.notation.ranges import (
    DAY,
    HALF,
    are_hardly_minutes,
    completed,
    overnight,
    ranges,
)
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.windows import require_ordered
from vrpmd.model.terms.columns import is_hours

_SMALL_HOURS = re.compile(r"[1-5]:\d\d")
_DATE_FORMS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %m %y", "%m %d %y", "%d %b %Y", "%b %d %Y")
_MILITARY = re.compile(r"([01]?\d|2[0-4])([0-5]\d)")


def read_windows(
    columns: Mapping[str, Column], in_minutes: bool, nightly: bool = False
) -> tuple[Floats, str]:
    """[window, open or close, row] with NaN for an empty cell, and the unit, which may be `CLOCK`.

    A window is in `open` and `close`, or else in `window`, or in `open2` and so on. `in_minutes`
    says that bare numbers are minutes, and `nightly` that 22:00 to 6:00 passes midnight.
    """
    ends: list[Column] = []
    for number in sorted({re.sub(r"\D", "", name) for name in columns if is_hours(name)}):
        pair = [columns.get(f"{name}{number}") for name in ("open", "close")]
        if some := pair[0] or pair[1]:
            ends += [end or _blank(some) for end in pair]
        else:
            ends += _ends(columns[f"window{number}"])
    times, unit = _times(ends, in_minutes)
    windows = times.reshape(-1, 2, times.shape[1])
    for (opens, closes), column in zip(windows, ends[1::2], strict=True):
        closes[(closes == 0) & (unit == CLOCK)] = DAY
        for row in np.flatnonzero(closes < opens).tolist() if nightly and unit == CLOCK else ():
            if (late := overnight(opens[row], closes[row])) is None:
                either = f"{clock_text(closes[row] + DAY / 2)} or {clock_text(closes[row] + DAY)}"
                raise column.refusal(row, f"{column.cells[row]}, before its start; write {either}")
            closes[row] = late
        require_ordered(opens, closes, column.source, column.places, unit)
    return windows, unit


def read_times(column: Column, in_minutes: bool) -> tuple[Floats, str]:
    """The same for a column with one time per row."""
    times, unit = _times([column, _blank(column)], in_minutes)
    return times[0], unit


def dates_in(column: Column) -> set[str]:
    """Those that its clock times are written with."""
    texts = (end for cell in column.cells for end in (cell, *next(iter(ranges(cell)), ())))
    return {moment.date for moment in map(clock_time, texts) if moment} - {""}


def _blank(column: Column) -> Column:
    return replace(column, cells=[""] * len(column.cells))


def _times(ends: list[Column], in_minutes: bool) -> tuple[Floats, str]:
    """Of columns that come in pairs, in one unit."""
    cells = [cell for end in ends for cell in end.cells if not is_blank(cell)]
    military = any(re.fullmatch(r"0\d{3}", cell) for cell in cells)
    if military or any(map(clock_time, cells)):
        return _clock_times(ends, military), CLOCK
    found = [end.measured("time") for end in ends]
    unit = next((unit for _, unit in found if unit), "")
    times = np.array([convert(values, own, unit) for values, own in found])
    if in_minutes and not unit and are_hardly_minutes(times):
        end, row = np.argwhere(times > 0)[0]
        cause = "which could be a clock time; write those as 8:00, or pass --units time=min"
        raise ends[end].refusal(row, f"{ends[end].cells[row]}, {cause}")
    return times, unit


def _ends(column: Column) -> list[Column]:
    """A column of ranges, such as `8:00-12:00`, as two for each range of its fullest cell."""
    cells = []
    for row, cell in enumerate(column.cells):
        if not (pairs := [["", ""]] if is_blank(cell) else ranges(cell)):
            raise column.refusal(row, f"{cell!r}, not a range such as 8:00-12:00")
        cells.append(pairs)
    if any(clock_time(end) for pairs in cells for pair in pairs for end in pair):
        cells = [list(map(completed, pairs)) for pairs in cells]
    return [
        replace(column, cells=[pairs[n][end] if n < len(pairs) else "" for pairs in cells])
        for n in range(max(map(len, cells)))
        for end in (0, 1)
    ]


def _clock_times(ends: list[Column], military: bool) -> Floats:
    """In minutes after the first day's midnight."""
    moments: dict[tuple[int, int], Moment] = {}
    for end, column in enumerate(ends):
        for row, cell in enumerate(column.cells):
            if not is_blank(cell):
                moments[end, row] = _moment(column, row, military)
    for first, last in zip(ends[::2], ends[1::2], strict=True):
        for row, (opens, closes) in enumerate(zip(first.cells, last.cells, strict=True)):
            if _SMALL_HOURS.fullmatch(opens) and (half := HALF.search(closes)) and half[1] in "pP":
                cause = "which could be morning or afternoon; add AM or PM"
                raise first.refusal(row, f"{opens}, {cause}")
    zone = next((moment.zone for moment in moments.values() if moment.zone), "")
    days = _days({moment.date for moment in moments.values()} - {""})
    minutes = np.full((len(ends), len(ends[0].cells)), np.nan)
    for (end, row), moment in moments.items():
        if moment.zone not in ("", zone):
            raise ends[end].refusal(row, f"in the time zone {moment.zone}, and others in {zone}")
        date = moment.date or moments.get((end ^ 1, row), moment).date
        minutes[end, row] = moment.minutes + DAY * days.get(date, 0)
    if any(days.values()) and np.nanmax(minutes) - np.nanmin(minutes) > DAY:
        end, row = divmod(int(np.nanargmax(minutes)), minutes.shape[1])
        dates = sorted(days, key=days.__getitem__)
        cause = f"on {dates[-1]}, and others on {dates[0]}; a plan is for 24 hours at most"
        raise ends[end].refusal(row, f"{cause}, and --only HEADING=DATE picks a day")
    return minutes


def _moment(column: Column, row: int, military: bool) -> Moment:
    cell = column.cells[row]
    parts = _MILITARY.fullmatch(cell) if military else None
    found = clock_time(f"{parts[1]}:{parts[2]}" if parts else "0:00" if cell == "0" else cell)
    if found is None:
        raise column.refusal(row, f"{cell!r}, which is no clock time such as 8:00 or 17:30")
    return found


def _days(dates: set[str]) -> dict[str, int]:
    """How long after the first each date is, in the order of day and month that keeps them closest.

    Dates that no order reads are days apart.
    """
    readings = [{date: 2 * n for n, date in enumerate(sorted(dates))}]
    for form in _DATE_FORMS if dates else ():
        with suppress(ValueError):
            parts = {date: " ".join(re.findall(r"\d+|\b[a-z]{3}", date)) for date in dates}
            days = {date: datetime.strptime(parts[date], form).toordinal() for date in dates}
            readings.append({date: day - min(days.values()) for date, day in days.items()})
    return min(readings, key=lambda days: max(days.values(), default=0))
