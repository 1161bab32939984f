"""A matrix as rows of from, to and value."""

from itertools import islice
from typing import NamedTuple

import numpy as np

from vrpmd.errors import Note, located
from vrpmd.formats.numerals import is_number
from vrpmd.formats.read.files.sheets import Row, Sheet
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.matrix.values import SAMPLE, Matrix, Values
from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.numbers import Notation
from vrpmd.formats.read.notation.quantities import unit_in
from vrpmd.formats.read.notation.words import vocabulary, words
from vrpmd.model.terms.term import Measure

_FROM = vocabulary("from origin source start origem origen von origine depart")
_TO = vocabulary("to destination dest target end destino para nach ziel arrivee")
_VALUE = {
    "distance": vocabulary("distance dist length distancia entfernung distanz strecke"),
    "time": vocabulary("time duration tempo tiempo duracao duracion zeit dauer temps duree"),
}
_ROWS_LOOKED_AT = 6
_WIDEST = 20


class Layout(NamedTuple):
    """How many rows precede the pairs, where their parts are, and the unit of the values."""

    skipped: int
    positions: tuple[int, int, int] = (0, 1, 2)
    unit: str = ""


def layout(sheet: Sheet, instance: Instance, kind: Measure) -> Layout | None:
    """Where the pairs are, or None for what could be a square."""
    ids, early = Ids(instance.ids), list[Row]()
    for row in islice(sheet.rows(), _ROWS_LOOKED_AT):
        if row.width > _WIDEST:
            return None
        if found := _by_headings(row, ids, kind, sheet.source):
            return found._replace(skipped=len(early) + 1)
        early.append(row)
    skipped = int(bool(early) and not _is_pair(early[0], ids))
    rows = early[skipped:]
    if not rows or not all(_is_pair(row, ids) for row in rows):
        return None
    is_named = not any(is_number(row.cells[1]) for row in rows)
    if len(ids) <= 3 and len(rows) <= len(ids) + 1 and not is_named:
        return None
    if rows[0].width < 3:
        return None
    return Layout(skipped, unit=unit_in(early[0].cells[-1], kind) if skipped else "")


def _is_pair(row: Row, ids: Ids) -> bool:
    return 2 <= row.width <= 3 and row.cells[0] in ids and row.cells[1] in ids


def _by_headings(row: Row, ids: Ids, kind: Measure, source: str) -> Layout | None:
    said = [set() if cell in ids else set(words(cell)) for cell in row.cells]
    origin = next((n for n, w in enumerate(said) if w & _FROM and not w & _TO), None)
    target = next((n for n, w in enumerate(said) if w & _TO and not w & _FROM), None)
    rest = [n for n, cell in enumerate(row.cells) if cell and n not in (origin, target)]
    if origin is None or target is None or not rest:
        return None

    def names(position: int, kind: Measure) -> bool:
        return bool(said[position] & _VALUE[kind] or unit_in(row.cells[position], kind))

    other: Measure = "time" if kind == "distance" else "distance"
    rest = [n for n in rest if not said[n] & _VALUE[other] or said[n] & _VALUE[kind]]
    rest = [n for n in rest if names(n, kind)] or [n for n in rest if not names(n, other)]
    if len(rest) != 1:
        raise located(source, row.place, f"one column besides from and to must be the {kind}")
    return Layout(0, (origin, target, rest[0]), unit_in(row.cells[rest[0]], kind))


def parse(
    sheet: Sheet, instance: Instance, kind: Measure, notation: Notation, assumed: str, found: Layout
) -> Matrix:
    """A pair that is not listed has no road, unless no pair is listed both ways."""
    source, size = sheet.source, len(instance.ids)
    ids = Ids(instance.ids)

    def parts(row: Row) -> list[str]:
        return list(map(row.cell, found.positions))

    sample = [
        parts(row)[2] for row in islice(sheet.rows(), found.skipped, min(SAMPLE, size**2 + 9))
    ]
    values = Values(source, kind, notation, sample, found.unit or assumed)
    matrix, listed = np.full((size, size), np.nan), np.zeros((size, size), dtype=bool)
    for row in islice(sheet.rows(), found.skipped, None):
        origin, target, cell = parts(row)
        start, end = ids.row(origin), ids.row(target)
        if start is None or end is None:
            stranger = origin if start is None else target
            raise located(source, row.place, f"{stranger!r} is no stop's id")
        arc = start, end
        if listed[arc]:
            raise located(source, row.place, f"the way from {origin} to {target} is given twice")
        listed[arc], matrix[arc] = True, values.one(cell, f"the {kind}", row.place)
    if (absent := ~(listed.any(axis=0) | listed.any(axis=1))).any():
        raise located(source, None, f"no row is from or to {instance.ids[absent.argmax()]!r}")
    np.fill_diagonal(listed, False)
    notes: list[str] = []
    if not (listed & listed.T).any():
        matrix.T[listed] = matrix[listed]
        notes.append(Note("each pair is listed one way, so the way back is taken to be the same"))
    return Matrix(source, matrix, notes, values.unit or found.unit)
