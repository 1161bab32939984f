"""A table with a row per vehicle type."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from vrpmd.errors import InputError, located
from vrpmd.formats.read.choices import Vehicles
from vrpmd.formats.read.files.sheets import Row, Sheet, Unsaved, frame_sheet, record_sheet
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.files.workbook import is_workbook, workbook
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.numbers import Notation, evident_marks, unsaved
from vrpmd.formats.read.notation.quantities import (
    Kind,
    Quantity,
    convert,
    digits,
    unit_in,
    unit_named,
)
from vrpmd.formats.read.notation.words import BRACKETS, CURRENCY, words
from vrpmd.formats.read.request import Request
from vrpmd.formats.read.scales import Scales
from vrpmd.formats.read.stop_list.names import refuse_totals
from vrpmd.formats.read.tables.column import Column, is_blank
from vrpmd.formats.read.tables.table import Heading, Table, find_heading, readings
from vrpmd.model.limits import LARGEST_CREW

_COST = r"(costs?|custo|coste?o?|kosten|cout)"
# Whole headings, without their unit.
_HEADINGS = {
    "type": r"(vehicle|truck)?(type|name)|vehicle|tipo|(fahrzeug)?typ|veiculo|vehiculo|vehicule",
    "count": r"count|(number|no|#)(ofvehicles)?|vehicles|quantity|qty|available|fleet"
    r"|quantidade|cantidad|anzahl|nombre",
    "capacity": r"capacity|payload|maxload|capacidade?|kapazitat|nutzlast|capacite",
    "max_crew": r"(max(imum)?)?crew(size)?|equipe|equipo|besatzung|equipage",
    "max_time": r"max(imum)?(route)?(time|duration)|shift(length)?|jornada|tempomax(imo)?"
    r"|tiempomax(imo)?|schicht|dureemax",
    "depot": r"(home)?depot(id)?|home|base|deposito|almacen|lager",
    "cost": rf"(fixed|fix|vehicle|daily)?{_COST}(fix[oe]|fijo|perday)?",
    "cost_per_distance": rf"{_COST}(per|por|pro|par)?(distance|km|mile|mi)"
    rf"|(distance|variable){_COST}",
}
_UNLIMITED = ("inf", "unlimited")


class VehicleTable:
    """The rows of a file, a DataFrame or a list of dicts."""

    def __init__(self, vehicles: Vehicles, request: Request) -> None:
        self.request = request
        self.table = table = Table(_heading(vehicles), "vehicles", request.choices.skip_hidden)
        if not table.rows:
            raise table.refusal("no vehicle type follows the headings")
        self.positions: dict[str, int] = {}
        for position, heading in enumerate(table.headings):
            if role := _role(heading):
                if (first := self.positions.setdefault(role, position)) != position:
                    rivals = f"{table.headings[first]!r} and {heading!r}"
                    raise table.refusal(f"{rivals} could each be the {role}; keep one")
            elif any(re.fullmatch(r"[\d.,:]+", digits(cell)) for cell in table.cells(position)):
                raise table.refusal(
                    f"{heading!r} has numbers but is none of {', '.join(_HEADINGS)}"
                )
            elif heading:
                table.notes.append(f"the column {heading!r} is ignored")
        refuse_totals(table, [self.positions.get("type", 0)])
        self.depots = self._texts("depot")
        # A remark under a table would otherwise become any number of vehicles.
        figures = [table.cells(n) for role, n in self.positions.items() if role != "type"]
        is_file = isinstance(vehicles, str | PathLike)
        for row, place in enumerate(table.places if figures and is_file else []):
            if not self.depots[row] and not any(re.search(r"\d", cells[row]) for cells in figures):
                raise located(
                    table.source, place, "this row has no figure; delete it, or fill it in"
                )

    def given_to(self, instance: Instance, scales: Scales) -> Instance:
        """The instance with these vehicles in place of its own."""
        table, ids, names = self.table, Ids(instance.ids), self._texts("type")
        rows: list[dict[str, Any]] = [{} for _ in table.rows]
        for row, name, depot, place in zip(rows, names, self.depots, table.places, strict=True):
            home = ids.row(depot)
            if depot and home is None:
                cause = f"the depot {depot!r} is the id of no row in {instance.source}"
                raise located(table.source, place, cause)
            if name:
                row["type"] = name
            if home is not None:
                row["depot"] = instance.ids[home]
        first: dict[str, str] = {}
        for name, place in zip(names, table.places, strict=True):
            if name and first.setdefault(name, place) != place:
                cause = f"the type {name!r} is already in {first[name]}; give each its own name"
                raise located(table.source, place, cause)
        for column in self._numeric_columns():
            values = self._values(column, scales, instance.extras.distance_unit)
            for row, value in zip(rows, values, strict=True):
                if not math.isnan(value):
                    row[column.what] = value
        if all(row.get("count") == 0 for row in rows):
            raise located(table.source, None, "every count is 0")
        notes = [f"{table.source}: {note}" for note in table.notes]
        return replace(instance, vehicles=rows).saying([], notes)

    def _texts(self, role: str) -> list[str]:
        if role not in self.positions:
            return [""] * len(self.table.rows)
        cells = self.table.cells(self.positions[role])
        for cell, place in zip(cells, self.table.places, strict=True):
            if isinstance(cell, Unsaved):
                raise located(self.table.source, place, unsaved(role))
        return list(map(str, cells))

    def _numeric_columns(self) -> list[Column]:
        notation, columns = Notation(self.table.sheet.delimiter, self.request.decimal), []
        for role, position in self.positions.items():
            if role not in ("type", "depot"):
                column = self.table.column(role, position, notation)
                cells = [
                    CURRENCY.sub("", c).strip() if CURRENCY.search(c) else c for c in column.cells
                ]
                columns.append(replace(column, cells=cells) if "cost" in role else column)
        marks = evident_marks(digits(cell) for column in columns for cell in column.cells)
        return [replace(column, notation=notation._replace(nearby=marks)) for column in columns]

    def _values(self, column: Column, scales: Scales, distance_unit: str) -> list[float]:
        """A value per row, in the problem's units; NaN where the options are to give it."""
        if column.what in ("capacity", "max_time"):
            return self._limits(column, scales)
        values: list[float] = column.numbers().tolist()
        if column.what == "cost_per_distance":
            per = unit_in(column.heading, "distance")
            return [convert(value, distance_unit, per) for value in values]
        if column.what == "cost":
            return values
        least, most = (1, LARGEST_CREW) if column.what == "max_crew" else (0, math.inf)
        for row, value in enumerate(values):
            if not math.isnan(value) and not (value.is_integer() and least <= value <= most):
                span = f" from {least} to {most}" * least
                raise column.refusal(row, f"{column.cells[row]}, not a whole number{span}")
        return [value if math.isnan(value) else int(value) for value in values]

    def _limits(self, column: Column, scales: Scales) -> list[float]:
        limited = replace(
            column, cells=["" if c.lower() in _UNLIMITED else c for c in column.cells]
        )
        is_time = column.what == "max_time"
        kind: Kind = "time" if is_time else "load"
        values, unit = limited.measured(kind, self.request.units.get(kind, ""))
        limits = []
        for row, (cell, value) in enumerate(zip(column.cells, values.tolist(), strict=True)):
            if value == 0:
                raise column.refusal(row, f"{cell}, and must be above 0")
            value = math.inf if math.isnan(value) and not is_blank(cell) else value
            try:
                limits.append(
                    (scales.duration if is_time else scales.capacity)(Quantity(value, unit))
                )
            except ValueError as error:
                raise located(column.source, column.places[row], str(error)) from None
        return limits


