"""Columns of time windows: clock times, or times counted from 0."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.quantities import CLOCK, Moment, clock_text, clock_time, convert
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.windows import require_ordered

_DAY, _HALF_DAY = 1440.0, 720.0
_RANGE = re.compile(r"\s+(?:-|to|until|a|as|às|à|bis)\s+|\s*[\u2013\u2014]\s*")
_BARE_HOUR = re.compile(r"(\d\d?)(?:\.([0-5]\d))?")
_HALF = re.compile(r"([ap])\.?\s?m\.?$", re.IGNORECASE)
_SMALL_HOURS = re.compile(r"[1-5]:\d\d")
_DATE_FORMS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %m %y", "%m %d %y", "%d %b %Y", "%b %d %Y")
_SERIAL_DAYS = (36526, 73051)  # the years 2000 to 2099, as a spreadsheet counts them
_MILITARY = re.compile(r"([01]?\d|2[0-4])([0-5]\d)")


def read_windows(columns: Mapping[str, Column], in_minutes: bool) -> tuple[Floats, Floats, str]:
    """When each row opens and closes, by `open` and `close` or else by `window`, and the unit.

    That may be `CLOCK`. `in_minutes` says that bare numbers are minutes.
    """
    if "open" in columns or "close" in columns:
        some = columns.get("open") or columns["close"]
        blank = replace(some, cells=[""] * len(some.cells))
        ends = [columns.get("open", blank), columns.get("close", blank)]
    else:
        ends = _ends(columns["window"])
    cells = [cell for end in ends for cell in end.cells if not is_blank(cell)]
    military = any(re.fullmatch(r"0\d{3}", cell) for cell in cells)
    if military or any(map(clock_time, cells)):
        opens, closes = _clock_times(ends, military)
        closes[closes == 0], unit = _DAY, CLOCK
    else:
        (opens, unit), (closes, other) = (end.measured("time") for end in ends)
        closes, unit = convert(closes, other, unit), unit or other
        if in_minutes and not unit:
            _refuse_disguised_clock(ends, np.array([opens, closes]))
    opens, closes = np.nan_to_num(opens), np.nan_to_num(closes, nan=np.inf)
    require_ordered(opens, closes, ends[0].source, ends[0].places, unit)
    return opens, closes, unit


def _ends(column: Column) -> list[Column]:
    """A column of ranges, such as `8:00-12:00`, as two."""
    pairs = []
    for row, cell in enumerate(column.cells):
        if not (parts := ["", ""] if is_blank(cell) else _split(cell)):
            raise column.refusal(row, f"{cell!r}, not one range such as 8:00-12:00")
        pairs.append([part.strip() for part in parts])
    if any(clock_time(part) for pair in pairs for part in pair):
        pairs = [_completed(pair) for pair in pairs]
    return [replace(column, cells=[pair[end] for pair in pairs]) for end in (0, 1)]


def _split(cell: str) -> list[str] | None:
    for parts in (_RANGE.split(cell), cell.split("-")):
        if len(parts) == 2:
            return parts
    # Dates have these marks too.
    cuts = ([cell[: mark.start()], cell[mark.end() :]] for mark in re.finditer(r"[-/]", cell[:80]))
    return next((cut for cut in cuts if all(clock_time(part.strip()) for part in cut)), None)


def _completed(pair: list[str]) -> list[str]:
    """Among clock times, 9 is an hour. An end without AM or PM is the nearer of the two."""
    pair = [f"{b[1]}:{b[2] or '00'}" if (b := _BARE_HOUR.fullmatch(p)) else p for p in pair]
    opens, closes = map(clock_time, pair)
    halved = [bool(_HALF.search(part)) for part in pair]
    if not opens or not closes or sum(halved) != 1:
        return pair
    end = halved.index(False)
    bare = (opens, closes)[end]
    if 60 <= bare.minutes < 13 * 60:
        length = (closes.minutes - opens.minutes) % _HALF_DAY or _HALF_DAY
        minutes = opens.minutes + length if end else (closes.minutes or _DAY) - length
        pair[end] = f"{bare.date} {clock_text(minutes % _DAY)}".strip()
    return pair


def _clock_times(ends: list[Column], military: bool) -> Floats:
    """Both ends of each row, in minutes after the first day's midnight."""
    moments: dict[tuple[int, int], Moment] = {}
    for end, column in enumerate(ends):
        for row, cell in enumerate(column.cells):
            if not is_blank(cell):
                moments[end, row] = _moment(column, row, military)
    for row, (opens, closes) in enumerate(zip(*(end.cells for end in ends), strict=True)):
        if _SMALL_HOURS.fullmatch(opens) and (half := _HALF.search(closes)) and half[1] in "pP":
            raise ends[0].refusal(
                row, f"{opens}, which could be morning or afternoon; add AM or PM"
            )
    zone = next((moment.zone for moment in moments.values() if moment.zone), "")
    days = _days({moment.date for moment in moments.values()} - {""})
    minutes = np.full((2, len(ends[0].cells)), np.nan)
    for (end, row), moment in moments.items():
        if moment.zone not in ("", zone):
            raise ends[end].refusal(row, f"in the time zone {moment.zone}, and others in {zone}")
        date = moment.date or moments.get((1 - end, row), moment).date
        minutes[end, row] = moment.minutes + _DAY * days.get(date, 0)
    if any(days.values()) and np.nanmax(minutes) - np.nanmin(minutes) > _DAY:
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


def _refuse_disguised_clock(ends: list[Column], times: Floats) -> None:
    """8 to 17, 800 to 1700, and a spreadsheet's numbers for dates, are hardly minutes."""
    stated = times[times > 0]
    if not stated.size:
        return
    hundreds = 1440 < stated.max() <= 2400 and np.isin(stated % 100, (0, 15, 30, 45)).all()
    are_dates = _SERIAL_DAYS[0] < stated.min() < _SERIAL_DAYS[1] and np.ptp(stated) < 31
    if stated.max() <= 24 or hundreds or are_dates:
        end, row = np.argwhere(times > 0)[0]
        cause = "which could be a clock time; write those as 8:00, or pass --units time=min"
        raise ends[end].refusal(row, f"{ends[end].cells[row]}, {cause}")
