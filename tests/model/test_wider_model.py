"""The problem refuses contradictions, and the check names each rule of the wider model."""

import re
from dataclasses import replace

import pytest

import vrpmd
from vrpmd import InputError, Problem, Route, Solution, check
from vrpmd.model.course import Course
from vrpmd.model.timetable import timetable

DAY = {
    "coordinates": [(0, 0), (10, 0), (20, 0), (30, 0)],
    "ids": ["west", "a", "b", "east"],
    "demand": [0, 4, 2, 0],
    "pickup": [0, 1, 5, 0],
    "service": [0, 10, 10, 0],
    "open": [5, 30, 70, 0],
    "close": [200, 40, 90, 200],
    "max_time": 60,
    "max_overtime": 10,
    "vehicles": [
        {"type": "van", "count": 1, "capacity": 8, "depot": "west", "cost": 50},
        {"type": "bike", "capacity": 3, "max_crew": 1, "depot": "east"},
    ],
    "deliverymen": 2,
    "costs": {"vehicle": 7, "deliveryman": 20, "distance": 1, "overtime": 3, "unserved": 99},
}
# It leaves at 30, serves a from 40 to 45, waits at b from 55 to 70, and is back at 95.
VAN = Route(2, ("a", "b"), distance=40, duration=65, load=6, type="van", depot="west")
PLAN = Solution(
    routes=(VAN,), unserved=(), served=2, vehicles=1, deliverymen=2, distance=40, cost=145
)


def test_a_route_leaves_as_late_as_its_windows_allow():
    problem = Problem(**DAY)
    halts, duration = timetable(Course.of(problem, VAN, problem.vehicle_type("van")))
    assert [halt[1:4] for halt in halts] == [(30, 30, 30), (40, 40, 45), (55, 70, 75), (95, 95, 95)]
    assert duration == 65


def test_a_valid_plan_passes_and_survives_a_file(tmp_path):
    assert check(Problem(**DAY), PLAN) == []
    vrpmd.save(PLAN, tmp_path / "plan.json")
    assert '"format": 2' in (tmp_path / "plan.json").read_text()
    assert vrpmd.load(tmp_path / "plan.json") == PLAN


@pytest.mark.parametrize(
    ("changes", "route", "message"),
    [
        ({"close": [200, 40, 90, 200], "open": [31, 30, 70, 0]}, {}, "starts at a at 41, after"),
        ({"close": [94, 40, 90, 200]}, {}, "it is back at west at 95, after it closes at 94"),
        ({"max_overtime": 4}, {}, "duration 65 with a crew of 2 exceeds the limit 64"),
        ({"pickup": [0, 7, 0, 0]}, {}, "load 9 after a exceeds the capacity 8"),
        ({"deliverymen": 1}, {}, "2 deliverymen exceed the staff of 1"),
        ({"costs": {"overtime": 1}}, {}, "cost is stated as 145 but is 55"),
        ({}, {"type": "bike", "depot": None}, "crew 2 is not between 1 and 1"),
        ({}, {"type": "bus"}, "'bus' is no type; the problem has van, bike"),
        ({}, {"type": None}, "it has no type"),
        ({}, {"depot": "east"}, "its depot is stated as east but is west"),
        ({}, {"stops": ("a", "east", "b")}, "'east' is not a stop of this problem"),
        ({"distance": [[0, 1, 1, 1], [1, 0, float("inf"), 1]] * 2}, {}, "no road from a to b"),
    ],
)
def test_each_broken_rule_is_named(changes, route, message):
    violations = check(Problem(**DAY | changes), replace(PLAN, routes=(replace(VAN, **route),)))
    assert any(message in violation for violation in violations), violations


def test_each_type_has_its_own_count():
    routes = Route(1, ("a",), type="van"), Route(1, ("b",), type="van")
    violations = check(Problem(**DAY), replace(PLAN, routes=routes))
    assert "2 routes of type van exceed the fleet of 1" in violations


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"close": [200, 20, 90, 200]}, "close[1] is 20, before open[1], 30"),
        ({"vehicles": [{}, {"depot": "north"}]}, "vehicles[1]: the depot 'north' is not among"),
        ({"vehicles": [{"type": "a"}, {"type": "a"}]}, "vehicles[1]: the type 'a' is listed twice"),
        ({"vehicles": [{"capacty": 1}]}, "vehicles[0]: unknown key 'capacty'"),
        ({"vehicles": [{"count": 0}]}, "every count is 0"),
        ({"vehicles": [{"depot": "a"}]}, "of the depot (row 1) must be 0"),
        ({"vehicles": "fleet.csv"}, "a dict per vehicle type"),
        ({"costs": {"toll": 1}}, "costs: unknown rate 'toll'"),
        ({"costs": {"overtime": -1}}, "costs: overtime must be a number from 0"),
        ({"costs": {"distance": 1}}, "max_overtime needs an overtime rate"),
        ({"max_time": None}, "max_overtime needs a max_time"),
    ],
)
def test_a_contradiction_is_refused_with_its_place(changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Problem(**DAY | changes)
