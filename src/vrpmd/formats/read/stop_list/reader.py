"""From a table of stops to an instance."""

import re
from itertools import pairwise

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, Note, located
from vrpmd.formats.read.files.sheets import Sheet, Unsaved
from vrpmd.formats.read.instance import WINDOW, Instance, present
from vrpmd.formats.read.notation.numbers import unsaved
from vrpmd.formats.read.notation.quantities import convert, converts
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.stop_list import positions
from vrpmd.formats.read.stop_list.columns import HOURS, StopTable, how_to_choose
from vrpmd.formats.read.stop_list.depots import Finder
from vrpmd.formats.read.stop_list.headings import is_no_load
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.tables.evidence import holds_amounts
from vrpmd.formats.read.tables.hours import read_windows
from vrpmd.formats.read.tables.table import Fate
from vrpmd.formats.read.windows import excused
from vrpmd.model.extras import Extras
from vrpmd.model.terms.columns import LOADS, PER_NODE

# These columns stand alone, and their declaration says all about reading them.
_PLAIN = [name for name in PER_NODE if name not in ("service", *HOURS)]
# What a spreadsheet shows for a failed formula: #N/A, #REF! or #NAME?, also in other languages.
_FAILED = re.compile(r"#(N/[AD]|NV|[¡¿]?[A-ZÚ/0]{3,}[!?])")


def parse(sheets: list[Sheet], source: str, options: Options, depots: list[str]) -> Instance:
    """Read the likeliest sheet. `depots` has each vehicle type's, or nothing for it."""
    header = StopTable.find(sheets, options.headings)
    if header is None:
        cause = "no row of headings such as id, x, y, demand, service (or lat, lon for x, y)"
        raise located(source, None, f"{cause}; --column says what other headings mean")
    table = StopTable(header, options)
    others = [sheet for sheet in sheets if sheet.source != table.source and any(sheet.rows())]
    table.notes += [f"{sheet.source} is ignored" for sheet in others]
    return _Reader(table, options).instance(depots)


