"""What the words of a heading say about its column."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from vrpmd.formats.read.files.sheets import Row
from vrpmd.formats.read.notation.quantities import unit_named
from vrpmd.formats.read.notation.words import BRACKETS, CURRENCY, key, words
from vrpmd.formats.read.stop_list import lexicon

ROLES = (
    *("id", "name", "x", "y", "lat", "lon", "coordinates"),
    *("demand", "pickup", "service", "open", "close", "window"),
)
OWN, USUAL, WORDED = range(3)

# Whole headings, without case, accents, brackets and punctuation.
_USUAL = {
    "id": r"(stop|cust|customer|client|node|location|site)?(id|no|nr|number|code)|codigo",
    "name": r"(stop|customer|client|location|site)?name|stop|customer|client|node|location|site"
    r"|label|nome|cliente",
    "x": r"x(coord|coordinate|pos)?|coordx|easting",
    "y": r"y(coord|coordinate|pos)?|coordy|northing",
    "lat": r"lat|latitude",
    "lon": r"lon|lng|long|longitude",
    "demand": r"demands?|demanda|quantity|qty|quantidade|load|weight|volume|amount|q",
    "service": r"service(time|duration)?(mins?|minutes)?|duration|stoptime|servico|st",
    "open": r"ready(time|date)?",
    "close": r"due(date|time)?",
}
_SERVICE_BY_CREW = re.compile(r"service(?:time)?(?:crew)?(\d{1,3})(?:min)?")
_OPENING_HOURS = (("opening", "hours"), ("opening", "times"), ("offnungs", "zeit"))
_LONGEST, _WIDEST = 7, 500  # words of a heading, and headings of a row


class Guess(NamedTuple):
    """A role, and how surely a heading names it: as our `OWN`, a `USUAL` one or a `WORDED` one."""

    role: str
    rank: int


@lru_cache(maxsize=4096)
def guess(heading: str) -> Guess | None:
    """What a heading would be, if the values under it agree."""
    whole, said = key(heading), words(BRACKETS.sub(" ", heading))
    if by_crew := _SERVICE_BY_CREW.fullmatch(whole):
        return Guess(f"service_{int(by_crew[1])}", USUAL if "time" in whole else OWN)
    if CURRENCY.search(heading) or len(said) > _LONGEST:
        return None
    if said[-1:] != ("#",):
        if whole in ROLES:
            return Guess(whole, OWN)
        for role, pattern in _USUAL.items():
            if re.fullmatch(pattern, whole):
                return Guess(role, USUAL)
    said = tuple(word for word in said if word not in lexicon.FILLER)
    found = said and (_position(set(said)) or _label(said) or _measure(said))
    return Guess(found, WORDED) if found else None


def score(row: Row, chosen: Collection[str]) -> int:
    """How many kinds of column a row names, if at least two. `chosen` are the caller's keys."""
    cells = row.cells[:_WIDEST]
    texts = [cell for cell in cells if any(map(str.isalpha, cell[:40]))]
    # Remarks in a row of data are full of the same words.
    worst = USUAL if len(texts) < sum(map(bool, cells)) else WORDED
    kinds = {found.role for cell in texts if (found := guess(cell)) and found.rank <= worst}
    kinds |= {f"={key(cell)}" for cell in texts if key(cell) in chosen}
    return len(kinds) if len(kinds) > 1 else 0


def is_no_load(heading: str) -> bool:
    """Whether a heading names something whose digits are no amount of goods."""
    said = words(heading)
    numbered = bool(said) and said[-1] in lexicon.NUMBER
    return numbered or bool(
        (lexicon.CONTACT | lexicon.MONEY).intersection(said) or CURRENCY.search(heading)
    )


def _position(said: set[str]) -> str | None:
    if said & lexicon.LAT and said & lexicon.LON:
        return "coordinates"
    if said & lexicon.LAT or said & lexicon.LON:
        return "lat" if said & lexicon.LAT else "lon"
    if len(axes := said & {"x", "y"}) == 1 and said - axes <= lexicon.POINT | lexicon.SUBJECT | {
        "utm",
        "m",
        "km",
    }:
        return axes.pop()
    return "coordinates" if said & lexicon.POINT or len(axes) == 2 else None


def _label(said: tuple[str, ...]) -> str | None:
    if set(said) <= lexicon.NUMBER | lexicon.SUBJECT | lexicon.NAME:
        return "id" if lexicon.NUMBER.intersection(said) else "name"
    return None


def _measure(said: tuple[str, ...]) -> str | None:
    """Each word must be known, since one more makes `load sequence` or `service zone` of it."""
    loads = {word for word in said if unit_named(word, "load")}
    times = {word for word in said if unit_named(word, "time") not in ("", "days")}
    if said[-1] in lexicon.NUMBER or said == ("load", "order"):
        return None
    present = set(said) - lexicon.PLAIN
    goods = present - loads - lexicon.LOAD - lexicon.NUMBER
    if not goods and (present & lexicon.LOAD or any(len(word) > 1 for word in loads)):
        return "demand"
    if (goods & lexicon.PICKUP or "pick" in goods) and goods <= lexicon.PICKUP | {
        "pick",
        "up",
        "amount",
    }:
        return "pickup"
    stays = lexicon.STAY.intersection(said) and (times or present & lexicon.TIME)
    if present - times <= lexicon.SERVICE | lexicon.STAY | lexicon.TIME and (
        present & lexicon.SERVICE or stays
    ):
        return "service"
    return _hours(set(said) - times - (lexicon.PLAIN - lexicon.UNTIL), said)


def _hours(present: set[str], said: tuple[str, ...]) -> str | None:
    opens, closes = (
        present & (lexicon.OPENS | lexicon.FROM),
        present & (lexicon.CLOSES | lexicon.UNTIL),
    )
    if not present - opens - closes <= lexicon.WINDOW | lexicon.TIME | lexicon.SERVICE | {
        "arrive",
        "arrival",
    }:
        return None
    if (opens and closes) or said in _OPENING_HOURS:
        return "window"
    if opens or closes:
        return "open" if opens else "close"
    return "window" if lexicon.WINDOW.intersection(said) else None
