"""The search for better solutions than the stored ones."""

from pathlib import Path
from typing import Any

from vrpmd.atomic import write_text
from vrpmd.formats.write.solution_json import dumps
from vrpmd.solvers.dispatch import solve
from vrpmd.study.exact.archive import Archive
from vrpmd.study.setup.cases import Case


def search_cases(
    cases: list[Case], archive: Archive, solutions: list[Path], options: dict[str, Any]
) -> None:
    """Run `best` from each stored solution, and store what is better before the next begins."""
    entries = [archive.entry(case.problem()) for case in cases]
    archive.take_over(entries)
    for entry, path in zip(entries, solutions, strict=True):
        found = solve(entry.problem, "best", initial=entry.solution(), **options)
        entry.offer(found)
        write_text(path, dumps(found))
