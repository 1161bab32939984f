"""The whole plan as one table with a row per visit, and that table as CSV."""

import csv
import io
import re
from pathlib import Path
from typing import Any

from vrpmd.atomic import write_text
from vrpmd.formats.numerals import is_number
from vrpmd.formats.write.columns import BASIC, AddedColumns
from vrpmd.formats.write.schedule import Tour, Visit, tours, unserved_nodes
from vrpmd.formats.write.wording import rounded
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution

# A spreadsheet that splits at semicolons or tabs disregards our quotes, so for it a cell may
# begin after any of those or a line end. The signs are = + - @, also full-width and small.
_FORMULA = re.compile(
    r"""(?:^|(?<=[;\t\r\n]))
        (?=(?:[^\S\t\r\n]|")*[-=+@\uff1d\uff0b\uff0d\uff20\ufe66\ufe62\ufe63\ufe6b])
        |^(?=[\t\r\n])""",
    re.VERBOSE,
)


def write_csv(problem: Problem, solution: Solution, path: Path) -> None:
    """The routes, then the unserved stops with a reason and no vehicle.

    CSV has no cell types, so what a spreadsheet would run as a formula gets an apostrophe before
    it. The byte-order mark makes Excel read the file as UTF-8.
    """
    header = [*BASIC, "reason", *AddedColumns(problem).names]
    rows = visit_rows(problem, tours(problem, solution)) + unserved_rows(problem, solution)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_defused, header))
    writer.writerows([_defused(row.get(name)) for name in header] for row in rows)
    write_text(path, text.getvalue(), "utf-8-sig")


def visit_rows(problem: Problem, driven: list[Tour]) -> list[dict[str, Any]]:
    """A row per visit, those at the depots included. The calls on foot follow their halt."""
    added, rows = AddedColumns(problem), []

    def row(tour: Tour, visit: Visit) -> dict[str, Any]:
        is_placeless = tour.is_placeless(visit)
        stop = visit.order, None if is_placeless else problem.ids[visit.node], visit.demand[0]
        times, load = (visit.arrival, visit.departure), visit.load and visit.load[0]
        basic = dict(zip(BASIC, (tour.number, tour.crew, *stop, *times, load), strict=True))
        return basic | added.of_tour(tour) | added.of_visit(visit, is_placeless)

    for tour in driven:
        for visit in tour.visits:
            rows.append(row(tour, visit))
            for loop in visit.loops:
                rows += [row(tour, call) | added.of_loop(loop) for call in loop.calls]
    return list(map(_rounded, rows))


def unserved_rows(problem: Problem, solution: Solution) -> list[dict[str, Any]]:
    """A row per unserved stop."""
    added = AddedColumns(problem)
    return [
        _rounded({"id": problem.ids[node], "reason": reason} | added.of_node(node))
        for node, reason in unserved_nodes(problem, solution).items()
    ]


def _rounded(row: dict[str, Any]) -> dict[str, Any]:
    return {name: rounded(value) for name, value in row.items()}


def _defused(value: Any) -> Any:
    return _FORMULA.sub("'", value) if isinstance(value, str) and not is_number(value) else value
