"""Saving a solution in the format that a file's suffix names."""

import os
from os import PathLike
from pathlib import Path

from vrpmd.atomic import write_text
from vrpmd.errors import InputError, located
from vrpmd.formats.write import geojson, route_sheets, solution_json, vrplib_solution
from vrpmd.formats.write.route_map import write_map
from vrpmd.model.check.plan import check
from vrpmd.model.problem import Problem
from vrpmd.model.renumbering import renumbered
from vrpmd.model.solution import Solution


# These two import their libraries only when asked to, which spares every other run the wait.
def _write_workbook(problem: Problem, solution: Solution, path: Path) -> None:
    from vrpmd.formats.write import workbook

    workbook.write(problem, solution, path)


def _write_page(problem: Problem, solution: Solution, path: Path) -> None:
    from vrpmd.formats.write.page import render

    render.write(problem, solution, path)


_WITH_PROBLEM = {
    ".csv": route_sheets.write_csv,
    ".xlsx": _write_workbook,
    ".html": _write_page,
    ".png": write_map,
    ".pdf": write_map,
    ".geojson": geojson.write,
    ".sol": vrplib_solution.write,
}


def save(
    solution: Solution,
    path: str | PathLike[str],
    problem: Problem | None = None,
    *,
    sol_style: str | None = None,
) -> None:
    """Write a solution atomically, in the format that the suffix names.

    That is .json, route sheets (.csv, .xlsx), a page (.html), a map (.png, .pdf), .geojson or
    VRPLIB's .sol. All but .json need the `problem`, for which the solution must pass `check`.
    `sol_style="pyvrp"` numbers the stops and vehicles of a .sol as PyVRP does.
    """
    path = Path(path)
    if sol_style not in (None, *vrplib_solution.STYLES):
        raise InputError(
            f"sol_style {sol_style!r}: choose from {', '.join(vrplib_solution.STYLES)}"
        )
    require_writable(problem, path)
    solution = solution if problem is None else renumbered(problem, solution)
    if problem is not None and (violations := check(problem, solution)):
        raise located(path, None, f"the solution does not fit the problem: {violations[0]}")
    if problem is None or path.suffix.lower() == ".json":
        write_text(path, solution_json.dumps(solution))
    elif path.suffix.lower() == ".sol" and sol_style:
        vrplib_solution.write(problem, solution, path, sol_style)
    else:
        _WITH_PROBLEM[path.suffix.lower()](problem, solution, path)


def require_writable(problem: Problem | None, path: Path) -> None:
    """Refuse an output that no solution of this problem could be written to."""
    suffix = path.suffix.lower()
    if suffix != ".json":
        if suffix not in _WITH_PROBLEM:
            raise located(path, None, f"the name must end in .json, {', '.join(_WITH_PROBLEM)}")
        if problem is None:
            raise located(path, None, "this format needs the problem as well")
        if suffix == ".geojson" and not (problem.geographic and problem.coordinates is not None):
            raise located(path, None, "GeoJSON needs stops with lat and lon")
        if suffix in (".png", ".pdf") and problem.coordinates is None:
            raise located(path, None, "a map needs stops with coordinates")
        if suffix == ".sol" and problem.walking:
            cause = "a VRPLIB solution cannot hold halts and walks; choose .json, .csv or .xlsx"
            raise located(path, None, cause)
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise located(path, None, "cannot be written: it is a folder")
    folder = next(parent for parent in path.absolute().parents if os.path.lexists(parent))
    if not folder.is_dir() or not os.access(folder, os.W_OK):
        raise located(path, None, f"cannot be written: {folder} is not a writable folder")
