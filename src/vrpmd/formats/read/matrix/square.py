"""A matrix with a row per origin and a column per destination."""

from itertools import islice
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, Note, located
from vrpmd.formats.numerals import is_number
from vrpmd.formats.read.files.sheets import Row, Sheet
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.matrix.values import SAMPLE, Matrix, Values
from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.numbers import Notation
from vrpmd.formats.read.notation.quantities import unit_in
from vrpmd.model.terms.term import Measure

_MOST_TITLES = 100
_MIRRORED: str = Note("only a triangle is filled in, so each way back is taken to be the same")


class _Outline(NamedTuple):
    """What is kept of a row until the layout is known."""

    place: str
    first: str
    width: int


def parse(
    sheet: Sheet, instance: Instance, kind: Measure, notation: Notation, assumed: str
) -> Matrix:
    """Match by id if there are ids above the columns or beside the rows, and else by order."""
    source, size = sheet.source, len(instance.ids)
    ids = Ids(instance.ids)
    outlines, sample = _survey(sheet, instance)
    rows, titles = sheet.rows(), []
    while len(outlines) > size and _is_title(outlines[0], size):
        titles += next(rows).cells
        outlines.pop(0)
    columns, has_corner = None, False
    if len(outlines) == size + 1 and outlines[0].width >= size:
        place, _, width = outlines.pop(0)
        cells, has_corner = next(rows).cells[:width], width > size
        columns = _nodes([(place, cell) for cell in cells[-size:]], ids, source)
        titles += cells[:has_corner]
    wrong_size = _wrong_size(source, f"{len(outlines)} rows", instance)
    # A triangle without its diagonal has an empty row, which does not show.
    lacks_row = len(outlines) == size - 1 > 0
    if len(outlines) != size and not lacks_row:
        raise wrong_size

    firsts = [outline.first for outline in outlines]
    labelled = any(outline.width > size for outline in outlines) or (
        set(map(ids.row, firsts)) == set(range(size))
        and (has_corner or not all(map(is_number, firsts)))
    )
    labels = [(outline.place, outline.first) for outline in outlines]
    if lacks_row and labelled:
        raise wrong_size
    origins = _nodes(labels, ids, source) if labelled else columns or list(range(size))
    columns = columns or origins

    titled = unit_in(" ".join(titles), kind)
    values = Values(source, kind, notation, sample, assumed or titled)
    matrix, short = np.full((size, size), np.nan), None
    lacks_first = lacks_row and outlines[0].width < outlines[-1].width
    for index, row in enumerate(islice(rows, size), lacks_first):
        cells = row.cells[labelled : size + labelled]
        matrix[index, : len(cells)] = values.row(cells, row.place)
        only_diagonal = len(cells) == size - 1 and columns[-1] == origins[index]
        if len(cells) < size and sheet.delimiter and not only_diagonal:
            short = short or Row(row.place, cells)

    mirrored = origins == columns and _mirror(matrix)
    if lacks_row and (not mirrored or (matrix == 0).any()):
        raise wrong_size
    if not mirrored and short:
        cause = f"the matrix row has {len(short.cells)} values, but there are {size} nodes"
        raise located(source, short.place, cause)
    if not origins == columns == list(range(size)):
        matrix = matrix[np.ix_(np.argsort(origins), np.argsort(columns))]
    return Matrix(source, matrix, [_MIRRORED] * mirrored, values.unit, titled)


def _survey(sheet: Sheet, instance: Instance) -> tuple[list[_Outline], list[str]]:
    """An outline of each row, and cells that show the decimal mark. Stops at a surplus."""
    size, outlines, sample = len(instance.ids), list[_Outline](), list[str]()
    names = set(map(str, instance.ids))
    for row in sheet.rows():
        if row.width > size + 1:
            cause = f"there are {row.width} cells; a matrix for these stops is {size} by {size}"
            raise located(sheet.source, row.place, f"{cause}, apart from its ids")
        if len(outlines) > size + _MOST_TITLES:
            raise _wrong_size(sheet.source, f"more than {len(outlines)} rows", instance)
        outlines.append(_Outline(row.place, row.cells[0], row.width))
        if len(sample) < SAMPLE and (size * size < SAMPLE or {".", ","} & set("".join(row.cells))):
            sample += [cell for cell in row.cells if cell not in names or cell.isdecimal()]
    return outlines, sample


def _wrong_size(source: str, rows: str, instance: Instance) -> InputError:
    cause = f"the matrix has {rows}, but {instance.source} has {len(instance.ids)} with the depot"
    return located(source, None, cause)


def _is_title(row: _Outline, size: int) -> bool:
    return not is_number(row.first) and (row.width < size or row.width == 1 < size)


def _nodes(labels: list[tuple[str, str]], ids: Ids, source: str) -> list[int]:
    nodes: dict[int, None] = {}
    for place, label in labels:
        if (node := ids.row(label)) is None or node in nodes:
            fault = "is no stop's id" if node is None else "is repeated"
            cause = f"{label!r} {fault}; a matrix for these stops is {len(ids)} by {len(ids)}"
            raise located(source, place, f"{cause}, apart from its ids")
        nodes[node] = None
    return list(nodes)


def _mirror(matrix: Floats) -> bool:
    """Fill in a triangle that has only zeros and blanks from the other, if that has more."""
    size = len(matrix)
    for view in (matrix, matrix.T):
        if any((view[row, :row] > 0).any() for row in range(size)):
            continue
        # With one stop, a single 0 is as likely to mean that the way back is free.
        if (size > 2 or np.isnan(view[-1, 0])) and (np.triu(view > 0, 1)).any():
            for row in range(size):
                view[row, :row] = view[:row, row]
            return True
    return False
