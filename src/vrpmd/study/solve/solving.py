"""Solving instances of the grid, and reading their solutions back."""

from pathlib import Path
from typing import Any

from vrpmd.atomic import write_text
from vrpmd.errors import InputError
from vrpmd.formats.read.solutions.json_file import load
from vrpmd.formats.write.solution_json import dumps
from vrpmd.model.check.plan import check
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.solvers.dispatch import solve
from vrpmd.study.setup.cases import Case


def solve_cases(
    algorithm: str, cases: list[Case], solutions: list[Path], options: dict[str, Any]
) -> None:
    """Write one solution file per case. `options` are keyword arguments of `solve`."""
    for case, path in zip(cases, solutions, strict=True):
        write_text(path, dumps(solve(case.problem(), algorithm, **options)))


def load_checked(path: Path, problem: Problem, algorithm: str) -> Solution:
    """Read a stored solution, and trust it only if it passes the feasibility check again."""
    try:
        solution = load(path)
        faults = check(problem, solution)
        if (solution.instance, solution.algorithm) != (problem.name, algorithm):
            faults.insert(0, f"it is not {algorithm}'s solution of {problem.name}")
        if not solution.distance >= 0 or any(route.duration is None for route in solution.routes):
            faults.append("a distance or a duration is missing")
        if faults:
            raise InputError(f"{path}: {'; '.join(faults[:3])}")
    except InputError as error:
        raise InputError(f"{error}\nDelete this file and run again to compute it anew.") from None
    return solution
