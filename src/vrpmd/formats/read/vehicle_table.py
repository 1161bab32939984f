"""A table with a row per vehicle type."""

from os import PathLike
from pathlib import Path
from typing import Any

from vrpmd.errors import located
from vrpmd.formats.read.choices import Vehicles
from vrpmd.formats.read.common import cells
from vrpmd.formats.read.common.instance import Instance
from vrpmd.formats.read.common.numbers import decimal, evident_marks
from vrpmd.formats.read.common.text import read_text, whole_number
from vrpmd.vehicles import COLUMNS


class VehicleTable:
    """The rows of a file, a DataFrame or a list of dicts."""

    def __init__(self, source: Vehicles) -> None:
        self.sheet = _open(source)
        heading, *rows = list(self.sheet.rows()) or [cells.Row("row 1", [])]
        names = [cell.lower().replace(" ", "_") for cell in heading.cells]
        for name in filter(None, names):
            if name not in COLUMNS or names.count(name) > 1:
                cause = f"{name!r} is repeated, or none of {', '.join(COLUMNS)}"
                raise located(self.sheet.source, heading.place, cause)
        if not rows:
            raise located(self.sheet.source, None, "there is no vehicle type")
        self.rows = {
            row.place: {n: cell for n, cell in zip(names, row.cells, strict=False) if n and cell}
            for row in rows
        }
        self.depots = [row.get("depot", "") for row in self.rows.values()]

    def types(self, instance: Instance) -> list[dict[str, Any]]:
        """Rows for `Problem`."""
        source, types = self.sheet.source, []
        marks = evident_marks(cell for row in self.rows.values() for cell in row.values())
        for place, row in self.rows.items():
            values: dict[str, Any] = dict(row)
            for name, cell in row.items():
                if name in ("count", "max_crew"):
                    values[name] = whole_number(cell, name, source, place)
                elif name == "depot" and cell not in map(str, instance.ids):
                    raise located(source, place, f"the depot {cell!r} is not in {instance.source}")
                elif name not in ("type", "depot"):
                    delimiter = self.sheet.delimiter
                    values[name] = decimal(cell, marks, delimiter, name, source, place, False)
            types.append(values)
        return types


def homes(instance: Instance) -> list[int]:
    """The rows at which vehicles are based; first that of the types which name no depot."""
    row_of = {str(stop): row for row, stop in enumerate(instance.ids)}
    named = [row_of[str(row["depot"])] for row in instance.vehicles or [] if "depot" in row]
    if instance.vehicles is None or len(named) < len(instance.vehicles):
        named.insert(0, instance.depots[0])
    return list(dict.fromkeys(named))


def _open(source: Vehicles) -> cells.Sheet:
    if not isinstance(source, str | PathLike):
        import pandas as pd

        frame = source if isinstance(source, pd.DataFrame) else pd.DataFrame(map(dict, source))
        return cells.frame_sheet(frame)._replace(source="vehicles")
    if cells.is_workbook(Path(source)):
        return cells.workbook(Path(source))[0]
    text = read_text(Path(source))
    return cells.delimited(text, str(source), max(cells.DELIMITERS, key=text.split("\n")[0].count))
