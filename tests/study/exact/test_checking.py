"""`check_proofs` ties every cell of the table to a solution or a proof."""

import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest

from tests.factories import random_solomon
from tests.study.exact.test_archive import CSV, LISTING, LOOSE, TIGHT, check, prove, store, table
from vrpmd import InputError
from vrpmd.study.exact.best_known import TABLE


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        Path("A").write_text(random_solomon(1, stops=9))
        store(LOOSE, "savmd")
        prove(LOOSE)
        table(LOOSE, TIGHT)
    return folder


@pytest.fixture(autouse=True)
def copy(finished, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(finished, tmp_path / "copy"))


def edit(change):
    change(pd.read_csv(CSV, dtype=str)).to_csv(CSV, index=False)


def first_row(**cells):
    return lambda rows: pd.concat([rows[:1].assign(**cells), rows[1:]])


def refused(message):
    with pytest.raises(InputError, match=message):
        check(LOOSE, TIGHT)


@pytest.mark.parametrize("column", TABLE)
@pytest.mark.parametrize("wrong", ["", "other", "off by one"])
def test_no_cell_can_be_changed(column, wrong):
    cell = pd.read_csv(CSV, dtype=str)[column][0]
    if wrong == "off by one":
        step = -1 if column == "served_bound" else 1
        wrong = f"{float(cell) + step:g}" if cell[0].isdigit() else cell + "1"
    edit(first_row(**{column: wrong}))
    refused(r"best_known\.csv")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            lambda rows: pd.concat([rows[:1].assign(served=1), rows]),
            "line 3: A-s1-T210 is listed twice",
        ),
        (lambda rows: rows[1:], "A-s1-T210 has no row"),
        (first_row(max_time="210.0"), "line 2: max_time is written 210.0, and not 210"),
        (first_row(vehicles_bound="0.5", proved="served"), "vehicles_bound is not a whole number"),
        (first_row(distance_bound="inf"), "distance_bound is not a number"),
        (lambda rows: rows.assign(note="optimal"), "nothing backs the column note"),
    ],
)
def test_a_false_table_is_refused(change, message):
    edit(change)
    refused(message)


def test_a_distance_is_measured_where_the_listing_states_none():
    LISTING.write_text(re.sub(r',\s?"(distance|duration)":\s?[\d.]+', "", LISTING.read_text()))
    assert '"distance"' not in LISTING.read_text()
    check(LOOSE, TIGHT)
    edit(first_row(distance=1))
    refused("A-s1-T210: distance does not match")


def test_one_wrong_digest_is_enough():
    LISTING.write_text(re.sub(r'("digest":\s?")', r"\g<1>0", LISTING.read_text(), count=1))
    refused("A-s1-T210: its digest is not that of this instance")


def test_rows_outside_the_grid_are_named(capsys):
    check(LOOSE)
    assert "1 row(s) outside this grid, such as A-s2-T210" in capsys.readouterr().out


def test_a_table_without_bounds_on_distance_is_still_backed(capsys):
    edit(lambda rows: rows.drop(columns="distance_bound").assign(proved="deliverymen"))
    check(LOOSE, TIGHT)
    assert "bounds of 2 of 2 instances" in capsys.readouterr().out


def test_a_bound_on_distance_needs_a_proof_that_holds():
    (path,) = Path("archive").glob("*/distance-*.json")
    proof = json.loads(path.read_text())
    path.write_text(
        json.dumps(
            proof | {"steps": [{**proof["steps"][-1], "distance": 1e9, "branches": [0] * 4}]}
        )
    )
    refused(f"{path.name}: leaf .*worth no more")
    path.write_text(json.dumps(proof | {"distance": proof["distance"] * 2}))
    refused(f"contradicts .*{path.name}")
    path.rename(path.with_name(path.name.replace("distance", "proof")))
    refused("contradicts")
    next(path.parent.glob(path.name.replace("distance", "proof"))).unlink()
    refused("no stored proof backs distance_bound")
