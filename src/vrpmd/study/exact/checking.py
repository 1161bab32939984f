"""`snakemake check_proofs`: every cell of the table, from a stored solution or proof."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from vrpmd.errors import InputError, located
from vrpmd.model.measuring import measured
from vrpmd.solvers.bounds.checking.proof import Claim
from vrpmd.solvers.bounds.checking.verifier import ProofError, verify
from vrpmd.solvers.bounds.claims import Bounds, behind, counts_of
from vrpmd.solvers.common.interface import Data
from vrpmd.study.exact.archive import Archive, read_proof
from vrpmd.study.exact.best_known import BOUNDS, TABLE, read_archive, read_rows, read_verified
from vrpmd.study.exact.grid import Grid
from vrpmd.study.setup.cases import Case


def check_proofs(
    cases: list[Case],
    others: list[Case],
    store: Archive,
    best_known: Path | None,
    archive: Path | None,
    threads: int,
) -> None:
    """Raise unless the table is backed, and all proofs that bear on the cases hold."""
    grid = Grid(cases, others, store)
    outside = require_backing(grid, best_known, archive)
    proofs: dict[Path, tuple[Data, Claim]] = {}
    for other in dict.fromkeys(other for instance in grid.chosen for other in instance.looser):
        proofs |= {path: (other.data, claim) for claim, path in other.entry.proofs().items()}
        proofs |= {path: (other.data, p.claim) for path, p in other.entry.distance_proofs().items()}
    largest_first = sorted(proofs, key=lambda path: -path.stat().st_size)
    with ThreadPoolExecutor(threads) as pool:
        faults = list(filter(None, pool.map(lambda p: fault_of(p, *proofs[p]), largest_first)))
    if faults:
        raise InputError("\n  ".join([f"{len(faults)} of {len(proofs)} proofs fail:", *faults]))
    count = len(cases)
    print(f"All {len(proofs)} proofs hold, and back the bounds of {count} of {count} instances.")
    if outside:
        print(f"Not checked are {len(outside)} row(s) outside this grid, such as {outside[0]}.")


def require_backing(grid: Grid, csv: Path | None, listing: Path | None) -> list[str]:
    """Raise unless each case has one row, whose every cell is a solution's or a proof's.

    The proofs are taken at their word. Returns the instances of the other rows.
    """
    table = read_verified(csv, listing, [instance.case for instance in grid.chosen])
    if table.empty or csv is None or listing is None:
        raise InputError("no best known solution fits this grid; run the target best_known")
    if unknown := [column for column in table if column not in TABLE]:
        raise located(csv, "line 1", f"nothing backs the column {unknown[0]}")
    rows, solutions = read_rows(csv), read_archive(listing)
    for instance in grid.chosen:
        name, advice = instance.case.name, "run the target best_known"
        if (row := rows.pop(name, None)) is None:
            raise located(csv, None, f"{name} has no row; {advice}")
        if solutions[name].details.get("digest") != instance.entry.digest:
            raise located(listing, name, f"its digest is not that of this instance; {advice}")
        solution = measured(instance.problem, solutions[name].routes)
        if proof := instance.proof_of(counts_of(solution)):
            raise located(listing, name, f"this feasible solution contradicts {proof}")
        bounds = Bounds(*(row[key] for key in BOUNDS))
        for objective, claim in behind(instance.data, solution, bounds).items():
            if not instance.proof_of(claim):
                raise located(csv, name, f"no stored proof backs {objective}_bound")
        if row["distance_bound"] > instance.distance_bound(solution):
            raise located(csv, name, "no stored proof backs distance_bound")
    return list(rows)


def fault_of(path: Path, data: Data, claim: Claim) -> str | None:
    """Why a file does not prove the claim, if it does not."""
    try:
        verify(data, read_proof(path, claim))
    except ProofError as error:
        return f"{path}: {error}"
    except InputError as error:
        return str(error)
    return None
