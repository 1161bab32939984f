import re
import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.factories import ROOT
from vrpmd import Halt, Route, load, read, save
from vrpmd.model.measuring import measured

STOPS = """id,type,x,y,demand,service,close
depot,depot,0,0,,,
P,parking,30,0,,,25
a,,30,3,8,6,
b,,34,0,2,1,
"""
WALK = "--capacity 20 --walk-speed 0.5 --parking-time 2 --carry 5"


@pytest.fixture(autouse=True)
def plan(vrpmd):
    Path("s.csv").write_text(STOPS)
    with pytest.warns(match="time windows are ignored"):
        problem = read("s.csv", capacity=20, walk_speed=0.5, parking_time=2, carry=5)
    halt = Halt("P", ((("a",), ("b",)), (("a",),)))
    save(measured(problem, [Route(2, ("a", "b"), halts=(halt,))]), "p.json")


def test_the_verdict_has_the_rules_the_walks_and_a_sites_missed_window(vrpmd):
    said = vrpmd(f"check s.csv p.json {WALK}")
    assert "On foot: 1 parking site(s), 2 to park, each carries up to 5\n" in said.out
    assert "distance 60.000, walked 20.000, total route time 94.0\n" in said.out
    assert "misses 1 of the ignored time windows" in said.err
    assert "halt starts at P at 30" in vrpmd(f"check s.csv p.json {WALK} --time-windows", 1).out


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve s.csv --algorithm savmd", "savmd does not model walking"),
        ("solve s.csv --algorithm mip", "mip does not model walking"),
        ("solve s.csv --scenario 1", "--scenario is for the paper's model, without walking"),
        (
            "solve s.csv --export-model m.lp",
            "--export-model is for the paper's model, without walk",
        ),
        ("solve s.csv -o out.sol", "halts"),
        ("check s.csv p.sol", "p.sol: a .sol file has no halts"),
    ],
)
def test_what_knows_no_walking_refuses_it(vrpmd, command, message):
    Path("p.sol").write_text("Route #1: 1 2\n")
    said = vrpmd(f"{command} {WALK}", 2)
    assert (message in said.err, said.out) == (True, "")


def test_the_template_takes_walking_and_gives_it_back_with_its_speed(vrpmd):
    vrpmd("template day.xlsx")
    book = openpyxl.load_workbook("day.xlsx")
    column = {cell.value: cell.column for cell in book["stops"][2]}
    for row, name, value in [(4, "parking", "A2"), (8, "type", "parking"), (8, "demand (kg)", 0)]:
        book["stops"].cell(row, column[name], value)
    for name, value, _ in book["settings"].iter_rows():
        value.value = {"walk_speed": 4, "max_walk": "150m"}.get(name.value, value.value)
    book.save("day.xlsx")
    problem = read("day.xlsx", strict=True)
    assert (problem.num_stops, problem.max_walk, problem.walking.given[1]) == (5, 0.15, 2)
    with pytest.warns(match="--walk-speed"):
        assert read("day.xlsx", walk_speed=False).walking is None


def test_the_example_passes_strict_and_its_crews_walk_side_by_side(vrpmd):
    text = (ROOT / "data/examples/README.md").read_text().replace("\\\n", "")
    path, options = re.search(r"vrpmd solve (\S+old_town.csv) (.*)", text).groups()
    shutil.copy(ROOT / path, "t.csv")
    out = vrpmd(
        f"solve t.csv {options} --strict --iterations 500 -o t.json --save-settings t.yaml"
    ).out
    plan = load("t.json")
    halts = [halt for route in plan.routes for halt in route.halts]
    assert (plan.served, len(re.findall(r"^ +at P\d: \(S\d\d", out, re.M))) == (72, len(halts))
    assert sum(sum(map(bool, halt.walks)) > 1 for halt in halts) > 2
    assert "is feasible" in vrpmd("check t.csv t.json --settings t.yaml").out
