"""Numbers as people's spreadsheets write them: `1234.5`, `1234,5`, `1.234,5` or `1,234.5`."""

import re
import warnings
from collections.abc import Iterable
from typing import NamedTuple

from vrpmd.errors import InputWarning, located
from vrpmd.formats.numerals import is_number
from vrpmd.formats.read.files.sheets import Dressed, Exact, Unsaved
from vrpmd.model.validation import LARGEST

_BLANKS = ("", "-", "\N{EN DASH}", "\N{EM DASH}")
# `1.234` and `1,234` may each be a thousand or a little over one.
_UNCLEAR = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_OTHER = {".": ",", ",": "."}
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{other} '\u2019\xa0\u202f]\d{{3}})+([{mark}]\d*)?")
    for mark, other in _OTHER.items()
}
_PLAIN = {mark: re.compile(rf"[-+]?\d*[{mark}]\d*([eE][-+]?\d+)?") for mark in _OTHER}


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or holds the dash that stands for that."""
    return cell in _BLANKS


def evident_marks(cells: Iterable[str]) -> frozenset[str]:
    """The decimal marks that some cell leaves no doubt about."""
    return frozenset(
        mark
        for cell in cells
        if ("." in cell or "," in cell)
        and not isinstance(cell, Exact)
        and not _UNCLEAR.fullmatch(cell)
        for mark in _OTHER
        if _PLAIN[mark].fullmatch(cell) or _GROUPED[mark].fullmatch(cell)
    )


class Notation(NamedTuple):
    """What settles a value such as `1.200`, apart from the cells beside it."""

    delimiter: str = ""
    chosen: str | None = None  # the decimal mark that the caller names
    nearby: frozenset[str] = frozenset()  # those that other columns show

    @property
    def usual(self) -> str:
        """The decimal mark that goes with the delimiter."""
        return "," if self.delimiter == ";" else "."

    def mark(self, cells: list[str]) -> str | None:
        """The decimal mark of a column or a matrix, or None if two readings remain."""
        own = evident_marks(cells)
        marks = own or self.nearby
        if self.chosen or len(marks) > 1:
            return self.chosen
        mark = next(iter(marks), self.usual)
        unclear = [c for c in cells if not isinstance(c, Exact) and _UNCLEAR.fullmatch(c)]
        if not marks and any(mark not in cell for cell in unclear):
            return None
        if not own and any(len(cell) == 3 and cell.isdecimal() for cell in cells):
            # Whatever writes 850 without decimals does not write 1.2 as 1.200.
            unsupported = not marks and self.delimiter not in (",", ";")
            if any(mark in cell and (unsupported or cell.endswith("0")) for cell in unclear):
                return None
        return mark


def number(token: str, what: str, source: str, place: str, *, signed: bool = False) -> float:
    """Parse a token, or say where and why it is no valid `what`."""
    if not is_number(token):
        raise located(source, place, f"{what} is {token[:40]!r}, which is not a number")
    value = float(token)
    if value < 0 and not signed:
        raise located(source, place, f"{what} is {token}, and cannot be negative")
    if abs(value) > LARGEST:
        raise located(source, place, f"{what} is {token[:40]}, which is beyond {LARGEST:g}")
    return value


def whole_number(token: str, what: str, source: str, place: str) -> int:
    """Parse a count or an id, which may be written as `68.00`."""
    value = number(token, what, source, place)
    if not value.is_integer():
        raise located(source, place, f"{what} is {token}, which is not a whole number")
    return int(value)


def decimal(
    cell: str, mark: str | None, what: str, source: str, place: str, *, signed: bool = False
) -> float:
    """Parse a cell. `mark` decides only where the cell itself leaves a doubt."""
    if isinstance(cell, Unsaved):
        raise located(source, place, unsaved(what))
    if isinstance(cell, Dressed) and not is_number(cell):
        said = f"{source}: numbers shown as {cell.form!r} are read bare, as they are stored"
        warnings.warn(f"{said}; a plain number format confirms it", InputWarning, stacklevel=2)
        cell = cell.stored
    if isinstance(cell, Exact):
        return number(cell, what, source, place, signed=signed)
    token = cell.replace("\N{MINUS SIGN}", "-")
    if not _UNCLEAR.fullmatch(token):
        mark = next(iter(evident_marks([token])), ".")
    elif mark is None:
        cause = f"{what} is {cell}, which is ambiguous; pass --decimal point or --decimal comma"
        raise located(source, place, f"{cause} to say which mark precedes the decimals")
    if _GROUPED[mark].fullmatch(token):
        token = re.sub(rf"[^-+\d{mark}]", "", token)
    if _PLAIN[mark].fullmatch(token):
        token = token.replace(mark, ".")
    return number(token, what, source, place, signed=signed)


def unsaved(what: str) -> str:
    """Why a formula cannot be read."""
    return f"{what} is a formula with no stored value; recalculate it in a spreadsheet and save it"
