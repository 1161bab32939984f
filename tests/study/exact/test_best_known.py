import json

import pytest

from tests.factories import PACKAGED, ROOT
from vrpmd.errors import InputError
from vrpmd.study.exact.best_known import read_verified
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, read_csv
from vrpmd.study.setup.config_loading import read_values, validate

CSV, ARCHIVE = ROOT / "results/best_known.csv", ROOT / "results/best_known.jsonl"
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
