import math
import re

import pytest

from vrpmd import InputError, InputWarning, check, read, save, solve
from vrpmd.formats.read.solutions.sol_file import loads

pytestmark = pytest.mark.filterwarnings("error")

HEAD = "DIMENSION : 4\nVEHICLES : 2\nEDGE_WEIGHT_TYPE : EUC_2D\n"
NODES = "NODE_COORD_SECTION\n1 0 0\n2 0 300\n3 400 0\n4 400 300\n"
LOADS = "DEMAND_SECTION\n1 0\n2 4\n3 5\n4 6\n"
TWO_LOADS = "DEMAND_SECTION\n1 0 0\n2 4 1\n3 5 2\n4 6 3\n"
PRIZES = "PRIZE_SECTION\n1 0\n2 0\n3 70\n4 80\n"
RELEASES = "RELEASE_TIME_SECTION\n1 0\n2 0\n3 7\n4 9\n"
RELOADS = "VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2 1\n"
ALLOWED = "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 2 4\n"


@pytest.fixture
def written(tmp_path):
    def write(sections="", keys="", loads=LOADS, capacity="CAPACITY : 20\n"):
        (tmp_path / "in.vrp").write_text(keys + capacity + HEAD + NODES + loads + sections)
        return tmp_path / "in.vrp"

    return write


def test_a_prize_is_a_penalty_against_distance_and_0_is_none(written):
    problem = read(written(PRIZES, "TYPE : PCVRP\n"))
    assert problem.forfeit[1:].tolist() == [math.inf, 70, 80]
    assert loads("Route #1: 1", "a.sol", problem).cost == 600 + 70 + 80
    assert read(written(PRIZES), costs={"distance": 3}).costs.distance == 3


def test_open_routes_and_a_range_leave_distance_the_limit_on_time(written):
    problem = read(written(keys="TYPE : OVRP\nVEHICLES_MAX_DISTANCE : 800\nDISTANCE : 900\n"))
    assert [(v.end, v.max_distance, v.max_time) for v in problem.vehicles] == [(None, 800, 900)]
    ranges = read(written("VEHICLES_MAX_DISTANCE_SECTION\n1 700\n2 900\n"))
    assert [vehicle.max_distance for vehicle in ranges.vehicles] == [700, 900]


@pytest.mark.parametrize(
    ("sections", "keys", "options", "trips"),
    [
        (RELOADS, "TYPE : MTVRPTWR\n", {}, [3]),
        (RELOADS, "VEHICLES_MAX_RELOADS : 1\n", {}, [2]),
        (RELOADS, "", {"max_trips": 1}, [1]),
        (RELOADS + "VEHICLES_MAX_RELOADS_SECTION\n2 0\n1 1\n", "", {}, [2, 1]),
        (RELOADS.replace("1 1", "1"), "", {}, [1, 3]),
    ],
)
def test_reloads_make_types_only_where_vehicles_differ(written, sections, keys, options, trips):
    problem = read(written(RELEASES + sections, keys), **options)
    assert [vehicle.max_trips for vehicle in problem.vehicles] == trips
    assert (problem.has_types, problem.release.tolist()) == (len(trips) > 1, [0, 0, 7, 9])


def test_a_reload_at_another_depot_is_ignored_with_a_warning(written):
    depots = "DEPOT_SECTION\n1\n2\nVEHICLES_DEPOT_SECTION\n1 1\n2 2\n"
    with pytest.warns(InputWarning, match=r"\(line 23\) names other depots"):
        problem = read(written(depots + RELOADS, loads=LOADS.replace("2 4", "2 0")))
    assert [vehicle.max_trips for vehicle in problem.vehicles] == [2, 1]


def test_a_vehicle_serves_only_its_allowed_clients(written):
    problem = read(written(ALLOWED, "TYPE : SDVRP\n"))
    assert not check(problem, loads("Route #1: 1 2\nRoute #2: 3", "a.sol", problem))
    assert check(problem, loads("Route #1: 1 3\nRoute #2:", "a.sol", problem)) == [
        "route 1: 4 needs access of vehicle 2, which its vehicle lacks"
    ]


@pytest.mark.parametrize(
    ("sections", "keys", "options", "warning"),
    [
        ("", "TYPE : SDVRP\n", {}, "TYPE SDVRP .* may have rules of its own"),
        ("", "VEHICLES_MAX_RELOADS : 1\n", {}, "VEHICLES_MAX_RELOADS .* is ignored"),
        (ALLOWED, "", {"vehicles": [{"count": 3}]}, "ALLOWED_CLIENTS_SECTION .* is ignored"),
    ],
)
def test_a_rule_without_effect_is_named(written, sections, keys, options, warning):
    with pytest.warns(InputWarning, match=warning):
        problem = read(written(sections, keys), **options)
    assert set(problem.features) <= {"vehicle types"}


def test_several_demand_columns_are_several_loads(written):
    problem = read(written("CAPACITY_SECTION\n1 9 3\n2 20 4\n", loads=TWO_LOADS, capacity=""))
    assert (problem.holds, problem.demands[3].tolist()) == (("load1", "load2"), [6, 3])
    assert [vehicle.capacities for vehicle in problem.vehicles] == [(9, 3), (20, 4)]
    given = read(written(loads=TWO_LOADS, capacity=""), capacity="load1=8,load2=5")
    assert given.vehicles[0].capacities == (8, 5)
    with pytest.raises(InputError, match="CAPACITY is for one kind of load, but there are 2"):
        read(written(loads=TWO_LOADS))


@pytest.mark.parametrize(
    ("sections", "keys"),
    [(PRIZES, ""), (RELEASES + RELOADS, ""), (ALLOWED, ""), ("", "TYPE : OVRP\n")],
)
def test_the_papers_algorithms_pass_the_rules_by(written, sections, keys):
    plain = solve(read(written()), "savmd")
    with pytest.warns(InputWarning, match="savmd"):
        assert solve(read(written(sections, keys)), "savmd") == plain


def test_pyvrp_takes_a_plan_with_all_its_rules_at_our_cost(written):
    pyvrp = pytest.importorskip("pyvrp")
    file = written(PRIZES + RELEASES + RELOADS + ALLOWED, capacity="CAPACITY : 6\n")
    problem = read(file)
    plan = loads("Route #1:\nRoute #2: 1 0 3", "a.sol", problem)
    save(plan, path := file.with_suffix(".sol"), problem, sol_style="pyvrp")
    theirs = pyvrp.read_solution(path, pyvrp.read(file, "round"))
    assert (check(problem, plan), theirs.is_feasible()) == ([], True)
    assert theirs.distance() + theirs.uncollected_prizes() == plan.cost == 600 + 1000 + 70


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        (PRIZES.replace("70", "-70"), "line 18: prize is -70"),
        (RELOADS.replace("2 1", "2 3"), "line 17: node 3 is no depot to reload at"),
        (ALLOWED.replace("2 4", "2 9"), "line 17: the client 9 is not a node"),
        (
            ALLOWED.replace("2 2 4\n", ""),
            "line 16: VEHICLES_ALLOWED_CLIENTS_SECTION must list each",
        ),
    ],
)
def test_a_rule_that_cannot_be_read_is_ignored_with_its_line(written, sections, message):
    with pytest.warns(InputWarning, match=re.escape(f"is ignored; {message}")):
        assert not read(written(sections)).features
    with pytest.raises(InputError, match=re.escape(message)):
        read(written(sections), strict=True)
