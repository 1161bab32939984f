import re

import pytest

from vrpmd import InputError, Problem, check
from vrpmd.formats.read.vrplib_solution import loads

# Ids as a VRPLIB instance has them: customer k of a solution is the node k + 1.
PROBLEM = Problem(
    coordinates=[(0, 0), (3, 0), (3, 4), (0, 4), (1, 1)], service=12, max_time=25, ids=range(1, 6)
)


def test_routes_get_their_smallest_crew_and_the_cost_is_recomputed():
    solution = loads("Route #1: 1 2\nRoute #2:\nRoute #3 : 3\nCost 20000\n", "a.sol", PROBLEM)
    assert [(route.crew, route.stops) for route in solution.routes] == [(2, (2, 3)), (1, (4,))]
    assert (solution.distance, [stop.id for stop in solution.unserved]) == (20, [5])
    assert check(PROBLEM, solution) == []


@pytest.mark.parametrize("line", ["Crews: 3 2", "Crews: [3, 2]", "crew 3 2"])
def test_crews_may_be_stated(line):
    solution = loads(f"Route #1: 1 2\nRoute #2: 3\n{line}\n", "a.sol", PROBLEM)
    assert [route.crew for route in solution.routes] == [3, 2]


@pytest.mark.parametrize(
    ("route", "violation"),
    [("1 2 3 4", "with a crew of 3 exceeds"), ("5", "'<number 5>' is not"), ("0 1", "<number 0>")],
)
def test_what_is_readable_but_wrong_is_left_to_the_check(route, violation):
    assert violation in check(PROBLEM, loads(f"Route #1: {route}", "a.sol", PROBLEM))[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Route #1: 1 x", "a.sol, line 1: a customer is 'x'"),
        ("Route #1: 1\nRoute #2 3", "line 2: a route is written as"),
        ("Route #1: 1\n2 3", "line 2: a route is written as"),
        ("Route #1: 1\nCrews: 1 2", "2 crews for 1 routes"),
        ("Cost 5", "there is no line such as"),
    ],
)
def test_a_fault_is_refused_with_its_line(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        loads(text, "a.sol", PROBLEM)
