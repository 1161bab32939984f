import inspect
import tracemalloc

import pandas as pd
import pytest

from vrpmd import InputError, read
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.problem_file import read_instance

VRPLIB = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"


@pytest.mark.parametrize(
    ("head", "row", "message"),
    [
        ("id,x,y\n", "1,2,3\n", "more than 10,000 stops"),
        ("VEHICLE\n", "1 2 3 4 5 6 7\n", "more than 10,000 stops"),
        (VRPLIB, "1 2 3\n", "more than 10,000 stops"),
        ("DIMENSION : 5\n" + VRPLIB, "1 2 3\n", "far more rows than DIMENSION allows"),
        ("DIMENSION : 200000\n" + VRPLIB, "1 2 3\n", "199,999 stops exceed the limit"),
    ],
)
def test_oversized_input_is_not_read_to_its_end(reader, head, row, message):
    """The NUL at the end would be refused as no text."""
    with pytest.raises(InputError, match=message):
        reader(reader.file("big.txt", head + row * 200_000 + "\0"))


def test_read_shows_its_keywords_and_takes_no_others(reader):
    shown = inspect.signature(read).parameters
    assert str(shown["fleet"]) == "fleet: int | None = None"
    assert str(shown["time_windows"]) == "time_windows: bool = False"
    assert {shown[name].kind.name for name in list(shown)[1:]} == {"KEYWORD_ONLY"}
    assert "max_time: longest route" in read.__doc__
    with pytest.raises(TypeError, match="capacty"):
        reader("id,x,y\ndepot,0,0", capacty=5)


def test_an_oversized_data_frame(reader):
    with pytest.raises(InputError, match="the DataFrame: there are more than 10,000 stops"):
        reader(pd.DataFrame({"x": range(11_000), "y": "0"}))


def test_rounded_distances_take_one_matrix_of_memory(reader):
    nodes = "".join(f"{n} {n * 7} {n % 50}\n" for n in range(1, 801))
    path = reader.file("in.vrp", f"DIMENSION : 800\n{VRPLIB}{nodes}DEPOT_SECTION\n5\n-1")
    tracemalloc.start()
    try:
        size, peak = reader(path).distance.nbytes, tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 1.3 * size


def test_a_base_of_the_experiment_says_what_it_drops(reader):
    path = reader.file("s.csv", "id,x,y,pickup,close\ndepot,0,0,0,\na,1,1,2,50")
    instance = read_instance(path, Options(capacity=5))
    assert instance.notes[-2:] == ["time windows are ignored", "pickups are ignored"]
    assert instance.problem().features == ()
    with pytest.raises(InputError, match="a base has one depot and one vehicle type"):
        read_instance(path, Options(vehicles=[{"count": 1}]))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"time_windows": True}, "--time-windows finds none"),
        ({"rounding": "up"}, "--rounding is for VRPLIB files"),
        ({"max_time": 9, "max_overtime": 5}, "--max-overtime needs its price"),
        ({"osrm": "http://127.0.0.1:1"}, "--osrm needs stops with lat and lon"),
        ({"osrm": "http://127.0.0.1:1", "speed": 30}, "leave out --speed"),
        ({"osrm": "http://127.0.0.1:1", "time_matrix": "t.csv"}, "leave out --time-matrix"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(reader, options, message):
    with pytest.raises(InputError, match=message):
        reader("id,x,y\ndepot,0,0", **options)


def test_what_was_asked_for_is_logged_and_no_warning(reader):
    stops = "id,x,y,demand,service,day\ndepot,0,0,0,0,\na,1,1,2,1,Mon\na,1,1,3,1,Mon\nb,2,2,1,1,Tue"
    fleet = reader.file("v.csv", "plate,capacity,status\nAB-1,9,active\nAB-2,,in repair")
    problem = reader(stops, only={"day": "Mon"}, merge="id", vehicles=fleet, capacity=None)
    assert (problem.demand.tolist(), problem.fleet, reader.warnings) == ([0, 5], 1, [])
    assert all(said in reader.notes for said in ("--only leaves", "--merge makes", "not available"))


def test_a_note_begins_with_the_one_file_that_it_is_about(reader):
    fleet = reader.file("v.csv", "type,count,capacity,status\nvan,2,9,active\ntruck,,,sold")
    matrix = reader.file("m.csv", "0,1\n,0")
    reader("id,x,y,demand,service\ndepot,0,0,0,0\na,1,1,2,1", vehicles=fleet, matrix=matrix)
    assert [text.split(": ")[0] for text in reader.warnings] == [str(matrix), str(fleet)]
    assert "--capacity has no effect" in reader.warnings[1]


def test_a_row_of_units_under_the_headings_of_vehicles_may_be_of_money(reader):
    fleet = reader.file("v.csv", "type,count,cost,cost_per_distance\n,,EUR,EUR/km\nvan,2,5,8")
    problem = reader("id,x,y\ndepot,0,0\na,1,1", vehicles=fleet, speed=9, units={"distance": "m"})
    assert (problem.fleet, problem.vehicles[0].cost_per_distance) == (2, 0.008)


@pytest.mark.parametrize(
    ("name", "codec"),
    [("Café", "cp1252"), ("Łódź", "cp1250"), ("東京", "shift_jis"), ("東京", "iso2022_jp")],
)
def test_a_named_encoding_settles_each_file_that_is_not_in_utf_8(reader, tmp_path, name, codec):
    stops = tmp_path / "s.csv"
    stops.write_text(f"id,x,y,demand,service\ndepot,0,0,0,0\n{name},1,1,2,1\n", encoding=codec)
    matrix = reader.file("m.csv", f"from,to,distance\ndepot,{name},7\n{name},depot,8")
    problem = reader(stops, encoding=codec, matrix=matrix, strict=True)
    assert (problem.ids[1], problem.distance[1, 0]) == (name, 8)
    for wrong in ("klingon", "base64", 5):
        with pytest.raises(InputError, match="no such codec"):
            reader(stops, encoding=wrong)
