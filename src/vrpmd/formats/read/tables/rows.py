"""Finding a table's headings among sheets, delimiters and titles, and the rows under them."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from itertools import islice
from typing import NamedTuple

from vrpmd.errors import InputError, Note, located
from vrpmd.formats.read.files.sheets import Row, Sheet, Unsaved
from vrpmd.formats.read.instance import MAX_ROWS, too_long
from vrpmd.formats.read.notation.numbers import unsaved

_ROWS_ABOVE_HEADINGS = 100
_CELLS_ABOVE_HEADINGS = 20_000


class Header(NamedTuple):
    """A sheet's row of headings, its score, and how many rows precede it."""

    sheet: Sheet
    row: Row
    score: int
    skipped: int


def find_header(sheets: list[Sheet], score: Callable[[Row], int]) -> Header | None:
    """The early row that scores best. A hidden sheet counts only if no visible one has any."""
    found = []
    for sheet in sheets:
        seen = 0
        # A wrong delimiter may fail. With the right one, reading the rows reports the fault.
        with suppress(InputError) if sheet.delimiter else nullcontext():
            for skipped, row in enumerate(islice(sheet.rows(), _ROWS_ABOVE_HEADINGS)):
                if points := score(row):
                    found.append(Header(sheet, row, points, skipped))
                if (seen := seen + len(row.cells)) > _CELLS_ABOVE_HEADINGS:
                    break
    return max(found, key=lambda header: (not header.sheet.hidden, header.score), default=None)


def rows_under(
    header: Header,
    what: str,
    skip_hidden: bool,
    keeps: Callable[[Row], bool] = lambda _: True,
    most: int = MAX_ROWS,
) -> tuple[list[Row], list[str]]:
    """The rows that `keeps` lets pass, and notes on them."""
    source, width = header.sheet.source, header.row.width
    rows: list[Row] = []
    hidden, formulas = 0, []
    for row in islice(header.sheet.rows(), header.skipped + 1, None):
        if row.hidden and skip_hidden:
            hidden += 1
            continue
        if any(row.cells) and all(_may_be_empty(cell) for cell in row.cells):
            formulas.append(row.place)
            continue
        if formulas:
            raise located(source, formulas[0], unsaved("each cell"))
        if any(row.cells[width:]):
            raise located(source, row.place, f"there are more values than the {width} headings")
        if not keeps(row):
            continue
        if len(rows) == most:
            raise too_long(source, what)
        rows.append(row)
    notes: list[str] = []
    if header.sheet.hidden:
        notes.append(Note("this sheet is hidden, but no other has headings"))
    if hidden:
        notes.append(Note(f"{hidden} hidden row(s) are left out"))
    elif read := sum(row.hidden for row in rows):
        notes.append(f"{read} hidden row(s) are read too; --skip-hidden leaves them out")
    if formulas:
        said = f"from {formulas[0]} on, formulas without values are taken as empty"
        notes.append(f"{said}; recalculate it in a spreadsheet and save it")
    return rows, notes


def _may_be_empty(cell: str) -> bool:
    """Nothing, or a formula such as `=IF(A9="","",A9)`. Copies of a formula have no text."""
    return not cell or (isinstance(cell, Unsaved) and ('""' in cell or cell == "="))
