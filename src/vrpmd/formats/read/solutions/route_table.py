"""Our own route table as a plan, perhaps after a dispatcher has edited it.

Only the decisions are read: who serves which stop, in what order and with what crew; with walking,
also from which halt and on whose loop. Times, loads and totals are worked out anew, so those in the
table may be stale.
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
from vrpmd.model.measuring import measured
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.solution import Halt, Route, Solution

_MOST_ROWS = 3 * MAX_ROWS  # a route per stop, with a depot at each end; parts of orders add to it
_DECISIONS = ("vehicle", "id", "crew", "type")
_ON_FOOT = ("kind", "deliveryman", "loop")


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
    kind: str
    deliveryman: str
    loop: str

    @property
    def is_halt(self) -> bool:
        return self.kind.casefold() == "halt"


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
    return _Reader(header.sheet.source, problem, notes).solution(list(_lines(header, problem)))


def _headings(row: Row) -> list[str]:
    return [mended(cell).casefold() for cell in row.cells]


def _lines(header: Header, problem: Problem) -> Iterator[_Line]:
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
        line = _Line(row.place, *(cells.get(name, "") for name in _Line._fields[1:]))
        if line.vehicle and not line.id:
            raise located(source, row.place, "id is empty; fill it in, or delete the row")
        if line.is_halt and "deliveryman" in headings and not walking:
            cause = "this is a halt, but the problem has no walking; --walk-speed switches that on"
            raise located(source, row.place, cause)
        if line.id and _headings(row) != headings:
            yield line


class _Reader:
    """Groups rows into routes, and warns wherever an edit could mean two things."""

    def __init__(self, source: str, problem: Problem, notes: list[str]) -> None:
        self.source, self.problem, self.notes = source, problem, notes
        self.node_of = problem.row_of
        self.depots = {str(problem.ids[node]) for node in problem.depots}
        self.types = Spellings([vehicle.type for vehicle in problem.vehicles])

    def solution(self, lines: list[_Line]) -> Solution:
        lines = self._identified(lines)
        self._note_other_demands(lines)
        routes = self._by_vehicle(lines)
        plans = [(self._crew(rows), self._between_depots(rows)) for rows in routes]
        names = [self._type(rows) for rows in routes]
        if self.problem.walking:
            walked = (self._on_foot(*plan, name) for plan, name in zip(plans, names, strict=True))
            solution = measured(self.problem, walked)
        else:
            stops = [(crew, [row.id for row in rows]) for crew, rows in plans]
            solution = from_routes(self.problem, stops, map(self.problem.vehicle_type, names))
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
        if walking := self.problem.walking:
            stated, demand = [line for line in stated if not line.is_halt], demand / walking.parts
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
        used = {name: own for name, own in rows.items() if any(map(self._is_stop, own))}
        shifted = [f"{n} is vehicle {name}" for n, name in enumerate(used, 1) if name != str(n)]
        if shifted:
            more = ", ..." * (len(shifted) > 3)
            self.notes.append(Note(f"route {', '.join(shifted[:3])}{more}"))
        return list(used.values())

    def _is_halt(self, row: _Line) -> bool:
        """A place to park need not say so."""
        walking, node = self.problem.walking, self.node_of.get(row.id)
        return walking is not None and (row.is_halt or (node is not None and walking.is_lot[node]))

    def _is_depot(self, row: _Line) -> bool:
        return row.id in self.depots and not self._is_halt(row)

    def _is_stop(self, row: _Line) -> bool:
        return not self._is_depot(row) and not self._is_halt(row)

    def _between_depots(self, rows: list[_Line]) -> list[_Line]:
        """A vehicle's stops and halts."""
        visits = [row for row in rows if not self._is_depot(row)]
        depots = list(filter(self._is_depot, rows))
        whose = f"vehicle {rows[0].vehicle}"
        if len(depots) > 2:
            cause = f"{whose} has {len(depots)} rows at a depot, but a route is one round trip"
            raise located(self.source, depots[1].place, cause)
        if any(map(self._is_depot, rows[1:-1])):
            self.notes.append(
                f"{whose} has stops outside its depot rows; it serves them all in one trip, "
                "from top to bottom"
            )
        steps = filter(self._is_halt, visits) if self.problem.walking else visits
        numbers = [row.order.replace(",", ".") for row in steps]
        order = [float(number) for number in numbers if is_number(number)]
        if order != sorted(order):
            self.notes.append(
                f"{whose} follows its rows, and not the column order; sort the rows by that "
                "column, or else empty it"
            )
        return visits

    def _on_foot(self, crew: int | None, rows: list[_Line], vehicle: str | None) -> Route:
        """A stop belongs to the halt above it. With no crew, there are as many as walk."""
        if not any(map(self._is_halt, rows)):  # a plan that was made without walking
            return Route(1 if crew is None else crew, tuple(row.id for row in rows), type=vehicle)
        groups: list[list[_Line]] = []
        for row in rows:
            if self._is_halt(row):
                groups.append([])
            elif not groups:
                cause = f"{row.id!r} has no row of the kind halt above it, to be served from"
                raise located(self.source, row.place, cause)
            groups[-1].append(row)
        most = min(crew or self.problem.max_crew, self.problem.max_crew)
        halts = tuple(self._halt(site, calls, most) for site, *calls in groups if calls)
        stops = tuple(dict.fromkeys(stop for halt in halts for stop in halt.parts))
        needed = max(len(halt.walks) for halt in halts)
        return Route(needed if crew is None else crew, stops, type=vehicle, halts=halts)

    def _halt(self, site: _Line, calls: list[_Line], crew: int) -> Halt:
        """A row that names no deliveryman has the one above, and one without a loop its own."""
        walks: dict[int, dict[int | str, list[StopId]]] = defaultdict(dict)
        who = 1
        for row in calls:
            if row.deliveryman:
                who = whole_number(row.deliveryman, "deliveryman", self.source, row.place)
            if not 1 <= who <= crew:
                cause = f"deliveryman is {who}, but the crew counts from 1 to {crew}"
                raise located(self.source, row.place, cause)
            loop = whole_number(row.loop, "loop", self.source, row.place) if row.loop else row.place
            walks[who].setdefault(loop, []).append(self._own(row.id))
            if row.order and site.order and row.order != site.order:
                self.notes.append(
                    f"{row.place} is served from the halt in {site.place}, though its order is "
                    f"{row.order}; move the row, or else empty its order"
                )
        for who, loops in walks.items():
            if (numbers := [n for n in loops if isinstance(n, int)]) != sorted(numbers):
                self.notes.append(
                    f"at the halt in {site.place}, deliveryman {who} follows his rows, and not "
                    "the column loop"
                )
        each = (walks[who].values() for who in range(1, max(walks) + 1))
        return Halt(self._own(site.id), tuple(tuple(map(tuple, loops)) for loops in each))

    def _own(self, name: str) -> StopId:
        return self.problem.ids[self.node_of[name]] if name in self.node_of else name

    def _crew(self, rows: list[_Line]) -> int | None:
        row = self._deciding(rows, "crew")
        return whole_number(row.crew, "crew", self.source, row.place) if row else None

    def _type(self, rows: list[_Line]) -> str | None:
        """The one that the rows name, or else the only one at their depot."""
        problem = self.problem
        if not problem.has_types:
            return None
        depots = {row.id for row in rows if self._is_depot(row)}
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
        first = min(filled, key=lambda row: not self._is_depot(row), default=None)
        if first is not None:
            value = getattr(first, name)
            if other := next((row for row in filled if getattr(row, name) != value), None):
                self.notes.append(
                    f"vehicle {first.vehicle} has the {name} {value}, as in {first.place}, "
                    f"though {other.place} says {getattr(other, name)}"
                )
        return first
