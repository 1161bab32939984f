"""Tables in a worksheet: cells that stay what they are, and pages that print."""

import math
import re
import textwrap
import warnings
from collections.abc import Container, Iterable, Sequence
from decimal import Decimal
from typing import Any

from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.workbook import Workbook
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from vrpmd.errors import InputWarning
from vrpmd.formats.write.briefing import Value, show
from vrpmd.formats.write.wording import legible

# In points: a character, a line, Excel's limit, and the room on both A4 and Letter.
_CHARACTER, _LINE, _TALLEST_ROW = 5.6, 15.0, 409.0
_ROOM = {"portrait": (535, 690), "landscape": (730, 495)}
_SMALLEST_SCALE = 0.55
_LONGEST_TEXT = 32_767  # Excel's limit, in UTF-16 units
# A spreadsheet takes `_x0020_` for a space, unless its first mark is itself written that way.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{1,4}_)")


def new_workbook() -> Workbook:
    """A workbook with our styles and no sheet."""
    book = Workbook()
    book.remove(book.worksheets[0])
    plain, bold = Font(name="Calibri", size=11), Font(name="Calibri", size=11, bold=True)
    rule = Border(bottom=Side("thin", color="BBBBBB"))
    shade = PatternFill("solid", fgColor="E8ECF1")
    book.add_named_style(NamedStyle("plan title", Font(name="Calibri", size=16, bold=True)))
    for side in ("left", "right"):
        indent = int(side == "left")
        aligned = Alignment(horizontal=side, vertical="center", wrap_text=True, indent=indent)
        book.add_named_style(NamedStyle(f"head {side}", bold, shade, rule, aligned))
        book.add_named_style(NamedStyle(f"body {side}", plain, border=rule, alignment=aligned))
    slanted = Font(name="Calibri", size=11, italic=True)
    across = Alignment(horizontal="left", vertical="bottom", wrap_text=True, indent=1)
    book.add_named_style(NamedStyle("across", slanted, alignment=across))
    return book


def put(sheet: Worksheet, line: int, column: int, value: Any, style: str | None = None) -> Cell:
    """Write a cell. Text stays text, whatever it looks like."""
    cell = sheet.cell(line, column)
    assert isinstance(cell, Cell)
    if style:
        cell.style = style
    if isinstance(value, str):
        cell.value = _stored(value, f"sheet {sheet.title}, cell {cell.coordinate}")
        cell.data_type = "s"  # or else openpyxl stores `=1+1` as a formula
    else:
        cell.value = value
    if isinstance(value, Decimal):
        decimals = len(f"{value:f}".partition(".")[2])
        cell.number_format = f"#,##0.{'0' * decimals}".rstrip(".")
    return cell


def put_table(
    sheet: Worksheet,
    top: int,
    header: Sequence[str],
    rows: Sequence[Sequence[Value]],
    left: range,
    heads: Container[int] = (),
) -> None:
    """Write a ruled table as the last thing on a sheet, and set the sheet up for printing.

    The columns in `left` are aligned to the left, and the rows in `heads` begin a group that is
    kept on one page; both count from 0. The last cell of a short row runs across the table.
    """
    whole = [row for row in rows if len(row) == len(header)]
    widths = [_width(heading, cells) for heading, *cells in zip(header, *whole, strict=True)]
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width + 3
    groups = {1: top * _LINE}  # heights by first line
    for line, row in enumerate([header, *rows], top):
        is_head, room = line - top - 1 in heads, widths
        part = "head" if line == top or is_head else "body"
        styles = [f"{part} {'left' if index in left else 'right'}" for index in range(len(row))]
        if len(row) < len(header):
            styles, last = ["across"] * len(row), len(row) - 1
            room = [*widths[:last], sum(widths[last:])]
            sheet.merge_cells(None, line, last + 1, line, len(header))
        for index, value in enumerate(row):
            put(sheet, line, index + 1, value, styles[index])
        # Not every spreadsheet makes room for wrapped text by itself.
        tall = min(_LINE * max(map(_lines, row, room)) + 4, _TALLEST_ROW)
        sheet.row_dimensions[line].height = tall
        first = line if is_head else max(groups)
        groups[first] = groups.get(first, 0) + tall
    sheet.print_title_rows = f"{top}:{top}"
    sheet.sheet_view.showGridLines = False
    page, used = fit_to_page(sheet, sum(groups.values())), 0.0
    for number, (line, height) in enumerate(groups.items()):
        if number > 1 and used + height > page:
            sheet.row_breaks.append(Break(id=line - 1))
            used = sheet.row_dimensions[top].height
        used += height


def fit_to_page(sheet: Worksheet, height: float = math.inf) -> float:
    """Print on one page, turned as suits, or on one page's width where that would be too small.

    Returns the height of the rows that a page then holds.
    """
    width = _CHARACTER * sum(column.width for column in sheet.column_dimensions.values())
    scale = {way: min(1, across / width, down / height) for way, (across, down) in _ROOM.items()}
    one_page = max(scale.values()) >= _SMALLEST_SCALE
    if one_page:
        upright = scale["portrait"] >= scale["landscape"]
    else:
        upright = _ROOM["portrait"][0] / width >= 0.75
    sheet.page_setup.orientation = "portrait" if upright else "landscape"
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, int(one_page)
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    margins = sheet.page_margins
    margins.left = margins.right = 0.4
    margins.top = margins.bottom = 0.7
    margins.footer = 0.3
    assert sheet.oddFooter is not None
    sheet.oddFooter.center.text = "&A"
    across, down = _ROOM["portrait" if upright else "landscape"]
    return math.inf if one_page else down * max(1, width / across)


def _stored(text: str, place: str) -> str:
    """A text in the form that reads back as it is, as far as a cell has room."""
    stored = _LIKE_AN_ESCAPE.sub("_x005F_", legible(text))
    units = stored.encode("utf-16-le")
    if len(units) <= 2 * _LONGEST_TEXT:
        return stored
    cause = f"a text of {len(text):,} characters is cut, since a cell holds {_LONGEST_TEXT:,}"
    warnings.warn(f"{place}: {cause}", InputWarning, stacklevel=3)
    return units[: 2 * _LONGEST_TEXT - 2].decode("utf-16-le", "ignore") + "\N{HORIZONTAL ELLIPSIS}"


def _width(heading: str, cells: Iterable[Value]) -> int:
    """In characters. A heading wraps sooner than a cell."""
    parts = [*heading.split(" ("), *(part for cell in cells for part in show(cell).splitlines())]
    longest = max(map(len, parts))
    return max(1, min(longest, 26 if longest < 100 else 52))


def _lines(value: Value, width: int) -> int:
    return sum(len(textwrap.wrap(part, width + 1)) or 1 for part in show(value).splitlines()) or 1
