"""Finding a table under its headings, among sheets, delimiters and titles."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from itertools import islice
from typing import NamedTuple

from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.sheets import DELIMITERS, Row, Sheet, Unsaved, delimited
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.notation.numbers import Notation, unsaved
from vrpmd.formats.read.tables.column import Column
from vrpmd.model.limits import MAX_STOPS

# The most stops, with room for their depots.
MAX_ROWS = MAX_STOPS + 100
_ROWS_ABOVE_HEADINGS = 100
_CELLS_ABOVE_HEADINGS = 20_000

# How many kinds of column a row names; 0 if it is no row of headings.
Score = Callable[[Row], int]


class Heading(NamedTuple):
    """A sheet's row of headings, its score, and how many rows precede it."""

    sheet: Sheet
    row: Row
    score: int
    skipped: int


def find_heading(sheets: list[Sheet], score: Score) -> Heading | None:
    """The early row that scores best. A hidden sheet counts only if no visible one has any."""
    found = []
    for sheet in sheets:
        seen = 0
        # A wrong delimiter may fail. With the right one, reading the rows reports the fault.
        with suppress(InputError) if sheet.delimiter else nullcontext():
            for skipped, row in enumerate(islice(sheet.rows(), _ROWS_ABOVE_HEADINGS)):
                if points := score(row):
                    found.append(Heading(sheet, row, points, skipped))
                if (seen := seen + len(row.cells)) > _CELLS_ABOVE_HEADINGS:
                    break
    return max(found, key=lambda heading: (not heading.sheet.hidden, heading.score), default=None)


def readings(text: Text) -> list[Sheet]:
    """The text under each delimiter."""
    return [delimited(text, delimiter) for delimiter in DELIMITERS]


def too_long(source: str, what: str = "stops") -> InputError:
    """The refusal of a file that is not read to its end."""
    cause = f"there are more than {MAX_STOPS:,} {what}, which is the limit"
    return located(source, None, f"{cause}; split it into smaller problems")


class Table:
    """The rows under a heading, of which there may be `MAX_ROWS`."""

    def __init__(self, heading: Heading, what: str, skip_hidden: bool = False) -> None:
        self.sheet, self.source, self.heading = heading.sheet, heading.sheet.source, heading.row
        self.headings = heading.row.cells[: heading.row.width]
        self.notes = ["this sheet is hidden, but no other has headings"] * self.sheet.hidden
        self.rows: list[Row] = []
        hidden, formulas = 0, []
        for row in islice(self.sheet.rows(), heading.skipped + 1, None):
            hidden += row.hidden
            if row.hidden and skip_hidden:
                continue
            if any(row.cells) and all(_may_be_empty(cell) for cell in row.cells):
                formulas.append(row.place)
                continue
            if formulas:
                raise located(self.source, formulas[0], unsaved("each cell"))
            if any(row.cells[len(self.headings) :]):
                cause = f"there are more values than the {len(self.headings)} headings"
                raise located(self.source, row.place, cause)
            if len(self.rows) == MAX_ROWS:
                raise too_long(self.source, what)
            self.rows.append(row)
        if hidden:
            fate = "left out" if skip_hidden else "read too; --skip-hidden leaves them out"
            self.notes.append(f"{hidden} hidden row(s) are {fate}")
        if formulas:
            self.notes.append(f"from {formulas[0]} on, formulas without values are taken as empty")
        self.places = [row.place for row in self.rows]

    def cells(self, position: int) -> list[str]:
        """A cell per row."""
        return [row.cells[position] if position < len(row.cells) else "" for row in self.rows]

    def column(self, what: str, position: int, notation: Notation) -> Column:
        """The cells under a heading, to be read as `what`."""
        heading = self.headings[position]
        return Column(self.source, what, heading, self.cells(position), self.places, notation)

    def refusal(self, cause: str) -> InputError:
        """An error about the headings."""
        return located(self.source, self.heading.place, cause)


def _may_be_empty(cell: str) -> bool:
    """Nothing, or a formula such as `=IF(A9="","",A9)`. Copies of a formula have no text."""
    return not cell or (isinstance(cell, Unsaved) and ('""' in cell or cell == "="))
