"""Numbers as people's spreadsheets write them: `1234.5`, `1234,5`, `1.234,5` or `1,234.5`."""

import re
from collections.abc import Iterable

from vrpmd.errors import located
from vrpmd.formats.read.common.cells import Exact
from vrpmd.formats.read.common.text import number

# `1.234` and `1,234` may each be a thousand or a little over one.
_UNCLEAR = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_OTHER = {".": ",", ",": "."}
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{other} '\xa0\u202f]\d{{3}})+([{mark}]\d*)?")
    for mark, other in _OTHER.items()
}
_PLAIN = {mark: re.compile(rf"[-+]?\d*[{mark}]\d*([eE][-+]?\d+)?") for mark in _OTHER}


def evident_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell leaves no doubt about."""
    return {
        mark
        for cell in cells
        if not isinstance(cell, Exact) and not _UNCLEAR.fullmatch(cell)
        for mark, other in _OTHER.items()
        if (mark in cell or other in cell)
        and (_PLAIN[mark].fullmatch(cell) or _GROUPED[mark].fullmatch(cell))
    }


def decimal(
    cell: str, marks: set[str], delimiter: str, what: str, source: str, place: str, signed: bool
) -> float:
    """Parse a cell, given the evident marks around it.

    Without any, a comma is decimal between semicolons and a point is decimal elsewhere; an
    unclear cell with the other mark is refused.
    """
    if not cell:
        raise located(source, place, f"{what} is empty")
    if isinstance(cell, Exact):
        return number(cell, what, source, place, signed=signed)
    token = cell.replace("\N{MINUS SIGN}", "-")
    usual = "," if delimiter == ";" else "."
    if unclear := _UNCLEAR.fullmatch(token):
        if len(marks) > 1 or (not marks and unclear[1] != usual):
            thousands = token.replace(unclear[1], "")
            cause = f"{what} is {cell}, which is ambiguous; write {thousands} or {token}0"
            raise located(source, place, cause)
        mark = next(iter(marks), usual)
    else:
        mark = next(iter(evident_marks([token])), usual)
    if _GROUPED[mark].fullmatch(token):
        token = re.sub(rf"[^-+\d{mark}]", "", token)
    if _PLAIN[mark].fullmatch(token):
        token = token.replace(mark, ".")
    return number(token, what, source, place, signed=signed)
