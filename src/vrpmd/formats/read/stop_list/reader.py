"""From a table of stops to an instance."""

import re
from collections.abc import Container
from itertools import count

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import Aside, InputError, Note, located
from vrpmd.formats.read.files.sheets import Sheet, Unsaved
from vrpmd.formats.read.instance import Instance, Needs, present
from vrpmd.formats.read.notation.numbers import unsaved
from vrpmd.formats.read.notation.quantities import CLOCK, convert
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.stop_list import positions
from vrpmd.formats.read.stop_list.columns import StopTable
from vrpmd.formats.read.stop_list.demand import how_to_choose
from vrpmd.formats.read.stop_list.depots import Depots, Finder
from vrpmd.formats.read.stop_list.hours import releases, windows_of
from vrpmd.formats.read.stop_list.loads import by_hold, read_loads
from vrpmd.formats.read.stop_list.merging import Merger, repeats
from vrpmd.formats.read.stop_list.roles import parking_rows, unknown_roles
from vrpmd.formats.read.stop_list.texts import read_texts
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.tables.table import Fate
from vrpmd.formats.read.windows import excused
from vrpmd.model.extras import Extras
from vrpmd.model.terms.columns import LOADS, PER_NODE, is_hours
from vrpmd.model.terms.options import OPTIONS
from vrpmd.model.walking import PARKING

# These columns stand alone, and their declaration says all about reading them.
_PLAIN = [name for name in PER_NODE if name not in ("service", *LOADS) and not is_hours(name)]
# What a spreadsheet shows for a failed formula: #N/A, #REF! or #NAME?, also in other languages.
_FAILED = re.compile(r"#(N/[AD]|NV|[¡¿]?[A-ZÚ/0]{3,}[!?])")
_CURE_FOR_IDS = (
    "--merge HEADING makes one stop of such rows, --column id=HEADING takes another column,"
    " and --column id= numbers the rows"
)


def parse(sheets: list[Sheet], source: str, options: Options, needs: Needs) -> Instance:
    """Read the likeliest sheet."""
    header = StopTable.find(sheets, options.headings)
    if header is None:
        cause = "no row of headings such as id, x, y, demand, service (or lat, lon for x, y)"
        raise located(source, None, f"{cause}; --column says what other headings mean")
    chosen = None if options.depot is None else str(options.depot)
    table = StopTable(header, options, needs)
    for sheet in sheets:
        if sheet.source != table.source and any(sheet.rows()):
            rival = None if sheet.hidden else StopTable.find([sheet], options.headings)
            said = f"{sheet.source} is ignored"
            is_rival = rival is not None and rival.score >= header.score
            cure = ", though it has such headings too; hide the sheets that are not meant"
            table.notes.append(said + cure if is_rival else Note(said))
    lots = set(parking_rows(table) if options.on_foot else ())
    finder = Finder(table, _labels(table), table.selection.numbers, lots)
    found = finder.find(chosen, needs.depots, needs.ends)
    table.notes += filter(None, [found.note])
    rows = table.selection.narrow(list(dict.fromkeys(found.rows)), lots)
    table.refuse_totals()
    return _Reader(table, found._replace(rows=rows)).instance()


def _labels(table: StopTable) -> list[str]:
    """The id of each row, or else its number in the file."""
    if "id" in table.taken:
        return table.cells(table.taken["id"])
    return list(map(str, table.selection.numbers))


def _unused(name: str, used: Container[str]) -> str:
    """The name, or else the first of `name (2)`, `name (3)` and so on that is free."""
    names = (f"{name} ({n})" if n > 1 else name for n in count(1))
    return next(name for name in names if name not in used)


