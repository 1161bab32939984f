"""Our own route table as a plan, perhaps after a dispatcher has edited it.

Only the decisions are read: who serves which stop, in what order and with what crew, and where he
reloads and rests; with walking, also from which halt and on whose loop. Times, loads and totals are
worked out anew, so those in the table may be stale.
"""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from vrpmd.errors import Note, located
from vrpmd.formats.numerals import is_number
from vrpmd.formats.read.files.sheets import Sheet
from vrpmd.formats.read.notation.numbers import whole_number
from vrpmd.formats.read.solutions.routes import smallest_crew
from vrpmd.formats.read.solutions.spellings import Spellings
from vrpmd.formats.read.solutions.table_lines import MARKS, Line, find, read_lines
from vrpmd.model.course import Course
from vrpmd.model.measuring import measured
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.solution import Halt, Route, Solution


class _Day(NamedTuple):
    """A vehicle's rows. A call is a stop's row, or a halt's with those of its stops."""

    trips: list[list[list[Line]]]
    break_after: int | None


def parse(sheets: list[Sheet], source: str, problem: Problem, notes: list[str]) -> Solution:
    """A route per vehicle, in the order of its rows. A stop on no route is unserved."""
    if (header := find(sheets)) is None:
        raise located(
            source, None, "this is no route table: no row has the headings vehicle and id"
        )
    if header.sheet.source != source:
        sheet = header.sheet.source.removeprefix(f"{source}, ")
        notes.append(Note(f"the plan is read from the {sheet} alone"))
    return _Reader(header.sheet.source, problem, notes).solution(list(read_lines(header, problem)))


