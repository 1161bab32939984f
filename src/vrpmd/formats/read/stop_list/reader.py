"""From a table of stops to an instance."""

from functools import partial

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.sheets import Sheet, Unsaved
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.notation.numbers import Notation, evident_marks
from vrpmd.formats.read.notation.quantities import convert, converts, digits
from vrpmd.formats.read.notation.words import key
from vrpmd.formats.read.request import Request
from vrpmd.formats.read.stop_list import headings, names, positions
from vrpmd.formats.read.stop_list.depots import Finder
from vrpmd.formats.read.stop_list.roles import HOURS, Roles, how_to_choose
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.tables.hours import read_windows
from vrpmd.formats.read.tables.table import Heading, Table, find_heading
from vrpmd.formats.read.windows import CLOCK
from vrpmd.model.extras import Extras


def find(sheets: list[Sheet], request: Request) -> Heading | None:
    """The row that looks most like the headings of a stop list."""
    chosen = {key(heading) for heading in request.columns.values() if heading}
    return find_heading(sheets, partial(headings.score, chosen=chosen))


def parse(sheets: list[Sheet], source: str, request: Request, depots: list[str]) -> Instance:
    """Read the likeliest sheet. `depots` has each vehicle type's, or nothing for it."""
    heading = find(sheets, request)
    if heading is None:
        cause = "no row of headings such as id, x, y, demand, service (or lat, lon for x, y)"
        raise located(source, None, f"{cause}; --column says what other headings mean")
    table = Table(heading, "stops", request.choices.skip_hidden)
    if not table.rows:
        raise table.refusal("no rows follow the headings, not even the depot")
    others = [sheet for sheet in sheets if sheet.source != table.source and any(sheet.rows())]
    table.notes += [f"{sheet.source} is ignored" for sheet in others]
    return _Reader(table, request).instance(depots)


