"""Opening a solution of a known problem: JSON, VRPLIB's format or our route table."""

import warnings
from pathlib import Path

from vrpmd.errors import InputWarning, Note, about, located
from vrpmd.formats.read.files.sheets import readings
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.files.workbook import is_workbook, workbook
from vrpmd.formats.read.solutions import json_file, route_table, sol_file, table_lines
from vrpmd.model.problem import Problem
from vrpmd.model.renumbering import renumbered
from vrpmd.model.solution import Solution

_RENUMBERED = Note(
    "it names the stops by row number or by another column, as an earlier release did; "
    "its distances and loads confirm which is which"
)


def read_solution(path: Path, problem: Problem, encoding: str | None = None) -> Solution:
    """The solution with the figures that it states. Each note is issued as an `InputWarning`."""
    notes: list[str] = []
    solution = _parse(path, problem, encoding, notes)
    for note in about(path, notes):
        warnings.warn(InputWarning(note), stacklevel=2)
    return solution


def _parse(path: Path, problem: Problem, encoding: str | None, notes: list[str]) -> Solution:
    source, suffix = str(path), path.suffix.lower()
    if is_workbook(path):
        return route_table.parse(workbook(path), source, problem, notes)
    text = Text(path, encoding)
    if text.head.lstrip().startswith(("{", "[")) or suffix == ".json":
        stored = json_file.loads("".join(text.lines(longest=None)), source)
        solution = renumbered(problem, stored)
        notes += [_RENUMBERED] * (solution is not stored)
        return solution
    if table_lines.find(sheets := readings(text)) or (
        suffix in (".csv", ".tsv") and not sol_file.has_routes(text.head)
    ):
        return route_table.parse(sheets, source, problem, notes)
    if problem.walking:
        cause = "a .sol file has no halts and walks, which --walk-speed needs; give the JSON plan"
        raise located(path, None, cause)
    whole = "".join(text.lines(longest=None))
    return sol_file.loads(whole, source, problem, with_cost=True, notes=notes)