class _Reader:
    """Groups rows into routes, and warns wherever an edit could mean two things."""

    def __init__(self, source: str, problem: Problem, notes: list[str]) -> None:
        self.source, self.problem, self.notes = source, problem, notes
        self.node_of = problem.row_of
        self.depots = {str(problem.ids[node]) for node in problem.depots}
        self.types = Spellings([vehicle.type for vehicle in problem.vehicles])

    def solution(self, lines: list[Line]) -> Solution:
        lines = self._identified(lines)
        self._note_other_demands(lines)
        return measured(self.problem, list(map(self._route, self._by_vehicle(lines))))

    def _route(self, rows: list[Line]) -> Route:
        """With no crew, it has as many as walk, or else the smallest that is on time.

        A name that is no type stays, for `check` to report.
        """
        problem, crew, day, name = self.problem, self._crew(rows), self._day(rows), self._type(rows)
        calls, halts = [call for trip in day.trips for call in trip], None
        if self._is_halt(calls[0][0]):
            most = min(crew or problem.max_crew, problem.max_crew)
            halts = tuple(self._halt(site, served, most) for site, *served in calls)
        trips = tuple(map(self._stops, day.trips))
        route = Route(
            1,
            self._stops(calls),
            type=name,
            halts=halts,
            trips=trips if len(trips) > 1 else None,
            break_after=day.break_after,
        )
        if crew is None and halts:
            crew = max(len(halt.walks) for halt in halts)
        elif crew is None and not problem.walking and (vehicle := problem.vehicle_type(name)):
            crew = smallest_crew(Course.of(problem, route, vehicle))
        return route if crew is None else replace(route, crew=crew)

    def _stops(self, calls: list[list[Line]]) -> tuple[StopId, ...]:
        """The parts of an order on foot are one stop."""
        stops = [self._own(row.id) for call in calls for row in call if self._is_stop(row)]
        return tuple(dict.fromkeys(stops) if self._is_halt(calls[0][0]) else stops)

    def _identified(self, lines: list[Line]) -> list[Line]:
        """With the problem's ids. One that it lacks stays, for `check` to report."""
        ids, written, found = Spellings(list(self.node_of)), {line.id for line in lines}, []
        for line in lines:
            stop, *others = (line.id and ids.meant(line.id)) or [line.id]
            if rivals := [other for other in others if other not in written]:
                doubt = f"{line.id!r} is taken for {stop!r}, but could be {rivals[0]!r}"
                self.notes.append(f"in {line.place}, {doubt}")
            found.append(line._replace(id=stop))
        return found

    def _note_other_demands(self, lines: list[Line]) -> None:
        """They show a table of another day, or one whose ids meant other stops."""
        stated = [line for line in lines if line.id in self.node_of and is_number(line.demand)]
        stated = [line for line in stated if line.kind not in MARKS]
        demand = self.problem.demand
        if walking := self.problem.walking:
            stated, demand = (
                [line for line in stated if line.kind != "halt"],
                demand / walking.parts,
            )
        if off := [s for s in stated if abs(float(s.demand) - demand[self.node_of[s.id]]) > 1e-3]:
            self.notes.append(
                f"{len(off)} row(s) have another demand than the problem, whose own counts; "
                f"the first is {off[0].place}"
            )

    def _by_vehicle(self, lines: list[Line]) -> list[list[Line]]:
        """The rows of each vehicle that has a stop."""
        rows: dict[str, list[Line]] = defaultdict(list)
        for line in lines:
            if line.vehicle:
                rows[line.vehicle].append(line)
            elif line.kind in MARKS:
                raise located(self.source, line.place, f"this {line.kind} has no vehicle")
            elif not line.reason:
                self.notes.append(f"{line.place} has no vehicle, so {line.id!r} is on no route")
        used = {name: own for name, own in rows.items() if any(map(self._is_stop, own))}
        shifted = [f"{n} is vehicle {name}" for n, name in enumerate(used, 1) if name != str(n)]
        if shifted:
            more = ", ..." * (len(shifted) > 3)
            self.notes.append(Note(f"route {', '.join(shifted[:3])}{more}"))
        return list(used.values())

    def _is_halt(self, row: Line) -> bool:
        """A place to park need not say so."""
        walking, node = self.problem.walking, self.node_of.get(row.id)
        if walking is None or row.kind in MARKS:
            return False
        return row.kind == "halt" or (node is not None and bool(walking.is_lot[node]))

    def _is_depot(self, row: Line) -> bool:
        return row.id in self.depots and row.kind != "break" and not self._is_halt(row)

    def _is_stop(self, row: Line) -> bool:
        return row.kind not in MARKS and not self._is_depot(row) and not self._is_halt(row)

    def _day(self, rows: list[Line]) -> _Day:
        """A reload with no stop before it or none after it is dropped."""
        rows, whose = self._with_reloads(rows), f"vehicle {rows[0].vehicle}"
        self._note_order([row for row in rows if self._is_stop(row) or self._is_halt(row)], whose)
        calls, trips = self._calls(rows), list[list[list[Line]]]([[]])
        last, steps, break_after, has_ended = next(reversed(calls)), 0, None, False
        for index, row in enumerate(rows):
            if index in calls:
                trips[-1].append(calls[index])
                steps += 1
            elif row.kind == "reload" and row.id and row.id not in self.depots:
                raise located(self.source, row.place, f"{row.id!r} is no depot to reload at")
            elif row.kind == "reload" and trips[-1] and index < last:
                trips.append([])
                steps += 1
            elif row.kind == "reload":
                self.notes.append(f"the reload in {row.place} is dropped: a trip needs a stop")
            elif row.kind == "break" and break_after is not None:
                raise located(self.source, row.place, f"{whose} has a second break; keep one")
            elif row.kind == "break":
                break_after = steps + has_ended
            has_ended |= index > last and self._is_terminus(row)
        return _Day(trips, break_after)

    def _is_terminus(self, row: Line) -> bool:
        return row.kind == "end" or (row.kind != "reload" and self._is_depot(row))

    def _with_reloads(self, rows: list[Line]) -> list[Line]:
        """Where vehicles may reload, a depot between two stops need not say that it is a reload."""
        whose = f"vehicle {rows[0].vehicle}"
        ends = list(filter(self._is_terminus, rows))
        stops = [index for index, row in enumerate(rows) if self._is_stop(row)]
        between = list(filter(self._is_terminus, rows[stops[0] : stops[-1]]))
        if any(vehicle.max_trips > 1 for vehicle in self.problem.vehicles):
            reloads = {row for row in between if not row.kind or row not in (ends[0], ends[-1])}
            rows = [row._replace(kind="reload") if row in reloads else row for row in rows]
        elif len(ends) > 2:
            cause = f"{whose} has {len(ends)} rows at a depot, but a route is one round trip"
            raise located(self.source, ends[1].place, f"{cause}; --max-trips allows more")
        if any(map(self._is_terminus, [row for row in rows if row.kind != "break"][1:-1])):
            self.notes.append(
                f"{whose} has stops outside its depot rows; it serves them all from top to bottom, "
                "with no call at the depot there"
            )
        return rows

    def _calls(self, rows: list[Line]) -> dict[int, list[Line]]:
        """By the index of their first row. A stop belongs to the halt above it, in its trip."""
        if not any(map(self._is_halt, rows)):  # perhaps a plan that was made without walking
            return {index: [row] for index, row in enumerate(rows) if self._is_stop(row)}
        calls, halt = dict[int, list[Line]](), list[Line]()
        for index, row in enumerate(rows):
            if self._is_halt(row):
                halt = calls[index] = [row]
            elif row.kind == "reload":
                halt = []
            elif self._is_stop(row) and not halt:
                cause = f"{row.id!r} has no row of the kind halt above it, to be served from"
                raise located(self.source, row.place, cause)
            elif self._is_stop(row):
                halt.append(row)
        return {index: call for index, call in calls.items() if call[1:]}

    def _note_order(self, visits: list[Line], whose: str) -> None:
        steps = filter(self._is_halt, visits) if self.problem.walking else visits
        numbers = [row.order.replace(",", ".") for row in steps]
        order = [float(number) for number in numbers if is_number(number)]
        if order != sorted(order):
            self.notes.append(
                f"{whose} follows its rows, and not the column order; sort the rows by that "
                "column, or else empty it"
            )

    def _halt(self, site: Line, calls: list[Line], crew: int) -> Halt:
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

    def _crew(self, rows: list[Line]) -> int | None:
        row = self._deciding(rows, "crew")
        return whole_number(row.crew, "crew", self.source, row.place) if row else None

    def _type(self, rows: list[Line]) -> str | None:
        """The one that the rows name, or else the only one at their depot."""
        problem = self.problem
        if not problem.has_types:
            return None
        depots = {self.node_of[row.id] for row in rows if self._is_depot(row)}
        based = [v.type for v in problem.vehicles if depots <= {v.home, v.end}]
        if (row := self._deciding(rows, "type")) is None:
            return based[0] if len(based) == 1 else None
        name = (self.types.meant(row.type) or [row.type])[0]
        if (vehicle := problem.vehicle_type(name)) is None:
            return name
        if vehicle.type not in based:
            home = f"{problem.ids[vehicle.home]!r}, the depot of the type {name!r}"
            if vehicle.end != vehicle.home:
                end = "its last stop" if vehicle.end is None else repr(problem.ids[vehicle.end])
                home += f", to {end}"
            self.notes.append(f"vehicle {row.vehicle} drives from {home}, whatever its rows say")
        plate = vehicle.labels.get("plate")
        if plate and row.plate and not Spellings([plate]).meant(row.plate):
            stated = f"though {row.place} says {row.plate}"
            self.notes.append(f"vehicle {row.vehicle} has the plate {plate} by its type, {stated}")
        return name

    def _deciding(self, rows: list[Line], name: str) -> Line | None:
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
