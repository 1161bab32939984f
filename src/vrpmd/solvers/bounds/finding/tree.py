"""Branch, cut and price, depth first, until every case has a leaf."""

import logging
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from math import isqrt
from typing import NamedTuple

from vrpmd.solvers.bounds.checking.labelling import NoRoomError
from vrpmd.solvers.bounds.checking.proof import Branch, Proof
from vrpmd.solvers.bounds.checking.relaxation import Relaxation
from vrpmd.solvers.bounds.checking.verifier import Path, cases, counted
from vrpmd.solvers.bounds.finding.branching import choose_branch, crew_branch
from vrpmd.solvers.bounds.finding.columns import Generator, OutOfTimeError
from vrpmd.solvers.bounds.finding.diving import dive, rounded
from vrpmd.solvers.bounds.finding.draft import Draft
from vrpmd.solvers.bounds.finding.master import Column, Constraint, Duals, Master
from vrpmd.solvers.bounds.finding.tightening import closes
from vrpmd.solvers.common.interface import Data, Tour

LABELS = 12_000_000  # fewer than the verifier allows, to keep its work short

_log = logging.getLogger(__name__)


class Attempt(NamedTuple):
    """How far a search came."""

    proof: Proof  # unless `proved`, a beginning from which another attempt can go on
    proved: bool = False
    against: list[Tour] | None = None  # a solution that shows the claim to be false


def attempt(
    data: Data,
    proof: Proof,
    tours: Sequence[Tour],
    seconds: float,
    keep: Callable[[Proof], None] = lambda proof: None,
) -> Attempt:
    """Go on with a proof for about `seconds`. `keep` gets it after each step.

    `tours` are feasible routes to begin with.
    """
    if counted(data, proof.claim):
        return Attempt(Proof(format=1, claim=proof.claim), proved=True)
    if not proof.claim.served:
        return Attempt(proof, against=[])
    draft = Draft(Relaxation(data, LABELS), proof)
    generator = Generator(draft, time.perf_counter() + seconds)
    columns = first_columns(data, tours)
    inherited: dict[Path, tuple[list[Column], list[Constraint], Duals]] = {}
    with suppress(OutOfTimeError, NoRoomError):
        while pending := cases(draft.proof)[1]:
            path = pending[-1]
            columns, cuts, generator.centre = inherited.get(path[:-1], (columns, [], {}))
            master = Master(draft.relaxation, draft.claim, [*path, *cuts], None)
            master.add_columns(draft.allowed(columns), only_improving=False)
            closed = closes(data, generator, master, path)
            _log.debug("depth %d, %d rows: %+.4f", len(path), len(master.rows), master.value)
            if not closed:
                found = branch_or_solution(data, generator, master)
                if not isinstance(found, Branch):
                    return Attempt(draft.proof, against=found)
                draft.proof = draft.with_steps(found)
                inherited[path] = master.columns, master.cuts(), generator.centre
            columns = master.columns
            keep(draft.proof)
    return Attempt(draft.proof, proved=not cases(draft.proof)[1])


def first_columns(data: Data, tours: Sequence[Tour]) -> list[Column]:
    """Each route with its own crew, and with the largest."""
    return [(size, *stops) for crew, stops in tours for size in (crew, data.max_crew)]


def branch_or_solution(
    data: Data, generator: Generator, master: Master
) -> Branch | list[Tour] | None:
    """How to go on from a case that cuts do not close. None if there is no way."""
    if found := rounded(data, master) or crew_branch(master):
        return found
    generator.splits += 1
    is_due = isqrt(generator.splits) ** 2 == generator.splits  # ever more seldom
    if is_due and (against := dive(data, generator, master)):
        return against
    return choose_branch(generator, master) or rounded(data, master)
