"""From the archive to best_known.csv and best_known.jsonl."""

from pathlib import Path

import pandas as pd

from vrpmd.atomic import write_text
from vrpmd.formats.write.solution_json import one_line
from vrpmd.model.solution import Solution
from vrpmd.solvers.bounds.checking.proof import Claim, Proof
from vrpmd.solvers.bounds.checking.verifier import counted
from vrpmd.solvers.bounds.claims import Bounds, tightest
from vrpmd.study.exact.archive import Archive
from vrpmd.study.exact.best_known import BOUNDS, proved
from vrpmd.study.exact.grid import Grid, Instance
from vrpmd.study.paper.summary import figures, write_csv
from vrpmd.study.setup.cases import Case


def collect(
    cases: list[Case], others: list[Case], archive: Archive, csv: Path, listing: Path
) -> None:
    """Write the table, and all solutions in one file with a line each."""
    grid = Grid(cases, others, archive)
    grid.share_solutions()
    rows, lines = [], []
    for instance in grid.chosen:
        solution = instance.best()
        bounds = dict(zip(BOUNDS, _stored_bounds(instance, solution), strict=True))
        distance = {"distance_bound": instance.distance_bound(solution)}
        row = figures(instance.case, solution) | bounds
        rows.append(row | {"proved": proved(row | distance)} | distance)
        lines.append(one_line(solution))
    write_text(listing, "".join(lines))
    write_csv(csv, pd.DataFrame(rows))


def _stored_bounds(instance: Instance, solution: Solution) -> Bounds:
    """Where no search has proved anything, counting does, and that proof is stored too."""

    def holds(claim: Claim) -> bool:
        if not instance.proof_of(claim) and counted(instance.data, claim):
            instance.entry.add_proof(Proof(format=1, claim=claim))
        return instance.proof_of(claim) is not None

    return tightest(instance.data, solution, holds)
