"""Ranges of times, such as `8:00-12:00`, `9am to 5` or `8-12h, 14-18h`."""

import re

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.notation.quantities import clock_text, clock_time

DAY, _HALF_DAY = 1440.0, 720.0
HALF = re.compile(r"([ap])\.?\s?m\.?$", re.IGNORECASE)

_RANGE = re.compile(r"\s+(?:-|to|until|a|as|às|à|bis)\s+|\s*[\u2013\u2014]\s*")
_BETWEEN = re.compile(r"\s*[,;|&/\n]\s*|\s+(?:and|or|e|y|und|et)\s+|(?<=\d)\s+(?=\d)")
_BARE_HOUR = re.compile(r"(\d\d?)(?:\.([0-5]\d))?")
_SERIAL_DAYS = (36526, 73051)  # the years 2000 to 2099, as a spreadsheet counts them
_MOST_RANGES = 10


def ranges(text: str) -> list[list[str]]:
    """The two ends of each range. There are none if any part of the text is no range."""
    pairs = [_split(text)]
    if not pairs[0]:
        pairs = list(map(_split, _BETWEEN.split(text, _MOST_RANGES - 1)))
    return [[end.strip() for end in pair] for pair in pairs] if all(pairs) else []


def completed(pair: list[str]) -> list[str]:
    """Among clock times, 9 is an hour. An end without AM or PM is the nearer of the two."""
    pair = [f"{b[1]}:{b[2] or '00'}" if (b := _BARE_HOUR.fullmatch(p)) else p for p in pair]
    opens, closes = map(clock_time, pair)
    halved = [bool(HALF.search(part)) for part in pair]
    if not opens or not closes or sum(halved) != 1:
        return pair
    end = halved.index(False)
    bare = (opens, closes)[end]
    if 60 <= bare.minutes < 13 * 60:
        length = (closes.minutes - opens.minutes) % _HALF_DAY or _HALF_DAY
        minutes = opens.minutes + length if end else (closes.minutes or DAY) - length
        pair[end] = f"{bare.date} {clock_text(minutes % DAY)}".strip()
    return pair


def overnight(opens: float, closes: float) -> float | None:
    """The end of a range that may pass midnight. None for 9:00 to 5:00, which may end at 17:00."""
    if not closes <= opens:
        return closes
    return None if opens < 13 * 60 and closes >= 60 else closes + DAY


def are_hardly_minutes(times: Floats) -> bool:
    """8 to 17, 800 to 1700, and a spreadsheet's numbers for dates, are clock times in disguise."""
    if not (stated := times[times > 0]).size:
        return False
    hundreds = 1440 < stated.max() <= 2400 and np.isin(stated % 100, (0, 15, 30, 45)).all()
    are_dates = _SERIAL_DAYS[0] < stated.min() < _SERIAL_DAYS[1] and np.ptp(stated) < 31
    return bool(stated.max() <= 24 or hundreds or are_dates)


def _split(cell: str) -> list[str]:
    for parts in (_RANGE.split(cell), cell.split("-")):
        if len(parts) == 2:
            return parts
    # Dates have these marks too.
    cuts = ([cell[: mark.start()], cell[mark.end() :]] for mark in re.finditer(r"[-/]", cell[:80]))
    return next((cut for cut in cuts if all(clock_time(part.strip()) for part in cut)), [])
