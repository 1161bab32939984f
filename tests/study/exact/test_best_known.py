import json
import math

import pytest

from tests.factories import PACKAGED, ROOT
from vrpmd.errors import InputError
from vrpmd.formats.write.vrplib import dumps
from vrpmd.solvers.bounds import second_checker
from vrpmd.study.config import read_values, validate
from vrpmd.study.exact.archive import Archive
from vrpmd.study.exact.best_known import read_verified
from vrpmd.study.exact.checking import fault_of, require_backing
from vrpmd.study.exact.grid import Grid
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, read_csv

CSV, ARCHIVE = ROOT / "results/best_known.csv", ROOT / "results/best_known.jsonl"
PARTS = '"count"', '"triple"', '"cluster"', '"weighs"', '"steps":[]', '"distance"'
SLOW_PART = '"cluster"'  # the second checker meets it on the small problems of tests/solvers/bounds
SAMPLE = [
    "C1-s2-T330.*/proof-100-*",
    "C?-s4-T210.*/proof-*",
    "C1-s6-T210.*/proof-*",
    "C2-s1-T330.*/proof-100-13-*",
    "C2-s1-T210.*/distance-*",
    "C2-s4-T270.*/distance-*",
    "RC2-s6-T210.*/distance-*",
]
CASES = [
    case.model_copy(update={"file": PACKAGED / "CVRPTW" / case.file.name})
    for case in validate(read_values(ROOT / "config.yaml"), "").cases()
]


def test_the_committed_solutions_are_feasible_and_match_the_table():
    table = read_verified(CSV, ARCHIVE, CASES)
    assert len(table) == 108
    assert (table["served"] <= table["served_bound"]).all()
    assert (table["vehicles"] >= table["vehicles_bound"]).all()
    assert (table["deliverymen"] >= table["deliverymen_bound"]).all()
    assert (table["distance"] > table["distance_bound"]).all()


@pytest.mark.slow
def test_a_stored_proof_backs_every_bound_and_a_sample_of_them_holds():
    """The sample has every kind of step and cut. `snakemake check_proofs` verifies all."""
    grid = Grid(CASES, [], Archive(folder=ROOT / "results/archive", drafts=ROOT / "results/drafts"))
    assert require_backing(grid, CSV, ARCHIVE) == []
    proofs = [(p, i.data, claim) for i in grid.all for claim, p in i.entry.proofs().items()]
    proofs += [
        (path, i.data, p.claim) for i in grid.all for path, p in i.entry.distance_proofs().items()
    ]
    proofs.sort(key=lambda item: item[0].stat().st_size)
    sample = proofs[::12]
    for part in PARTS:
        sample.append(next(item for item in proofs if part in item[0].read_text()))
    assert [fault for item in sample if (fault := fault_of(*item))] == []


@pytest.mark.slow
def test_the_second_checker_confirms_a_sample(tmp_path):
    for case in CASES:
        (tmp_path / f"{case.name}.vrp").write_text(dumps(case.problem()))
    paths = [path for pattern in SAMPLE for path in (ROOT / "results/archive").glob(pattern)]
    assert all(any(part in path.read_text() for path in paths) for part in {*PARTS} - {SLOW_PART})
    verdicts = [second_checker.verdict_on(path, tmp_path, math.inf)[0] for path in paths]
    assert verdicts == ["confirmed"] * 11


def test_no_heuristic_beats_a_best_known_solution_in_the_bounded_objectives():
    runs = read_csv(ROOT / "data/expected/summary.csv", COLUMNS)
    both = runs.merge(read_csv(CSV, COLUMNS), on=INSTANCE, suffixes=("", "_best"))
    assert len(both) == 324
    for row in both.itertuples():
        best = -row.served_best, row.vehicles_best, row.deliverymen_best
        assert best <= (-row.served, row.vehicles, row.deliverymen)


def test_a_changed_instance_has_no_best_known_solution():
    assert read_verified(CSV, ARCHIVE, [CASES[0].model_copy(update={"max_crew": 2})]).empty


def test_a_tampered_solution_or_row_is_refused(tmp_path):
    record = json.loads(ARCHIVE.read_text().splitlines()[0])
    record["routes"][0]["crew"] = 1
    (tmp_path / "archive").write_text(json.dumps(record))
    with pytest.raises(InputError, match="C1-s1-T210: route 1: duration"):
        read_verified(CSV, tmp_path / "archive", CASES[:1])
    (tmp_path / "table").write_text(CSV.read_text().replace("C1,1,210,", "C1,1,210,1"))
    with pytest.raises(InputError, match="served does not match"):
        read_verified(tmp_path / "table", ARCHIVE, CASES[:1])
