"""From a vehicle table to the rows that `Problem` takes."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from vrpmd.errors import Aside, InputError, located
from vrpmd.formats.read.files.sheets import Sheet, Unsaved, frame_sheet, readings, record_sheet
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.files.workbook import is_workbook, workbook
from vrpmd.formats.read.instance import Instance, Needs, goes_out, present
from vrpmd.formats.read.notation.holds import Hold
from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.quantities import unit_in
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.scales import Scales
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.vehicle_table.capacities import complete_sizes, own_sizes, shared_sizes
from vrpmd.formats.read.vehicle_table.columns import VehicleColumns, are_codes
from vrpmd.formats.read.vehicle_table.hours import read_hours, values_of
from vrpmd.formats.read.vehicle_table.status import availability
from vrpmd.model.nodes import StopId
from vrpmd.model.terms.columns import OF_ONE_VEHICLE
from vrpmd.model.terms.options import OPTIONS, Vehicles, in_scope
from vrpmd.model.vehicles import is_single, names

_NAMING = (*OF_ONE_VEHICLE, "type")
# The rates that stand in for an empty cell.
_RATES = {"cost": "vehicle", "cost_per_distance": "distance", "cost_per_time": "time"}
# Up to these, a bare number may be meant as hours.
_FEW_HOURS = {"max_time": 24, "break_time": 2, "reload_time": 2}
_LONGEST_NAME = 3  # words
_MOST_LISTED = 5

Rows = list[dict[str, Any]]


class VehicleTable(VehicleColumns):
    """The rows of a file, a sheet, a DataFrame or a list of dicts."""

    def __init__(self, vehicles: "Vehicles | Sheet", options: Options) -> None:
        file = vehicles if isinstance(vehicles, str | PathLike) else None
        sheets = _sheets(vehicles, options.encoding)
        if (header := self.find(sheets, options.vehicle_headings)) is None:
            cause = f"no headings such as {', '.join(self.terms)}"
            raise located(file or "vehicles", None, f"{cause}; name one: {self.flag} NAME=HEADING")
        super().__init__(header, options, options.vehicle_headings)
        self.labels = [self.taken[name] for name in _NAMING if name in self.taken] or [0]
        self.refuse_totals()
        self.labels = []
        depots = self.columns.get("depot")
        self.depots = depots.texts() if depots else [""] * len(self.rows)
        if file or isinstance(vehicles, Sheet):
            self._refuse_remarks()

    @property
    def needs(self) -> Needs:
        """What the stop list has to know of these vehicles."""
        hours = read_hours(self, in_minutes=False)
        ends = self.columns["end"].cells if "end" in self.taken else []
        is_priced = any(self.term(name).is_money for name in self.taken)
        return Needs(
            depots=self.depots,
            ends=[end for end in ends if not is_blank(end) and end.casefold() != "none"],
            holds=[
                Hold(kind, unit_in(self.columns[name].heading, "load") or unit)
                for name, (kind, unit) in self.holds.items()
            ],
            gives=["vehicles", *["costs"] * is_priced],
            times={f"the vehicles' {what}": unit for what, (_, unit) in hours.items()},
        )

    def given_to(self, instance: Instance, scales: Scales) -> Instance:
        """The instance with these vehicles in place of its own."""
        rows: Rows = [{} for _ in self.rows]
        for name, column in list(self.columns.items()):
            if column.term.measure not in ("load", "time of day", "window"):
                with self.blaming(name), self.trying(name):
                    for row, value in self._values(column, instance, scales):
                        rows[row][name] = value
        hours = read_hours(self, scales.bare_time == "min" and "time" not in self.options.bare)
        for row, name, time in values_of(hours, scales):
            rows[row][name] = time
        for vehicle, sizes, labels in zip(
            rows, own_sizes(self, scales), self._texts(), strict=True
        ):
            vehicle |= present(capacity=sizes or None, labels=labels)
        is_unsized = instance.has_loads and not (self.loads or "capacity" in instance.options)
        if is_unsized and any(row["labels"] for row in rows):
            cause = f"no column is the capacity; pass {self.flag} capacity=HEADING, or --capacity"
            raise self.refusal(cause)
        self._note_the_outdone(list(filter(goes_out, rows)), instance)
        complete_sizes(self, rows, instance)
        self._count(rows)
        self._refuse_repeats(rows)
        if not any(map(goes_out, rows)):
            cause = "no vehicle is available" if "available" in self.taken else "every count is 0"
            raise located(self.source, None, cause)
        self._remark_on(rows)
        self.ids = {str(stop) for stop in instance.ids}
        equipped = instance.having(
            options={"vehicles": rows},
            choices={"vehicle_columns": self.choices},
            units={"shift": hours["shift"].unit} if "shift" in hours else {},
        )
        equipped = replace(equipped, vehicle_places=[(self.source, at) for at in self.places])
        notes = self.notes + self.account()
        return equipped.saying(self._understood(rows)).noting(self.source, notes)

    def _refuse_remarks(self) -> None:
        """A remark or a sum under the table would otherwise become a vehicle, or many."""
        numeric = [column for column in self.columns.values() if not column.term.is_text]
        figures = [column for column in numeric if not column.term.tentative]
        naming = [self.columns[name].cells for name in _NAMING if name in self.taken]
        is_list = "count" not in self.taken and not self.taken.keys().isdisjoint(OF_ONE_VEHICLE)
        status = self.columns.get("available")
        flags = availability(status.cells) if status else [True] * len(self.rows)
        for row, line in enumerate(self.rows):
            filled = list(filter(None, line.cells))
            if is_list and not any(cells[row] for cells in naming):
                raise self.refusal("this row names no vehicle; delete it, or fill it in", row)
            if self.depots[row] or any(
                c.isdecimal() for column in numeric for c in column.cells[row]
            ):
                continue
            if flags[row] is False:
                continue
            is_prose = len(filled[0].split()) > _LONGEST_NAME
            if len(filled) == 1 and (figures or is_prose) if is_list else figures:
                raise self.refusal("this row has no figure; delete it, or fill it in", row)

    def _texts(self) -> list[dict[str, str]]:
        """Each row's cells in the columns that are not taken."""
        texts: list[dict[str, str]] = [{} for _ in self.rows]
        used = set(self.taken)
        for position, title in enumerate(self.titles):
            if position not in self.taken.values():
                used.add(title := f"{title} (column {position + 1})" if title in used else title)
                for row, cell in enumerate(self.cells(position)):
                    if not is_blank(cell) and not isinstance(cell, Unsaved):
                        texts[row][title] = str(cell)
        return texts

    def _values(self, column: Column, instance: Instance, scales: Scales) -> list[tuple[int, Any]]:
        """The rows that have a value, and that value in the problem's units."""
        name = column.term.name
        if column.term.measure == "flag":
            return self._flags(column)
        if column.term.is_text:
            has_blanks = name in OF_ONE_VEHICLE or column.term.tentative
            texts = ("" if has_blanks and is_blank(text) else text for text in column.texts())
            found = [(row, text) for row, text in enumerate(texts) if text]
            return self._as_ids(name, found, instance) if name in ("depot", "end") else found
        values, unit = column.values()
        try:
            numbers = scales.converted(column.term, values, unit).tolist()
        except ValueError as error:
            raise self.refusal(str(error), 0) from None
        if column.term.measure == "count":
            numbers = [int(number) if math.isfinite(number) else number for number in numbers]
        is_bare = name in _FEW_HOURS and not unit and scales.bare_time == "min"
        if is_bare and (short := values[(values > 0) & (values <= _FEW_HOURS[name])]).size:
            cause = f"{short[0]:g} under {column.heading!r} is taken as minutes, but may be hours"
            self.notes.append(f"{cause}; add (h) or (min) to the heading, or pass --units time=h")
        return [(row, number) for row, number in enumerate(numbers) if not math.isnan(number)]

    def _flags(self, column: Column) -> list[tuple[int, str | float]]:
        flags = availability(cells := column.texts())
        if unclear := [cell for cell, flag in zip(cells, flags, strict=True) if flag is None]:
            cause = f"under {column.heading!r}, {_listed(unclear)} is taken as available"
            self.notes.append(f"{cause}; write yes or no{self.if_text('available')}")
        return [(row, False) for row, flag in enumerate(flags) if flag is False]

    def _as_ids(
        self, name: str, cells: list[tuple[int, str]], instance: Instance
    ) -> list[tuple[int, StopId]]:
        """Spell each depot, or each end, as the stop list does."""
        ids, found = Ids(instance.ids), list[tuple[int, StopId]]()
        for row, cell in cells:
            if name == "end" and cell.casefold() == "none":
                found.append((row, "none"))
            elif (node := ids.row(cell)) is not None:
                found.append((row, instance.ids[node]))
            else:
                cause = f"the {name} {cell!r} is the id of no row in {instance.source}"
                raise self.refusal(cause, row)
        return found

    def _note_the_outdone(self, rows: Rows, instance: Instance) -> None:
        """Options win over a file of stops, so one may expect them to win over the vehicles."""
        columns = {"fleet": "count", "open_routes": "end"} | {n: n for n in in_scope("vehicle")}
        holds = shared_sizes(instance).keys()
        for name, column in columns.items():
            is_outdone = name in self.options.for_problem and all(column in row for row in rows)
            if is_outdone and (name != "capacity" or all(holds <= {*row[name]} for row in rows)):
                cause = f"has no effect, since each vehicle has its own {column}"
                self.notes.append(f"{OPTIONS[name].flag} {cause}")

    def _count(self, rows: Rows) -> None:
        """Settle how many vehicles a row is that does not say, or tell what holds."""
        fleet = self.options.fleet
        if fleet not in (None, 1) and all(map(is_single, rows)):
            self.notes.append("--fleet has no effect, as each row is one vehicle; leave it out")
        open_ = [row for row in rows if "count" not in row and not is_single(row)]
        types = Counter(row["type"] for row in open_ if "type" in row)
        repeated = [kind for kind, uses in types.items() if uses > 1]
        if "count" not in self.taken and any(map(is_single, rows)):
            for row in open_:
                row["count"] = 1
        elif repeated:
            if fleet is None:
                cause = f"the type {_listed(repeated)} is repeated, so a row is one vehicle"
                self.notes.append(f"{cause}; --fleet 1 confirms it, or give each row a count")
            for row in open_:
                row["count"] = fleet or 1
        elif any(map(goes_out, open_)) and fleet is None:
            self.notes.append(self._on_no_count(rows, list(types)))

    def _on_no_count(self, rows: Rows, types: list[str]) -> str:
        """A warning, unless the table is plainly one of types and has nothing else."""
        said = f"no count is given{f' for {_listed(types)}' * bool(types)}"
        said += ", so there are as many vehicles as the plan needs; --fleet N makes it N of each"
        if "count" in self.taken:
            return said
        unsure = [title for row in rows for title in row["labels"]]
        if "type" in self.taken and "type" not in self.chosen:
            title = self.titles[self.taken["type"]]
            unsure += [title] * (len(self.guesses(title)) > 1 or are_codes(types))
        if "count" in self.chosen or not unsure:
            return Aside(said)
        each = f"if {_listed(unsure)} names single vehicles, pass {self.flag} id=HEADING"
        return f"{said}; {each}, and if not, {self.flag} count="

    def _refuse_repeats(self, rows: Rows) -> None:
        """A vehicle that is listed twice would go out twice."""
        first: dict[tuple[str, str], int] = {}
        for row, (vehicle, name) in enumerate(zip(rows, names(rows), strict=True)):
            own = [(key, vehicle[key]) for key in ("id", "plate") if key in vehicle]
            for key, text in [*own * is_single(vehicle), ("name", name)]:
                if (earlier := first.setdefault((key, text), row)) != row:
                    cause = f"the {key} {text!r} is already in {self.places[earlier]}"
                    raise self.refusal(f"{cause}; list each once{self.if_text(key)}", row)

    def _remark_on(self, rows: Rows) -> None:
        """Say which vehicles stay at home, and what is odd about the others."""
        named = dict(zip(names(rows), rows, strict=True))
        if idle := [name for name, row in named.items() if "available" in row]:
            self.notes.append(Aside(f"not available, and so not used: {_listed(idle)}"))
        used = {name: row for name, row in named.items() if goes_out(row)}
        for column, rate in _RATES.items():
            free = [name for name, row in used.items() if column not in row]
            if free and column in self.taken and rate not in (self.options.costs or {}):
                cause = f"{column} is empty for {_listed(free)}, which is taken as free"
                self.notes.append(f"{cause}; fill it in, or pass --costs {rate}=RATE")
        for column in ("plate", "driver"):
            uses = Counter[str]()
            for row in used.values():
                uses[row.get(column, "")] += row.get("count", 1)
            if shared := [text for text, vehicles in uses.items() if text and vehicles > 1]:
                cause = f"the {column} {_listed(shared)} is on several vehicles of the fleet"
                self.notes.append(f"{cause}; give each its own{self.if_text(column)}")

    def _understood(self, rows: Rows) -> str:
        each = "vehicle" if all(is_single(r) or r.get("count") == 1 for r in rows) else "type"
        headed = sorted((position, name) for name, position in self.taken.items())
        parts = [name + f" = {self.titles[n]!r}" * (self.titles[n] != name) for n, name in headed]
        return f"Vehicles, a row per {each}: {', '.join(parts)}"


