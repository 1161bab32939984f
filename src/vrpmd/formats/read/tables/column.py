"""A column of a table as numbers."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.notation.numbers import Notation, decimal
from vrpmd.formats.read.notation.quantities import (
    Kind,
    Quantity,
    convert,
    converts,
    digits,
    quantity,
    unit_in,
)

_BLANKS = ("", "-", "\N{EN DASH}", "\N{EM DASH}")
# The units that people leave out, and so those in which a column of mixed units is held.
_UNSPOKEN = ("min", "kg", "l", "km")
_TWO_PARTS = re.compile(r"(\d+):\d\d")
_IMPLAUSIBLE_HOURS = 5


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or holds the dash that stands for that."""
    return cell in _BLANKS


@dataclass(frozen=True)
class Column:
    """The cells under a heading, and `what` they are read as. An empty cell gives NaN."""

    source: str
    what: str
    heading: str
    cells: list[str]
    places: list[str]
    notation: Notation

    def refusal(self, row: int, cause: str) -> InputError:
        """An error about a cell, whose cause goes on from `demand is ...`."""
        return located(self.source, self.places[row], f"{self.what} is {cause}")

    def number(self, row: int, token: str, signed: bool = False) -> float:
        """Parse a row's cell, or a part of it."""
        return decimal(token, self._mark, self.what, self.source, self.places[row], signed=signed)

    def numbers(self, signed: bool = False) -> Floats:
        """Plain numbers."""
        cells = enumerate(self.cells)
        return np.array([np.nan if is_blank(c) else self.number(n, c, signed) for n, c in cells])

    def measured(self, kind: Kind, assumed: str = "") -> tuple[Floats, str]:
        """Values in one unit, and that unit: the heading's, `assumed`, the cells' own or none."""
        found = {
            row: quantity(cell, kind, partial(self.number, row))
            for row, cell in enumerate(self.cells)
            if not is_blank(cell)
        }
        unit = unit_in(self.heading, kind) or assumed or self._common_unit(kind, found)
        values = np.full(len(self.cells), np.nan)
        for row, (value, own) in found.items():
            if own and not converts(own, unit):
                raise self.refusal(row, f"{self.cells[row]}, but the column is in {unit}")
            values[row] = convert(value, own, unit)
        return values, unit

    def short_times(self, assumed: str = "") -> tuple[Floats, str]:
        """`measured` times of a stop's length, where `15:00` may well mean a quarter of an hour."""
        heading = self.heading.lower()
        cells = list(self.cells)
        for row, cell in enumerate(cells):
            if (parts := _TWO_PARTS.fullmatch(cell)) and "h:mm" not in heading:
                if "m:ss" in heading:
                    cells[row] = f"{parts[1]} min {cell[-2:]} s"
                elif int(parts[1]) >= _IMPLAUSIBLE_HOURS:
                    cause = "hours or minutes; add (hh:mm) or (mm:ss) to the heading"
                    raise self.refusal(row, f"{cell}, which could start with {cause}")
        return replace(self, cells=cells).measured("time", assumed)

    def filled(self, values: Floats, optional: list[int]) -> Floats:
        """With 0 for the empty cells of `optional` rows. Any other empty cell is refused."""
        for row in np.flatnonzero(np.isnan(values)).tolist():
            if row not in optional:
                raise self.refusal(row, "empty")
        return np.nan_to_num(values)

    @cached_property
    def _mark(self) -> str | None:
        return self.notation.mark([digits(cell) for cell in self.cells])

    def _common_unit(self, kind: Kind, found: dict[int, Quantity]) -> str:
        stated = list(dict.fromkeys(unit for _, unit in found.values() if unit))
        if not stated:
            return ""
        unspoken = next((unit for unit in _UNSPOKEN if converts(stated[0], unit)), stated[0])
        for row, (value, unit) in found.items():
            if value and not unit and stated != [unspoken]:
                others = " and ".join(stated)
                cause = f"write its unit, or pass --units {kind}=UNIT"
                raise self.refusal(row, f"{self.cells[row]}, beside values in {others}; {cause}")
        return unspoken if len(stated) > 1 or kind == "time" else stated[0]
