"""A column of a table, parsed by what it measures."""

import re
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.sheets import Unsaved
from vrpmd.formats.read.notation.numbers import Notation, decimal, is_blank, unsaved
from vrpmd.formats.read.notation.points import angle
from vrpmd.formats.read.notation.quantities import (
    PER,
    Quantity,
    convert,
    converts,
    digits,
    per_unit,
    quantity,
    unit_in,
)
from vrpmd.model.terms.term import Measure, Term

_UNLIMITED = ("inf", "unlimited")
# The units that people leave out, and so those in which a column of mixed units is held.
_UNSPOKEN = ("min", "kg", "l", "km")
_TWO_PARTS = re.compile(r"(\d+):\d\d")
_IMPLAUSIBLE_HOURS = 5


@dataclass(frozen=True)
class Column:
    """The cells under a heading, and the term that they are read as."""

    term: Term
    heading: str
    cells: list[str]
    source: str
    places: list[str]
    notation: Notation
    bare: Mapping[str, str]  # the caller's units for bare numbers, by measure
    notes: list[str] = field(default_factory=list)  # those of its table

    def refusal(self, row: int, cause: str) -> InputError:
        """An error about a cell, whose cause goes on from `demand is ...`."""
        return located(self.source, self.places[row], f"{self.term.name} is {cause}")

    def texts(self) -> list[str]:
        """The cells of a column of text."""
        for cell, place in zip(self.cells, self.places, strict=True):
            if isinstance(cell, Unsaved):
                raise located(self.source, place, unsaved(self.term.name))
        return list(map(str, self.cells))

    def values(self) -> tuple[Floats, str]:
        """The numbers, with NaN for an empty cell, and their unit if they have one."""
        if not self.term.is_limit:
            return self._parsed()
        unlimited = [cell.lower() in _UNLIMITED for cell in self.cells]
        cells = ["" if skip else cell for cell, skip in zip(self.cells, unlimited, strict=True)]
        values, unit = replace(self, cells=cells)._parsed()
        for row in np.flatnonzero(values == 0).tolist():
            raise self.refusal(row, f"{self.cells[row]}, and must be above 0")
        return np.where(unlimited, np.inf, values), unit

    def filled(self, values: Floats, excused: Container[int]) -> Floats:
        """With the default for the empty cells. Of a needed term, only `excused` rows have any."""
        empty = np.isnan(values)
        for row in np.flatnonzero(empty).tolist() if self.term.needed else ():
            if row not in excused:
                raise self.refusal(row, "empty")
        return np.where(empty, self.term.default or 0.0, values)

    def measured(self, kind: Measure) -> tuple[Floats, str]:
        """Values in one unit, and that unit: the heading's, the caller's, the cells' or none."""
        found = {
            row: quantity(cell, kind, partial(self._number, row))
            for row, cell in enumerate(self.cells)
            if not is_blank(cell)
        }
        unit = unit_in(self.heading, kind) or self.bare.get(kind) or self._common_unit(kind, found)
        values = np.full(len(self.cells), np.nan)
        for row, (value, own) in found.items():
            if own and not converts(own, unit):
                raise self.refusal(row, f"{self.cells[row]}, but the column is in {unit}")
            values[row] = convert(value, own, unit)
        return values, unit

    def _parsed(self) -> tuple[Floats, str]:
        """Times of day are read in `hours`, since they bear on each other."""
        match self.term.measure:
            case "time" if not self.term.is_limit:
                return self._short_times()
            case "time" | "load" | "distance":
                return self.measured(self.term.measure)
            case "money per distance" | "money per time":
                return self._rates()
            case "money" | "axis":
                return self._each(self._number), ""
            case "count":
                return self._each(self._count), ""
            case "degrees":
                return self._each(self._angle), ""
        raise TypeError(f"{self.term.name} is no column of numbers")

    def _rates(self) -> tuple[Floats, str]:
        """Per the unit of the heading, or else per that of cells such as `30/h`."""
        cells, units = zip(*(per_unit(cell, self.term.measure) for cell in self.cells), strict=True)
        heading = re.sub(r"(?i)hourly|stunden", " hour ", self.heading)
        unit = unit_in(heading, PER[self.term.measure]) or max(units)
        values = replace(self, cells=list(cells))._each(self._number)
        return np.array([convert(v, unit, own) for v, own in zip(values, units, strict=True)]), unit

    def _each(self, parse: Callable[[int, str], float]) -> Floats:
        return np.array([np.nan if is_blank(c) else parse(n, c) for n, c in enumerate(self.cells)])

    def _number(self, row: int, token: str) -> float:
        name, signed = self.term.name, self.term.measure == "axis"
        return decimal(token, self._mark, name, self.source, self.places[row], signed=signed)

    def _count(self, row: int, cell: str) -> float:
        value, least, most = self._number(row, cell), self.term.least, self.term.most
        if not (value.is_integer() and least <= value <= most):
            span = f" from {least}" * (least > 0) + f" to {most}" * (most < np.inf)
            raise self.refusal(row, f"{cell}, not a whole number{span}")
        return value

    def _angle(self, row: int, cell: str) -> float:
        return angle(cell, self.term.name, self.source, self.places[row])

    def _short_times(self) -> tuple[Floats, str]:
        """Times of a stop's length, where `15:00` may well mean a quarter of an hour."""
        heading = self.heading.lower()
        cells = list(self.cells)
        for row, cell in enumerate(cells):
            if (parts := _TWO_PARTS.fullmatch(cell)) and "h:mm" not in heading:
                if "m:ss" in heading:
                    cells[row] = f"{parts[1]} min {cell[-2:]} s"
                elif int(parts[1]) >= _IMPLAUSIBLE_HOURS:
                    cause = "hours or minutes; add (hh:mm) or (mm:ss) to the heading"
                    raise self.refusal(row, f"{cell}, which could start with {cause}")
        return replace(self, cells=cells).measured("time")

    @cached_property
    def _mark(self) -> str | None:
        return self.notation.mark([digits(cell) for cell in self.cells])

    def _common_unit(self, kind: Measure, found: dict[int, Quantity]) -> str:
        stated = list(dict.fromkeys(unit for _, unit in found.values() if unit))
        if not stated:
            return ""
        unspoken = next((unit for unit in _UNSPOKEN if converts(stated[0], unit)), stated[0])
        row = next((row for row, (value, unit) in found.items() if value and not unit), None)
        if row is not None:
            beside = f"{self.cells[row]}, beside values in {' and '.join(stated)}"
            if stated != [unspoken]:
                raise self.refusal(row, f"{beside}; write its unit, or pass --units {kind}=UNIT")
            said = f"{self.heading!r} has {beside}, and it is taken to be so too"
            self.notes.append(f"{said}; --units {kind}={unspoken} confirms it")
        return unspoken if len(stated) > 1 or kind == "time" else stated[0]
