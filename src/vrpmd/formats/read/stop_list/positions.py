"""Where the stops are: x and y, or latitude and longitude in one column or two."""

import re
from dataclasses import replace

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.notation.numbers import decimal
from vrpmd.formats.read.notation.words import key
from vrpmd.formats.read.tables.column import Column, is_blank
from vrpmd.model.geometry import EARTH_RADIUS_KM

_LIMITS = {"lon": 180, "lat": 90}
_HEMISPHERES = {"lon": "EW", "lat": "NS"}
_SEXAGESIMAL = re.compile(
    r"(?P<before>[NSEW]?)\s*(?P<degrees>[-+\u2212]?[\d.,]+)\s*[°º]?\s*"
    r"(?:(?<=[°º\s])(?P<minutes>[0-5]?\d(?:[.,]\d+)?)\s*['\u2032\u2019]\s*"
    r"(?:(?P<seconds>[0-5]?\d(?:[.,]\d+)?)\s*(?:[\"\u2033\u201d]|'')\s*)?)?(?P<after>[NSEW]?)"
)
_SEPARATORS = (r"\s*[;/]\s*", r",\s+", r"\s*,\s*", r"(?<=[NSEW])\s+", r"\s+")
_FAR_KM = 100
_NAMED_IN_A_NOTE = 5


def split_point(cell: str) -> list[str] | None:
    """The two parts of `-22.04, -47.86`, `(-22,04; -47,86)` or `POINT (-47.86 -22.04)`."""
    inner = re.sub(r"^POINT\s*", "", cell, flags=re.IGNORECASE).strip("()[] ")
    for separator in _SEPARATORS:
        parts = re.split(separator, inner)
        if len(parts) == 2 and all(map(_SEXAGESIMAL.fullmatch, parts)):
            return parts
    return None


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
        role: replace(column, what=role, cells=[pair[half] for pair in pairs])
        for half, role in enumerate(order)
    }


def degrees(column: Column) -> Floats:
    """Latitudes or longitudes, as decimals or as in `22°02'24"S`."""
    values, limit = np.empty(len(column.cells)), _LIMITS[column.what]
    for row, cell in enumerate(column.cells):
        if is_blank(cell):
            raise column.refusal(row, "empty")
        values[row] = _angle(column, row)
        if abs(values[row]) > limit:
            hint = "; are lat and lon swapped?" if abs(values[row]) <= 180 else ""
            raise column.refusal(row, f"{cell}, beyond {limit} degrees{hint}")
    return values


def _angle(column: Column, row: int) -> float:
    def number(token: str) -> float:
        mark = "," if "," in token else "."  # degrees have no thousands
        return decimal(token, mark, column.what, column.source, column.places[row], signed=True)

    cell = column.cells[row]
    found = _SEXAGESIMAL.fullmatch(cell)
    if not found or found["degrees"] == cell:
        return number(cell)
    side, negative = found["before"] + found["after"], found["degrees"][0] in "-\u2212"
    if side not in ("", *_HEMISPHERES[column.what]) or (negative and side in ("N", "E")):
        raise column.refusal(row, f"{cell}, whose letter does not fit")
    size = abs(number(found["degrees"])) + number(found["minutes"] or "0") / 60
    size += number(found["seconds"] or "0") / 3600
    return -size if negative or side in ("S", "W") else size


def kilometres(points: Floats, origin: Floats) -> Floats:
    """Great circles from one (longitude, latitude) to each of many."""
    (lons, lats), (lon, lat) = np.radians(points).T, np.radians(origin)
    cosine = np.sin(lats) * np.sin(lat) + np.cos(lats) * np.cos(lat) * np.cos(lons - lon)
    return EARTH_RADIUS_KM * np.arccos(np.clip(cosine, -1, 1))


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
            notes.append(far)
    more = len(notes) - _NAMED_IN_A_NOTE
    return notes[:_NAMED_IN_A_NOTE] + [f"{more} more rows are far from the others"] * (more > 0)


def look_like_degrees(points: Floats) -> bool:
    """Whether x and y are a town's longitudes and latitudes, rather than points of a plane."""
    sizes, spread = np.abs(points), np.ptp(points, axis=0).max()
    return bool(0 < spread < 1 and 3 < sizes.max() <= 180 and sizes.max(axis=0).min() <= 90)
