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
