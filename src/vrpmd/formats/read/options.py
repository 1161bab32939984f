"""The caller's options, checked, and with the units of their amounts read."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import time, timedelta
from functools import partial
from typing import Any

from vrpmd.errors import InputError
from vrpmd.formats.read.notation.holds import Hold, kind_of
from vrpmd.formats.read.notation.numbers import decimal
from vrpmd.formats.read.notation.quantities import (
    CLOCK,
    Quantity,
    clock_time,
    convert,
    per_unit,
    quantity,
    unit_named,
    unit_names,
)
from vrpmd.formats.read.notation.ranges import completed, overnight, ranges
from vrpmd.model import validation
from vrpmd.model.terms.options import OPTIONS, RATES, RIVALS, Keywords, in_scope
from vrpmd.model.terms.term import Measure, Option, Term

_MARKS = {"point": ".", "comma": ","}
# The names that `--units` takes.
_MEASURED: dict[str, Measure] = {
    "distance": "distance",
    "time": "time",
    "travel": "time",
    "load": "load",
}


@dataclass(kw_only=True)
class Options(Keywords):
    """The keywords as given, and what they mean. Refuses a value that is wrong in itself."""

    def __post_init__(self) -> None:
        # Which column is what; an empty heading says that none is.
        self.headings = _headings("columns", self.columns)
        self.vehicle_headings = _headings("vehicle_columns", self.vehicle_columns)
        _mapping("only", self.only)
        # The units of bare numbers.
        self.bare = {name: _unit(name, u) for name, u in _mapping("units", self.units).items()}
        for name, option in OPTIONS.items():
            if option.choices and (value := getattr(self, name)) not in (None, *option.choices):
                raise InputError(f"{option.flag} {value}: choose from {', '.join(option.choices)}")
        if self.priorities is not None and not validation.words("priorities", self.priorities):
            raise InputError("--priorities lists no value")
        if self.encoding is not None:
            _require_codec(self.encoding)
        self.mark = _MARKS.get(self.decimal or "")
        given = {name: option for name, option in OPTIONS.items() if self._gives(option)}
        # Of the options that are given: those that may have a unit,
        self.amounts = {name: found for name, o in given.items() if (found := self._single(o))}
        # the loads by their kind, the ranges of times with their unit, and the rates.
        self.loads = {name: self._loads(o) for name, o in given.items() if o.measure == "load"}
        self.windows = {name: self._window(o) for name, o in given.items() if o.measure == "window"}
        self.rates = {name: _rate(name, r) for name, r in _mapping("costs", self.costs).items()}

    def require_consistent(self) -> None:
        """Refuse options that do not go together."""
        for name in (second for first, second in RIVALS if first == "osrm"):
            if self.osrm is not None and getattr(self, name) is not None:
                flag = OPTIONS[name].flag
                raise InputError(f"--osrm gives distances and travel times; leave out {flag}")
        if self.walk_osrm is not None and self.walk_matrix is not None:
            raise InputError("--walk-osrm gives the distances on foot; leave out --walk-matrix")
        for option in OPTIONS.values():
            # A vehicle may have in its own row what such an option needs.
            if self._gives(option) and self.idles(option) and option.scope != "vehicle":
                raise InputError(f"{option.flag} needs {OPTIONS[option.needs].flag}")
        if self.rates.get("walking", Quantity(0)).value and not self.on_foot:
            raise InputError("--costs walking needs --walk-speed")
        if "travel" in self.bare and self.time_matrix is None:
            raise InputError("--units travel is the unit of --time-matrix, which is not given")

    @property
    def for_problem(self) -> dict[str, tuple[Any, str]]:
        """The value and the unit of each given option that `Problem` takes."""
        parsed: dict[str, tuple[Any, str]] = {**self.amounts, **self.windows}
        parsed |= {name: (value, "") for name, value in {**self.loads, "costs": self.rates}.items()}
        return {
            name: parsed.get(name, (getattr(self, name), ""))
            for name, option in in_scope("problem", "vehicle").items()
            if self._gives(option)
        }

    @property
    def holds(self) -> list[Hold]:
        """Those to which `capacity` gives a size."""
        return [Hold(kind, unit) for kind, (_, unit) in self.loads.get("capacity", {}).items()]

    @property
    def per_hour(self) -> bool:
        """Whether the options make speed a distance per hour, as latitudes and longitudes do."""
        return "distance" in self.bare or bool(self.unit_of("speed"))

    @property
    def in_minutes(self) -> bool:
        """Whether the options make the problem's times minutes."""
        return self.per_hour or self.start is not None

    @property
    def on_foot(self) -> bool:
        """Whether vehicles park, and their crews walk."""
        return self.walk_speed is not None

    def idles(self, term: Term) -> bool:
        """Whether a column or an option lacks the option that it needs."""
        return bool(term.needs) and not self._gives(OPTIONS[term.needs])

    def unit_of(self, name: str) -> str:
        """The unit that an option is written with, if any."""
        return self.amounts[name].unit if name in self.amounts else ""

    def _gives(self, option: Option) -> bool:
        value = getattr(self, option.name)
        return bool(value) if option.measure == "flag" else value is not None

    def _single(self, option: Option) -> Quantity | None:
        value = getattr(self, option.name)
        if option.measure == "time of day":
            return Quantity(_time_of_day(option.flag, value), CLOCK)
        has_unit = unit_names(option.measure) and option.measure != "load"
        return self._amount(option, value) if has_unit else None

    def _loads(self, option: Option) -> dict[str, Quantity]:
        """From `1.5t`, `kg=900,m3=6` or a dict. A name that is a unit is that of a bare number."""
        value = getattr(self, option.name)
        pairs = list(value.items()) if isinstance(value, Mapping) else [("", value)]
        if isinstance(value, str) and "=" in value:
            pairs = [part.rpartition("=")[::2] for part in re.split(r"[,;](?=\s*\w+\s*=)", value)]
        found: dict[str, Quantity] = {}
        for name, each in pairs:
            if not re.fullmatch(r"[\w ]*", str(name)):
                raise InputError(f"{option.flag} must be such as 900 or kg=900,m3=6, not {value!r}")
            size, unit = self._amount(option, each)
            if (kind := kind_of(str(name).strip() or unit)) in found:
                raise InputError(f"{option.flag} gives the {kind} twice")
            found[kind] = Quantity(size, unit or unit_named(str(name), "load"))
        return found

    def _window(self, option: Option) -> tuple[tuple[float, float], str]:
        """From `11:00-14:00`, `90-180` or a pair."""
        value = getattr(self, option.name)
        pairs = ranges(value.strip()) if isinstance(value, str) else [value]
        if len(pairs) != 1 or not isinstance(pairs[0], list | tuple) or len(pairs[0]) != 2:
            raise InputError(f"{option.flag} must be a range such as 11:00-14:00, not {value!r}")
        texts = list(map(str, pairs[0]))
        if any(map(clock_time, texts)):
            first, last = map(clock_time, completed(texts))
            if first and last and first.minutes == last.minutes:
                return (first.minutes, last.minutes), CLOCK
            if not (first and last and (closes := overnight(first.minutes, last.minutes))):
                raise InputError(f"{option.flag} must be such as 11:00-14:00, not {value!r}")
            return (first.minutes, closes), CLOCK
        number = partial(self._number, flag=option.flag)
        (opens, own), (closes, unit) = (quantity(text, "time", number) for text in texts)
        return validation.window(option.flag, (convert(opens, own, unit), closes)), unit or own

    def _amount(self, option: Option, value: Any) -> Quantity:
        name = option.name
        if isinstance(value, str):
            name = option.flag
            found = quantity(value.strip(), option.measure, partial(self._number, flag=name))
        elif isinstance(value, timedelta) and option.measure == "time":
            found = Quantity(value.total_seconds() / 60, "min")
        else:
            found = Quantity(value)
        if option.default == 0:
            value = validation.amount(name, found.value)
            return Quantity(value, found.unit if value else "")
        return Quantity(validation.positive(name, found.value), found.unit)

    def _number(self, token: str, flag: str) -> float:
        """A lone point is a decimal one, unless the caller has chosen the comma."""
        if self.mark != ",":
            with suppress(ValueError):
                return float(token)
        return decimal(token, self.mark, "the value", flag, "")


