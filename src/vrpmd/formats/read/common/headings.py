"""Recognising the headings of a stop list."""

import re
import unicodedata
from itertools import islice
from typing import NamedTuple

from vrpmd.errors import InputError, located
from vrpmd.formats.read.common.cells import Row, Sheet

# Headings lose case, accents, units in brackets and all but letters and digits before they are
# matched. `name` stands in for a missing `id`.
_PATTERNS = {
    "id": r"(stop|cust|customer|client|node|location|site)?(id|no|nr|number|code)|codigo",
    "name": r"(stop|customer|client|location|site)?name|stop|customer|client|node|location|site"
    r"|label|nome|cliente",
    "x": r"x(coord|coordinate|pos)?|coordx|easting",
    "y": r"y(coord|coordinate|pos)?|coordy|northing",
    "lat": r"lat|latitude",
    "lon": r"lon|lng|long|longitude",
    "demand": r"demands?|demanda|quantity|qty|quantidade|load|weight|volume|amount|q",
    "service": r"service(time|duration)?(mins?|minutes)?|duration|stoptime|servico|st",
    "pickup": r"pickups?",
    "open": r"open",
    "close": r"close",
    "window": r"ready(time)?|due(date|time)?|(tw|timewindows?|window)\w*|earliest|latest"
    r"|open(s|ing)?(time)?|clos(e|es|ing)(time)?",
}
_SERVICE_BY_CREW = re.compile(r"service(?:time)?(?:crew)?(\d{1,3})")
_UNIT = re.compile(r"[(\[]([^)\]]*)[)\]]")
_ROWS_ABOVE_HEADINGS = 100


class Heading(NamedTuple):
    """The row of headings, how many kinds of column it names, and how many rows precede it."""

    row: Row
    score: int
    skipped: int


def field(heading: str) -> str | None:
    """The kind of column that a heading names, such as `demand` or `service_2`."""
    key = _key(heading)
    if by_crew := _SERVICE_BY_CREW.fullmatch(key):
        return f"service_{int(by_crew[1])}"
    return next((name for name, pattern in _PATTERNS.items() if re.fullmatch(pattern, key)), None)


def unit(heading: str) -> str:
    """What a heading has in brackets."""
    found = _UNIT.search(heading)
    return found[1].strip().lower() if found else ""


def find_heading(sheet: Sheet) -> Heading:
    """The early row that names the most kinds of column. The score is 0 if none names two."""
    best = Heading(Row("", []), 0, 0)
    try:
        for skipped, row in enumerate(islice(sheet.rows(), _ROWS_ABOVE_HEADINGS)):
            score = len({field(cell) for cell in row.cells} - {None})
            if score > max(best.score, 1):
                best = Heading(row, score, skipped)
    except InputError:
        pass  # perhaps the wrong delimiter; with the right one, reading the rows reports it
    return best


def assign(row: Row, source: str) -> dict[str, int]:
    """The position of each kind of column. Our own name beats another; other ties are refused."""
    positions: dict[str, list[int]] = {}
    for position, cell in enumerate(row.cells):
        if name := field(cell):
            positions.setdefault(name, []).append(position)
    columns = {}
    for name, found in positions.items():
        found = [p for p in found if _key(row.cells[p]) == _key(name)] or found
        if len(found) > 1 and name != "window" and not (name == "name" and "id" in positions):
            rivals = " and ".join(repr(row.cells[position]) for position in found)
            raise located(source, row.place, f"{rivals} could each be the {name}; keep one")
        columns[name] = found[0]
    return columns


def _key(heading: str) -> str:
    plain = unicodedata.normalize("NFKD", _UNIT.sub("", heading)).casefold()
    return "".join(character for character in plain if character.isalnum())
