"""The best solution and the proofs of each instance, in files that no rule owns.

Snakemake deletes a job's outputs before it runs, so nothing that must last can be one. An
instance's folder is named after a hash of its numbers: a changed instance starts an empty one, and
finds the old one again if the change is undone. Every file is written whole or not at all.
"""

import fcntl
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from pydantic import ValidationError

from vrpmd.atomic import write_text
from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_bytes
from vrpmd.formats.read.solutions.json_file import load
from vrpmd.formats.write.solution_json import one_line
from vrpmd.model.check.plan import check
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.solvers.bounds.checking.proof import Claim, Proof
from vrpmd.study.exact.best_known import read_archive
from vrpmd.study.setup.cases import digest
from vrpmd.study.setup.schema import Strict

_SOLUTION = "solution.json"
_PROOF = re.compile(r"(proof|distance)-(\d+)-(\d+)-(\d+)\.json")
_SHORTER = 1e-6  # a smaller saving in distance is rounding, and earns no credit


class Archive(Strict):
    """Where it all lies. Only `folder` and `drafts` are written to."""

    folder: Path
    drafts: Path  # unfinished proofs
    shipped: Path | None = None  # the archive that came with the workflow, if that is elsewhere
    listing: Path | None = None  # a best_known.jsonl, which may know solutions that it lacks

    def entry(self, problem: Problem) -> "Entry":
        """What is stored about a problem as it is now."""
        return Entry(self, problem)

    def take_over(self, entries: list["Entry"]) -> None:
        """Keep what the listing holds, before that is written anew. Version 0.1 had only it."""
        if not (self.listing and self.listing.is_file()):
            return
        known = {entry.key: entry for entry in entries}
        for name, solution in read_archive(self.listing).items():
            key = f"{name}.{solution.details.get('digest')}"
            if key in known:
                if faults := check(known[key].problem, solution):
                    raise located(self.listing, name, faults[0])
                known[key].offer(solution)
            elif Path(key).name == key:
                with _locked(self.folder / key):
                    if not (self.folder / key / _SOLUTION).exists():
                        write_text(self.folder / key / _SOLUTION, one_line(solution))


class Entry:
    """One instance's folder."""

    def __init__(self, archive: Archive, problem: Problem) -> None:
        self.problem, self.digest = problem, digest(problem)
        self.key = f"{problem.name}.{self.digest}"
        self.folder, self._drafts = archive.folder / self.key, archive.drafts / self.key
        self._sources = [self.folder, *([archive.shipped / self.key] if archive.shipped else [])]

    def solution(self) -> Solution | None:
        """The stored solution, checked again."""
        found = []
        for path in (folder / _SOLUTION for folder in self._sources):
            if path.exists():
                found.append(load(path))
                if faults := check(self.problem, found[-1]):
                    raise located(path, None, f"{faults[0]}; restore or delete this file")
        return min(found, key=lambda solution: solution.objective, default=None)

    def offer(self, solution: Solution, source: str | None = None) -> bool:
        """Store a feasible solution if it is better. `source` is the instance it was found for."""
        if faults := check(self.problem, solution):
            raise ValueError(f"{self.problem.name}: an infeasible solution was offered: {faults}")
        source = source or solution.details.get("found_for")
        details = {"digest": self.digest} | ({"found_for": source} if source else {})
        *counts, distance = solution.objective
        with _locked(self.folder):
            stored = self.solution()
            if stored and (*counts, distance + _SHORTER) >= stored.objective:
                return False
            named = replace(solution, instance=self.problem.name, details=details)
            write_text(self.folder / _SOLUTION, one_line(named))
        return True

    def proofs(self) -> dict[Claim, Path]:
        """The files of the finished proofs about counts alone, by the claim in their names."""
        return dict(self._files("proof"))

    def distance_proofs(self) -> dict[Path, Proof]:
        """The proofs of bounds on distance, by their files."""
        return {path: read_proof(path, claim) for claim, path in self._files("distance")}

    def add_distance_proof(self, proof: Proof) -> None:
        """Store one, unless a stored one about the same counts has a higher bound."""
        path = self.folder / _name(proof.claim, "distance")
        with _locked(self.folder):
            stored = read_proof(path, proof.claim).distance if path.exists() else None
            if (proof.distance or 0) > (stored or 0):
                write_text(path, _text(proof))

    def _files(self, kind: str) -> Iterator[tuple[Claim, Path]]:
        for folder in reversed(self._sources):
            for path in sorted(folder.glob(f"{kind}-*")):
                if match := _PROOF.fullmatch(path.name):
                    yield Claim(*map(int, match.groups()[1:])), path

    def add_proof(self, proof: Proof) -> None:
        """Store a finished proof, and then delete what it makes needless."""
        write_text(self.folder / _name(proof.claim), _text(proof))
        for claim, path in self.proofs().items():
            weaker = not claim.implies(proof.claim, self.problem.max_crew)
            if weaker and proof.claim.implies(claim, self.problem.max_crew):
                (self.folder / path.name).unlink(missing_ok=True)
        (self._drafts / _name(proof.claim)).unlink(missing_ok=True)

    def draft(self, claim: Claim) -> Proof:
        """The beginning of a proof that an earlier run left, or an empty one."""
        path = self._drafts / _name(claim)
        return read_proof(path, claim) if path.exists() else Proof(format=1, claim=claim)

    def keep_draft(self, proof: Proof) -> None:
        """Store an unfinished proof."""
        write_text(self._drafts / _name(proof.claim), _text(proof))


def read_proof(path: Path, claim: Claim) -> Proof:
    """A proof that must be about this claim. It is not verified here."""
    try:
        proof = Proof.model_validate_json(read_bytes(path))
    except ValidationError as error:
        # A step that is neither kind has the faults of both; those of the wrong kind say little.
        fault = min(error.errors(), key=lambda e: e["type"] in ("missing", "extra_forbidden"))
        place = ".".join(map(str, fault["loc"])) or None
        raise located(path, place, f"{fault['msg']}; restore or delete this file") from None
    if proof.claim != claim:
        raise located(path, "claim", f"it is {tuple(proof.claim)}, which is not the file's name")
    if (proof.distance is None) == path.name.startswith("distance"):
        raise located(path, "distance", "a proof has one if its file is so named, and only then")
    return proof


def _name(claim: Claim, kind: str = "proof") -> str:
    return "{}-{}-{}-{}.json".format(kind, *claim)


def _text(proof: Proof) -> str:
    """JSON with a line per step."""
    head = proof.model_dump(exclude_defaults=True)
    steps = ",".join(f"\n{_compact(step)}" for step in head.pop("steps", []))
    return f'{_compact(head)[:-1]},"steps":[{steps}]}}\n'


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Keep two jobs from comparing and writing at once, where the file system has locks."""
    descriptor = None
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(folder, os.O_RDONLY)
        fcntl.flock(descriptor, fcntl.LOCK_EX)
    try:
        yield
    finally:
        if descriptor is not None:
            os.close(descriptor)
