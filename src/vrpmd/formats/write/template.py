"""A small day as a workbook to overwrite with one's own: stops, vehicles and settings.

Each declared column and option is in it. One that has no example below is left empty.
"""

import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from vrpmd.atomic import replacing
from vrpmd.formats.write.cells import fit_to_page, new_workbook, put
from vrpmd.model.terms.columns import STOP_COLUMNS, VEHICLE_COLUMNS
from vrpmd.model.terms.options import SETTINGS_HEADING, STORED
from vrpmd.model.terms.term import Term

_STOPS = [
    ("id", "name", "lat", "lon", "demand", "service", "open", "close", "pickup"),
    ("depot", "Depot", -22.0175, -47.8908, None, None, "7:00", "17:00", None),
    ("A1", "Bakery", -22.0063, -47.8891, 120, 20, "7:00", "10:00", 0),
    ("A2", "Market", -22.0221, -47.9012, 450, 60, "8:00", "12:00", 80),
    ("A3", "Canteen", -21.9842, -47.8803, 260, 35, "8:00", "11:00", 0),
    ("A4", "Hotel", -22.0354, -47.8779, 300, 40, "9:00", "16:00", 40),
    ("A5", "Kiosk", -22.0118, -47.9154, 60, 10, None, None, 0),
    ("A6", "Restaurant", -22.0467, -47.8986, 380, 45, "10:00", "15:00", 60),
]
_VEHICLES = [
    ("type", "count", "capacity", "max_time", "max_crew", "depot"),
    ("van", 2, 600, 480, 2, "depot"),
    ("truck", 1, 1200, 480, 3, "depot"),
]
_SETTINGS = {"speed": "30", "start": "7:30", "time_windows": "yes"}

_UNITS = {"load": "kg", "time": "min", "distance": "km", "money per time": "per hour"}
# These are other ways to write what lat, lon, open and close say.
_ALTERNATIVES = ("x", "y", "coordinates", "window")
_AS_TEXT = "@"  # so that a spreadsheet leaves `007` and `50.1,8.1` as they are typed
_LINE = 15  # points


def write(path: Path) -> None:
    """Write the workbook."""
    book = new_workbook()
    _table(book.create_sheet("stops"), STOP_COLUMNS, _STOPS)
    _table(book.create_sheet("vehicles"), VEHICLE_COLUMNS, _VEHICLES)
    _settings(book.create_sheet("settings"))
    for sheet in book.worksheets:
        sheet.freeze_panes = "A3"
        fit_to_page(sheet)
    with replacing(path) as partial:
        book.save(partial)


def _table(sheet: Worksheet, terms: Mapping[str, Term], example: Sequence[Sequence[Any]]) -> None:
    """The explanations lie above the headings, where readers expect a title."""
    rows = [dict(zip(example[0], row, strict=True)) for row in example[1:]]
    shown = [term for term in terms.values() if term.name not in _ALTERNATIVES]
    for column, term in enumerate(shown, 1):
        unit = _UNITS.get(term.measure)
        heading = f"{term.name} ({unit})" if unit else term.name
        dimensions = sheet.column_dimensions[get_column_letter(column)]
        dimensions.width = max(len(heading) + 4, 17)
        _explain(sheet, 1, column, term.help)
        put(sheet, 2, column, heading, "head left")
        for line, row in enumerate(rows, 3):
            cell = put(sheet, line, column, row.get(term.name), "body left")
            if term.measure in ("text", "words", "window"):
                cell.number_format = dimensions.number_format = _AS_TEXT


def _settings(sheet: Worksheet) -> None:
    for letter, width in zip("ABC", (22, 26, 80), strict=True):
        sheet.column_dimensions[letter].width = width
    put(sheet, 1, 1, "An empty value does nothing. Options on the command line win.")
    for column, heading in enumerate((SETTINGS_HEADING, "value", "meaning"), 1):
        put(sheet, 2, column, heading, "head left")
    options = sorted(STORED.values(), key=lambda option: option.name not in _SETTINGS)
    for line, option in enumerate(options, 3):
        put(sheet, line, 1, option.name, "body left")
        cell = put(sheet, line, 2, _SETTINGS.get(option.name), "body left")
        cell.number_format = _AS_TEXT
        choices = ("yes", "no") if option.measure == "flag" else option.choices
        if choices:
            listed = DataValidation("list", f'"{",".join(choices)}"', allow_blank=True)
            listed.add(cell)
            sheet.add_data_validation(listed)
        form = " or ".join(choices) if choices else option.metavar or ""
        _explain(sheet, line, 3, f"{option.help} ({form})" if form[1:] else option.help)


def _explain(sheet: Worksheet, line: int, column: int, text: str) -> None:
    """Not every spreadsheet makes room for wrapped text by itself."""
    put(sheet, line, column, text, "body left").font = Font(name="Calibri", size=10, color="555555")
    width = int(sheet.column_dimensions[get_column_letter(column)].width) - 3
    row = sheet.row_dimensions[line]
    row.height = max(row.height or 0, _LINE * len(textwrap.wrap(text, width)) + 3)
