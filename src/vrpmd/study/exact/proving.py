"""Work on the bounds that are still open."""

from pathlib import Path

import pandas as pd

from vrpmd.solvers.bounds.checking.proof import Claim
from vrpmd.solvers.bounds.claims import Bounds, tightest
from vrpmd.solvers.bounds.finding.tree import attempt
from vrpmd.study.exact.archive import Archive
from vrpmd.study.exact.best_known import BOUNDS
from vrpmd.study.exact.grid import Grid, Instance
from vrpmd.study.paper.summary import write_csv
from vrpmd.study.setup.cases import Case

CREDIT = "branch-and-price"


class _ImprovedError(Exception):
    """A claim was false, so there is a better solution to bound."""


def prove_cases(
    cases: list[Case], others: list[Case], archive: Archive, seconds: float, bounds: Path
) -> None:
    """Add to the archive what can be proved, and note the bounds that this job has reached."""
    grid = Grid(cases, others, archive)
    grid.share_solutions()
    loosest_first = sorted(grid.chosen, key=lambda instance: len(instance.looser))
    rows = [[instance.case.name, *prove(instance, seconds)] for instance in loosest_first]
    write_csv(bounds, pd.DataFrame(rows, columns=["instance", *BOUNDS]))


def prove(instance: Instance, seconds: float) -> Bounds:
    """Give each open claim `seconds`, going on where an earlier run stopped."""
    solution, entry = instance.best(), instance.entry

    def holds(claim: Claim) -> bool:
        if instance.proof_of(claim):
            return True
        tours = instance.tours(solution)
        result = attempt(instance.data, entry.draft(claim), tours, seconds, entry.keep_draft)
        if result.against is not None:
            entry.offer(instance.solution(result.against, CREDIT))
            raise _ImprovedError
        if result.proved:
            entry.add_proof(result.proof)
        outcome = "proved" if result.proved else "open"
        print(f"{instance.case.name}: {claim}: {outcome}, {len(result.proof.steps)} steps")
        return result.proved

    try:
        return tightest(instance.data, solution, holds)
    except _ImprovedError:
        return prove(instance, seconds)
