"""The caller's choices, checked, and with the units of their amounts read."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import time, timedelta
from functools import partial
from typing import Any

from vrpmd.errors import InputError
from vrpmd.formats.read.choices import DECIMALS, ROUNDINGS, Choices
from vrpmd.formats.read.notation.numbers import decimal
from vrpmd.formats.read.notation.quantities import (
    Kind,
    Quantity,
    clock_time,
    quantity,
    unit_named,
    unit_names,
)
from vrpmd.model import validation

_MEASURED: dict[str, Kind] = {
    "distance": "distance",
    "time": "time",
    "travel": "time",
    "load": "load",
}


class Request:
    """Refuses what is wrong with the choices whatever the file says."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self.depot = None if choices.depot is None else str(choices.depot)
        self.columns = {
            str(role).strip().lower(): "" if heading is None else str(heading).strip()
            for role, heading in _mapping("columns", choices.columns).items()
        }
        self.units = {
            name: _unit(name, unit) for name, unit in _mapping("units", choices.units).items()
        }
        self.decimal = _one_of("decimal", choices.decimal, DECIMALS)
        self.metric = _one_of("rounding", choices.rounding, ROUNDINGS)
        self.start = None if choices.start is None else _start(choices.start)
        self.capacity = self._amount("capacity", "load")
        self.max_time = self._amount("max_time", "time")
        self.max_overtime = self._amount("max_overtime", "time") if choices.max_overtime else None
        self.speed = self._amount("speed", "speed")
        for name in ("speed", "matrix", "time_matrix"):
            if choices.osrm is not None and getattr(choices, name) is not None:
                option = name.replace("_", "-")
                raise InputError(f"--osrm gives distances and travel times; leave out --{option}")
        if "travel" in self.units and choices.time_matrix is None:
            raise InputError("--units travel is the unit of --time-matrix, which is not given")

    @property
    def per_hour(self) -> bool:
        """Whether the choices make speed a distance per hour, as latitudes and longitudes do."""
        return "distance" in self.units or bool(self.speed and self.speed.unit)

    @property
    def in_minutes(self) -> bool:
        """Whether the choices make the problem's times minutes."""
        return self.per_hour or self.start is not None

    def _amount(self, name: str, kind: Kind) -> Quantity | None:
        value = getattr(self.choices, name)
        if isinstance(value, str):
            name = f"--{name.replace('_', '-')}"
            found = quantity(value.strip(), kind, partial(self._number, option=name))
        elif isinstance(value, timedelta) and kind == "time":
            found = Quantity(value.total_seconds() / 60, "min")
        elif value is None:
            return None
        else:
            found = Quantity(value)
        return Quantity(validation.positive(name, found.value), found.unit)

    def _number(self, token: str, option: str) -> float:
        """A lone point is a decimal one, unless the caller has chosen the comma."""
        if self.decimal != ",":
            with suppress(ValueError):
                return float(token)
        return decimal(token, self.decimal, "the value", option, "")


def _start(value: str | time) -> float:
    text = str(value).strip()
    if isinstance(value, str) and (bare := re.fullmatch(r"(\d\d?)(?:\.?([0-5]\d))?", text)):
        text = f"{bare[1]}:{bare[2] or '00'}"
    found = clock_time(text)
    if found is None or found[0] >= 24 * 60:
        raise InputError(f"--start must be a clock time such as 07:30, not {value!r}")
    return found[0]


def _mapping(name: str, value: Mapping[str, Any] | None) -> Mapping[str, Any]:
    if not isinstance(value, Mapping | None):
        raise InputError(f"{name} must be a dict, not {value!r}")
    return value or {}


def _one_of(name: str, value: str | None, meanings: Mapping[str, str]) -> str | None:
    if value is not None and value not in meanings:
        raise InputError(f"--{name} {value}: choose from {', '.join(meanings)}")
    return None if value is None else meanings[value]


def _unit(name: str, text: str) -> str:
    if name not in _MEASURED:
        raise InputError(f"--units {name}: choose from {', '.join(_MEASURED)}")
    if not (unit := unit_named(str(text), _MEASURED[name])):
        known = ", ".join(unit_names(_MEASURED[name]))
        raise InputError(f"--units {name}={text}: choose from {known}")
    return unit
