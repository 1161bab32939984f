import re

import pytest

from vrpmd import InputError, InputWarning, read

HEAD = "DIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\n"
NODES = "NODE_COORD_SECTION\n1 0 0\n2 0 300\n3 400 0\n4 400 300\n"
NODES += "DEMAND_SECTION\n1 0\n2 0\n3 5\n4 6\n"
TWO_DEPOTS = "CAPACITY : 9\nDEPOT_SECTION\n1\n2\n-1\n"
KINDS = "VEHICLE_KINDS : 2\nCAPACITIES\n7\t12\nFIXED_COSTS\n10 30\nNUMBER_OF_VEHICLES\n3 1\n"
BASED = "VEHICLES : 3\nVEHICLES_DEPOT_SECTION\n1 2\n2 1\n3 2\n"


def parse(tmp_path, text, **options):
    (tmp_path / "in.vrp").write_text(HEAD + NODES + text)
    return read(tmp_path / "in.vrp", **options)


def based(problem):
    return [(problem.ids[vehicle.home], vehicle.count) for vehicle in problem.vehicles]


def test_kinds_of_vehicle_pay_for_distance_and_give_way_to_options(tmp_path):
    kinds = parse(tmp_path, KINDS).vehicles
    found = [(kind.count, kind.capacity, kind.cost, kind.cost_per_distance) for kind in kinds]
    assert found == [(3, 7, 10, 1), (1, 12, 30, 1)]
    assert {kind.capacity for kind in parse(tmp_path, KINDS, capacity=8).vehicles} == {8}


def test_vehicles_are_grouped_by_depot(tmp_path):
    problem = parse(tmp_path, TWO_DEPOTS + BASED)
    assert (based(problem), problem.num_stops) == ([(2, 2), (1, 1)], 2)
    assert based(parse(tmp_path, TWO_DEPOTS, fleet=4)) == [(1, 4), (2, 4)]


def test_a_depot_without_vehicles_is_no_stop(tmp_path):
    with pytest.warns(InputWarning, match="no vehicle is based at 1"):
        problem = parse(tmp_path, TWO_DEPOTS, vehicles=[{"depot": 2, "count": 1}])
    assert (problem.ids, problem.distance[0].tolist()) == ((2, 3, 4), [0, 500, 400])


@pytest.mark.parametrize(
    ("section", "demand", "pickup"),
    [
        ("BACKHAUL_SECTION\n1 0\n2 2\n3 0\n4 1\n", [0, 0, 5, 6], [0, 2, 0, 1]),
        ("BACKHAUL_SECTION\n4 -1\n", [0, 0, 5, 0], [0, 0, 0, 6]),
    ],
)
def test_backhauls_are_pickups(tmp_path, section, demand, pickup):
    problem = parse(tmp_path, section, capacity=9)
    assert (problem.demand.tolist(), problem.pickup.tolist()) == (demand, pickup)


def test_windows_bind_on_request(tmp_path):
    text = "CAPACITY : 9\nTIME_WINDOW_SECTION\n1 0 90\n2 5 9\n3 0 70\n4 1 2\n"
    assert parse(tmp_path, text, time_windows=True).close.tolist() == [90, 9, 70, 2]
    with pytest.warns(InputWarning, match="--time-windows"):
        assert not parse(tmp_path, text).has_windows
    with pytest.raises(InputError, match="line 16: the window closes at 4, before it opens at 5"):
        parse(tmp_path, text.replace("5 9", "5 4"), time_windows=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TWO_DEPOTS + "VEHICLES : 3\n", "nothing says which vehicles are at which depot"),
        (KINDS.replace("10 30", "10"), "line 17: FIXED_COSTS has 1 values for 2 kinds"),
        (TWO_DEPOTS + BASED.replace("3 2", "3 7"), "line 22: the depot 7 is not a node"),
        (TWO_DEPOTS + BASED.replace("3 2\n", ""), "must list each of the 3 vehicles"),
    ],
)
def test_a_fault_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        parse(tmp_path, text)
