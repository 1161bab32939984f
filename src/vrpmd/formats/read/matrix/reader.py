"""Opening a matrix in either of its layouts."""

from pathlib import Path

import numpy as np

from vrpmd.errors import Note, located
from vrpmd.formats.read.files.sheets import Sheet, delimited
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.files.workbook import is_workbook, workbook
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.matrix import pairs, square
from vrpmd.formats.read.matrix.values import Matrix
from vrpmd.formats.read.notation.numbers import Notation
from vrpmd.formats.read.options import Options
from vrpmd.model.terms.term import Measure


def read_matrix(
    path: Path, instance: Instance, kind: Measure, options: Options, assumed: str
) -> Matrix:
    """Read distances or times. `assumed` is the caller's unit for bare numbers."""
    sheet = _open(path, options.encoding)
    notation = Notation(sheet.delimiter, options.mark)
    if layout := pairs.layout(sheet, instance, kind):
        matrix = pairs.parse(sheet, instance, kind, notation, assumed, layout)
    else:
        matrix = square.parse(sheet, instance, kind, notation, assumed)
    np.fill_diagonal(matrix.values, 0.0)
    missing = ~np.isfinite(matrix.values)
    if missing.any():
        matrix.values[missing] = np.inf
        origin, target = (instance.ids[n] for n in divmod(int(missing.argmax()), len(missing)))
        ways = f"{missing.sum():,} way(s) have no value, such as from {origin!r} to {target!r}"
        matrix.notes.append(Note(f"{ways}; no route uses them"))
    return matrix


def _open(path: Path, encoding: str | None) -> Sheet:
    if is_workbook(path):
        sheets = [sheet for sheet in workbook(path) if any(sheet.rows())]
        sheets = [sheet for sheet in sheets if not sheet.hidden] or sheets
        if len(sheets) != 1:
            raise located(path, None, f"{len(sheets)} sheets are filled in; a matrix takes one")
        return sheets[0]
    text = Text(path, encoding)
    # The first lines may be titles, with any mark in them. The last may be cut short.
    lines = text.head.strip().split("\n")
    late = lines[-1] if text.is_short else "".join(lines[-2:])
    return delimited(text, next((mark for mark in ";\t|," if mark in late), " "))