def homes(instance: Instance) -> list[int]:
    """The rows at which vehicles are based; first that of the types which name no depot."""
    row_of = {str(stop): row for row, stop in enumerate(instance.ids)}
    named = [row_of[str(row["depot"])] for row in instance.vehicles or [] if "depot" in row]
    if instance.vehicles is None or len(named) < len(instance.vehicles):
        named.insert(0, instance.depots[0])
    return list(dict.fromkeys(named))


def _role(heading: str) -> str | None:
    if len(heading) > 60:
        return None
    said = words(CURRENCY.sub("", BRACKETS.sub(" ", heading)))
    if re.match(_COST, "".join(said)) and unit_in(heading, "distance"):
        return "cost_per_distance"
    has_unit = said and (unit_named(said[-1], "load") or unit_named(said[-1], "time"))
    for whole in ("".join(said), *["".join(said[:-1])] * bool(has_unit)):
        for role, pattern in _HEADINGS.items():
            if re.fullmatch(pattern, whole):
                return role
    return None


def _score(row: Row) -> int:
    return len({_role(cell) for cell in row.cells[:100] if cell[:1].isalpha()} - {None})


def _heading(vehicles: Vehicles) -> Heading:
    sheets, source = (
        _sheets(vehicles),
        vehicles if isinstance(vehicles, str | PathLike) else "vehicles",
    )
    heading = find_heading(sheets, _score)
    if heading is None:
        raise located(source, None, f"no headings such as {', '.join(_HEADINGS)}")
    return heading


def _sheets(vehicles: Vehicles) -> list[Sheet]:
    if isinstance(vehicles, str | PathLike):
        path = Path(vehicles)
        return workbook(path) if is_workbook(path) else readings(Text(path))
    if hasattr(vehicles, "iloc"):
        return [frame_sheet(vehicles, "vehicles")]  # type: ignore[arg-type]
    records = list(vehicles) if isinstance(vehicles, Iterable) else []
    if not records or not all(isinstance(record, Mapping) for record in records):
        raise InputError("vehicles must be a file, a DataFrame or a list with a dict per type")
    return [record_sheet(records, "vehicles")]
