from dataclasses import replace

import pytest

from vrpmd.fingerprint import reachable
from vrpmd.model.check.plan import check
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Route, Solution, Unserved

LIMITS = {"capacity": 10, "max_time": 22, "fleet": 1, "max_crew": 2}
VALID = Solution(
    routes=(Route(2, ("a", "b"), distance=12, duration=22, load=10),),
    unserved=(Unserved("c", ""),),
    served=2,
    vehicles=1,
    deliverymen=2,
    distance=12,
)


def problem(**changes):
    points = [(0, 0), (3, 0), (3, 4), (1, 0)]
    ids = ["depot", "a", "b", "c"]
    return Problem(coordinates=points, ids=ids, demand=5, service=10, **LIMITS | changes)


def test_a_solution_on_both_limits_is_valid():
    assert check(problem(), VALID) == []
    assert check(problem(max_time=22 - 1e-10), VALID) == []


@pytest.mark.parametrize(
    ("limits", "changes", "violation"),
    [
        ({"capacity": 9.999999}, {}, "route 1: load 10 exceeds the capacity 9.999999"),
        ({"max_time": 22 - 1e-8}, {}, "route 1: duration 22 with a crew of 2 exceeds"),
        ({"max_crew": 1}, {}, "route 1: crew 2 is not between 1 and 1"),
        ({}, {"routes": (Route(0, ("a", "b")),)}, "crew 0 is not between"),
        (
            {},
            {"routes": (Route(2, ("a", "b")), Route(1, ("c",)))},
            "2 routes exceed the fleet of 1",
        ),
        ({}, {"routes": (Route(2, ("a", "a")),)}, "stop a is visited 2 times"),
        ({}, {"routes": (Route(2, ("a", "z")),)}, "'z' is not a stop"),
        ({}, {"routes": (Route(2, ("a", "depot", "b")),)}, "'depot' is not a stop"),
        ({}, {"routes": (Route(2, ()),)}, "it has no stops"),
        ({}, {"routes": (Route(2, ("a", "b"), duration=5),)}, "duration is stated as 5 but is 22"),
        ({}, {"unserved": ()}, "stop c is neither on a route nor listed"),
        ({}, {"unserved": (Unserved("a", ""),)}, "stop a is on a route and also listed"),
        ({}, {"unserved": (Unserved("c", ""),) * 2}, "listed as unserved 2 times"),
        ({}, {"unserved": (Unserved("z", ""),)}, "unserved 'z' is not a stop"),
        ({}, {"served": 3}, "served is stated as 3 but is 2"),
        ({}, {"vehicles": 0}, "vehicles is stated as 0"),
        ({}, {"deliverymen": 1}, "deliverymen is stated as 1"),
        ({}, {"distance": 11.9}, "distance is stated as 11.9 but is 12"),
    ],
)
def test_each_violation_is_named(limits, changes, violation):
    found = check(problem(**limits), replace(VALID, **changes))
    assert any(violation in text for text in found), found


def test_the_check_imports_no_solver():
    modules = reachable("vrpmd.model.check.plan")
    assert "vrpmd.model.problem" in modules
    assert not [name for name in modules if ".solvers" in name]
