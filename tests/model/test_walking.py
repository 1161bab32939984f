"""Parking sites and walks: what a problem takes, and what the check makes of a plan."""

import math
from dataclasses import replace

import numpy as np
import pytest

import vrpmd
from vrpmd import Halt, InputError, Problem, Route, check
from vrpmd.model.course import Course
from vrpmd.model.measuring import measured
from vrpmd.model.timetable import timetable

STREET = {
    "ids": ["depot", "a", "b", "c"],
    "coordinates": [(0, 0), (30, 0), (33, 0), (33, 4)],
    "demand": [0, 8, 2, 3],
    "service": [0, 6, 1, 2],
    "walk_speed": 0.5,
    "parking_time": 2,
    "carry": 5,
}
BOTH = Halt("a", ((("a",), ("a",)), (("b", "c"),)))


def plan(problem, *halts, crew=2):
    stops = tuple(dict.fromkeys(stop for halt in halts for stop in halt.parts))
    return measured(problem, [Route(crew, stops, halts=halts)])


def test_a_halt_lasts_until_the_last_is_back():
    problem = Problem(**STREET, costs={"distance": 1, "walking": 2})
    solution = plan(problem, BOTH)
    assert check(problem, solution) == []
    assert (solution.distance, solution.walked, solution.cost) == (60, 12, 84)
    assert solution.objective == (-3, 1, 2, 30 + 2 + (24 + 3) + 30)


def test_the_vehicle_leaves_as_late_as_every_walk_allows():
    hours = {"open": [0, 0, 0, 100], "close": [math.inf, 80, math.inf, math.inf]}
    problem = Problem(**STREET, **hours)
    stays, duration = timetable(
        Course.of(problem, plan(problem, BOTH).routes[0], problem.vehicles[0])
    )
    first, second = stays[1].walks
    assert [loop.calls[0].start for loop in first] == [77, 80]
    assert [(call.arrival, call.start) for call in second[0].calls] == [(83, 83), (92, 100)]
    assert (stays[0].departure, stays[1].departure, duration) == (45, 112, 97)


def test_a_plan_with_halts_is_format_3_and_survives_a_file(tmp_path):
    solution = plan(Problem(**STREET), BOTH)
    vrpmd.save(solution, tmp_path / "plan.json")
    text = (tmp_path / "plan.json").read_text()
    assert '"format": 3' in text
    assert '"halts": [{"site": "a", "walks": [[["a"], ["a"]], [["b", "c"]]]}]' in text
    assert vrpmd.load(tmp_path / "plan.json") == solution
    (tmp_path / "plan.json").write_text(text.replace('[["b", "c"]]', '["b", "c"]'))
    with pytest.raises(InputError, match=r"halts\[0\].walks\[1\]\[0\]: must be a list"):
        vrpmd.load(tmp_path / "plan.json")


NO_WAY = np.where(np.arange(16).reshape(4, 4) == 11, np.inf, 1.0)
A_ALONE, REST = Halt("a", ((("a",), ("a",)),)), Halt("b", ((("b", "c"),),))


@pytest.mark.parametrize(
    ("values", "halts", "fault"),
    [
        ({"max_walk": 4.9}, [BOTH], "c is 5 away, beyond the reach of 4.9"),
        ({"carry": 4.5}, [BOTH], "the loop to b, c carries 5, more than 4.5"),
        ({"pickup": [0, 0, 3, 0]}, [BOTH], "the loop to b, c carries 6, more than 5"),
        ({"carry": 3.9}, [BOTH], "the order of a has 3 part(s), not 2"),
        ({"walk_budget": 5.9}, [BOTH], "walks 12, which exceeds the budget of 2 x 5.9"),
        ({"walk_matrix": NO_WAY}, [BOTH], "no way on foot from b to c"),
        ({"parking": [None, None, "b", None]}, [BOTH], "b has to be served from b"),
        ({"close": [999, 999, 999, 46]}, [BOTH], "service starts at c at 47, after it closes"),
        ({"max_time": 88}, [BOTH], "duration 89 with a crew of 2 exceeds the limit 88"),
        ({"capacity": 12}, [BOTH], "load 13 exceeds the capacity 12"),
        ({}, [Halt("a", ((("a",),), (("a",),), (("b", "c"),)))], "3 walks exceed the crew of 2"),
        ({}, [BOTH, Halt("b", ((("b",),),))], "stop b is in 2 halts"),
        ({}, [BOTH, Halt("b", ((),))], "halt 2 at b: it serves no stop"),
        ({}, [A_ALONE, replace(REST, site="z")], "the site 'z' is not a row"),
        (
            {"parking": [None, None, "b", "b"]},
            [A_ALONE, Halt("b", ((("b",),),)), Halt("b", ((("c",),),))],
            "the stops that name b are in 2 halts",
        ),
    ],
)
def test_each_broken_rule_is_named(values, halts, fault):
    problem = Problem(**STREET | values)
    faults = check(problem, plan(problem, *halts))
    assert any(fault in text for text in faults), faults


def test_a_row_for_parking_is_no_stop_and_doors_are_then_no_sites():
    lot = {"type": [None, "Parking", None, None], "demand": [0, 0, 2, 3]}
    problem = Problem(**STREET | lot, close=[999, 29, 999, 999])
    assert (problem.num_stops, problem.walking.parking_time.tolist()) == (2, [0, 6, 2, 2])
    assert check(problem, plan(problem, replace(REST, site="depot"))) == []
    assert "no site to serve c from" in check(problem, plan(problem, REST))[1]
    late = check(problem, plan(problem, replace(REST, site="a")))
    assert late == ["route 1: the halt starts at a at 30, after it closes at 29"]


def test_halts_and_walking_need_each_other_and_figures_are_compared():
    problem, solution = Problem(**STREET), plan(Problem(**STREET), BOTH)
    driven = Problem(**{key: STREET[key] for key in ("ids", "coordinates")})
    assert "--walk-speed" in check(driven, solution)[0]
    bare = replace(solution, routes=(replace(solution.routes[0], halts=None),))
    assert "it has no halts" in check(problem, bare)[0]
    assert check(problem, replace(solution, walked=11)) == ["walked is stated as 11 but is 12"]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"walk_speed": None}, "parking_time needs a walk_speed"),
        ({"walk_speed": 0}, "walk_speed must be a number above 0"),
        ({"parking": [None, "z", None, None]}, r"parking\[1\] is 'z'"),
        ({"type": "parking"}, "type needs a list of 4 entries"),
        ({"type": [None, "parking", None, None]}, r"demand of the site \(row 1\)"),
        ({"carry": 0.001}, "the order of 'a', 8, is over 1,000 times carry"),
        ({"coordinates": None, "distance": np.ones((4, 4))}, "coordinates or a walk_matrix"),
    ],
)
def test_what_cannot_be_meant_is_refused(values, message):
    with pytest.raises(InputError, match=message):
        Problem(**STREET | values)
