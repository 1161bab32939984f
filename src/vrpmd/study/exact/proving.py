"""Work on the bounds that are still open."""

import time
from pathlib import Path

import pandas as pd

from vrpmd.solvers.bounds.checking.proof import Claim
from vrpmd.solvers.bounds.claims import Bounds, counts_of, tightest
from vrpmd.solvers.bounds.finding.distance import no_distance, raise_bound
from vrpmd.solvers.bounds.finding.tree import attempt
from vrpmd.study.exact.archive import Archive
from vrpmd.study.exact.best_known import BOUNDS, OPTIMAL_WITHIN
from vrpmd.study.exact.grid import Grid, Instance
from vrpmd.study.paper.summary import write_csv
from vrpmd.study.setup.cases import Case

CREDIT = "branch-and-price"


class _ImprovedError(Exception):
    """A claim was false, so there is a better solution to bound."""


def prove_cases(
    cases: list[Case],
    others: list[Case],
    archive: Archive,
    seconds: float,
    distance_seconds: float,
    bounds: Path,
) -> None:
    """Add to the archive what can be proved, and note the bounds that this job has reached."""
    grid = Grid(cases, others, archive)
    grid.share_solutions()
    loosest_first = sorted(grid.chosen, key=lambda instance: len(instance.looser))
    rows = [
        [instance.case.name, *prove(instance, seconds), bound_distance(instance, distance_seconds)]
        for instance in loosest_first
    ]
    write_csv(bounds, pd.DataFrame(rows, columns=["instance", *BOUNDS, "distance_bound"]))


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


def bound_distance(instance: Instance, seconds: float) -> float:
    """Raise the bound for about `seconds`, unless a looser instance answers for it."""
    end = time.perf_counter() + seconds
    while True:
        solution, left = instance.best(), end - time.perf_counter()
        counts, bound = counts_of(solution), instance.distance_bound(solution)
        target = solution.objective[3] * (1 - 0.9 * OPTIMAL_WITHIN)
        stored = [(o, proof) for o, _, proof in instance.distance_proofs() if proof.claim == counts]
        own = [proof for owner, proof in stored if owner is instance]
        is_lent = not own and any(o.best().objective == solution.objective for o, _ in stored)
        if bound >= target or is_lent or left <= 0:
            print(f"{instance.case.name}: distance {solution.distance:.4f}, bound {bound:.4f}")
            return bound
        proof = max([no_distance(instance.data, counts), *own], key=lambda p: p.distance or 0)
        tours, keep = instance.tours(solution), instance.entry.add_distance_proof
        shorter = raise_bound(instance.data, proof, tours, target, left, keep).against
        if not (shorter and instance.entry.offer(instance.solution(shorter, CREDIT))):
            end = 0.0
