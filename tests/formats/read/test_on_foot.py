"""The options of walking, and their units."""

import numpy as np
import pytest

from tests.factories import solomon_text
from vrpmd import InputError
from vrpmd.model.geometry import great_circle

TOWN = "id,lat,lon,demand (kg),service\ndepot,50,8,0,0\na,50.01,8,60,5\nb,50.011,8,10,5\n"
PLANE = "id,x,y,demand,service\ndepot,0,0,0,0\na,300,400,6,5\nb,300,0,1,5\n"
SQUARE = "0,1500,1700\n1500,0,200\n1700,250,0\n"


def test_each_rule_is_read_with_its_unit(reader):
    rules = {"max_walk": "150m", "walk_budget": "2 mi", "parking_time": "90s", "carry": "0.025t"}
    problem = reader(TOWN, speed=30, walk_speed=4, costs={"walking": 2}, strict=True, **rules)
    assert (problem.max_walk, problem.walk_budget) == pytest.approx((0.15, 3.218688))
    assert (problem.carry, problem.costs.walking, problem.walking.pace) == (25, 2, 15)
    assert problem.walking.parking_time.tolist() == [0, 1.5, 1.5]
    assert problem.walking.parts.tolist() == [1, 3, 1]


@pytest.mark.parametrize(
    ("stops", "options", "pace"),
    [
        (TOWN, {"speed": "20mph", "walk_speed": 3}, 20 / 1.609344),
        (TOWN, {"speed": "20mph", "walk_speed": "1 m/s"}, 1000 / 60),
        (TOWN, {"time_matrix": "0,3,3\n3,0,1\n3,1,0", "walk_speed": 4}, 15),
        (PLANE, {"speed": 30, "walk_speed": 4, "units": {"distance": "m"}}, 0.015),
        (PLANE, {"walk_speed": 0.25}, 4),
        (PLANE, {"walk_speed": 2, "units": {"time": "h"}, "start": "8:00"}, 30),
    ],
)
def test_the_speed_is_in_the_unit_of_driving(reader, stops, options, pace):
    if "time_matrix" in options:
        options = options | {"time_matrix": reader.file("t.csv", options["time_matrix"])}
    assert reader(stops, **options).walking.pace == pytest.approx(pace)


def test_a_matrix_of_walks_is_read_like_that_of_roads(reader):
    town = {"speed": 30, "walk_speed": 4, "walk_matrix": reader.file("w.csv", SQUARE)}
    reader(TOWN, **town)
    assert "w.csv: it seems to be in metres" in reader.notes
    problem = reader(
        TOWN, **town, units={"distance": "m"}, max_walk=220, depot="depot", strict=True
    )
    assert (problem.walk_distance[1:, 1:].tolist(), problem.max_walk) == (
        [[0, 0.2], [0.25, 0]],
        0.22,
    )
    assert problem.distance[0, 1] == pytest.approx(1.112, abs=0.001)
    moved = reader(TOWN, **town, units={"distance": "m"}, depot="b")
    assert (moved.ids, moved.walk_distance[0, 2]) == (("b", "depot", "a"), 0.25)


def test_straight_walks_are_in_the_unit_of_the_roads(reader):
    roads = reader.file("m.csv", "0,1 mi,1 mi\n1 mi,0,1 mi\n1 mi,1 mi,0")
    problem = reader(TOWN, matrix=roads, speed=20, walk_speed=3)
    assert np.allclose(problem.walk_distance * 1.609344, great_circle(problem.coordinates))
    assert problem.walking.pace == 20
    reader(PLANE, matrix=roads, speed=20, walk_speed=3)
    assert "x and y are taken to be in mi" in reader.notes
    metres = {"matrix": reader.file("m.csv", SQUARE), "units": {"distance": "m"}}
    assert reader(PLANE, speed=20, walk_speed=3, **metres).walk_distance[0, 1] == 0.5


def test_a_bare_reach_that_looks_like_metres_gets_a_warning(reader):
    assert reader(TOWN, speed=30, walk_speed=4, max_walk=150, walk_budget=8).max_walk == 150
    (warning,) = reader.warnings
    assert "--max-walk 150 is taken as km; write 150m" in warning
    reader(TOWN, speed=30, walk_speed=4, max_walk="150km", strict=True)
    reader(PLANE, walk_speed=1, max_walk=150, strict=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_walk": 5}, "--max-walk needs --walk-speed"),
        ({"parking_time": 0}, "--parking-time needs --walk-speed"),
        ({"walk_osrm": "http://127.0.0.1:9"}, "--walk-osrm needs --walk-speed"),
        ({"costs": {"walking": 1}}, "--costs walking needs --walk-speed"),
        ({"walk_speed": 0}, "walk_speed must be a number above 0"),
        ({"walk_speed": "4km/h"}, "--walk-speed is in km/h, but the distances have no unit"),
        ({"walk_speed": 1, "max_walk": "150m"}, "--max-walk is in m, but the distances have no"),
        ({"walk_speed": 1, "walk_matrix": "w.csv"}, "--walk-matrix is in m, but the distances"),
        ({"walk_speed": 1, "walk_osrm": "u"}, "--walk-osrm needs stops with lat and lon"),
        ({"walk_speed": 1, "walk_osrm": "u", "walk_matrix": "w.csv"}, "leave out --walk-matrix"),
    ],
)
def test_what_cannot_be_meant_is_refused_by_its_flag(reader, monkeypatch, options, message):
    monkeypatch.chdir(reader.file("w.csv", "0,1 m,1 m\n1 m,0,1 m\n1 m,1 m,0").parent)
    with pytest.raises(InputError, match=message):
        reader(PLANE, **options)


def test_without_positions_walks_need_a_matrix(reader):
    with pytest.raises(InputError, match="or else --walk-matrix"):
        reader("id,demand\ndepot,0\na,1\nb,1", matrix=reader.file("m.csv", SQUARE), walk_speed=1)


def test_in_a_benchmark_file_every_door_is_a_site_and_walks_are_its_distances(reader):
    rows = [(0, 0, 0, 0, 0, 99, 0), (1, 1, 1, 1, 0, 99, 2)]
    head = "DIMENSION: 2\nCAPACITY: 5\nEDGE_WEIGHT_TYPE: {}\nDEMAND_SECTION\n1 0\n2 1\n"
    listed = "EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 7\n7 0"
    for text, way in [
        (solomon_text(rows), 2**0.5),
        (head.format("EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1"), 1),
        (head.format(listed), 7),
    ]:
        problem = reader(reader.file("in.txt", text), walk_speed=0.5)
        assert (problem.walking.is_site.all(), problem.walk_distance[0, 1]) == (True, way)
