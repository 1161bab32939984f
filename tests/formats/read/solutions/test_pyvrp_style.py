import warnings

import pytest

import vrpmd
from tests.formats.write.plans import planned
from vrpmd.errors import Note
from vrpmd.formats.read.solutions.sol_file import loads

# Two depots. The vehicles 1 and 3 are of one type, so their order is not that of the types.
FLEET = """NAME: fleet
DIMENSION: 6
VEHICLES: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0\n2 1000 0\n3 0 100\n4 300 400\n5 1000 70\n6 1000 -200
DEMAND_SECTION
1 0\n2 0\n3 5\n4 5\n5 4\n6 4
CAPACITY_SECTION
1 5\n2 8\n3 5
VEHICLES_DEPOT_SECTION
1 1\n2 2\n3 1
DEPOT_SECTION
1\n2\n-1
EOF
"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "fleet.vrp").write_text(FLEET)
    return tmp_path / "fleet.vrp"


def heard(file, text):
    """The problem's routes, the violations, and the notes that are warnings."""
    problem, notes = vrpmd.read(file), []
    solution = loads(text, "a.sol", problem, with_cost=True, notes=notes)
    routes = [(route.depot, *route.stops) for route in solution.routes]
    return routes, vrpmd.check(problem, solution), [n for n in notes if not isinstance(n, Note)]


def test_pyvrp_reads_what_we_write_and_we_read_what_it_writes(file):
    pyvrp, cli = pytest.importorskip("pyvrp"), pytest.importorskip("pyvrp.cli")
    problem, plan = planned(vrpmd.read(file), (2, [2]), (1, [3]), (1, [4, 5]), types=[0, 0, 1])
    vrpmd.save(plan, path := file.with_suffix(".sol"), problem, sol_style="pyvrp")
    assert set(loads(path.read_text(), "a.sol", problem).routes) == set(plan.routes)
    with warnings.catch_warnings(action="ignore"):
        data = pyvrp.read(file, "round")
    theirs = pyvrp.read_solution(path, data)
    assert (theirs.is_feasible(), theirs.distance()) == (True, plan.distance)
    cli.write_solution(path, data, pyvrp.Result(theirs, pyvrp.Statistics(), 0, 0))
    assert heard(file, path.read_text()) == ([(1, 3), (2, 5, 6), (1, 4)], [], [])


@pytest.mark.parametrize(
    ("text", "routes", "warning"),
    [
        ("Route #1:\nRoute #2: 5\nRoute #3: 2", [(2, 6), (1, 3)], None),
        ("Route #1: 2\nRoute #2: 5", [(1, 3), (2, 6)], None),
        ("Route #1:\nRoute #2: 4\nRoute #3: 1", [(2, 6), (1, 3)], None),
        ("Route #1: 2\nTypes: 1", [(1, 4)], None),
        ("Route #1: 2\nRoute #2:\nCost: 200", [(1, 3)], None),
        ("Route #1: 2\nRoute #2:\nCost: 1000", [(1, 4)], None),
        ("Route #1: 2\nRoute #2:", [(1, 3)], "is 2, after the depots, but it could be 1"),
        ("Route #1: 2\nRoute #2:\nCost: inf", [(1, 3)], "but it could be 1"),
        ("Route #1: 1", [(None, 3)], "its routes have no vehicle types"),
        ("Route #1: 2\nRoute #3: 5", [(None, 3), (None, 6)], "its routes have no vehicle types"),
    ],
)
def test_the_style_is_told_from_the_file_or_else_there_is_a_warning(file, text, routes, warning):
    found, _, warned = heard(file, text)
    assert found == routes
    assert [warning in each for each in warned] == [True] * bool(warning)


def test_a_depot_without_vehicles_still_counts(file):
    file.write_text(FLEET.replace("1 1\n2 2\n3 1", "1 2\n2 2\n3 2"))
    with pytest.warns(vrpmd.InputWarning, match="no vehicle is based at 1"):
        assert heard(file, "Route #1: 2\nRoute #2: 4 5\nRoute #3: 3")[:2] == (
            [(2, 3), (2, 5, 6), (2, 4)],
            [],
        )
