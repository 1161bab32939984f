"""The rows of our own route table, each by itself."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from vrpmd.errors import located
from vrpmd.formats.read.files.sheets import Row, Sheet, Unsaved
from vrpmd.formats.read.instance import MAX_ROWS, too_long
from vrpmd.formats.read.notation.numbers import unsaved
from vrpmd.formats.read.solutions.spellings import mended
from vrpmd.formats.read.tables.rows import Header, find_header
from vrpmd.model.problem import Problem

# A route per stop, with a depot at each end and a break. The parts of orders add to it.
_MOST_ROWS = 4 * MAX_ROWS
_DECISIONS = ("vehicle", "id", "crew", "type", "kind")
_ON_FOOT = ("deliveryman", "loop")
# The kinds of row that need no id, since the vehicle's type or the row above gives the place.
MARKS = ("reload", "break", "end")


class Line(NamedTuple):
    """A row. Each field but the first is read from the column of that name, if there is one."""

    place: str
    vehicle: str
    id: str
    crew: str
    type: str
    plate: str
    order: str
    demand: str
    reason: str
    kind: str
    deliveryman: str
    loop: str


def find(sheets: list[Sheet]) -> Header | None:
    """The first row that has our headings `vehicle` and `id`."""
    return find_header(sheets, lambda row: {"vehicle", "id"} <= set(_headings(row)))


def _headings(row: Row) -> list[str]:
    return [mended(cell).casefold() for cell in row.cells]


def read_lines(header: Header, problem: Problem) -> Iterator[Line]:
    """Those that say anything, with their `kind` in lower case."""
    source, headings = header.sheet.source, _headings(header.row)
    walking = problem.walking
    decisions = [*_DECISIONS, *(_ON_FOOT if walking else ())]
    most = _MOST_ROWS + (int(walking.parts.sum()) if walking else 0)
    for name in decisions:
        if headings.count(name) > 1:
            raise located(source, header.row.place, f"several columns are headed {name}; keep one")
    for count, row in enumerate(islice(header.sheet.rows(), header.skipped + 1, None)):
        if count == most:
            raise too_long(source)
        cells = dict(zip(headings, row.cells, strict=False))
        for name in decisions:
            if isinstance(cells.get(name), Unsaved):
                raise located(source, row.place, unsaved(name))
        line = Line(row.place, *(cells.get(name, "") for name in Line._fields[1:]))
        line = line._replace(kind=line.kind.casefold())
        if line.vehicle and not line.id and line.kind not in MARKS:
            raise located(source, row.place, "id is empty; fill it in, or delete the row")
        if line.kind == "halt" and "deliveryman" in headings and not walking:
            cause = "this is a halt, but the problem has no walking; --walk-speed switches that on"
            raise located(source, row.place, cause)
        if (line.id or line.kind in MARKS) and _headings(row) != headings:
            yield line