class _Reader:
    """Reads column by column, and collects the units and the notes."""

    def __init__(self, table: StopTable, depots: Depots) -> None:
        self.table, self.options, self.notes = table, table.options, table.notes
        self.depots, self.typed = depots, set(parking_rows(table)) - {*depots.rows}
        # Without walking, rows of the type parking are stops.
        self.lots = self.typed if self.options.on_foot else set()
        self.apart = {*depots.rows, *self.lots}
        self.merger = Merger(table, table.merged_by, self.apart)
        self.columns = dict(table.columns)
        if "coordinates" in self.columns:
            self.columns |= positions.halves(self.columns["coordinates"])
        self.geographic = "lat" in self.columns
        is_clocked = CLOCK in table.needs.times.values()
        self.in_minutes = self.geographic or self.options.in_minutes or is_clocked
        self.units: dict[str, str] = {}

    def instance(self) -> Instance:
        table, merger = self.table, self.merger
        self._note_the_missing()
        per_row = self._loads() | present(coordinates=self._points(), service=self._service())
        per_node = merger.numbers(per_row | self._plain(), self.geographic) | self._windows()
        ids = self._ids(per_row.get("coordinates"))
        if table.merged_by is None and "coordinates" in per_row:
            self.notes += repeats(table, per_row["coordinates"], self.depots.rows)
        table.ids = set(ids) if "id" in self.columns else ()
        texts = self._texts(ids)
        self.notes += self._on_the_idle() + unknown_roles(table) + table.account()
        carried = {heading: merger.texts(cells) for heading, cells in self._carried().items()}
        places = [table.places[row] for row in merger.firsts]
        depots = [merger.firsts.index(row) for row in self.depots.rows]
        remarks = {ids[row]: places[row] for row in depots}
        if self.depots.added:
            per_node = self._with_depot(per_node, self.depots.added)
            ids, places = [_unused("depot", set(ids)), *ids], ["--depot", *places]
            carried, texts = ({key: ["", *own[key]] for key in own} for own in (carried, texts))
            depots = [0, *(row + 1 for row in depots)]
        home = [remarks.get(ids[depots[0]]), self.depots.reason]
        if self.geographic:
            named = [f"{id_!r} ({place})" for id_, place in zip(ids, places, strict=True)]
            self.notes += positions.strays(per_node["coordinates"], depots[0], named)
        return Instance(
            source=table.source,
            name=table.header.sheet.name,
            format="stop list",
            ids=[*ids],
            depots=depots,
            remarks=remarks | {ids[depots[0]]: ", ".join(filter(None, home))},
            per_node=by_hold(per_node),
            texts=texts,
            units=self.units,
            places=dict(zip(ids, places, strict=True)),
            geographic=self.geographic,
            extras=Extras(columns=carried, understood=self._understood(list(carried))),
            choices={"columns": table.choices},
            window_advice=self._on_windows(),
            notes=self.notes,
        )

    def _note_the_missing(self) -> None:
        table = self.table
        settled = {*table.chosen, *(name.partition("_")[0] for name in table.taken)}
        for name, term in PER_NODE.items():
            if term.needed and name not in settled:
                said = f"no {name} column, so it is {term.default:g}"
                is_sized = self.options.capacity is not None or self.options.vehicles is not None
                if name in LOADS and is_sized and not table.loads:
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

    def _filled(self, name: str, values: Floats, excused: Container[int]) -> Floats:
        """One row may speak for all of its stop, unless the values add up."""
        column = self.columns[name]
        values = values if column.term.merged == "sum" else self.merger.shared(values)
        self._require_walking(column, values, excused)
        return column.filled(values, excused)

    def _require_walking(self, column: Column, values: Floats, excused: Container[int]) -> None:
        for row in sorted(self.typed - self.lots) if column.term.needed else ():
            if np.isnan(values[row]) and column.term.default is not None and row not in excused:
                raise column.refusal(row, "empty; a row of the type parking needs --walk-speed")

    def _loads(self) -> dict[str, Floats]:
        for column in map(self._column, self.table.loads) if self.typed - self.lots else ():
            self._require_walking(column, column.values()[0], self.apart)
        return read_loads(self.table, self.apart, self.lots, self.units)

    def _plain(self) -> dict[str, Floats]:
        """Rows that are no stops have the default. A time of day stays NaN until it has a clock."""
        found, table = {}, self.table
        for name in (name for name in _PLAIN if name in table.taken and name not in table.idle):
            with table.trying(name):
                if table.term(name).measure == "time of day":
                    found[name], self.units[name] = releases(table, self.in_minutes)
                    found[name][list(self.apart)] = np.nan
                else:
                    found[name] = self._filled(name, self._values(name), self.apart)
                    found[name][list(self.apart)] = table.term(name).default
        return found

    def _on_the_idle(self) -> list[str]:
        """Windows that do not bind have a warning of their own."""
        table = self.table
        return [
            f"the column {table.titles[table.taken[name]]!r} has no effect without "
            f"{OPTIONS[table.term(name).needs].flag}; {table.unless_text(name)}"
            for name in table.idle
            if not is_hours(name)
        ]

    def _ids(self, points: Floats | None) -> list[str]:
        """Each stop's. It may repeat only at one place. A depot without one is called depot."""
        cells, rows = _labels(self.table), dict[str, int]()
        ids, used = [], set(cells)
        for row in self.merger.firsts:
            text = str(cells[row]) or "depot" * (row in self.depots.rows)
            if isinstance(cells[row], Unsaved):
                raise self.table.refusal(unsaved("id"), row)
            if not text or _FAILED.fullmatch(text):
                cause = f"id is {text}, the mark of a failed formula" if text else "id is empty"
                raise self.table.refusal(cause, row)
            if (first := rows.setdefault(text, row)) != row:
                is_odd = self.table.merged_by is not None or {first, row} & {*self.depots.rows}
                if is_odd or points is None or (points[first] != points[row]).any():
                    cause = f"duplicate id {text!r}, already used in {self.table.places[first]}"
                    raise self.table.refusal(f"{cause}; {_CURE_FOR_IDS}", row)
                used.add(text := _unused(text, used))
            ids.append(text)
        return ids

    def _texts(self, ids: list[str]) -> dict[str, list[str]]:
        """A row's label stands for its stop, even if that has the id of another of its rows."""
        labels, groups = _labels(self.table), self.merger.groups
        named = {labels[row]: id_ for id_, rows in zip(ids, groups, strict=True) for row in rows}
        added = [_unused("depot", set(ids))] * bool(self.depots.added)
        named |= {id_: id_ for id_ in (*ids, *added)}
        texts = read_texts(self.table, self.merger, self.apart, named)
        if self.lots:
            texts["type"] = [PARKING * (row in self.lots) for row in self.merger.firsts]
        elif self.typed:
            said = f"{len(self.typed):,} row(s) of the type parking are planned as stops"
            self.notes.append(f"{said}; --walk-speed makes them places to park")
        return texts

    def _points(self) -> Floats | None:
        axes = [pair for pair in (("x", "y"), ("lon", "lat")) if self.columns.keys() & pair]
        if not axes:
            return None
        columns = {name: self._column(name, "; name it with --column") for name in axes[0]}
        points = np.column_stack([self._filled(n, c.values()[0], ()) for n, c in columns.items()])
        is_settled = self.geographic or self.table.chosen.keys() & {"x", "y", "coordinates"}
        if not is_settled and positions.look_like_degrees(points):
            x, y = (self.table.choices.get(name, name) for name in axes[0])
            advice = f"pass --column lon={x} --column lat={y}, and if not, --column x={x}"
            self.notes.append(f"x and y look like degrees; if so, {advice}")
        return points

    def _with_depot(self, per_node: dict[str, Floats], point: list[str]) -> dict[str, Floats]:
        """With a first node at the point that `--depot` gives."""
        if "coordinates" not in per_node:
            raise self.table.refusal("--depot gives a position, but the stops have none")
        self.notes.append(Aside(f"--depot adds a depot at {', '.join(point)}"))
        own = {"coordinates": positions.given(point, self.geographic)}
        own |= {name: [np.nan] for name in per_node if is_hours(name) and name != "close"}
        return {
            name: np.insert(
                values, 0, own.get(name) or self.table.term(name).default or 0.0, axis=0
            )
            for name, values in per_node.items()
        }

    def _service(self) -> Floats | None:
        """Per row, or with a column per crew size. A row for parking has NaN if it has none."""
        crews = [int(name[8:]) for name in self.columns if name.startswith("service_")]
        if not crews and "service" not in self.columns:
            return None
        names = [f"service_{crew}" for crew in range(1, max([1, *crews]) + 1)]
        names[0] = "service_1" if "service_1" in self.columns else "service"
        times = []
        for name in names:
            written = self._values(name)
            values = self._filled(name, written, self.apart)
            values[list(self.lots)] = written[list(self.lots)]
            unit = self.units.setdefault("service", self.units[name])
            times.append(convert(values, self.units[name], unit))
        return times[0] if names == ["service"] else np.column_stack(times)

    def _windows(self) -> dict[str, Floats]:
        if not any(map(is_hours, self.columns)):
            return {}
        try:
            ends, unit = windows_of(self.table, self.merger.groups, self.apart, self.in_minutes)
        except InputError as error:
            self.notes.append(excused(error, self.options.time_windows) + self._on_windows())
            return {}
        self.units |= dict.fromkeys(filter(is_hours, (*self.columns, *ends)), unit)
        return ends

    def _on_windows(self) -> str:
        table = self.table
        guessed = [
            n for name, n in table.taken.items() if is_hours(name) and name not in table.chosen
        ]
        titles = " and ".join(repr(table.titles[n]) for n in guessed)
        return f"; to make text of {titles}: {table.how_to_dismiss(guessed)}" if guessed else ""

    def _carried(self) -> dict[str, list[str]]:
        """The columns that do not shape the plan, for the route sheets."""
        carried: dict[str, list[str]] = {}
        taken, merged_by = self.table.taken, self.table.merged_by
        # A merged stop has only the first id of its rows.
        also = {
            taken.get("type"),
            None if merged_by in (None, taken.get("id")) else taken.get("id"),
        }
        # A driver may want to know a stop's priority, whether or not it binds.
        also |= {
            n for name, n in taken.items() if self.table.term(name).tentative and not is_hours(name)
        }
        for position, heading in enumerate(self.table.headings):
            cells = self.table.cells(position)
            is_shown = position in also or self.table.fates[position] is not Fate.USED
            if heading and any(cells) and is_shown:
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
        lines, table = [f"Columns: {', '.join(parts)}"], self.table
        rules = [
            name for name in table.taken if table.term(name).tentative and name not in table.idle
        ]
        carried = [h for h in carried if h not in (table.headings[table.taken[n]] for n in rules)]
        return lines + [f"Only for the route sheets: {', '.join(carried)}"] * bool(carried)