class _Reader:
    """Reads column by column, and collects the units and the notes."""

    def __init__(self, table: Table, request: Request) -> None:
        self.table, self.request, self.notes = table, request, table.notes
        self.roles = Roles(table, request.columns, request.choices.time_windows)
        self.labels = names.label_columns(self.roles)
        self.id_column = names.id_column(self.roles)
        self.used = {r: n for r, n in self.roles.position.items() if r not in ("id", "name")}
        if "service_1" in self.used:
            self.used.pop("service", None)
        if "open" in self.used or "close" in self.used:
            self.used.pop("window", None)
        self.columns = self._columns()
        self.in_minutes = "lat" in self.columns or request.in_minutes
        self.units: dict[str, str] = {}

    def instance(self, named: list[str]) -> Instance:
        table = self.table
        names.refuse_totals(table, self.labels)
        self._account_for_the_rest()
        demand, pickup = self._loads()
        cells = [str(row) for row in range(len(table.rows))]
        cells = cells if self.id_column is None else table.cells(self.id_column)
        loaded = (np.nan_to_num(demand) + np.nan_to_num(pickup) > 0).tolist()
        finder = Finder(table, [cells, *map(table.cells, self.labels)], loaded)
        depots = finder.find(self.request.depot, named)
        self.notes += filter(None, [depots.note])
        rows = list(dict.fromkeys(depots.rows))
        ids = names.checked_ids(table, cells, rows)
        if "demand" in self.columns:
            demand = self.columns["demand"].filled(demand, rows)
        points = self._points(ids, rows[0])
        service, windows = self._service(rows), self._windows()
        carried = self._carried()
        return Instance(
            source=table.source,
            name=table.sheet.name,
            format="stop list",
            ids=[*ids],
            depots=rows,
            remarks={ids[row]: table.places[row] for row in rows}
            | {ids[rows[0]]: f"{table.places[rows[0]]}, {depots.reason}"},
            coordinates=points,
            geographic="lat" in self.columns,
            demand=demand,
            pickup=np.nan_to_num(pickup),
            service=service,
            service_unit=self.units.get("service", self.units.get("service_1", "")),
            windows=windows,
            window_unit=next((self.units[role] for role in HOURS if role in self.units), ""),
            extras=Extras(
                columns=carried,
                load_unit=self.units.get("demand") or self.units.get("pickup", ""),
                understood=self._understood(list(carried)),
            ),
            notes=self.notes,
        )

    def _columns(self) -> dict[str, Column]:
        notation = Notation(self.table.sheet.delimiter, self.request.decimal)
        marks: set[str] = set()
        for role, position in self.used.items():
            if role not in (*HOURS, "coordinates"):
                shown = evident_marks(map(digits, self.table.cells(position)))
                if role in ("lat", "lon"):
                    # Degrees are pasted from maps. They can only confirm what the delimiter says.
                    shown &= {notation.usual} if notation.delimiter in (",", ";") else set()
                marks |= shown
        notation = notation._replace(nearby=frozenset(marks))
        columns = {r: self.table.column(r, n, notation) for r, n in self.used.items()}
        return columns | (
            positions.halves(columns["coordinates"]) if "coordinates" in columns else {}
        )

    def _account_for_the_rest(self) -> None:
        """Say what is assumed or ignored. A demand that may hide in another column is refused."""
        taken = {*self.used.values(), *self.labels}
        others = self.roles.unexplained(taken)
        listed = ", ".join(map(repr, others))
        missing = {"demand", "service"} - {*self.used, *self.roles.chosen}
        if "demand" in missing and "pickup" not in self.used and others:
            cause = f"the column demand is missing, and there are numbers under {listed}"
            raise self.table.refusal(f"{cause}; {how_to_choose(others[0])}")
        missing -= {"service"} if "service_1" in self.used else set()
        self.notes += [f"no {role} column, so it is 0" for role in sorted(missing)]
        if self.id_column is None and "id" not in self.roles.chosen:
            self.notes.append("no id column, so the rows are numbered from 0")
        if others:
            self.notes.append(f"ignored columns: {listed}; --column gives one a meaning")

    def _loads(self) -> tuple[Floats, Floats]:
        loads = dict.fromkeys(("demand", "pickup"), np.zeros(len(self.table.rows)))
        for role in loads.keys() & self.columns:
            assumed = self.request.units.get("load", "")
            loads[role], self.units[role] = self.columns[role].measured("load", assumed)
        unit, other = self.units.get("demand", ""), self.units.get("pickup", "")
        if unit and other and not converts(other, unit):
            raise self.table.refusal(f"the demand is in {unit}, but the pickup in {other}")
        return loads["demand"], convert(loads["pickup"], other, unit)

    def _points(self, ids: list[str], depot: int) -> Floats | None:
        axes = [pair for pair in (("x", "y"), ("lon", "lat")) if self.columns.keys() & pair]
        if not axes:
            return None
        for role in axes[0]:
            if role not in self.columns:
                raise self.table.refusal(f"the column {role} is missing; name it with --column")
        columns = [self.columns[role] for role in axes[0]]
        if "lat" in axes[0]:
            points = np.column_stack([positions.degrees(column) for column in columns])
            rows = [f"{id_!r} ({place})" for id_, place in zip(ids, self.table.places, strict=True)]
            self.notes += positions.strays(points, depot, rows)
            return points
        points = np.column_stack([c.filled(c.numbers(signed=True), []) for c in columns])
        if positions.look_like_degrees(points):
            self.notes.append(
                "x and y look like degrees; if so, pass --column lon=x --column lat=y"
            )
        return points

    def _service(self, depots: list[int]) -> Floats:
        """Per row, or with a column per crew size."""
        crews = [int(role[8:]) for role in self.columns if role.startswith("service_")]
        if not crews and "service" not in self.columns:
            return np.zeros(len(self.table.rows))
        roles = [f"service_{crew}" for crew in range(1, max([1, *crews]) + 1)]
        roles[0] = "service_1" if "service_1" in self.columns else "service"
        times = []
        for role in roles:
            if role not in self.columns:
                raise self.table.refusal(f"the column {role} is missing")
            values, unit = self.columns[role].short_times(self.request.units.get("time", ""))
            self.units[role] = unit
            times.append(
                convert(self.columns[role].filled(values, depots), unit, self.units[roles[0]])
            )
        return times[0] if roles == ["service"] else np.column_stack(times)

    def _windows(self) -> Floats | None:
        """Windows that do not bind need not be readable."""
        columns = {role: self.columns[role] for role in HOURS if role in self.columns}
        if not columns:
            return None
        request = self.request
        try:
            windows, unit = read_windows(columns, request.units.get("time", ""), self.in_minutes)
        except InputError as error:
            if request.choices.time_windows:
                raise
            self.notes.append(f"time windows are ignored, and --time-windows would find: {error}")
            return None
        self.units |= dict.fromkeys(columns, unit)
        return windows

    def _planned(self) -> dict[str, int]:
        """The columns that shape the plan."""
        binding = self.request.choices.time_windows
        used = {role: n for role, n in self.used.items() if binding or role not in HOURS}
        return used if self.id_column is None else {"id": self.id_column} | used

    def _carried(self) -> dict[str, list[str]]:
        carried: dict[str, list[str]] = {}
        for position, heading in enumerate(self.table.headings):
            cells = self.table.cells(position)
            if heading and any(cells) and position not in self._planned().values():
                name = f"{heading} ({position + 1})" if heading in carried else str(heading)
                texts = ("" if isinstance(cell, Unsaved) else str(cell) for cell in cells)
                carried[name] = [text.removesuffix(" 00:00:00") for text in texts]
        return carried

    def _understood(self, carried: list[str]) -> list[str]:
        parts = []
        for role, position in self._planned().items():
            heading, unit = self.table.headings[position], self.units.get(role, "")
            if not unit and self.in_minutes and role.startswith(("service", *HOURS)):
                unit = "min"
            if role == "coordinates":
                role = " and ".join(r for r in self.columns if r in ("x", "y", "lat", "lon"))
            part = role if heading == role else f"{role} = {heading!r}"
            parts.append(part + (" (clock)" if unit == CLOCK else f" ({unit})" * bool(unit)))
        lines = [f"Columns: {', '.join(parts)}"]
        return lines + [f"Only for the route sheets: {', '.join(carried)}"] * bool(carried)
