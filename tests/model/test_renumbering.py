from dataclasses import replace

import pytest

from tests.formats.write.plans import planned
from vrpmd import Problem, check
from vrpmd.model.renumbering import renumbered

POINTS = [(0, 0), (3, 4), (6, 8), (-5, 12)]


def plan_under(ids, **values):
    return planned(Problem(**{"coordinates": POINTS} | values, ids=ids), (1, [1]), (1, [2, 3]))[1]


@pytest.mark.parametrize(
    ("then", "now"),
    [
        ("0123", "dabc"),
        ("0123", "0312"),  # the same ids, for other stops
        ("0123", "1234"),
        ("2013", "dabc"),  # the depot in the third row
        ([1, 2, 3, 4], "dabc"),  # VRPLIB's numbers, and now its NODE_ID_SECTION
        (["d", "7", "x", "1.5"], ["d", "007", "x", "1.50"]),
    ],
)
def test_a_plan_is_found_under_the_ids_of_today(then, now):
    problem = Problem(coordinates=POINTS, ids=now)
    assert renumbered(problem, plan_under(then)) == plan_under(now)
    assert check(problem, plan_under(then)) == []


def test_ids_that_explain_the_figures_stay_as_written():
    plan = plan_under("0312")
    assert renumbered(Problem(coordinates=POINTS, ids="0312"), plan) is plan


def test_durations_decide_between_stops_that_are_otherwise_alike():
    alike = {"coordinates": [(0, 0), (1, 0), (1, 0), (1, 0)], "service": [0, 1, 2, 4]}
    found = renumbered(Problem(**alike, ids="0213"), plan_under("0123", **alike))
    assert [route.stops for route in found.routes] == [("2",), ("1", "3")]


def test_nothing_is_shifted_unless_the_figures_prove_it():
    problem, plan = Problem(coordinates=POINTS, ids="dabc"), plan_under("0123")
    elsewhere = plan_under("0123", coordinates=[*POINTS[:3], (5, 12)])
    for other in (elsewhere, plan_under("0123", demand=1), replace(plan, distance=float("nan"))):
        assert renumbered(problem, other) is other
        assert "'1' is not a stop" in check(problem, other)[0]
