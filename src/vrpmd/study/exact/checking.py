"""`snakemake check_proofs`: every bound of the table, from its stored proof."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from vrpmd.errors import InputError, located
from vrpmd.solvers.bounds.checking.proof import Claim
from vrpmd.solvers.bounds.checking.verifier import ProofError, verify
from vrpmd.solvers.bounds.claims import Bounds, behind
from vrpmd.solvers.common.interface import Data
from vrpmd.study.exact.archive import Archive, read_proof
from vrpmd.study.exact.best_known import BOUNDS, read_archive, read_verified
from vrpmd.study.exact.grid import Grid
from vrpmd.study.paper.summary import INSTANCE
from vrpmd.study.setup.cases import Case
from vrpmd.study.setup.names import instance_name


def check_proofs(
    cases: list[Case],
    others: list[Case],
    store: Archive,
    best_known: Path | None,
    archive: Path | None,
    threads: int,
) -> None:
    """Raise unless each bound follows from a stored proof, and all that bear on the cases hold."""
    grid = Grid(cases, others, store)
    rows = require_backing(grid, best_known, archive)
    proofs = {
        path: (other.data, claim)
        for instance in grid.chosen
        for other in instance.looser
        for claim, path in other.entry.proofs().items()
    }
    largest_first = sorted(proofs, key=lambda path: -path.stat().st_size)
    with ThreadPoolExecutor(threads) as pool:
        faults = list(filter(None, pool.map(lambda p: fault_of(p, *proofs[p]), largest_first)))
    if faults:
        raise InputError("\n  ".join([f"{len(faults)} of {len(proofs)} proofs fail:", *faults]))
    print(
        f"All {len(proofs)} proofs hold, and back the bounds of {rows} of {len(cases)} instances."
    )


def require_backing(grid: Grid, csv: Path | None, listing: Path | None) -> int:
    """Raise unless every bound follows from what a stored proof claims. Returns the rows read."""
    table = read_verified(csv, listing, [instance.case for instance in grid.chosen])
    if table.empty or csv is None or listing is None:
        raise InputError("no best known solution fits this grid; run the target best_known")
    instances, solutions = {i.case.name: i for i in grid.chosen}, read_archive(listing)
    for row in table.to_dict("records"):
        name = instance_name(*(row[key] for key in INSTANCE))
        bounds = Bounds(*(row[key] for key in BOUNDS))
        for objective, claim in behind(instances[name].data, solutions[name], bounds).items():
            if not instances[name].proof_of(claim):
                raise located(csv, name, f"no stored proof backs {objective}_bound")
    return len(table)


def fault_of(path: Path, data: Data, claim: Claim) -> str | None:
    """Why a file does not prove the claim, if it does not."""
    try:
        verify(data, read_proof(path, claim))
    except ProofError as error:
        return f"{path}: {error}"
    except InputError as error:
        return str(error)
    return None
