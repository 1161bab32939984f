"""A square table of distances or travel times, from row to column."""

from collections import Counter
from contextlib import suppress
from itertools import chain
from pathlib import Path

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import located
from vrpmd.formats.read.common.cells import Exact, Row, Sheet, delimited, is_workbook, workbook
from vrpmd.formats.read.common.instance import Instance
from vrpmd.formats.read.common.text import is_number, number, read_text
from vrpmd.validation import LARGEST


def read_matrix(path: Path, instance: Instance) -> Floats:
    """Read a matrix, and put it in the instance's order.

    It is matched by id if it has ids above its columns or beside its rows, and otherwise follows
    the order of the stops in their file.
    """
    sheet = _open(path)
    source, size = sheet.source, len(instance.ids)
    node_of = {str(stop): node for node, stop in enumerate(instance.ids)}
    in_file = list(range(size))

    count, rows = sum(1 for _ in sheet.rows()), map(_trimmed, sheet.rows())
    columns, first = None, next(rows, Row("row 1", []))
    while count > size and _is_title(first, size):
        count, first = count - 1, next(rows)
    if count == size + 1 and len(first.cells) in (size, size + 1):
        columns = _nodes(
            [Row(first.place, [cell]) for cell in first.cells[-size:]], node_of, source
        )
        first = next(rows)
    elif count != size:
        cause = f"the matrix has {count} rows, but {instance.source} has {size} with the depot"
        raise located(source, None, cause)

    labelled = len(first.cells) == size + 1
    matrix, labels, marks = np.empty((size, size)), [], set[str]()
    for index, row in enumerate(chain([first], rows)):
        cells = row.cells[labelled:]
        if len(cells) == size - 1 and index == size - 1:
            cells.append("")  # an empty diagonal
        if len(cells) != size:
            cause = f"the matrix row has {len(cells)} values, but there are {size} nodes"
            raise located(source, row.place, cause)
        labels.append(Row(row.place, row.cells[:1]))
        own = node_of.get(row.cells[0]) if labelled and columns else None
        diagonal = columns.index(own) if columns and own is not None else index
        matrix[index] = _numbers(Row(row.place, cells), diagonal, sheet, marks)

    origins = _nodes(labels, node_of, source) if labelled else columns or in_file
    if origins == (columns or origins) == list(range(size)):
        return matrix
    return matrix[np.ix_(np.argsort(origins), np.argsort(columns or origins))]


def _open(path: Path) -> Sheet:
    if is_workbook(path):
        sheets = [sheet for sheet in workbook(path) if any(sheet.rows())]
        if len(sheets) != 1:
            raise located(path, None, f"{len(sheets)} sheets are filled in; a matrix takes one")
        return sheets[0]
    text = read_text(path)
    last_line = text.rstrip().rpartition("\n")[2]
    delimiter = next((mark for mark in ";\t|," if mark in last_line), " ")
    return delimited(text, str(path), delimiter)


def _trimmed(row: Row) -> Row:
    filled = len(row.cells)
    while not row.cells[filled - 1]:
        filled -= 1
    return Row(row.place, row.cells[:filled])


def _is_title(row: Row, size: int) -> bool:
    return not is_number(row.cells[0]) and (len(row.cells) < size or len(row.cells) == 1 < size)


def _nodes(labels: list[Row], node_of: dict[str, int], source: str) -> list[int]:
    uses = Counter(label.cells[0] for label in labels)
    for place, (label,) in labels:
        if label not in node_of or uses[label] > 1:
            fault = "is repeated" if label in node_of else "is no stop's id"
            cause = (
                f"{label!r} {fault}; a matrix for these stops is {len(node_of)} by {len(node_of)}"
            )
            raise located(source, place, f"{cause}, apart from its ids")
    return [node_of[label.cells[0]] for label in labels]


def _numbers(row: Row, diagonal: int, sheet: Sheet, marks: set[str]) -> Floats:
    """Parse a row. A matrix may have decimal commas or points, but no marks for thousands."""
    cells = row.cells
    if cells[diagonal] in ("", "-"):
        cells[diagonal] = "0"
    typed = "".join(cell for cell in cells if not isinstance(cell, Exact))
    marks.update(mark for mark in ".," if mark in typed)
    if len(marks) > 1:
        raise located(sheet.source, row.place, "the matrix mixes decimal commas and points")
    if "," in marks and sheet.delimiter != ",":
        cells = [cell.replace(",", ".") for cell in cells]
    with suppress(ValueError):
        values = np.array(cells, dtype=np.float64)
        if "_" not in typed and ((values >= 0) & (values <= LARGEST)).all():
            return values
    return np.array(
        [number(cell, f"value {n}", sheet.source, row.place) for n, cell in enumerate(cells, 1)]
    )
