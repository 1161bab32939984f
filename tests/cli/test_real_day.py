import json
import re
import shlex

import pytest

from tests.factories import ROOT, solomon_text
from tests.formats.roads.mock_osrm import MockOsrm
from vrpmd import Problem, read, solve
from vrpmd.cli import solve as solve_command
from vrpmd.cli.main import main
from vrpmd.cli.summary import summary
from vrpmd.formats.roads import cache

ROWS = [(0, 0, 0, 0, 0, 99, 0), (1, 10, 0, 1, 0, 5, 0), (2, 20, 0, 1, 0, 99, 0)]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.txt").write_text(solomon_text(ROWS))
    (tmp_path / "data").symlink_to(ROOT / "data")


def run(command):
    return main(shlex.split(command))


def test_the_note_counts_the_windows_that_the_plan_misses(capsys):
    assert run("solve in.txt --algorithm savmd -o a.json") == 0
    assert "the plan misses 1 of the ignored time windows" in capsys.readouterr().err
    assert run("check in.txt a.json --time-windows") == 1
    assert "after it closes at 5" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            "--time-windows --scenario 1",
            "--scenario is for the paper's model, without time windows",
        ),
        ("--deliverymen 2 --export-model m.lp", "--export-model is for the paper's model"),
        ("--costs distance=1 --algorithm savmd", "savmd does not model costs"),
        ("--costs driver=1", "unknown rate 'driver'"),
        ("--column demand=Peso", "--column is for stop lists"),
        ("--capacity 0", "--capacity must be a number above 0"),
        ("--initial in.txt", "in.txt, line 5: a route is written as"),
    ],
)
def test_what_cannot_be_honoured_is_refused(options, message, capsys):
    assert run(f"solve in.txt {options}") == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("options", ["--costs 1", "--costs distance=1,distance=2", "--column x"])
def test_a_malformed_list_is_refused(options):
    with pytest.raises(SystemExit, match="2"):
        run(f"solve in.txt {options}")


@pytest.mark.parametrize(("cost", "status"), [(40, 0), (39, 1)])
@pytest.mark.parametrize("options", ["", "--costs distance=1"])
def test_check_compares_the_cost_of_a_vrplib_solution(tmp_path, options, cost, status):
    (tmp_path / "a.sol").write_text(f"Route #1: 1 2\nCost {cost}\n")
    assert run(f"check in.txt a.sol {options}") == status


def test_the_initial_plan_and_the_workers_reach_the_search(tmp_path, monkeypatch, capsys):
    asked = {}
    stand_in = lambda problem, _, **options: asked.update(options) or solve(problem, "savmd")  # noqa: E731
    monkeypatch.setattr(solve_command, "solve", stand_in)
    (tmp_path / "a.sol").write_text("Route #1: 2 7\n")
    assert run("solve in.txt --initial a.sol --workers 2") == 0
    assert (asked["initial"].routes[0].stops[0], asked["workers"]) == (2, 2)
    assert "1 of its stops are gone, and 1 are on none of its routes" in capsys.readouterr().err


def test_the_summary_says_when_time_ran_out():
    problem = Problem(coordinates=[(0, 0), (1, 1)])
    solution = solve(problem, "savmd")
    assert "--time-limit" not in summary(problem, solution)
    solution.details["cut_short"] = True
    assert "still gaining; raise --time-limit" in summary(problem, solution)


def test_roads_give_the_distances_the_times_and_the_lines(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(cache, "cache_folder", lambda: tmp_path / "cache")
    rows = "".join(f"{n},10,{20 + n / 1000:.3f}\n" for n in range(1, 102))
    (tmp_path / "s.csv").write_text(f"id,lat,lon\n{rows}depot,10,20\n")
    server = MockOsrm()
    try:
        assert run(f"solve s.csv --osrm {server.url} --algorithm savmd --json") == 0
        problem = read("s.csv", osrm=server.url)
        assert problem.extras.trace([0, 1])[-1].tolist() == [20.001, 10]
    finally:
        server.stop()
    out, err = capsys.readouterr()
    assert "Road distances: 4 of 4" in err
    assert json.loads(out)["distance"] == pytest.approx(20.2)
    assert problem.travel_time[0, 3] == pytest.approx(0.5)


def test_the_example_of_the_docs_uses_it_all(capsys):
    text = (ROOT / "docs/dispatch/real_day.md").read_text()
    options = re.search(r"vrpmd solve (.*?) -o", text, re.DOTALL)[1].replace("\\\n", "")
    assert run(f"solve {options} --iterations 500 -o plan.json") == 0
    out = capsys.readouterr().out
    assert re.search(r"40 of 40 stops served.* cost \d", out)
    assert re.search(r"\d +south van +South +\d", out)
    assert "Rules: time windows, pickups, at most 10 deliverymen, overtime of up to 30 min" in out
    assert all(text in out for text in ("[reload]", "[break]", "shift from 06:30 to 14:30"))
    assert run(f"check {options} plan.json") == 0
