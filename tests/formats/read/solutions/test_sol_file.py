import re

import pytest

from vrpmd import InputError, Problem, check
from vrpmd.formats.read.solutions.sol_file import loads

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


@pytest.mark.parametrize(
    ("cost", "violations"),
    [("Cost 2.83", []), ("Cost: 2.8", []), ("cost 3", []), ("Cost 2.80", ["stated as 2.8 but"])],
)
def test_a_cost_is_compared_to_the_digits_that_it_has(cost, violations):
    found = check(PROBLEM, loads(f"Route #1: 4\n{cost}", "a.sol", PROBLEM, with_cost=True))
    assert all(part in text for part, text in zip(violations, found, strict=True))


def test_types_depots_windows_and_costs():
    problem = Problem(
        coordinates=[(0, 0), (3, 0), (10, 0), (14, 0)],
        ids=["west", "a", "east", "b"],
        service=8,
        close=[99, 99, 13, 99],
        vehicles=[{"depot": "west", "cost": 100}, {"depot": "east", "cost": 200}],
        costs={"deliveryman": 10, "distance": 1},
    )
    text = "Route #1: 2\nRoute #2: 1\nTypes: 2 1\nCost 344"
    solution = loads(text, "a.sol", problem, with_cost=True)
    found = [(route.stops, route.depot, route.crew) for route in solution.routes]
    assert found == [(("b",), "east", 2), (("a",), "west", 1)]
    assert check(problem, solution) == []
    wrong = loads(text.replace("344", "340"), "a.sol", problem, with_cost=True)
    assert check(problem, wrong) == ["cost is stated as 340 but is 344"]
    assert "it has no type" in check(problem, loads("Route #1: 1", "a.sol", problem))[0]
    with pytest.raises(InputError, match="line 3: a type is from 1 to 2"):
        loads(text.replace("2 1", "3 1"), "a.sol", problem)


@pytest.mark.parametrize(
    ("cost", "scale"),
    [("2828", "times 1,000"), ("0.02828", "divided by 100"), ("2831", None), ("0.03", None)],
)
def test_a_cost_on_another_scale_is_accepted_with_a_warning_if_it_is_close(cost, scale):
    notes = []
    solution = loads(f"Route #1: 4\nCost {cost}", "a.sol", PROBLEM, with_cost=True, notes=notes)
    assert bool(check(PROBLEM, solution)) == (scale is None)
    assert [f"the true cost {scale}," in note for note in notes] == [True] * bool(scale)
