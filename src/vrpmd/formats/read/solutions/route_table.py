"""Our own route table as a plan, perhaps after a dispatcher has edited it.

Only the decisions are read: who serves which stop, in what order and with what crew. Times, loads
and totals are worked out anew, so those in the table may be stale.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from vrpmd.errors import Note, located
from vrpmd.formats.numerals import is_number
from vrpmd.formats.read.files.sheets import Row, Sheet, Unsaved
from vrpmd.formats.read.instance import MAX_ROWS, too_long
from vrpmd.formats.read.notation.numbers import unsaved, whole_number
from vrpmd.formats.read.solutions.routes import from_routes
from vrpmd.formats.read.solutions.spellings import Spellings, mended
from vrpmd.formats.read.tables.rows import Header, find_header
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution

_MOST_ROWS = 3 * MAX_ROWS  # a route per stop, with a depot at each end
_DECISIONS = ("vehicle", "id", "crew", "type")


class _Line(NamedTuple):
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


def find(sheets: list[Sheet]) -> Header | None:
    """The first row that has our headings `vehicle` and `id`."""
    return find_header(sheets, lambda row: {"vehicle", "id"} <= set(_headings(row)))


def parse(sheets: list[Sheet], source: str, problem: Problem, notes: list[str]) -> Solution:
    """A route per vehicle, in the order of its rows. A stop on no route is unserved."""
    if (header := find(sheets)) is None:
        raise located(
            source, None, "this is no route table: no row has the headings vehicle and id"
        )
    if header.sheet.source != source:
        sheet = header.sheet.source.removeprefix(f"{source}, ")
        notes.append(Note(f"the plan is read from the {sheet} alone"))
    return _Reader(header.sheet.source, problem, notes).solution(list(_lines(header)))


def _headings(row: Row) -> list[str]:
    return [mended(cell).casefold() for cell in row.cells]


def _lines(header: Header) -> Iterator[_Line]:
    source, headings = header.sheet.source, _headings(header.row)
    for name in _DECISIONS:
        if headings.count(name) > 1:
            raise located(source, header.row.place, f"several columns are headed {name}; keep one")
    for count, row in enumerate(islice(header.sheet.rows(), header.skipped + 1, None)):
        if count == _MOST_ROWS:
            raise too_long(source)
        cells = dict(zip(headings, row.cells, strict=False))
        for name in _DECISIONS:
            if isinstance(cells.get(name), Unsaved):
                raise located(source, row.place, unsaved(name))
        line = _Line(row.place, *(cells.get(name, "") for name in _Line._fields[1:]))
        if line.vehicle and not line.id:
            raise located(source, row.place, "id is empty; fill it in, or delete the row")
        if line.id and _headings(row) != headings:
            yield line


class _Reader:
    """Groups rows into routes, and warns wherever an edit could mean two things."""

    def __init__(self, source: str, problem: Problem, notes: list[str]) -> None:
        self.source, self.problem, self.notes = source, problem, notes
        self.node_of = {str(stop): node for node, stop in enumerate(problem.ids)}
        self.depots = {str(problem.ids[node]) for node in problem.depots}
        self.types = Spellings([vehicle.type for vehicle in problem.vehicles])

    def solution(self, lines: list[_Line]) -> Solution:
        lines = self._identified(lines)
        self._note_other_demands(lines)
        routes = self._by_vehicle(lines)
        plans = [(self._crew(rows), self._stops(rows)) for rows in routes]
        names = [self._type(rows) for rows in routes]
        solution = from_routes(self.problem, plans, map(self.problem.vehicle_type, names))
        # A name that is no type stays, for `check` to report.
        typed = zip(solution.routes, names, strict=True)
        return replace(solution, routes=tuple(replace(r, type=r.type or name) for r, name in typed))

    def _identified(self, lines: list[_Line]) -> list[_Line]:
        """With the problem's ids. One that it lacks stays, for `check` to report."""
        ids, written, found = Spellings(list(self.node_of)), {line.id for line in lines}, []
        for line in lines:
            stop, *others = ids.meant(line.id) or [line.id]
            if rivals := [other for other in others if other not in written]:
                doubt = f"{line.id!r} is taken for {stop!r}, but could be {rivals[0]!r}"
                self.notes.append(f"in {line.place}, {doubt}")
            found.append(line._replace(id=stop))
        return found

    def _note_other_demands(self, lines: list[_Line]) -> None:
        """They show a table of another day, or one whose ids meant other stops."""
        stated = [line for line in lines if line.id in self.node_of and is_number(line.demand)]
        demand = self.problem.demand
        if off := [s for s in stated if abs(float(s.demand) - demand[self.node_of[s.id]]) > 1e-3]:
            self.notes.append(
                f"{len(off)} row(s) have another demand than the problem, whose own counts; "
                f"the first is {off[0].place}"
            )

    def _by_vehicle(self, lines: list[_Line]) -> list[list[_Line]]:
        """The rows of each vehicle that has a stop."""
        rows: dict[str, list[_Line]] = defaultdict(list)
        for line in lines:
            if line.vehicle:
                rows[line.vehicle].append(line)
            elif not line.reason:
                self.notes.append(f"{line.place} has no vehicle, so {line.id!r} is on no route")
        used = {name: own for name, own in rows.items() if {x.id for x in own} - self.depots}
        shifted = [f"{n} is vehicle {name}" for n, name in enumerate(used, 1) if name != str(n)]
        if shifted:
            more = ", ..." * (len(shifted) > 3)
            self.notes.append(Note(f"route {', '.join(shifted[:3])}{more}"))
        return list(used.values())

    def _stops(self, rows: list[_Line]) -> list[str]:
        """Those of a vehicle's rows that are no depot."""
        stops = [row for row in rows if row.id not in self.depots]
        depots = [row for row in rows if row.id in self.depots]
        whose = f"vehicle {rows[0].vehicle}"
        if len(depots) > 2:
            cause = f"{whose} has {len(depots)} rows at a depot, but a route is one round trip"
            raise located(self.source, depots[1].place, cause)
        if any(row.id in self.depots for row in rows[1:-1]):
            self.notes.append(
                f"{whose} has stops outside its depot rows; it serves them all in one trip, "
                "from top to bottom"
            )
        numbers = [row.order.replace(",", ".") for row in stops]
        order = [float(number) for number in numbers if is_number(number)]
        if order != sorted(order):
            self.notes.append(
                f"{whose} follows its rows, and not the column order; sort the rows by that "
                "column, or else empty it"
            )
        return [row.id for row in stops]

    def _crew(self, rows: list[_Line]) -> int | None:
        row = self._deciding(rows, "crew")
        return whole_number(row.crew, "crew", self.source, row.place) if row else None

    def _type(self, rows: list[_Line]) -> str | None:
        """The one that the rows name, or else the only one at their depot."""
        problem = self.problem
        if not problem.has_types:
            return None
        depots = {row.id for row in rows} & self.depots
        based = [v.type for v in problem.vehicles if depots <= {str(problem.ids[v.home])}]
        if (row := self._deciding(rows, "type")) is None:
            return based[0] if len(based) == 1 else None
        name = (self.types.meant(row.type) or [row.type])[0]
        if (vehicle := problem.vehicle_type(name)) is None:
            return name
        if vehicle.type not in based:
            home = f"{problem.ids[vehicle.home]!r}, the depot of the type {name!r}"
            self.notes.append(f"vehicle {row.vehicle} drives from {home}, whatever its rows say")
        plate = vehicle.labels.get("plate")
        if plate and row.plate and not Spellings([plate]).meant(row.plate):
            stated = f"though {row.place} says {row.plate}"
            self.notes.append(f"vehicle {row.vehicle} has the plate {plate} by its type, {stated}")
        return name

    def _deciding(self, rows: list[_Line], name: str) -> _Line | None:
        """The row that gives what holds for a whole route: the first, at the depot if it can."""
        filled = [row for row in rows if getattr(row, name)]
        first = min(filled, key=lambda row: row.id not in self.depots, default=None)
        if first is not None:
            value = getattr(first, name)
            if other := next((row for row in filled if getattr(row, name) != value), None):
                self.notes.append(
                    f"vehicle {first.vehicle} has the {name} {value}, as in {first.place}, "
                    f"though {other.place} says {getattr(other, name)}"
                )
        return first
