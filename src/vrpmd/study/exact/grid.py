"""The archive's entries side by side, so that each instance gains from the others."""

from functools import cached_property
from pathlib import Path

from vrpmd.errors import InputError
from vrpmd.model.solution import Solution
from vrpmd.solvers.bounds.checking.proof import Claim, Proof
from vrpmd.solvers.bounds.claims import counts_of
from vrpmd.solvers.bounds.relations import is_looser, refitted
from vrpmd.solvers.common.assemble import assemble
from vrpmd.solvers.common.interface import Result, Tour, as_data, objective
from vrpmd.study.exact.archive import Archive
from vrpmd.study.setup.cases import Case


class Grid:
    """The instances to work on, and those `others` of the config whose base file is at hand."""

    def __init__(self, cases: list[Case], others: list[Case], archive: Archive) -> None:
        present = dict.fromkeys([*cases, *(case for case in others if case.file.is_file())])
        self.all = [Instance(case, archive, self) for case in present]
        self.chosen, self.archive = self.all[: len(cases)], archive

    def share_solutions(self) -> None:
        """Give each chosen instance the routes of the listing or of any other, if better."""
        self.archive.take_over([instance.entry for instance in self.all])
        stored = [(i, solution) for i in self.all if (solution := i.entry.solution())]
        offers = [(i, solution, i.tours(solution)) for i, solution in stored]
        for taker in self.chosen:
            own = taker.entry.solution()
            best = own.objective if own else (1, 0, 0, 0.0)
            for giver, solution, tours in offers:
                if giver is not taker and giver.problem.ids == taker.problem.ids:
                    fitted = refitted(taker.data, tours) if solution.served >= -best[0] else []
                    if fitted and objective(taker.data, fitted) < best:
                        best = objective(taker.data, fitted)
                        source = solution.details.get("found_for", giver.case.name)
                        taker.entry.offer(taker.solution(fitted, solution.algorithm), source)


class Instance:
    """A case, with its numbers and its entry."""

    def __init__(self, case: Case, archive: Archive, grid: Grid) -> None:
        self.case, self.problem, self._grid = case, case.problem(), grid
        self.data, self.entry = as_data(self.problem), archive.entry(self.problem)

    @cached_property
    def looser(self) -> list["Instance"]:
        """The instances whose claims hold for this one, which is among them."""
        return [other for other in self._grid.all if is_looser(other.data, self.data)]

    def proofs(self) -> list[tuple[Claim, Path]]:
        """All stored proofs that hold for this instance."""
        return [item for other in self.looser for item in other.entry.proofs().items()]

    def proof_of(self, claim: Claim) -> Path | None:
        """A stored proof from which the claim follows."""
        crew = self.data.max_crew
        return next((path for known, path in self.proofs() if known.implies(claim, crew)), None)

    def distance_proofs(self) -> list[tuple["Instance", Path, Proof]]:
        """All stored bounds on distance that hold for this instance, each with its owner."""
        return [
            (other, *item)
            for other in self.looser
            if (other.data.distance <= self.data.distance).all()
            for item in other.entry.distance_proofs().items()
        ]

    def distance_bound(self, solution: Solution) -> float:
        """The highest stored one for solutions with these counts. This one must not break it."""
        counts, bound = counts_of(solution), 0.0
        for _, path, proof in self.distance_proofs():
            if proof.distance is not None and proof.claim == counts:
                bound = max(bound, proof.distance)
                if bound >= solution.objective[3]:
                    raise self._contradiction(path)
        return bound

    def best(self) -> Solution:
        """The stored solution, with all its figures. It must not contradict a stored proof."""
        stored = self.entry.solution()
        if stored is None:
            raise InputError(f"{self.case.name} has no stored solution; run the target best_known")
        if proof := self.proof_of(counts_of(stored)):
            raise self._contradiction(proof)
        return self.solution(self.tours(stored), stored.algorithm, **stored.details)

    def _contradiction(self, proof: Path) -> InputError:
        return InputError(
            f"the feasible solution in {self.entry.folder} contradicts {proof}\n"
            "Run check_proofs. If that accepts the proof, keep both files and report them."
        )

    def tours(self, solution: Solution) -> list[Tour]:
        """A solution's routes by row."""
        node_of = self.problem.row_of
        return [Tour(r.crew, [node_of[str(stop)] for stop in r.stops]) for r in solution.routes]

    def solution(self, tours: list[Tour], credit: str, **details: str) -> Solution:
        """The reverse."""
        return assemble(self.problem, Result(tours, details), credit)
