"""What speaks for a column being one that is declared: its heading, and the values under it."""

import re
from enum import IntEnum
from typing import NamedTuple

from vrpmd.formats.read.files.sheets import Exact, Unsaved
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.points import split_point
from vrpmd.formats.read.notation.quantities import clock_time, unit_named
from vrpmd.formats.read.notation.words import CURRENCY, plain
from vrpmd.model.terms.term import Measure, Term

_AMOUNT = re.compile(r"[-+]?[\d.,'\s]*\d\s*[^\W\d]*3?\.?")
_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+( 00:00:00)?")
_IN_THE_DAY = re.compile(r"(0?[5-9]|[12]\d):\d\d.*|.*[ap]m", re.IGNORECASE)
_PROSE = re.compile(r"[a-z]{3}")
_FORMATS = {
    "degrees": r"°|deg\.?|(decimal )?degrees?|graus|grados|grad|degres",
    "time": r"(hh?:mm|mm:ss).*",
}


class Rank(IntEnum):
    """How surely a heading names a column. The lowest wins."""

    SURE = 0  # whatever the values are
    OWN = 1  # by our own name for it
    USUAL = 2  # by another whole heading
    WORDED = 3  # by its words


class Guess(NamedTuple):
    """The column that a heading names, if the values under it fit."""

    name: str
    rank: Rank


def fits(term: Term, rank: Rank, cells: list[str]) -> bool:
    """Whether any value is of the term's measure. The others are then refused by row."""
    filled = [cell for cell in cells if not is_blank(cell)]
    if term.tentative and not filled:
        return False
    if rank == Rank.SURE or term.is_text or any(isinstance(c, Unsaved) for c in filled):
        return True
    if not filled:
        return term.needed and rank != Rank.WORDED
    numeric = [cell for cell in filled if re.search(r"\d|^#", cell) and not _DATE.fullmatch(cell)]
    match term.measure:
        case "point":
            points = filter(None, map(split_point, filled))
            return any(rank == Rank.OWN or not first.isdecimal() for first, _ in points)
        case "load":
            return any(not clock_time(cell) for cell in numeric)
        case "time of day" | "window":
            timely = [
                cell
                for cell in numeric
                if len(cell) < 80 and (cell[0].isdecimal() or clock_time(cell))
            ]
            return any(term.measure != "window" or not cell.isdecimal() for cell in timely)
    # A `visit time` may be one of the day.
    unlike = _IN_THE_DAY.fullmatch if term.measure == "time" else _PROSE.search
    return bool(numeric) and (rank != Rank.WORDED or not any(map(unlike, numeric)))


def is_unit(cell: str, measure: Measure) -> bool:
    """Whether a cell names a unit or a format that values of this measure may have."""
    if measure.startswith("money"):
        return bool(CURRENCY.search(cell))
    kinds: dict[Measure, Measure] = {"axis": "distance", "time of day": "time", "window": "time"}
    kind = kinds.get(measure, measure)
    return bool(unit_named(cell, kind) or re.fullmatch(_FORMATS.get(kind, "(?!)"), plain(cell)))


def holds_amounts(cells: list[str]) -> bool:
    """Whether at least half of the values are numbers, with or without a unit."""
    filled = [cell for cell in cells if not is_blank(cell)]
    amounts = [c for c in filled if isinstance(c, Exact | Unsaved) or _AMOUNT.fullmatch(c)]
    return 2 * len(amounts) >= len(filled) > 0
