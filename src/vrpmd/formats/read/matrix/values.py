"""The cells of a matrix as numbers."""

import math
import re
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import located
from vrpmd.formats.read.files.sheets import Exact
from vrpmd.formats.read.notation.numbers import Notation, decimal, evident_marks, is_blank
from vrpmd.formats.read.notation.quantities import convert, digits, quantity
from vrpmd.model.terms.term import Measure
from vrpmd.model.validation import LARGEST

# So many cells with a point or a comma decide which of the two is decimal.
SAMPLE = 20_000
_NO_ROAD = ("null", "none", "nan", "na", "n/a", "inf", "infinity", "∞")
_GAPS = {"": math.nan, "-": math.nan} | dict.fromkeys((*_NO_ROAD, "NULL", "NaN"), math.inf)
_PLAIN = re.compile(r"\d{1,12}(?:(\.)\d+)?", re.ASCII)


class Matrix(NamedTuple):
    """Values in the order of the stops in their file, with infinity where there is no road."""

    source: str
    values: Floats
    notes: list[str]
    unit: str = ""  # that of the cells, or of a column of values
    titled: str = ""  # that which a title mentions


class Values:
    """Parses cells alike. An empty one gives NaN. `unit` becomes that of the cells, if any."""

    def __init__(
        self, source: str, kind: Measure, notation: Notation, sample: list[str], assumed: str
    ) -> None:
        self.source, self.kind, self.assumed = source, kind, assumed
        self.mark = notation.mark([digits(cell) for cell in sample])
        self.unit = ""
        self._shown: set[str] = set()
        self._bare = ""  # the first place with a value that has no unit

    def row(self, cells: list[str], place: str) -> Floats:
        """Many cells, at once if they are plain numbers."""
        gaps = {n: _GAPS[cell] for n, cell in enumerate(cells) if cell in _GAPS}
        filled = ["0" if cell in _GAPS else cell for cell in cells] if gaps else cells
        typed = "".join(cell for cell in filled if not isinstance(cell, Exact))
        if "_" not in typed and all(m not in typed or m == self.mark for m in ".,"):
            with suppress(ValueError):
                pointed = [cell.replace(",", ".") for cell in filled] if "," in typed else filled
                values = np.array(pointed, dtype=np.float64)
                if ((values >= 0) & (values <= LARGEST)).all():
                    self._note(place, {m for m in ".," if m in typed}, "", bool(values.any()))
                    values[list(gaps)] = list(gaps.values())
                    return values
        return np.array([self.one(c, f"value {n}", place) for n, c in enumerate(cells, 1)])

    def one(self, cell: str, what: str, place: str) -> float:
        """A single cell."""
        if (plain := _PLAIN.fullmatch(cell)) and plain[1] in (None, self.mark):
            self._note(place, set(plain[1] or ""), "", float(cell) != 0)
            return float(cell)
        if is_blank(cell):
            return math.nan
        if cell.lower() in _NO_ROAD:
            return math.inf
        number = partial(decimal, mark=self.mark, what=what, source=self.source, place=place)
        value, unit = quantity(cell, self.kind, number)
        self._note(place, {*evident_marks([digits(cell)])}, unit, value != 0)
        return convert(value, unit, self.unit)

    def _note(self, place: str, marks: set[str], unit: str, matters: bool) -> None:
        self._shown |= marks
        if len(self._shown) > 1:
            raise located(self.source, place, "the matrix mixes decimal commas and points")
        if unit:
            self.unit = self.unit or self.assumed or unit
        elif matters:
            self._bare = self._bare or place
        if self.unit and self._bare and not self.assumed:
            cause = "a value has no unit, while others do; write it, or pass --units"
            raise located(self.source, self._bare, cause)
