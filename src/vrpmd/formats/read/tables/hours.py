"""Columns of time windows: clock times, or times counted from 0."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.quantities import CLOCK, clock_time, convert
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.windows import require_ordered

_DAY = 1440.0
_RANGE = re.compile(r"\s+(?:-|to|until|a|as|às|à|bis)\s+|\s*[\u2013\u2014]\s*")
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
        dates: list[str] = []
        opens, closes = (_clock_times(end, military, dates) for end in ends)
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
        parts = ["", ""] if is_blank(cell) else _RANGE.split(cell)
        parts = parts if len(parts) == 2 else cell.split("-")
        if len(parts) != 2:
            raise column.refusal(row, f"{cell!r}, not one range such as 8:00-12:00")
        pairs.append([part.strip() for part in parts])
    return [replace(column, cells=[pair[end] for pair in pairs]) for end in (0, 1)]


def _clock_times(column: Column, military: bool, dates: list[str]) -> Floats:
    minutes = np.full(len(column.cells), np.nan)
    for row, cell in enumerate(column.cells):
        if is_blank(cell):
            continue
        parts = _MILITARY.fullmatch(cell) if military else None
        found = clock_time(f"{parts[1]}:{parts[2]}" if parts else "0:00" if cell == "0" else cell)
        if found is None:
            raise column.refusal(row, f"{cell!r}, which is no clock time such as 8:00 or 17:30")
        minutes[row], date = found
        dates += [date] * bool(date and not dates)
        if date and date != dates[0]:
            raise column.refusal(row, f"on {date}, and others on {dates[0]}; a plan is for one day")
    return minutes


def _refuse_disguised_clock(ends: list[Column], times: Floats) -> None:
    """8 to 17, and 800 to 1700, are hardly minutes."""
    stated = times[times > 0]
    if not stated.size:
        return
    hundreds = 1440 < stated.max() <= 2400 and np.isin(stated % 100, (0, 15, 30, 45)).all()
    if stated.max() <= 24 or hundreds:
        end, row = np.argwhere(times > 0)[0]
        cause = "which could be a clock time; write those as 8:00, or pass --units time=min"
        raise ends[end].refusal(row, f"{ends[end].cells[row]}, {cause}")
