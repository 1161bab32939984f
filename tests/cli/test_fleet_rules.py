from pathlib import Path

import pytest

from vrpmd import Halt, Route, read
from vrpmd.cli.summary import summary
from vrpmd.model.measuring import measured

STOPS = """id,lat,lon,Weight (kg),Volume,service,priority,release
depot,50,8,,,,,
a,50.02,8,600,2,10,high,8:00
b,50.03,8,700,1.5,10,low,
"""
RULES = (
    "--speed 30 --capacity kg=900,m3=6 --start 7:00 --break 1:00 --break-window 8:00-14:00"
    " --max-trips 2 --reload-time 15 --max-distance 80km --max-stops 9 --open-routes"
    " --priorities high --costs time=30/h,wage=15/h"
)


@pytest.fixture(autouse=True)
def _stops(vrpmd):
    Path("s.csv").write_text(STOPS)


def test_the_rules_are_stored_and_summarised(vrpmd):
    vrpmd(f"solve s.csv {RULES} --strict --save-settings d.yaml --algorithm sav", 2)
    problem = read("s.csv", settings="d.yaml")
    route = Route(1, ("a", "b"), trips=(("a",), ("b",)), break_after=2)
    said = " ".join(summary(problem, measured(problem, [route])).split())
    for text in (
        "capacity 900 kg and 6 m3, route time unlimited, crews of up to 3, up to 2 trips, reloading"
        " 15 min, a break of 60 min, starting from 08:00 to 14:00, range 80 km, up to 9 stops,"
        " ends at its last stop",
        "Rules: release times, priorities high Costs: time 30/h, wage 15/h",
        "Stops Trips kg m3 Time Distance Order 1 1 2 2 1300 3.5",
        "a, [reload], [break], b",
    ):
        assert text in said


def test_settings_may_hold_a_list_and_sizes_by_kind():
    Path("d.yaml").write_text("speed: 30\npriorities: [low, high]\ncapacity: {kg: 900, m3: 6}")
    options = {"carry": "350kg", "walk_speed": 4, "max_trips": 2, "start": "7:00"}
    problem = read("s.csv", settings="d.yaml", **options)
    assert (problem.priorities, problem.vehicles[0].capacities) == (("low", "high"), (900, 6))
    halts = tuple(Halt(stop, (((stop,), (stop,)),)) for stop in "ab")
    route = Route(1, ("a", "b"), halts=halts, trips=(("a",), ("b",)))
    said = " ".join(summary(problem, measured(problem, [route])).split())
    assert "each carries up to 350 kg" in said
    assert "at a: (a) (a) [reload] at b: (b) (b)" in said


@pytest.mark.parametrize("more", ["", "--scenario 1 --max-time 99", "--export-model m.lp"])
def test_a_command_of_the_last_release_still_runs(vrpmd, more):
    command = f"solve s.csv --speed 30 --capacity 900 --column demand=Weight --algorithm sav {more}"
    ran = vrpmd(command)
    assert "passes by release times" in ran.err
    assert "Rules" not in ran.out
    assert "passes by" in vrpmd(f"{command} --strict", 2).err
    assert "priorities" in vrpmd(f"{command} --priorities high", 2).err.splitlines()[-1]