def _rate(name: str, given: Any) -> Quantity:
    """From a number, or from text such as `30/h`."""
    if not isinstance(given, str):
        return Quantity(validation.amount(f"costs: {name}", given))
    with suppress(ValueError):
        number, unit = per_unit(given, RATES.get(name, "money"))
        return Quantity(validation.amount(name, float(number)), unit)
    raise InputError(f"--costs {name} cannot be {given!r}; a rate of time may say /h")


def _time_of_day(flag: str, value: str | time) -> float:
    text = str(value).strip()
    if isinstance(value, str) and (bare := re.fullmatch(r"(\d\d?)(?:\.?([0-5]\d))?", text)):
        text = f"{bare[1]}:{bare[2] or '00'}"
    found = clock_time(text)
    if found is None or found[0] >= 24 * 60:
        raise InputError(f"{flag} must be a clock time such as 07:30, not {value!r}")
    return found[0]


def _require_codec(name: str) -> None:
    try:
        "a".encode(name)
    except (LookupError, TypeError, ValueError):
        raise InputError(f"--encoding {name}: no such codec; cp1252 and cp1250 are two") from None


def _headings(option: str, given: Mapping[str, str | None] | None) -> dict[str, str]:
    return {
        str(name).strip().lower(): "" if heading is None else str(heading).strip()
        for name, heading in _mapping(option, given).items()
    }


def _mapping(name: str, value: Mapping[str, Any] | None) -> Mapping[str, Any]:
    if not isinstance(value, Mapping | None):
        raise InputError(f"{name} must be a dict, not {value!r}")
    return value or {}


def _unit(name: str, text: str) -> str:
    if name not in _MEASURED:
        raise InputError(f"--units {name}: choose from {', '.join(_MEASURED)}")
    if not (unit := unit_named(str(text), _MEASURED[name])):
        known = ", ".join(unit_names(_MEASURED[name]))
        raise InputError(f"--units {name}={text}: choose from {known}")
    return unit