def _listed(texts: list[str]) -> str:
    distinct = [repr(text) if text else "an empty cell" for text in dict.fromkeys(texts)]
    more = len(distinct) - _MOST_LISTED
    return ", ".join(distinct[:_MOST_LISTED]) + f" and {more} more" * (more > 0)


def _sheets(vehicles: "Vehicles | Sheet", encoding: str | None) -> list[Sheet]:
    if isinstance(vehicles, Sheet):
        return [vehicles]
    if isinstance(vehicles, str | PathLike):
        path = Path(vehicles)
        return workbook(path) if is_workbook(path) else readings(Text(path, encoding))
    if hasattr(vehicles, "iloc"):
        return [frame_sheet(vehicles, "vehicles")]  # type: ignore[arg-type]
    records = list(vehicles) if isinstance(vehicles, Iterable) else []
    if not records or not all(isinstance(record, Mapping) for record in records):
        raise InputError("vehicles must be a file, a DataFrame or a list with a dict per type")
    return [record_sheet(list(map(_flat, records)), "vehicles")]


def _flat(record: Mapping[str, Any]) -> Mapping[str, Any]:
    """A dict as `Problem` takes it, with a column for each label and each capacity."""
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if key == "labels" and isinstance(value, Mapping):
            flat = {**value, **flat}
        elif key == "capacity" and isinstance(value, Mapping):
            flat |= {f"capacity_{hold}": size for hold, size in value.items()}
        elif key == "break_window" and isinstance(value, list | tuple):
            flat[key] = " to ".join(map(str, value))
        else:
            flat[key] = value
    return flat
