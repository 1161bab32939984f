import re
import warnings

import pytest

from tests.factories import PACKAGED
from vrpmd import InputError, InputWarning, read, solve

PLAIN = """NAME : small
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 2.5 0
3 3 4
4 1 1
DEMAND_SECTION
1 0
2 4
3 5
4 6
DEPOT_SECTION
1
-1
EOF
"""
pytestmark = pytest.mark.filterwarnings("ignore:.*EUC_2D rounds")
COORDINATES = PLAIN[PLAIN.index("NODE_COORD") : PLAIN.index("DEMAND_SECTION")]


def parse(tmp_path, text, **options):
    (tmp_path / "in.vrp").write_text(text)
    return read(tmp_path / "in.vrp", **options)


@pytest.mark.parametrize(
    ("metric", "row"),
    [
        ("EUC_2D", [0, 3, 5, 1]),
        ("CEIL_2D", [0, 3, 5, 2]),
        ("FLOOR_2D", [0, 2, 5, 1]),
        ("MAN_2D", [0, 3, 7, 2]),
        ("MAX_2D", [0, 3, 4, 1]),
        ("ATT", [0, 1, 2, 1]),
        ("GEO", [0, 316, 557, 158]),
    ],
)
def test_distance_conventions(tmp_path, metric, row):
    text = PLAIN.replace("EUC_2D", metric).replace("_SECTION", "_SECTION:")
    assert parse(tmp_path, text).distance[0].tolist() == row


@pytest.mark.parametrize(
    ("layout", "weights"),
    [
        ("LOWER_ROW", "1 2 4 3\n5\n6"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4\n0 3 5 6 0"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("FULL_MATRIX", "0 1 2 3 1 0 4 5\n2 4 0 6 3 5 6 0"),
    ],
)
def test_a_matrix_may_be_wrapped_anyhow(tmp_path, layout, weights):
    section = f"EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{weights}\n"
    problem = parse(tmp_path, PLAIN.replace("EUC_2D", "EXPLICIT").replace(COORDINATES, section))
    assert problem.distance.tolist() == [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]


def test_distance_is_the_route_limit_and_service_time_is_each_stops(tmp_path):
    problem = parse(tmp_path, "DISTANCE : 200\nSERVICE_TIME : 10\n" + PLAIN)
    assert (problem.max_time, problem.service[:, 0].tolist()) == (200, [0, 10, 10, 10])


def test_the_depot_may_be_any_node_and_features_without_effect_are_named(tmp_path):
    text = PLAIN.replace("1\n-1", "3\n-1\nTIME_WINDOW_SECTION\n1 0 9\nPRIZE_SECTION\n1 5")
    with pytest.warns(InputWarning) as notes:
        problem = parse(tmp_path, text)
    assert (problem.ids, problem.distance[0, 1]) == ((3, 1, 2, 4), 5)
    said = " ".join(str(note.message) for note in notes)
    assert all(part in said for part in ("its demand is ignored", "time windows", "PRIZE_SECTION"))


def test_rounding_is_noted_where_it_matters_and_can_be_turned_off(tmp_path):
    with pytest.warns(InputWarning, match="--rounding none"):
        assert parse(tmp_path, PLAIN).distance[0, 3] == 1
    with warnings.catch_warnings(action="error"):
        assert parse(tmp_path, PLAIN, rounding="none").distance[0, 3] == 2**0.5
        parse(tmp_path, PLAIN.replace("2.5 0", "250 0").replace("3 4\n4 1 1", "300 400\n4 99 99"))
    with pytest.raises(InputError, match="--rounding is for straight lines, not for GEO"):
        parse(tmp_path, PLAIN.replace("EUC_2D", "GEO"), rounding="none")


def test_a_published_optimum_is_met():
    problem = read(PACKAGED / "CVRP/A-n32-k5.vrp", max_crew=1)
    assert solve(problem, iterations=30_000).distance == 784


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("EUC_2D", "XRAY1", "line 4: EDGE_WEIGHT_TYPE 'XRAY1' is not supported"),
        ("1\n-1", "1\n9\n-1", "line 18: the depot 9 is not a node"),
        ("4 1 1\n", "", "line 6: NODE_COORD_SECTION has 3 rows; DIMENSION is 4"),
        ("4 6", "3 6", "line 15: node 3 is listed twice"),
        ("4 6", "4 -6", "line 15: demand is -6"),
        ("DIMENSION : 4", "DIMENSION : 400000", "399,999 stops exceed the limit"),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        parse(tmp_path, PLAIN.replace(old, new))
