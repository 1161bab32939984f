"""Where the stops are: a column of points, and places that look wrong."""

import re
from dataclasses import replace

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import Note
from vrpmd.formats.read.notation.numbers import decimal
from vrpmd.formats.read.notation.points import angle, split_point
from vrpmd.formats.read.notation.words import key
from vrpmd.formats.read.tables.column import Column
from vrpmd.model.geometry import kilometres
from vrpmd.model.terms.columns import STOP_COLUMNS

_FAR_KM = 100
_NAMED_IN_A_NOTE = 5


def halves(column: Column) -> dict[str, Column]:
    """A column of points as two. Latitude comes first, unless the heading or WKT says otherwise."""
    heading = key(column.heading) + column.heading.lower()
    order = ["lat", "lon"]
    if re.match(r"(?:(?!lat).)*(lon|lng).*lat", heading):
        order.reverse()
    elif re.search(r"(?<![a-z])x\W*y", column.heading.lower()):
        order = ["x", "y"]
    pairs = []
    for row, cell in enumerate(column.cells):
        if not (parts := split_point(cell)):
            raise column.refusal(row, f"{cell!r}, not two numbers" if cell else "empty")
        pairs.append(parts[::-1] if cell[0] in "Pp" and order[0] == "lat" else parts)
    return {
        name: replace(column, term=STOP_COLUMNS[name], cells=[pair[half] for pair in pairs])
        for half, name in enumerate(order)
    }


def given(parts: list[str], geographic: bool) -> list[float]:
    """The point that `--depot` gives as latitude and longitude, or as x and y."""
    if geographic:
        return [angle(parts[1], "lon", "--depot", ""), angle(parts[0], "lat", "--depot", "")]
    return [
        decimal(part, "," if "," in part else ".", axis, "--depot", "", signed=True)
        for part, axis in zip(parts, "xy", strict=True)
    ]


def strays(points: Floats, depot: int, names: list[str]) -> list[str]:
    """A note on each place that geocoding or typing seems to have put far from the others."""
    placed = np.flatnonzero(points.any(axis=1))
    if not len(placed):
        return []
    # The centre is the likeliest of a few places, with the depot winning a tie.
    tried = sorted({depot, *placed[:9].tolist()} & set(placed.tolist()), key=lambda n: n != depot)
    spreads = [round(float(np.median(kilometres(points[placed], points[n])))) for n in tried]
    centre = points[tried[int(np.argmin(spreads))]]
    away, if_swapped = kilometres(points, centre), kilometres(points[:, ::-1], centre)
    notes = []
    for row in np.flatnonzero(away > _FAR_KM).tolist():
        far = f"{names[row]} is {away[row]:,.0f} km from the others"
        if not points[row].any():
            if away[row] > 3 * _FAR_KM:
                notes.append(f"{far}, at 0, 0, where failed address searches end up")
        elif if_swapped[row] < away[row] / 10:
            notes.append(f"{far}; its latitude and longitude look swapped")
        elif len(placed) > 2 and away[row] > 20 * max(min(spreads), 1):
            notes.append(Note(far))
    notes.sort(key=lambda note: isinstance(note, Note))
    if (more := len(notes) - _NAMED_IN_A_NOTE) > 0:
        notes[_NAMED_IN_A_NOTE:] = [Note(f"{more} more rows are far from the others")]
    return notes


def look_like_degrees(points: Floats) -> bool:
    """Whether x and y are a town's longitudes and latitudes, rather than points of a plane."""
    sizes, spread = np.abs(points), np.ptp(points, axis=0).max()
    return bool(0 < spread < 1 and 3 < sizes.max() <= 180 and sizes.max(axis=0).min() <= 90)
