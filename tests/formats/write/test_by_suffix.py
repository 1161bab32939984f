import csv
import json
import re

import openpyxl
import pytest

from vrpmd import InputError, Problem, check, load, plot, save, solve
from vrpmd.atomic import replacing
from vrpmd.formats.write.by_suffix import require_writable

IDS = ["$\\depot$", "=1+1", "A&B_50%", "<b>"]

# A stored format 1 solution. Every later version must open it whole.
FORMAT_1 = """{
  "format": 1, "instance": "round", "algorithm": "savmd",
  "served": 2, "vehicles": 1, "deliverymen": 2, "distance": 12.0,
  "routes": [{"crew": 2, "stops": [7, "b"], "distance": 12.0, "duration": 22.0, "load": 5.0}],
  "unserved": [{"id": "c", "reason": "no room left in the fleet"}],
  "details": {"seed": 3}
}"""


@pytest.fixture
def solved():
    problem = Problem(
        coordinates=[(10, 50), (10.1, 50), (10.1, 50.1), (10, 50.1)],
        travel_time=[[0, 1, 9, 9], [9, 0, 2, 9], [3, 9, 0, 9], [9, 9, 9, 0]],
        geographic=True,
        demand=[0, 2, 3, 99],
        service=10,
        capacity=5,
        ids=IDS,
        name="$x^$",
    )
    return problem, solve(problem, "sav")


def test_a_route_sheet_has_the_schedule_and_runs_no_formula(solved, tmp_path):
    save(solved[1], tmp_path / "out.csv", solved[0])
    rows = list(csv.reader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert rows == [
        ["vehicle", "crew", "order", "id", "demand", "arrival", "departure", "load", "reason"],
        ["1", "1", "0", IDS[0], "0", "0", "0", "5", ""],
        ["1", "1", "1", "'=1+1", "2", "1", "11", "3", ""],
        ["1", "1", "2", "A&B_50%", "3", "13", "23", "0", ""],
        ["1", "1", "3", IDS[0], "0", "26", "26", "0", ""],
        ["", "", "", "<b>", "", "", "", "", "demand exceeds the vehicle capacity"],
    ]


def test_ids_stay_text_in_a_workbook(solved, tmp_path):
    save(solved[1], tmp_path / "out.xlsx", solved[0])
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    cell = book["Routes"]["D3"]
    assert (cell.value, cell.data_type, book["Unserved"]["A2"].value) == ("=1+1", "s", "<b>")


def test_geojson_has_longitude_first_and_every_stop(solved, tmp_path):
    save(solved[1], tmp_path / "out.geojson", solved[0])
    features = json.loads((tmp_path / "out.geojson").read_text())["features"]
    kinds = [feature["properties"]["kind"] for feature in features]
    assert kinds == ["depot", "route", "stop", "stop", "unserved"]
    assert features[1]["geometry"]["coordinates"] == [[10, 50], [10.1, 50], [10.1, 50.1], [10, 50]]


def test_a_map_marks_crews_and_unserved_stops_and_takes_no_name_for_mathematics(solved, tmp_path):
    legend = plot(*solved).axes[0].get_legend().get_texts()
    assert [text.get_text() for text in legend] == ["Vehicle 1, crew 1", "Unserved (1)", "Depot"]
    for name, start in (("map.png", b"\x89PNG"), ("map.pdf", b"%PDF")):
        save(solved[1], tmp_path / name, solved[0])
        assert (tmp_path / name).read_bytes().startswith(start)


def test_a_saved_solution_loads_equal_and_valid(solved, tmp_path):
    save(solved[1], tmp_path / "out.json")
    assert load(tmp_path / "out.json") == solved[1]
    assert check(solved[0], load(tmp_path / "out.json")) == []


def test_format_1_opens_whole(tmp_path):
    (tmp_path / "old.json").write_text(FORMAT_1)
    save(load(tmp_path / "old.json"), tmp_path / "new.json")
    assert json.loads((tmp_path / "new.json").read_text()) == json.loads(FORMAT_1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 99', "format: is 99; this version reads 1"),
        ('"crew": 2', '"crew": true', "routes[0].crew: must be a whole number"),
        ('[7, "b"]', "[7, null]", "routes[0].stops[1]: must be an id"),
        ('"routes"', '"tours"', "routes: is missing"),
        ("3}\n}", "3", "line 6, column 24: not valid JSON"),
    ],
)
def test_a_damaged_solution_is_refused_with_the_place(tmp_path, old, new, message):
    (tmp_path / "s.json").write_text(FORMAT_1.replace(old, new))
    with pytest.raises(InputError, match=re.escape(f"s.json, {message}")):
        load(tmp_path / "s.json")


def test_a_failed_write_keeps_the_old_file_and_leaves_no_other(tmp_path):
    def fill_the_disk():
        with replacing(tmp_path / "out") as partial:
            partial.write_text("half")
            raise OSError(28, "No space left on device")

    (tmp_path / "out").write_text("old")
    with pytest.raises(InputError, match="cannot be written: No space left"):
        fill_the_disk()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_vrplib_solution_is_refused_for_walking_before_there_is_a_plan(tmp_path):
    with pytest.raises(InputError, match=r"plan\.sol: a VRPLIB solution cannot hold halts"):
        require_writable(Problem(coordinates=[(0, 0), (1, 0)], walk_speed=1), tmp_path / "plan.sol")
