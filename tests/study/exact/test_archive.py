"""The jobs of `best_known`, `adopt` and `check_proofs`, on a small grid."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from tests.factories import random_solomon
from vrpmd import InputError, save, solve
from vrpmd.solvers.bounds.checking.proof import Claim, Proof
from vrpmd.solvers.common.assemble import assemble
from vrpmd.solvers.common.interface import Result
from vrpmd.study.compare.best_known import adopt
from vrpmd.study.compare.outcomes import Outcome, write_outcomes
from vrpmd.study.exact import proving, searching
from vrpmd.study.exact.archive import Archive
from vrpmd.study.exact.best_known import read_verified
from vrpmd.study.exact.checking import check_proofs
from vrpmd.study.exact.collecting import collect
from vrpmd.study.setup.cases import Case

CSV, LISTING = Path("best_known.csv"), Path("best_known.jsonl")
ARCHIVE = Archive(folder="archive", drafts="drafts", listing=LISTING)
SAME = {"base": "A", "file": "A", "sha256": None, "capacity": 60, "speed": None, "max_crew": 3}
LOOSE = Case(scenario="1", changes={"fleet": 4}, max_time=210, **SAME)
TIGHT = Case(scenario="2", changes={"fleet": 4, "capacity_factor": 0.99}, max_time=210, **SAME)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("A").write_text(random_solomon(1, stops=9))


def store(case, algorithm):
    return ARCHIVE.entry(case.problem()).offer(solve(case.problem(), algorithm))


def prove(case, seconds=60):
    proving.prove_cases([case], [LOOSE, TIGHT], ARCHIVE, seconds, seconds, Path("bounds.csv"))


def table(*cases, archive=ARCHIVE):
    collect(list(cases), [LOOSE, TIGHT], archive, CSV, LISTING)
    return read_verified(CSV, LISTING, list(cases))


def check(*cases):
    check_proofs(list(cases), [LOOSE, TIGHT], ARCHIVE, CSV, LISTING, threads=2)


def stored_files():
    return {path: path.read_bytes() for path in Path("archive").rglob("*.json")}


def test_a_worse_solution_or_a_run_without_time_loses_nothing():
    assert store(LOOSE, "sav")
    assert table(LOOSE)["proved"][0] in ("none", "served", "vehicles")
    prove(LOOSE)
    best, files = table(LOOSE), stored_files()
    assert (best["proved"][0], best["algorithm"][0]) == ("distance", proving.CREDIT)
    assert not store(LOOSE, "sav")
    prove(LOOSE, seconds=0)
    assert table(LOOSE).equals(best)
    assert stored_files() == files


def test_another_instance_gives_its_solution_and_its_proofs(capsys):
    store(LOOSE, "savmd")
    prove(LOOSE)
    row = table(TIGHT).iloc[0]
    assert row["proved"] == "distance"
    assert json.loads(LISTING.read_text())["details"]["found_for"] == LOOSE.name
    prove(TIGHT)
    assert [path.name for path in ARCHIVE.entry(TIGHT.problem()).folder.iterdir()] == [
        "solution.json"
    ]
    check(TIGHT)
    assert "bounds of 1 of 1 instances" in capsys.readouterr().out


def test_a_tighter_instance_lends_no_proof():
    store(TIGHT, "savmd")
    prove(TIGHT)
    assert [proved == "distance" for proved in table(LOOSE, TIGHT)["proved"]] == [False, True]


def test_a_changed_instance_starts_anew_and_finds_its_entry_when_changed_back():
    store(LOOSE, "savmd")
    prove(LOOSE)
    before = table(LOOSE)
    changed = ARCHIVE.entry(LOOSE.model_copy(update={"capacity": 200}).problem())
    assert (changed.solution(), changed.proofs()) == (None, {})
    assert table(LOOSE).equals(before)


def test_an_interrupted_search_keeps_what_it_has_found_and_starts_from_it(monkeypatch):
    starts = []

    def search(problem, algorithm, initial):
        starts.append(initial)
        if problem.name == TIGHT.name:
            raise KeyboardInterrupt
        return solve(problem, "savmd")

    monkeypatch.setattr(searching, "solve", search)
    for _ in range(2):
        with pytest.raises(KeyboardInterrupt):
            searching.search_cases([LOOSE, TIGHT], ARCHIVE, [Path("a.json"), Path("b.json")], {})
    assert [start and start.algorithm for start in starts] == [None, None, "savmd", None]


def test_a_listing_without_an_archive_is_taken_over_even_beyond_the_grid():
    store(LOOSE, "savmd")
    before = table(LOOSE, TIGHT)
    shutil.rmtree("archive")
    collect([LOOSE], [], ARCHIVE, CSV, LISTING)
    assert ARCHIVE.entry(TIGHT.problem()).solution().algorithm == "savmd"
    assert table(LOOSE, TIGHT).equals(before)


def test_a_shipped_archive_is_read_and_left_as_it_is():
    store(LOOSE, "savmd")
    prove(LOOSE)
    before, files = table(LOOSE, TIGHT), stored_files()
    own = Archive(folder="own", drafts="drafts", shipped="archive")
    assert not own.entry(LOOSE.problem()).offer(solve(LOOSE.problem(), "sav"))
    assert table(LOOSE, TIGHT, archive=own).equals(before)
    assert stored_files() == files


def test_only_a_better_solution_is_adopted_and_bears_its_contenders_name():
    assert ARCHIVE.entry(LOOSE.problem()).offer(assemble(LOOSE.problem(), Result([]), "idle"))
    folders = [Path(name) for name in ("first", "second")]
    for folder in folders:
        solution = replace(solve(LOOSE.problem(), "savmd"), algorithm=folder.name)
        run = {"contender": folder.name, "seed": 0, "seconds": 1}
        outcomes = [Outcome(instance=LOOSE.name, status="ok", **run)]
        write_outcomes(folder, [*outcomes, Outcome(instance=TIGHT.name, status="failed", **run)])
        save(solution, folder / f"{LOOSE.name}.json")
    adopt([LOOSE, TIGHT], [], folders, ARCHIVE, CSV, LISTING)
    assert list(read_verified(CSV, LISTING, [LOOSE])["algorithm"]) == ["first"]


def test_a_solution_that_contradicts_a_proof_or_is_infeasible_stops_the_table():
    store(LOOSE, "savmd")
    entry = ARCHIVE.entry(LOOSE.problem())
    entry.add_proof(Proof(format=1, claim=Claim(1, 4, 12)))
    with pytest.raises(InputError, match=r"contradicts .*proof-1-4-12\.json"):
        table(LOOSE)
    path = entry.folder / "solution.json"
    path.write_text(path.read_text().replace('"crew":', '"crew":1'))
    with pytest.raises(InputError, match=r"solution\.json: route 1: crew"):
        table(LOOSE)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"worth":[', '"worth":[1,', "leaf 1: it does not have one price per stop"),
        ('"vehicle":', '"vehicle":-1', "greater than or equal to 0"),
        ('"claim":[', '"claim":[1', "not the file's name"),
        ("]}\n", "", "Invalid JSON"),
    ],
)
def test_check_proofs_names_a_tampered_file(old, new, message):
    store(LOOSE, "savmd")
    prove(LOOSE)
    table(LOOSE)
    path = next(
        path for path, text in stored_files().items() if b"worth" in text and "proof" in path.name
    )
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=f"{path.name}.*{message}"):
        check(LOOSE)
    path.unlink()
    with pytest.raises(InputError, match="A-s1-T210: no stored proof backs"):
        check(LOOSE)
