import re

import pytest

from vrpmd import InputError, InputWarning, read, solve

# The depot is the second row, so the problem's order is depot, a, b.
STOPS = "id,demand,service\na,1,0\ndepot,0,0\nb,1,0\n"
EXPECTED = [[0, 3, 4.5], [1, 0, 2], [6, 5, 0]]


def parse(tmp_path, text, option="matrix", **options):
    (tmp_path / "stops.csv").write_text(STOPS)
    (tmp_path / "m.csv").write_text(text)
    return read(tmp_path / "stops.csv", capacity=5, **{option: tmp_path / "m.csv"}, **options)


@pytest.mark.parametrize(
    "text",
    [
        "0,1,2\n3,0,4.5\n5,6,0\n",
        "0 1  2\n3 0 4.5\n\n5 6 0",
        "Road km\n;1;2\n3;;4,5\n5;6;\n",
        ",b,depot,a\ndepot,4.5,0,3\na,2,1,0\nb,0,6,5\n",
        "from\tdepot\ta\tb\ndepot\t-\t3\t4,5\na\t1\t-\t2\nb\t6\t5\t-\n",
        "DEPOT,A,B\n0,3,4.5\n1,0,2\n6,5,0\n",
        "depot,a,b\n0,3,4.5\n1,0,2\n6,5,0\n",
        "depot,0,3,4.5\na,1,0,2\nb,6,5,0\n",
        "From,To,d\na,depot,1\na,b,2\ndepot,a,3\ndepot,b,4.5\nb,a,5\nb,depot,6\nb,b,0\n",
        "a;depot;1\na;b;2\ndepot;a;3\ndepot;b;4,5\nb;a;5\nb;depot;6\n",
    ],
)
def test_a_matrix_goes_by_its_ids_or_by_the_order_of_the_stops(tmp_path, text):
    assert parse(tmp_path, text).distance.tolist() == EXPECTED


def test_travel_times_alone_stand_in_for_distances(tmp_path):
    problem = parse(tmp_path, "0,1,2\n3,0,4.5\n5,6,0\n", "time_matrix")
    assert problem.travel_time.tolist() == problem.distance.tolist() == EXPECTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,1\n1,0\n", "the matrix has 2 rows, but"),
        ("0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n", "a matrix for these stops is 3 by 3"),
        ("0,1,2\n3,0\n5,6,0\n", "row 2: the matrix row has 2 values"),
        ("0,1,2\n3,0,-4\n5,6,0\n", "row 2: value 3 is -4, and cannot be negative"),
        ("0,1,2\n#N/A,0,4\n5,6,0\n", "row 2: value 1 is '#N/A', which is not a number"),
        ("0;1.200;850\n1.200;0;1.400\n850;1.400;0", "row 1: value 2 is 1.200, which is ambiguous"),
        ("0\t1,200\t850\n1,200\t0\t9\n850\t9\t0", "row 1: value 2 is 1,200, which is ambiguous"),
        ("0,1 km,2\n3,0,4\n5,6,0\n", "row 1: a value has no unit, while others do"),
        ("0\n5,0\n", "the matrix has 2 rows, but"),
        ("0,1,2\n" * 500, "the matrix has more than 104 rows"),
        ("from,to,d\na,b,1\na,b,2\n", "row 3: the way from a to b is given twice"),
        ("from,to,d\na,b,1\na,c,2\n", "row 3: 'c' is no stop's id"),
        ("from,to,d\na,b,1\n", "no row is from or to 'depot'"),
        ("from,to,minutes\na,b,1\n", "row 1: one column besides from and to must be the distance"),
        ("0;1,5;2\n3;0;4.5\n5;6;0\n", "row 2: the matrix mixes decimal commas and points"),
        (",depot,a,c\ndepot,0,1,1\na,1,0,1\nb,1,1,0\n", "row 1: 'c' is no stop's id"),
    ],
)
def test_a_fault_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=f"m.csv.*{re.escape(message)}"):
        parse(tmp_path, text)


@pytest.mark.parametrize(
    "text",
    [
        "0,5,4\n0,0,3\n0,0,0",
        "0,5,4\n,0,3\n,,0",
        "0\n5,0\n4,3,0",
        ",5,4\n,,3\n,,",
        ",,\n5,,\n4,3,",
        ",a,depot,b\na,,,\ndepot,5,,\nb,4,3,",
        "from,to,d\na,depot,5\na,b,4\nb,depot,3",
    ],
)
def test_a_triangle_is_mirrored(tmp_path, text):
    with pytest.warns(InputWarning, match="way back is taken to be the same"):
        assert parse(tmp_path, text).distance.tolist() == [[0, 5, 3], [5, 0, 4], [3, 4, 0]]


def test_free_ways_back_to_the_depot_are_no_triangle(tmp_path):
    assert parse(tmp_path, "0,0,2\n3,0,4\n5,0,0").distance[:, 0].tolist() == [0, 0, 0]


@pytest.mark.parametrize("cell", ["null", "", "NaN", "inf", "-"])
def test_no_route_takes_a_way_without_a_value(tmp_path, cell):
    with pytest.warns(InputWarning, match="1 way.* no value, such as from 'a' to 'b'"):
        problem = parse(tmp_path, f"0,1,{cell}\n1,0,1\n1.5,1,0\n")
    assert [route.stops for route in solve(problem, "savmd").routes] == [("b", "a")]


@pytest.mark.parametrize(("mark", "length"), [("comma", 1200), ("point", 1.2)])
def test_the_caller_settles_the_decimal_mark(tmp_path, mark, length):
    assert parse(tmp_path, "0;1.200;850\n1;0;1\n1;1;0", decimal=mark).distance[1, 0] == length


def test_pairs_give_both_matrices_in_their_own_units(tmp_path):
    text = "origin,destination,duration (s),distance_m\na,depot,90,1500\na,b,60,1\nb,depot,60,1"
    with pytest.warns(InputWarning):
        problem = parse(tmp_path, text, time_matrix=tmp_path / "m.csv")
    assert (problem.distance[0, 1], problem.travel_time[0, 1]) == (1.5, 1.5)
    assert (problem.extras.distance_unit, problem.extras.time_unit) == ("km", "min")
