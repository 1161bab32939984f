"""Latitudes and longitudes, as decimals or as in `22°02'24"S`, and two of them in one cell."""

import re

from vrpmd.errors import located
from vrpmd.formats.read.notation.numbers import decimal

_LIMITS = {"lon": 180, "lat": 90}
_HEMISPHERES = {"lon": "EW", "lat": "NS"}
_SEXAGESIMAL = re.compile(
    r"(?P<before>[NSEW]?)\s*(?P<degrees>[-+\u2212]?[\d.,]+)\s*[°º]?\s*"
    r"(?:(?<=[°º\s])(?P<minutes>[0-5]?\d(?:[.,]\d+)?)\s*['\u2032\u2019]\s*"
    r"(?:(?P<seconds>[0-5]?\d(?:[.,]\d+)?)\s*(?:[\"\u2033\u201d]|'')\s*)?)?(?P<after>[NSEW]?)"
)
_SEPARATORS = (r"\s*[;/]\s*", r",\s+", r"\s*,\s*", r"(?<=[NSEW])\s+", r"\s+")


def split_point(cell: str) -> list[str] | None:
    """The two parts of `-22.04, -47.86`, `(-22,04; -47,86)` or `POINT (-47.86 -22.04)`."""
    inner = re.sub(r"^POINT\s*", "", cell, flags=re.IGNORECASE).strip("()[] ")
    for separator in _SEPARATORS:
        parts = re.split(separator, inner)
        if len(parts) == 2 and all(map(_SEXAGESIMAL.fullmatch, parts)):
            return parts
    return None


def angle(cell: str, axis: str, source: str, place: str) -> float:
    """The degrees of `lat` or `lon`."""

    def number(token: str) -> float:
        mark = "," if "," in token else "."  # degrees have no thousands
        return decimal(token, mark, axis, source, place, signed=True)

    found = _SEXAGESIMAL.fullmatch(cell)
    if not found or found["degrees"] == cell:
        degrees = number(cell)
    else:
        side, negative = found["before"] + found["after"], found["degrees"][0] in "-\u2212"
        if side not in ("", *_HEMISPHERES[axis]) or (negative and side in ("N", "E")):
            raise located(source, place, f"{axis} is {cell}, whose letter does not fit")
        size = abs(number(found["degrees"])) + number(found["minutes"] or "0") / 60
        size += number(found["seconds"] or "0") / 3600
        degrees = -size if negative or side in ("S", "W") else size
    if abs(degrees) > _LIMITS[axis]:
        hint = "; are lat and lon swapped?" if abs(degrees) <= 180 else ""
        raise located(source, place, f"{axis} is {cell}, beyond {_LIMITS[axis]} degrees{hint}")
    return degrees
