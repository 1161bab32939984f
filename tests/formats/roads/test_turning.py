import pandas as pd
import pytest

from tests.formats.roads.mock_osrm import reply
from tests.formats.write.plans import planned
from vrpmd import read
from vrpmd.cli.main import main
from vrpmd.formats.roads.turning import turning_notes

# Each stop fills a vehicle, and is 5 minutes from the depot.
STOPS = "id,lon,lat,demand,service\ndepot,25,60,0,0\na,25.03,60,1,0\nb,24.97,60,1,0\n"


@pytest.fixture
def solve(osrm, tmp_path, capsys):
    osrm.detours = {(25.03, 60): 180, (24.97, 60): 60}

    def notes(*options):
        (tmp_path / "stops.csv").write_text(STOPS)
        problem = [str(tmp_path / "stops.csv"), "--capacity", "1", "--osrm", osrm.url, *options]
        assert main(["solve", *problem, "--algorithm", "savmd"]) == 0
        return [line for line in capsys.readouterr().err.splitlines() if " round at " in line]

    return notes


def test_only_the_routes_that_would_break_a_limit_are_named_even_without_the_server(solve, osrm):
    (note,) = solve("--max-time", "12")
    assert note.endswith("these routes break a limit: 1 (+3.0 min)")
    osrm.stop()
    assert solve("--max-time", "13") == []


def test_a_window_is_a_limit_too(osrm):
    osrm.detours = {(25.03, 60): 180}
    stops = {"id": ["depot", "a", "b"], "lon": [25, 25.03, 25.06], "lat": 60, "service": 0}
    frame = pd.DataFrame(stops | {"demand": [0, 1, 1], "close": ["", "", "12 min"]})
    problem = read(frame, capacity=2, osrm=osrm.url, time_windows=True)
    (note,) = turning_notes(problem, planned(problem, (1, [1, 2]))[1])
    assert note.endswith(": 1 (+3.0 min)")


def test_without_a_limit_nothing_is_asked(solve, osrm):
    assert solve() == []
    assert not any("/route/" in request.path for request in osrm.requests)


@pytest.mark.parametrize(
    ("fault", "said"),
    [(reply(400, {"code": "NoRoute"}), "limit: 1 (no way)"), (reply(404), "are not tried")],
)
def test_a_failure_does_not_cost_the_plan(solve, osrm, fault, said):
    solve()
    osrm.faults = [fault]
    (note,) = solve("--max-time", "60")
    assert said in note
