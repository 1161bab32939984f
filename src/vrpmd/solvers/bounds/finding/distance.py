"""Raising a bound on distance, by working on the weakest leaf of a proof again and again.

Every case has a leaf at every moment. So there is a proof whenever the time is up, and that proof
is all that a later attempt needs to go on.
"""

import logging
import math
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from vrpmd.solvers.bounds.checking.labelling import NoRoomError
from vrpmd.solvers.bounds.checking.proof import Branch, Claim, Leaf, Proof
from vrpmd.solvers.bounds.checking.relaxation import Relaxation
from vrpmd.solvers.bounds.checking.verifier import LONGER, Path, cases, given, resolved, surplus
from vrpmd.solvers.bounds.finding.branching import crew_branch
from vrpmd.solvers.bounds.finding.columns import Generator, OutOfTimeError
from vrpmd.solvers.bounds.finding.diving import rounded
from vrpmd.solvers.bounds.finding.draft import Draft
from vrpmd.solvers.bounds.finding.master import Column, Constraint, Duals, Master
from vrpmd.solvers.bounds.finding.tightening import closes
from vrpmd.solvers.bounds.finding.tree import LABELS, Attempt, branch_or_solution, first_columns
from vrpmd.solvers.common.interface import Data, Tour

_HEAVY = 0.9  # with a route this full, pricing minds the capacity from the start
_GRACE = 1.0  # as a share of the time

_log = logging.getLogger(__name__)


class _Case(NamedTuple):
    """Where the work on a case stopped."""

    columns: list[Column]
    cuts: list[Constraint]
    centre: Duals


def no_distance(data: Data, claim: Claim) -> Proof:
    """What an attempt starts from if there is no proof yet: a leaf that prices nothing."""
    stops, rows = len(data.demand) - 1, 1 + data.max_crew
    leaf = Leaf(worth=(0,) * stops, vehicle=0, deliveryman=0, branches=(0,) * rows)
    return Proof(format=2, claim=claim, distance=0.0, steps=(leaf,))


def raise_bound(
    data: Data,
    proof: Proof,
    tours: Sequence[Tour],
    target: float,
    seconds: float,
    keep: Callable[[Proof], None] = lambda proof: None,
) -> Attempt:
    """Raise a proof's distance towards `target` for about `seconds`. `keep` gets each better proof.

    `tours` are feasible routes to begin with.
    """
    search = _Search(data, proof, tours, target, seconds)
    against = None
    with suppress(OutOfTimeError, NoRoomError):
        while (proof.distance or 0) < target and against is None:
            against = search.step()
            if (reached := search.reached()) > (proof.distance or 0):
                keep(proof := _tidied(search.draft.proof, reached))
    return Attempt(proof, (proof.distance or 0) >= target, against or None)


class _Search:
    def __init__(
        self, data: Data, proof: Proof, tours: Sequence[Tour], target: float, seconds: float
    ) -> None:
        aimed = proof.model_copy(update={"distance": target * (1 + 1e-6) + 1e-4})  # for rounding
        self.data, self.draft = data, Draft(Relaxation(data, LABELS), aimed)
        loads = [data.demand[tour.nodes].sum() for tour in tours]
        self.draft.weighs |= bool(max(loads, default=0) > _HEAVY * data.capacity)
        self.generator = Generator(self.draft, time.perf_counter() + seconds)
        self.columns = first_columns(data, tours)
        self.worked: dict[Path, _Case] = {}
        self.bounds: dict[tuple[Path, Leaf], float] = {}
        self.seconds = seconds

    def reached(self) -> float:
        """The distance that all leaves bear out."""
        return min(self._bound(self.draft.proof, *case) for case in self._leaves())

    def step(self) -> list[Tour] | None:
        """Improve or split the weakest leaf. Returns a shorter solution, or `[]` to give up."""
        draft, leaves = self.draft, self._leaves()
        places = [at for at, step in enumerate(draft.proof.steps) if isinstance(step, Leaf)]
        bounds = [self._bound(draft.proof, *case) for case in leaves]
        draft.at, (path, leaf) = places[np.argmin(bounds)], leaves[np.argmin(bounds)]
        master = self._master(path, leaf)
        if path in self.worked:
            return self._split(master, leaf)
        try:
            is_closed = closes(self.data, self.generator, master, path)
        except OutOfTimeError:  # what the case has come to is worth a little more time
            self.generator.deadline += _GRACE * self.seconds
            master.solve(primal=False)
            self._certify(master, path, leaf)
            return []
        if not is_closed:
            if against := rounded(self.data, master):
                return against
            if not (leaf.distance and crew_branch(master)):
                self._certify(master, path, leaf)
        _log.debug("depth %d, %d rows: %+.4f", len(path), len(master.rows), master.value)
        self.worked[path] = _Case(master.columns, master.cuts(), self.generator.centre)
        self.columns = master.columns
        return None

    def _leaves(self) -> list[tuple[Path, Leaf]]:
        return cases(self.draft.proof, given(self.draft.proof, self.data.max_crew))[0]

    def _master(self, path: Path, leaf: Leaf) -> Master:
        """The programme as this case or its parent left it, or else with the leaf's cuts."""
        draft = self.draft
        cuts: list[Constraint] = [draft.proof.cuts[index] for index, _ in leaf.cuts]
        anew = _Case(self.columns, cuts, self.generator.centre)
        columns, cuts, self.generator.centre = self.worked.get(
            path, self.worked.get(path[:-1], anew)
        )
        master = Master(draft.relaxation, draft.claim, [*path, *cuts], draft.proof.distance)
        master.add_columns(draft.allowed(columns), only_improving=False)
        return master

    def _split(self, master: Master, leaf: Leaf) -> list[Tour] | None:
        """Both new cases start with the old leaf, which gives the branch no price."""
        master.solve(primal=False)
        found = branch_or_solution(self.data, self.generator, master)
        if not isinstance(found, Branch):
            return found or []
        child = leaf.model_copy(update={"branches": (*leaf.branches, 0)})
        self.draft.proof = self.draft.with_steps(found, child, child)
        return None

    def _certify(self, master: Master, path: Path, old: Leaf) -> None:
        if found := self.generator.certify(master, path):
            proof, leaf = found
            if self._bound(proof, path, leaf) > self._bound(proof, path, old):
                self.draft.proof = proof

    def _bound(self, proof: Proof, path: Path, leaf: Leaf) -> float:
        """The greatest distance, to four decimals, at which the leaf still has a surplus."""
        if leaf.distance and (path, leaf) not in self.bounds:
            prices = resolved(self.draft.relaxation, proof, path, leaf)._replace(distance=0.0)
            most = (surplus(proof.claim, prices) - 2) / (leaf.distance * LONGER)
            self.bounds[path, leaf] = math.floor(most * 1e4) / 1e4
        return self.bounds.get((path, leaf), 0.0)


def _tidied(proof: Proof, distance: float) -> Proof:
    """The proof of that distance, without the cuts that no leaf prices any more."""
    places: dict[int, int] = {}
    steps: list[Branch | Leaf] = []
    for step in proof.steps:
        if isinstance(step, Leaf):
            cuts = tuple((places.setdefault(at, len(places)), price) for at, price in step.cuts)
            steps.append(step.model_copy(update={"cuts": cuts}))
        else:
            steps.append(step)
    kept = tuple(proof.cuts[at] for at in places)
    return proof.model_copy(update={"distance": distance, "cuts": kept, "steps": tuple(steps)})
