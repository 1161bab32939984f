"""The one parser of units, durations and clock times, for cells, matrices and options."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeVar

from vrpmd.arrays import Floats
from vrpmd.formats.read.files.sheets import Exact, Unsaved
from vrpmd.formats.read.notation.words import BRACKETS, plain, words
from vrpmd.model.terms.term import Measure

# In place of a unit: minutes after midnight.
CLOCK = "clock"
# What a rate is paid by.
PER: dict[Measure, Measure] = {"money per distance": "distance", "money per time": "time"}
Values = TypeVar("Values", float, Floats)


class Quantity(NamedTuple):
    """A number, and its unit if it has one."""

    value: float
    unit: str = ""


class Moment(NamedTuple):
    """A clock time as it is written, with its date and its time zone if it has them."""

    minutes: float  # after midnight
    date: str = ""
    zone: str = ""


class _Unit(NamedTuple):
    spellings: str
    dimension: str = ""  # without one, it converts to no other unit
    size: float = 1.0


_UNITS: dict[Measure, dict[str, _Unit]] = {
    "time": {
        "s": _Unit(r's|secs?|seconde?s?|seg|segundos?|sek|sekunden?|"', "time", 1),
        "min": _Unit(r"m|mn|mins?|minut(e|es|en|o|os)|'", "time", 60),
        "h": _Unit(r"h|hrs?|hours?|horas?|heures?|std|stunden?", "time", 3600),
        "days": _Unit(r"days?|dias?|tagen?|jours?", "time", 86400),
    },
    "distance": {
        "m": _Unit(r"m|met(er|re|ro)s?|metern", "length", 1),
        "km": _Unit(r"kms?|(kilo|quilo)met(er|re|ro)s?|kilometern", "length", 1000),
        "mi": _Unit(r"mi|miles?", "length", 1609.344),
        "ft": _Unit(r"ft|feet", "length", 0.3048),
    },
    "speed": {
        "km/h": _Unit(r"km/?h|kph", "speed", 1000),
        "mph": _Unit(r"mph|mi/h", "speed", 1609.344),
        "m/s": _Unit(r"m/s", "speed", 3600),
    },
    "load": {
        "g": _Unit(r"g|grams?", "mass", 1),
        "kg": _Unit(r"kgs?|(kilo|quilo)(s|gram(s|m|mes?|as?|os?)?)?", "mass", 1000),
        "t": _Unit(r"t|tonn(e|es|en)|toneladas?", "mass", 1e6),
        "lb": _Unit(r"lbs?|pounds?", "mass", 453.59237),
        "tons": _Unit(r"tons?"),  # short, long or metric
        "l": _Unit(r"l|lit(er|re|ro)s?", "volume", 1),
        "hl": _Unit(r"hl", "volume", 100),
        "m3": _Unit(r"m3|cbm", "volume", 1000),
        "cases": _Unit(r"cases?|crates?|caixas?|cx|cajas?|kisten?|kasten|caisses?"),
        "boxes": _Unit(r"box(es)?|[ck]artons?"),
        "pallets": _Unit(r"pall?et(s|es?|te[ns]?)?"),
        "parcels": _Unit(r"parcels?|packages?|pakete?|pacotes?|paquetes?|bultos?|colis|colli"),
        "kegs": _Unit(r"kegs?|barrels?"),
        "bottles": _Unit(r"bottles?|garrafas?|botellas?|flaschen?|bouteilles?"),
        "units": _Unit(r"units|items|pieces?|pcs?|un|unidades?|unites|stk|stuck"),
    },
}
_BY_NAME = {name: unit for units in _UNITS.values() for name, unit in units.items()}

_AMOUNT = re.compile(r"([-+]?[.,]?\d(?:[\d.,'\s]*\d)?)\s*(\D.*)")
_COLONS = re.compile(
    r"(?:(\d+) days?,? )?(\d{1,4}):([0-5]\d|\d(?=:))(?::([0-5]?\d(?:\.\d+)?))?\s*h?"
)
_PART = re.compile(r"(\d{1,6})\s*([a-z]*)\.?\s*")
_CLOCK = re.compile(
    r"(?:(?P<date>\d{1,4}[-/.]\d\d?[-/.]\d{1,4}"
    r"|(?:\d\d?[- ][a-z]{3,9}|[a-z]{3,9} \d\d?,?)[- ]\d{4}),?[t\s]\s*)?"
    r"(?P<hour>\d\d?)(?:\s*(?P<mark>[:.h])\s*(?P<minute>[0-5]\d|(?<=:)(?:\d(?=:)|0))"
    r"(?::(?P<second>[0-5]?\d(?:\.\d+)?))?)?"
    r"\s*(?:(?P<half>[ap])\.?\s?m\.?|(?P<word>h|hrs?|hs|uhr|min))?"
    # Without a date, an offset could be the end of a range.
    r"\s*(?P<zone>z|utc|gmt|(?(date)(?:utc|gmt)?[-+]\d\d(?::?\d\d)?|\+\d\d:\d\d))?"
)
_LAST_HOUR = 48  # a night shift may go on counting past 24:00


@lru_cache(maxsize=1024)
def unit_named(text: str, kind: Measure) -> str:
    """Our name for a unit, or nothing if `text` is none of this kind."""
    spelled = plain(text).strip().rstrip(".")
    units = _UNITS.get(kind, {})
    return next((name for name, unit in units.items() if re.fullmatch(unit.spellings, spelled)), "")


def unit_names(kind: Measure) -> list[str]:
    """The units of a kind, if it has any."""
    return list(_UNITS.get(kind, {}))


def unit_in(heading: str, kind: Measure) -> str:
    """The unit that a heading or a title names. A lone letter counts only where units stand."""
    if re.search(r"h:mm|mm:ss", heading, re.IGNORECASE):
        return ""
    bracketed = [word for part in BRACKETS.findall(heading) for word in words(part)]
    free = words(BRACKETS.sub(" ", heading))
    ends_in_unit = len(free) <= 3 or free[-2] in ("in", "em", "en")
    free = tuple(w for n, w in enumerate(free, 1) if w[1:] or (n == len(free) and ends_in_unit))
    for candidates in (bracketed, free):
        found = [unit for word in candidates if (unit := unit_named(word, kind))]
        if units := {unit for unit in found if _BY_NAME[unit].dimension} or set(found):
            return units.pop() if len(units) == 1 else ""
    return ""


def converts(unit: str, to: str) -> bool:
    """Whether two units measure the same thing."""
    return unit == to or _BY_NAME[unit].dimension == _BY_NAME[to].dimension != ""


def dimension(unit: str) -> str:
    """What a unit measures, if it converts to any other."""
    return _BY_NAME[unit].dimension


def convert(value: Values, unit: str, to: str) -> Values:
    """From one unit to another that it `converts` to. Without either, the value stays."""
    if not unit or not to or unit == to:
        return value
    return value * _BY_NAME[unit].size / _BY_NAME[to].size


def digits(cell: str) -> str:
    """A cell without what follows its number."""
    found = None if cell[-1:].isdecimal() else _AMOUNT.fullmatch(cell)
    return found[1] if found else cell


def quantity(cell: str, kind: Measure, number: Callable[[str], float]) -> Quantity:
    """Parse `6`, `6 kg`, `1,5 h` or, for times, `1:30`. `number` refuses what is none of them."""
    if not isinstance(cell, Exact | Unsaved) and not cell.isdecimal():
        if (found := _AMOUNT.fullmatch(cell)) and (unit := unit_named(found[2], kind)):
            return Quantity(number(found[1]), unit)
        if kind == "time" and (minutes := _duration(plain(cell))) is not None:
            return Quantity(minutes, "min")
    return Quantity(number(cell))


def per_unit(cell: str, kind: Measure) -> tuple[str, str]:
    """The number and the unit of a rate such as `30/h`. Any other cell is all number."""
    number, _, rest = cell.partition("/")
    unit = unit_named(rest, PER[kind]) if kind in PER else ""
    return (number.strip(), unit) if unit else (cell, "")


def clock_time(cell: str) -> Moment | None:
    """From `7:30`, `7h30`, `7.30 pm`, `19 Uhr`, `noon` or `2026-03-02T07:30:00Z`."""
    found = _CLOCK.fullmatch(re.sub(r"^(12 ?)?noon$", "12pm", plain(cell)))
    if not found or (found["word"] == "min" and found["mark"] != "h"):
        return None
    if not (found["half"] or found["word"] == "uhr" or found["mark"] in (":", "h")) and (
        found["mark"] or not found["word"]
    ):
        return None  # `8`, `8.30` and `8.30 h` are numbers as well
    hour = int(found["hour"])
    if hour > (12 if found["half"] else _LAST_HOUR):
        return None
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"] == "p")
    minutes = 60 * hour + int(found["minute"] or 0) + float(found["second"] or 0) / 60
    zone = (
        re.sub(r"^(z|utc|gmt)?([-+]0+)?$", "UTC", found["zone"].replace(":", ""))
        if found["zone"]
        else ""
    )
    return Moment(minutes, found["date"] or "", zone)


def clock_text(minutes: float) -> str:
    """As `07:30`."""
    return f"{round(minutes) // 60:02}:{round(minutes) % 60:02}"


def _duration(text: str) -> float | None:
    """Minutes, from `1:30`, `1:30:00`, `1h30`, `1 h 30 min` or ISO's `PT1H30M`."""
    if found := _COLONS.fullmatch(text):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups())
        return (days * 24 + hours) * 60 + minutes + seconds / 60
    text = text.removeprefix("pt")
    parts = _PART.findall(text)
    if not parts or _PART.sub("", text):
        return None
    units = [unit_named(word, "time") for _, word in parts]
    if units == ["h", ""] and not parts[1][1]:
        units[1] = "min"
    if not all(units) or len(set(units)) < len(units):
        return None
    return sum(convert(float(n), unit, "min") for (n, _), unit in zip(parts, units, strict=True))
