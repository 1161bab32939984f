"""Solving an instance of the benchmark."""

from dataclasses import replace
from pathlib import Path

from vrpmd.atomic import write_text
from vrpmd.formats.write.solution_json import dumps
from vrpmd.solvers.dispatch import solve
from vrpmd.study.time_windows.instances import verified


def solve_instance(file: Path, staffing: str, iterations: int, seed: int, solution: Path) -> None:
    """Write what `best` finds, with all that is needed to find it again."""
    found = solve(verified(file, staffing), "best", iterations=iterations, seed=seed)
    details = {"staffing": staffing, "iterations": iterations, "seed": seed}
    write_text(solution, dumps(replace(found, details=details)))
