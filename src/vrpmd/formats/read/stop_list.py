"""A table with a row per stop."""

from itertools import islice

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.common.cells import Row, Sheet
from vrpmd.formats.read.common.headings import assign, field, find_heading, unit
from vrpmd.formats.read.common.instance import Instance
from vrpmd.formats.read.common.numbers import decimal, evident_marks
from vrpmd.formats.read.common.windows import require_ordered

_DEGREES = {"lon": 180, "lat": 90}
_TOTALS = ("total", "totals", "grand total", "subtotal", "sum")
_MINUTES = ("", "m", "min", "min.", "mins", "minute", "minutes", "minutos")


def parse(sheets: list[Sheet], depot: str | None, named: list[str], time_windows: bool) -> Instance:
    """Read the sheet whose headings look most like a stop list's."""
    sheet = max(sheets, key=lambda sheet: find_heading(sheet).score)
    table = _Table(sheet)
    notes = [
        f"{other.source} is ignored" for other in sheets if other is not sheet and any(other.rows())
    ]
    position, services = table.position_columns(), table.service_columns()
    used = ["id" if "id" in table.columns else "name", *position, "demand", *services]
    used += ["pickup"] * ("pickup" in table.columns)
    notes += table.notes(used)

    ids = table.ids(used[0])
    depots = [ids.index(name) for name in named if name in ids]
    if depot is not None or not depots or "" in named:
        depots = list(dict.fromkeys([table.depot_row(ids, depot), *depots]))
    marks = evident_marks(cell for name in used[1:] for cell in table.cells(name))
    values = {name: table.numbers(name, marks, depots) for name in used[1:]}
    windows = None
    if table.columns.keys() & {"open", "close"}:
        try:
            windows = np.column_stack([table.numbers(n, marks, depots) for n in ("open", "close")])
            require_ordered(windows, sheet.source, [row.place for row in table.rows])
        except InputError:
            if time_windows:
                raise
            windows = None
    if windows is None and table.columns.keys() & {"open", "close", "window"}:
        notes.append("time windows are ignored")

    by_crew = np.column_stack([values[name] for name in services])
    return Instance(
        source=sheet.source,
        name=sheet.name,
        ids=list(ids),
        depots=depots,
        coordinates=np.column_stack([values[name] for name in position]) if position else None,
        geographic="lat" in position,
        demand=values["demand"],
        pickup=values.get("pickup"),
        windows=windows,
        service=by_crew[:, 0] if services == ["service"] else by_crew,
        notes=notes,
    )


class _Table:
    """The rows under a sheet's headings, by kind of column."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.source = sheet, sheet.source
        self.heading, score, skipped = find_heading(sheet)
        if not score:
            cause = "no row of headings such as id, x, y, demand, service (or lat, lon for x, y)"
            raise located(self.source, None, cause)
        self.columns = assign(self.heading, self.source)
        self.rows = list(islice(sheet.rows(), skipped + 1, None))
        if not self.rows:
            raise self._refusal(self.heading, "no rows follow the headings, not even the depot")
        width = max(position for position, cell in enumerate(self.heading.cells) if cell) + 1
        for row in self.rows:
            if any(row.cells[width:]):
                raise self._refusal(row, f"there are more values than the {width} headings")

    def position_columns(self) -> list[str]:
        pairs = [p for p in (["x", "y"], ["lon", "lat"]) if self.columns.keys() & p]
        if len(pairs) > 1:
            raise self._refusal(self.heading, "there are both x, y and lat, lon; keep one pair")
        for name in pairs[0] if pairs else []:
            if name not in self.columns:
                raise self._refusal(self.heading, f"the column {name} is missing")
        return pairs[0] if pairs else []

    def service_columns(self) -> list[str]:
        crews = [int(name[8:]) for name in self.columns if name.startswith("service_")]
        names = [f"service_{crew}" for crew in range(1, max([1, *crews]) + 1)]
        if "service_1" not in self.columns:
            names[0] = "service"
        for name in names:
            if name in self.columns:
                heading = self.heading.cells[self.columns[name]]
                if "lat" in self.columns and unit(heading) not in _MINUTES:
                    raise self._refusal(self.heading, f"{heading!r} must be in minutes")
            elif crews:
                raise self._refusal(self.heading, f"the column {name} is missing")
        return names

    def notes(self, used: list[str]) -> list[str]:
        """What is ignored or assumed. A missing demand may hide in an unknown column: refused."""
        taken = [self.columns[name] for name in used if name in self.columns]
        others = [cell for p, cell in enumerate(self.heading.cells) if cell and p not in taken]
        unknown = [repr(cell) for cell in others if field(cell) not in ("window", "open", "close")]
        if "demand" not in self.columns and unknown:
            cause = f"the column demand is missing; not recognised: {', '.join(unknown)}"
            raise self._refusal(self.heading, cause)
        notes = [f"no {name} column, so it is 0" for name in used[1:] if name not in self.columns]
        if used[0] not in self.columns:
            notes.append("no id column, so the rows are numbered from 0")
        return notes + [f"ignored columns: {', '.join(unknown)}"] * bool(unknown)

    def cells(self, name: str) -> list[str]:
        if name not in self.columns:
            return []
        position = self.columns[name]
        return [row.cells[position] if position < len(row.cells) else "" for row in self.rows]

    def ids(self, name: str) -> list[str]:
        places: dict[str, str] = {}
        for row, stop in zip(self.rows, self.cells(name) or range(len(self.rows)), strict=True):
            text = str(stop)
            if not text:
                raise self._refusal(row, "id is empty")
            if text in places:
                raise self._refusal(row, f"duplicate id {text!r}, already used in {places[text]}")
            if text.casefold().rstrip(":") in _TOTALS:
                raise self._refusal(
                    row, f"{text!r} looks like a row of totals; delete or rename it"
                )
            places[text] = row.place
        return list(places)

    def depot_row(self, ids: list[str], depot: str | None) -> int:
        if depot in ids:
            return ids.index(str(depot))
        wanted = (depot or "depot").casefold()
        for names in (ids, self.cells("name")):
            found = [row for row, name in enumerate(names) if name.casefold() == wanted]
            if len(found) > 1:
                cause = f"{self.rows[found[0]].place} is the depot too; choose one with --depot"
                raise self._refusal(self.rows[found[1]], cause)
            if found:
                return found[0]
        if depot is not None:
            raise located(self.source, None, f"no row has the id {depot!r} that --depot names")
        return 0

    def numbers(self, name: str, marks: set[str], depots: list[int]) -> Floats:
        """A column, or zeros for a missing one. The depot needs no demand or service."""
        cells, values = (
            self.cells(name),
            np.full(len(self.rows), np.inf if name == "close" else 0.0),
        )
        is_position = name in ("x", "y", *_DEGREES)
        marks = evident_marks(cells) or marks
        for index, (row, cell) in enumerate(zip(self.rows, cells, strict=False)):
            if name in _DEGREES:  # degrees have no thousands, so any mark is the decimal one
                marks = {"," if "," in cell else "."}
            if (
                cell
                or is_position
                or (index not in depots and name not in ("open", "close", "pickup"))
            ):
                where = self.source, row.place
                values[index] = decimal(
                    cell, marks, self.sheet.delimiter, name, *where, is_position
                )
            if abs(values[index]) > _DEGREES.get(name, np.inf):
                raise self._refusal(row, f"{name} is {cell}, beyond {_DEGREES[name]} degrees")
        return values

    def _refusal(self, row: Row, cause: str) -> Exception:
        return located(self.source, row.place, cause)
