"""A table with a row per vehicle type."""

import math
import re
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from vrpmd.errors import InputError, about, located
from vrpmd.formats.read.files.sheets import Sheet, frame_sheet, readings, record_sheet
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.files.workbook import is_workbook, workbook
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.quantities import digits, unit_in, unit_named
from vrpmd.formats.read.notation.words import BRACKETS, CURRENCY, key, words
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.scales import Scales
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.tables.evidence import Guess, Rank
from vrpmd.formats.read.tables.table import Fate, Table
from vrpmd.model.terms.columns import VEHICLE_COLUMNS
from vrpmd.model.terms.options import Vehicles

_COST = r"(costs?|custo|coste?o?|kosten|cout)"
# Whole headings besides a column's own name, without their unit.
_USUAL = {
    "type": r"(vehicle|truck)?(type|name)|vehicle|tipo|(fahrzeug)?typ|veiculo|vehiculo|vehicule",
    "count": r"(number|no|#)(ofvehicles)?|vehicles|quantity|qty|available|fleet"
    r"|quantidade|cantidad|anzahl|nombre",
    "capacity": r"payload|maxload|capacidade?|kapazitat|nutzlast|capacite",
    "max_crew": r"(max(imum)?)?crew(size)?|equipe|equipo|besatzung|equipage",
    "max_time": r"max(imum)?(route)?(time|duration)|shift(length)?|jornada|tempomax(imo)?"
    r"|tiempomax(imo)?|schicht|dureemax",
    "depot": r"(home)?depot(id)?|home|base|deposito|almacen|lager",
    "cost": rf"(fixed|fix|vehicle|daily)?{_COST}(fix[oe]|fijo|perday)?",
    "cost_per_distance": rf"{_COST}(per|por|pro|par)?(distance|km|mile|mi)"
    rf"|(distance|variable){_COST}",
}
_PATTERNS = {
    name: re.compile("|".join(filter(None, [key(name), _USUAL.get(name)]))) for name in _USUAL
}
_LONGEST = 60  # characters of a heading


class VehicleTable(Table):
    """The rows of a file, a DataFrame or a list of dicts."""

    terms = VEHICLE_COLUMNS
    what = "vehicles"
    without_rows = "no vehicle type follows the headings"

    @staticmethod
    def guesses(heading: str) -> tuple[Guess, ...]:
        if len(heading) > _LONGEST:
            return ()
        said = words(CURRENCY.sub("", BRACKETS.sub(" ", heading)))
        if re.match(_COST, "".join(said)) and unit_in(heading, "distance"):
            return (Guess("cost_per_distance", Rank.SURE),)
        for stem, last in ((said, ""), (said[:-1], "".join(said[-1:]))):
            for name in _PATTERNS:
                term = VEHICLE_COLUMNS[name]
                is_unit = any(unit_named(last, kind) for kind in ("load", "time", term.measure))
                if (is_unit or not last) and _PATTERNS[name].fullmatch("".join(stem)):
                    return (Guess(name, Rank.SURE),)
        return ()

    @staticmethod
    def could_matter(heading: str, cells: list[str]) -> bool:
        return any(re.fullmatch(r"[\d.,:]+", digits(cell)) for cell in cells)

    def __init__(self, vehicles: Vehicles, options: Options) -> None:
        file = vehicles if isinstance(vehicles, str | PathLike) else None
        known = ", ".join(self.terms)
        if (header := self.find(_sheets(vehicles), {})) is None:
            raise located(file or "vehicles", None, f"no headings such as {known}")
        super().__init__(header, options, {})
        if doubtful := self.headed(Fate.DOUBTFUL):
            raise self.refusal(f"{doubtful[0]!r} has numbers but is none of {known}")
        self.notes += [f"the column {h!r} is ignored" for h in self.headed(Fate.TEXT) if h]
        self.labels = [self.taken.get("type", 0)]
        self.refuse_totals()
        depots = self.columns.get("depot")
        self.depots = depots.texts() if depots else [""] * len(self.rows)
        # A remark under a table would otherwise become any number of vehicles.
        figures = [column.cells for name, column in self.columns.items() if name != "type"]
        for row, cells in enumerate(zip(*figures, strict=True) if file else []):
            if not self.depots[row] and not re.search(r"\d", "".join(cells)):
                raise self.refusal("this row has no figure; delete it, or fill it in", row)

    def given_to(self, instance: Instance, scales: Scales) -> Instance:
        """The instance with these vehicles in place of its own."""
        rows: list[dict[str, Any]] = [{} for _ in self.rows]
        for name, column in self.columns.items():
            for row, value in self._values(column, scales):
                rows[row][name] = value
        ids, first = Ids(instance.ids), dict[str, int]()
        for row, vehicle in enumerate(rows):
            if depot := vehicle.get("depot"):
                if (home := ids.row(depot)) is None:
                    cause = f"the depot {depot!r} is the id of no row in {instance.source}"
                    raise self.refusal(cause, row)
                vehicle["depot"] = instance.ids[home]
            if (kind := vehicle.get("type")) and first.setdefault(kind, row) != row:
                cause = f"the type {kind!r} is already in {self.places[first[kind]]}"
                raise self.refusal(f"{cause}; give each its own name", row)
        if all(row.get("count") == 0 for row in rows):
            raise located(self.source, None, "every count is 0")
        equipped = instance.having(
            options={"vehicles": rows}, choices={"vehicle_columns": self.choices}
        )
        return equipped.saying(notes=about(self.source, self.notes))

    def _values(self, column: Column, scales: Scales) -> list[tuple[int, str | float]]:
        """The rows that have a value, and that value in the problem's units."""
        if column.term.measure == "text":
            return [(row, text) for row, text in enumerate(column.texts()) if text]
        values, unit = column.values()
        try:
            numbers = scales.converted(column.term, values, unit).tolist()
        except ValueError as error:
            raise self.refusal(str(error), 0) from None
        if column.term.measure == "count":
            numbers = [int(number) if math.isfinite(number) else number for number in numbers]
        return [(row, number) for row, number in enumerate(numbers) if not math.isnan(number)]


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