class _Reader:
    """Reads column by column, and collects the units and the notes."""

    def __init__(self, table: StopTable, options: Options) -> None:
        self.table, self.options, self.notes = table, options, table.notes
        self.columns = dict(table.columns)
        if "coordinates" in self.columns:
            self.columns |= positions.halves(self.columns["coordinates"])
        self.in_minutes = "lat" in self.columns or options.in_minutes
        self.units: dict[str, str] = {}

    def instance(self, named: list[str]) -> Instance:
        table = self.table
        table.refuse_totals()
        self._note_the_missing()
        plain = {name: self._values(name) for name in _PLAIN if name in self.columns}
        labels = [str(row) for row in range(len(table.rows))]
        labels = self.columns["id"].cells if "id" in self.columns else labels
        finder = Finder(table, [labels, *map(table.cells, table.labels)], self._loaded(plain))
        depots = finder.find(None if self.options.depot is None else str(self.options.depot), named)
        self.notes += filter(None, [depots.note])
        rows = list(dict.fromkeys(depots.rows))
        ids = self._ids(labels, rows)
        per_node = {name: self.columns[name].filled(values, rows) for name, values in plain.items()}
        per_node |= present(coordinates=self._points(ids, rows[0]), service=self._service(rows))
        per_node |= self._windows()
        table.ids = set(ids) if "id" in self.columns else ()
        self.notes += table.account()
        carried = self._carried()
        return Instance(
            source=table.source,
            name=table.header.sheet.name,
            format="stop list",
            ids=[*ids],
            depots=rows,
            remarks={ids[row]: table.places[row] for row in rows}
            | {ids[rows[0]]: f"{table.places[rows[0]]}, {depots.reason}"},
            per_node=per_node,
            units=self.units,
            geographic="lat" in self.columns,
            extras=Extras(columns=carried, understood=self._understood(list(carried))),
            choices={"columns": table.choices},
            notes=self.notes,
        )

    def _note_the_missing(self) -> None:
        """A demand that may hide in another column is refused."""
        table = self.table
        others = [
            heading
            for n, heading in enumerate(table.headings)
            if n not in {*table.taken.values(), *table.labels, *table.dismissed}
            and (heading and not is_no_load(heading) and holds_amounts(table.cells(n)))
        ]
        listed = ", ".join(map(repr, others))
        settled = {*table.chosen, *(name.removesuffix("_1") for name in table.taken)}
        if others and "demand" not in settled and table.taken.keys().isdisjoint(LOADS):
            cause = f"the column demand is missing, and there are numbers under {listed}"
            raise table.refusal(f"{cause}; {how_to_choose(others[0])}")
        for name, term in PER_NODE.items():
            if term.needed and name not in settled:
                said = f"no {name} column, so it is {term.default:g}"
                is_sized = self.options.capacity is not None or self.options.vehicles is not None
                if name in LOADS and is_sized and table.taken.keys().isdisjoint(LOADS):
                    self.notes.append(f"{said} and no capacity binds; {how_to_choose('HEADING')}")
                else:
                    self.notes.append(Note(said))
        if "id" not in settled:
            self.notes.append(Note("no id column, so the rows are numbered from 0"))

    def _column(self, name: str, advice: str = "") -> Column:
        if name not in self.columns:
            raise self.table.refusal(f"the column {name} is missing{advice}")
        return self.columns[name]

    def _values(self, name: str) -> Floats:
        values, self.units[name] = self._column(name).values()
        return values

    def _loaded(self, values: dict[str, Floats]) -> list[bool]:
        """Whether each row has a load. All loads must be of one kind."""
        stated = [(name, self.units[name]) for name in LOADS if self.units.get(name)]
        for (first, unit), (name, other) in pairwise(stated):
            if not converts(other, unit):
                raise self.table.refusal(f"the {first} is in {unit}, but the {name} in {other}")
        loads = [values[name] > 0 for name in LOADS if name in values]
        return [any(load[row] for load in loads) for row in range(len(self.table.rows))]

    def _ids(self, cells: list[str], depots: list[int]) -> list[str]:
        """Each different from the others. A depot without one is called depot."""
        rows: dict[str, int] = {}
        for row, cell in enumerate(cells):
            text = str(cell) or "depot" * (row in depots)
            if isinstance(cell, Unsaved):
                raise self.table.refusal(unsaved("id"), row)
            if not text or _FAILED.fullmatch(text):
                cause = f"id is {text}, the mark of a failed formula" if text else "id is empty"
                raise self.table.refusal(cause, row)
            if rows.setdefault(text, row) != row:
                cause = f"duplicate id {text!r}, already used in {self.table.places[rows[text]]}"
                cure = "--column id=HEADING takes another column, and --column id= numbers the rows"
                raise self.table.refusal(f"{cause}; {cure}", row)
        return list(rows)

    def _points(self, ids: list[str], depot: int) -> Floats | None:
        axes = [pair for pair in (("x", "y"), ("lon", "lat")) if self.columns.keys() & pair]
        if not axes:
            return None
        columns = [self._column(name, "; name it with --column") for name in axes[0]]
        points = np.column_stack([column.filled(column.values()[0], []) for column in columns])
        if "lat" in axes[0]:
            rows = [f"{id_!r} ({place})" for id_, place in zip(ids, self.table.places, strict=True)]
            self.notes += positions.strays(points, depot, rows)
        elif positions.look_like_degrees(points):
            advice = "pass --column lon=x --column lat=y"
            self.notes.append(f"x and y look like degrees; if so, {advice}")
        return points

    def _service(self, depots: list[int]) -> Floats | None:
        """Per row, or with a column per crew size."""
        crews = [int(name[8:]) for name in self.columns if name.startswith("service_")]
        if not crews and "service" not in self.columns:
            return None
        names = [f"service_{crew}" for crew in range(1, max([1, *crews]) + 1)]
        names[0] = "service_1" if "service_1" in self.columns else "service"
        times = []
        for name in names:
            values = self._column(name).filled(self._values(name), depots)
            unit = self.units.setdefault("service", self.units[name])
            times.append(convert(values, self.units[name], unit))
        return times[0] if names == ["service"] else np.column_stack(times)

    def _windows(self) -> dict[str, Floats]:
        if self.columns.keys().isdisjoint(HOURS):
            return {}
        try:
            *ends, unit = read_windows(self.columns, self.in_minutes)
        except InputError as error:
            self.notes.append(excused(error, self.options.time_windows))
            return {}
        self.units |= dict.fromkeys(HOURS, unit)
        return dict(zip(WINDOW, ends, strict=True))

    def _carried(self) -> dict[str, list[str]]:
        """The columns that do not shape the plan, for the route sheets."""
        carried: dict[str, list[str]] = {}
        for position, heading in enumerate(self.table.headings):
            cells = self.table.cells(position)
            if heading and any(cells) and self.table.fates[position] is not Fate.USED:
                name = f"{heading} ({position + 1})" if heading in carried else str(heading)
                texts = ("" if isinstance(cell, Unsaved) else str(cell) for cell in cells)
                carried[name] = [text.removesuffix(" 00:00:00") for text in texts]
        return carried

    def _understood(self, carried: list[str]) -> list[str]:
        parts = []
        for name, column in self.table.columns.items():
            is_time = column.term.measure in ("time", "time of day", "window")
            unit = self.units.get(name) or "min" * (is_time and self.in_minutes)
            if name == "coordinates":
                name = " and ".join(n for n in self.columns if n in ("x", "y", "lat", "lon"))
            part = name if column.heading == name else f"{name} = {column.heading!r}"
            if name not in (*self.table.idle, *self.table.shown):
                parts.append(f"{part} ({unit})" if unit else part)
        lines = [f"Columns: {', '.join(parts)}"]
        return lines + [f"Only for the route sheets: {', '.join(carried)}"] * bool(carried)
