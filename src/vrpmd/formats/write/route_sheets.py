"""What the drivers take with them: a row per halt, as CSV or xlsx."""

import csv
import io
from pathlib import Path
from typing import Any

from vrpmd.formats.read.common.text import is_number
from vrpmd.formats.write.atomic import replacing, write_text
from vrpmd.formats.write.columns import AddedColumns
from vrpmd.formats.write.schedule import trips
from vrpmd.problem import Problem
from vrpmd.solution import Solution

COLUMNS = ["vehicle", "crew", "order", "id", "demand", "arrival", "departure", "load"]

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_csv(problem: Problem, solution: Solution, path: Path) -> None:
    """The routes, then the unserved stops with a reason and no vehicle.

    CSV has no cell types, so an id that a spreadsheet would run as a formula gets a leading
    apostrophe. The byte-order mark makes Excel read the file as UTF-8.
    """
    text = io.StringIO()
    writer = csv.DictWriter(text, [*COLUMNS, "reason", *AddedColumns(problem).names])
    writer.writeheader()
    rows = _halts(problem, solution)
    for row in rows + [{"id": stop.id, "reason": stop.reason} for stop in solution.unserved]:
        writer.writerow({key: _defused(value) for key, value in row.items()})
    write_text(path, text.getvalue(), "utf-8-sig")


def write_xlsx(problem: Problem, solution: Solution, path: Path) -> None:
    """A sheet of routes, which prints a page per vehicle, and a sheet of unserved stops."""
    from openpyxl import Workbook
    from openpyxl.worksheet.pagebreak import Break

    book = Workbook()
    book.remove(book.worksheets[0])
    header = [*COLUMNS, *AddedColumns(problem).names]
    halts = [[row[name] for name in header] for row in _halts(problem, solution)]
    routes = _add_sheet(book, "Routes", header, halts)
    for above, (_, _, order, *_) in enumerate(halts[1:], 2):
        if order == 0:
            routes.row_breaks.append(Break(id=above))
    _add_sheet(book, "Unserved", ["id", "reason"], [[s.id, s.reason] for s in solution.unserved])
    with replacing(path) as partial:
        book.save(partial)


def _halts(problem: Problem, solution: Solution) -> list[dict[str, Any]]:
    added, rows = AddedColumns(problem), []
    for trip in trips(problem, solution):
        for order, visit in enumerate(trip.visits):
            stop = problem.ids[visit.node], float(problem.demand[visit.node])
            values = (
                trip.number,
                trip.crew,
                order,
                *stop,
                visit.arrival,
                visit.departure,
                visit.load,
            )
            row = (
                dict(zip(COLUMNS, values, strict=True))
                | added.of_trip(trip)
                | added.of_visit(visit)
            )
            rows.append({name: _rounded(value) for name, value in row.items()})
    return rows


def _rounded(value: Any) -> Any:
    if not isinstance(value, float):
        return value
    return int(near) if (near := round(value, 3)).is_integer() else near


def _defused(value: Any) -> Any:
    runs = isinstance(value, str) and value.startswith(_FORMULA_STARTS) and not is_number(value)
    return f"'{value}" if runs else value


def _add_sheet(book: Any, title: str, header: list[str], rows: list[list[Any]]) -> Any:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    sheet = book.create_sheet(title)
    for line, row in enumerate([header, *rows], 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(line, column)
            if isinstance(value, str):
                cell.value = ILLEGAL_CHARACTERS_RE.sub(lambda found: repr(found[0])[1:-1], value)
                cell.data_type = "s"  # or else openpyxl stores `=1+1` as a formula
            else:
                cell.value = value
    for column in sheet.columns:
        column[0].font = Font(bold=True)
        width = max(len(str(cell.value)) for cell in column)
        sheet.column_dimensions[column[0].column_letter].width = min(width + 3, 70)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    return sheet
