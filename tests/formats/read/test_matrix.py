import re

import pytest

from vrpmd import InputError, read

# The depot is the second row, so the problem's order is depot, a, b.
STOPS = "id,demand,service\na,1,0\ndepot,0,0\nb,1,0\n"
EXPECTED = [[0, 3, 4.5], [1, 0, 2], [6, 5, 0]]


def parse(tmp_path, text, option="matrix"):
    (tmp_path / "stops.csv").write_text(STOPS)
    (tmp_path / "m.csv").write_text(text)
    return read(tmp_path / "stops.csv", capacity=5, **{option: tmp_path / "m.csv"})


@pytest.mark.parametrize(
    "text",
    [
        "0,1,2\n3,0,4.5\n5,6,0\n",
        "0 1  2\n3 0 4.5\n\n5 6 0",
        "Road km\n;1;2\n3;;4,5\n5;6;\n",
        ",b,depot,a\ndepot,4.5,0,3\na,2,1,0\nb,0,6,5\n",
        "from\tdepot\ta\tb\ndepot\t-\t3\t4,5\na\t1\t-\t2\nb\t6\t5\t-\n",
        "depot,a,b\n0,3,4.5\n1,0,2\n6,5,0\n",
        "depot,0,3,4.5\na,1,0,2\nb,6,5,0\n",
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
        ("0,1,2\n,0,4\n5,6,0\n", "row 2: value 1 is '', which is not a number"),
        ("0;1,5;2\n3;0;4.5\n5;6;0\n", "row 2: the matrix mixes decimal commas and points"),
        (",depot,a,c\ndepot,0,1,1\na,1,0,1\nb,1,1,0\n", "row 1: 'c' is no stop's id"),
    ],
)
def test_a_fault_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=f"m.csv.*{re.escape(message)}"):
        parse(tmp_path, text)
