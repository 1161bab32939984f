"""The plan as a workbook: two sheets of data, an overview, and a sheet per vehicle to print."""

from itertools import pairwise
from pathlib import Path
from typing import Any

from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from vrpmd.atomic import replacing
from vrpmd.formats.write.briefing import Briefing, Value, show, with_unit
from vrpmd.formats.write.cells import fit_to_page, new_workbook, put, put_table
from vrpmd.formats.write.columns import BASIC, AddedColumns
from vrpmd.formats.write.route_sheets import unserved_rows, visit_rows
from vrpmd.formats.write.schedule import Tour
from vrpmd.formats.write.vehicle_sheet import entries
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution

# More of the stop list's columns than this share one, so that the print stays large enough.
_MOST_TEXT_COLUMNS = 4


def write(problem: Problem, solution: Solution, path: Path) -> None:
    """`Routes` is the first sheet and the active one, since that is the one that programs read."""
    book, plan, added = new_workbook(), Briefing(problem, solution), AddedColumns(problem)
    routes, visits = book.create_sheet("Routes"), visit_rows(problem, plan.tours)
    _data(routes, [*BASIC, *added.names], visits)
    for above, (before, visit) in enumerate(pairwise(visits), 2):
        if visit["vehicle"] != before["vehicle"]:
            routes.row_breaks.append(Break(id=above))
    header = ["id", "reason", *added.of_node(0)]
    _data(book.create_sheet("Unserved"), header, unserved_rows(problem, solution))
    _overview(book.create_sheet("Overview"), plan)
    for tour in plan.tours:
        _vehicle(book.create_sheet(f"Vehicle {tour.number}"), plan, tour)
    with replacing(path) as partial:
        book.save(partial)


def _data(sheet: Worksheet, header: list[str], rows: list[dict[str, Any]]) -> None:
    for column, name in enumerate(header, 1):
        values = [name, *(row.get(name) for row in rows)]
        for line, value in enumerate(values, 1):
            put(sheet, line, column, value)
        sheet.cell(1, column).font = Font(name="Calibri", size=11, bold=True)
        width = max(len(str(value)) for value in values)
        sheet.column_dimensions[get_column_letter(column)].width = min(width + 3, 70)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    fit_to_page(sheet)


def _overview(sheet: Worksheet, plan: Briefing) -> None:
    put(sheet, 1, 1, plan.title, "plan title")
    totals = plan.totals()
    for line, (label, value, note, unit) in enumerate(totals, 3):
        put(sheet, line, 1, with_unit(label, unit), "head left")
        put(sheet, line, 2, value, "body right")
        put(sheet, line, 3, f"  {note}" if note else None)
    facts = [plan.facts(tour) | plan.cost(tour) for tour in plan.tours]
    header = ["Vehicle", *(facts[0] if facts else ["Crew", "Stops"])]
    rows = [[f"Vehicle {number}", *row.values()] for number, row in enumerate(facts, 1)]
    put_table(sheet, len(totals) + 4, header, rows, left=range(1 + 2 * plan.problem.has_types))
    # The totals lie over the table's first columns, and their notes run on over the next.
    for letter, least in (("A", 22), ("B", 15)):
        sheet.column_dimensions[letter].width = max(sheet.column_dimensions[letter].width, least)


def _vehicle(sheet: Worksheet, plan: Briefing, tour: Tour) -> None:
    put(sheet, 1, 1, f"{sheet.title} \N{MIDDLE DOT} {plan.title}", "plan title")
    facts = [f"{heading}: {show(value)}" for heading, value in plan.facts(tour).items()]
    starts = range(0, len(facts), 4)
    for line, start in enumerate(starts, 2):
        put(sheet, line, 1, "     ".join(facts[start : start + 4]))
    listed = list(entries(plan, tour))
    texts = [entry.texts for entry in listed]
    headings = [name for name in plan.columns if any(name in row for row in texts)]
    if len(headings) > _MOST_TEXT_COLUMNS:
        headings = ["Details"]
        texts = [{"Details": "; ".join(map(": ".join, row.items()))} for row in texts]
    rows: list[list[Value]] = []
    for entry, text in zip(listed, texts, strict=True):
        if entry.kind == "loop":
            rows.append([None, f"{entry.title}: {entry.note}"])
        else:
            words = entry.title, str(plan.problem.ids[entry.node]), entry.note and f"({entry.note})"
            name = " ".join(filter(None, words))
            rows.append([entry.mark, name, *map(text.get, headings), *entry.figures.values(), None])
    header = ["#", "Stop", *headings, *listed[0].figures, "Done"]
    heads = {n for n, entry in enumerate(listed) if entry.kind in ("halt", "reload", "break")}
    put_table(sheet, len(starts) + 3, header, rows, range(1, 2 + len(headings)), heads)
