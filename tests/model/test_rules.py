"""The check and the timetable under a real fleet's rules, against times worked out on paper."""

import json
import math
import random
from dataclasses import replace

import numpy as np
import pytest

from vrpmd import Halt, InputError, Problem, Route, check, load, save
from vrpmd.model.course import Course
from vrpmd.model.measuring import measured
from vrpmd.model.timetable import timetable

INF = math.inf
LUNCH = {"break_time": 20, "break_window": (30, 60)}
TWICE = {"max_trips": 2, "reload_time": 7}


def day(vehicle=None, **rules):
    """The rows are depot, a, b and c. Every drive is 10 long and takes 10; a service takes 5."""
    fleet = {"vehicles": [vehicle]} if vehicle else {}
    values = {"distance": 10 - 10 * np.eye(4), "ids": ["depot", *"abc"], "service": 5}
    return Problem(**values | fleet | rules)


def route(stops="ab", break_after=None, crew=1):
    """A bar in `stops` is a reload."""
    trips = tuple(map(tuple, stops.split("|"))) if "|" in stops else None
    return Route(crew, tuple(stops.replace("|", "")), trips=trips, break_after=break_after)


def faults(problem, one):
    return [fault.removeprefix("route 1: ") for fault in check(problem, measured(problem, [one]))]


def driven(problem, one):
    return timetable(Course.of(problem, one, problem.vehicles[0]))


# Each step is its start and its departure.
TIMES = {
    "a shift": (day({"open": 12, "close": 52}), route(), "12-12 22-27 37-42 52-52", 40),
    "a depot that opens after the shift": (
        day({"open": 12}, open=[20, 0, 0, 0]), route(), "20-20 30-35 45-50 60-60", 40,
    ),
    "a break on the way, for which it leaves later": (
        day(**LUNCH), route("ab", 1), "15-15 25-30 30-50 60-65 75-75", 60,
    ),
    "a break that it has to wait for": (
        day(**LUNCH, close=[INF, 10, INF, INF]), route("ab", 1), "0-0 10-15 30-50 60-65 75-75", 75,
    ),
    "a break before leaving": (day(**LUNCH), route("ab", 0), "30-50 50-50 60-65 75-80 90-90", 40),
    "a break after the last stop": (
        day(**LUNCH), route("ab", 2), "0-0 10-15 25-30 30-50 60-60", 60,
    ),
    "a break after being back": (day(**LUNCH), route("ab", 3), "0-0 10-15 25-30 40-40 40-60", 40),
    "a break after a reload": (
        day(**LUNCH, **TWICE), route("a|b", 2), "0-0 10-15 25-32 32-52 62-67 77-77", 77,
    ),
    "a release on the first trip": (
        day(release=[0, 0, 50, 99]), route(), "50-50 60-65 75-80 90-90", 40,
    ),
    "a later release, for which it leaves later": (
        day(**TWICE, release=[0, 0, 60, 0]), route("a|b"), "28-28 38-43 53-60 70-75 85-85", 57,
    ),
    "a later release that it has to wait for": (
        day(**TWICE, release=[0, 0, 60, 0], close=[INF, 10, INF, INF]),
        route("a|b"), "0-0 10-15 25-60 70-75 85-85", 85,
    ),
    "a break that fills the wait for a release": (
        day(**TWICE, **LUNCH, release=[0, 0, 60, 0], close=[INF, 10, INF, INF]),
        route("a|b", 2), "0-0 10-15 25-32 32-60 70-75 85-85", 85,
    ),
    "the window that makes the route shortest": (
        day(open=[0, 0, 120, 0], close=[INF, 10, 130, INF],
            open2=[None, 100, None, None], close2=[None, 110, None, None]),
        route(), "95-95 105-110 120-125 135-135", 40,
    ),
    "a second window that is too late for the next stop": (
        day(open=[0, 0, 60, 0], close=[INF, 10, 70, INF],
            open2=[None, 100, None, None], close2=[None, 110, None, None]),
        route(), "0-0 10-15 60-65 75-75", 75,
    ),
    "an end elsewhere": (day({"end": "c"}), route(), "0-0 10-15 25-30 40-40", 40),
    "an end at the last stop, after the depot has closed": (
        day(open_routes=True, close=[5, INF, INF, INF]), route(), "0-0 10-15 25-30 30-30", 30,
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", TIMES)
def test_the_times_of(name):
    problem, one, expected, duration = TIMES[name]
    table = driven(problem, one)
    assert " ".join(f"{stay.start:g}-{stay.departure:g}" for stay in table.stays) == expected
    assert (table.duration, faults(problem, one)) == (duration, [])


LOADS = {
    "demand": {"kg": [0, 6, 6, 0], "m3": [0, 1, 1, 0]},
    "pickup": {"m3": [0, 3, 0, 2]},
    **TWICE,
}


# Each rule as a function of its limit, a limit that is just kept, and one that is not.
@pytest.mark.parametrize(
    ("problem", "one", "kept", "broken", "fault"),
    [
        (lambda x: day({"close": x}), route(), 40, 39,
         "it is back at depot at 40, after its latest time, 39"),
        (lambda x: day({"close": 99}, close=[x, INF, INF, INF]), route(), 40, 39,
         "it is back at depot at 40, after it closes at 39"),
        (lambda x: day({"open": x}, close=[INF, 20, INF, INF]), route(), 10, 11,
         "service starts at a at 21, after it closes at 20"),
        (lambda x: day(break_time=20, break_window=(0, x)), route("ab", 2), 30, 29,
         "the break starts at b at 30, after its latest time, 29"),
        (lambda x: day({"close": x}, **LUNCH), route("ab", 3), 60, 59,
         "the break starts at depot at 40, after its latest time, 39"),
        (lambda x: day(**LUNCH, close=[INF, x, INF, INF]), route("ab", 0), 60, 59,
         "service starts at a at 60, after it closes at 59"),
        (lambda x: day(**LUNCH, max_time=x), route("ab", 1), 60, 59,
         "duration 60 with a crew of 1 exceeds the limit 59"),
        (lambda x: day(release=[0, 0, x, 0], close=[INF, 20, INF, INF]), route(), 10, 11,
         "service starts at a at 21, after it closes at 20"),
        (lambda x: day(**TWICE, release=[0, 0, x, 0], close=[INF, INF, 70, INF]), route("a|b"),
         60, 61, "service starts at b at 71, after it closes at 70"),
        (lambda x: day(max_trips=x), route("a|b|c"), 3, 2, "3 trips exceed the limit of 2"),
        (lambda x: day(close=[INF, 5, INF, INF], open2=[None, 7, None, None],
                       close2=[None, x, None, None]), route(), 10, 9,
         "service starts at a at 10, after it closes at 9"),
        (lambda x: day({"end": "c"}, close=[INF, INF, INF, x]), route(), 40, 39,
         "at c at 40, after it closes at 39"),
        (lambda x: day({"end": "none", "close": x}), route(), 30, 29,
         "at b at 30, after its latest time, 29"),
        (lambda x: day(**TWICE, max_distance=x), route("a|b"), 40, 39,
         "distance 40 exceeds the range 39"),
        (lambda x: day(open_routes=True, max_distance=x), route(), 20, 19,
         "distance 20 exceeds the range 19"),
        (lambda x: day(**TWICE, max_stops=x), route("ab|c"), 3, 2, "3 stops exceed the limit of 2"),
        (lambda x: day(**LOADS, capacity={"kg": x}), route("a|b"), 6, 5,
         "load 6 kg exceeds the capacity 5"),
        (lambda x: day(**LOADS, capacity={"kg": x}), route("c|ab"), 12, 11,
         "load 12 kg after a reload exceeds the capacity 11"),
        (lambda x: day(**LOADS, capacity={"m3": x}), route("ab"), 4, 3,
         "load 4 m3 after a exceeds the capacity 3"),
        (lambda x: day(**LOADS, capacity={"m3": x}), route("a|cb"), 3, 2.5,
         "load 3 m3 after a exceeds the capacity 2.5"),
    ],
)  # fmt: skip
def test_a_limit_binds_exactly(problem, one, kept, broken, fault):
    assert faults(problem(kept), one) == []
    assert [found[-len(fault) :] for found in faults(problem(broken), one)] == [fault]


@pytest.mark.parametrize(("rules", "after"), [({}, 1), (LUNCH, 4), (LUNCH, -1)])
def test_a_break_needs_a_place_and_a_vehicle_that_has_one(rules, after):
    assert faults(day(**rules), route("ab", after)) == [
        f"it cannot take a break after {after} of its steps"
    ]


@pytest.mark.parametrize(
    ("rules", "after", "duration"),
    [
        ({"break_window": (30, 60), "close": [INF, 10, INF, INF]}, 3, 40),
        ({"break_window": (0, 0)}, 0, 40),
        ({"break_window": (15, 20), "close": [INF, 10, INF, INF]}, 1, 60),
    ],
)
def test_a_break_that_is_not_stated_is_still_taken(rules, after, duration):
    (one,) = measured(day(break_time=20, **rules), [route()]).routes
    assert (one.break_after, one.duration) == (after, duration)


def test_a_break_that_fits_nowhere_is_a_fault_though_the_plan_omits_it():
    problem = day(break_time=20, break_window=(11, 14), close=[INF, 10, INF, INF])
    plan = measured(problem, [route()])
    (fault,) = check(problem, replace(plan, routes=(route(),)))
    assert "the break starts at a at 15, after its latest time, 14" in fault


@pytest.mark.parametrize("trips", [("b", "a"), ("a",), ("a", "", "b"), ("a", "bc"), ("ab", "b")])
def test_trips_are_the_stops_in_order(trips):
    one = Route(1, ("a", "b"), trips=tuple(map(tuple, trips)))
    assert any("its trips are not its stops" in fault for fault in faults(day(max_trips=3), one))


def test_a_halt_lies_in_one_trip():
    problem = day(**TWICE, walk_speed=1, walk_matrix=1 - np.eye(4))
    one = replace(route("a|b"), halts=(Halt("a", ((("a", "b"),),)),))
    assert faults(problem, replace(one, trips=None)) == []
    assert ["each halt in one trip" in fault for fault in faults(problem, one)] == [True]


@pytest.mark.parametrize(
    ("needs", "lacking"),
    [
        (["FRIDGE", "lift"], None),
        (["Van"], None),
        (["v7", "ab 12", "driver 1"], None),
        (["fridge", "crane", "truck"], "crane, truck"),
    ],
)
def test_a_vehicle_has_its_skills_and_its_names(needs, lacking):
    names = {"id": "V7", "type": "van", "plate": "AB 12", "driver": "Driver 1"}
    problem = day(names | {"skills": "Fridge; lift"}, skills=[None, None, needs, ["boat"]])
    expected = [f"b needs {lacking}, which its vehicle lacks"] if lacking else []
    assert faults(problem, route()) == expected


def test_time_wages_and_penalties_are_priced():
    """Two serve `a` in 2.5 and rest on the way. `b` has its own price, and `c` the common one."""
    costs = {"time": 2, "wage": 3, "unserved": 1000}
    problem = day(costs=costs, break_time=20, penalty=[INF, 1, 70, INF])
    plan = measured(problem, [route("a", 1, crew=2)])
    assert plan.cost == (2 + 3 * 2) * 42.5 + 70 + 1000
    assert check(problem, replace(plan, cost=1409)) == ["cost is stated as 1409 but is 1410"]


def test_priorities_rank_as_they_are_listed():
    problem = day(priority=[None, 1.0, "other", " HIGH"], priorities=["high", "1"])
    assert problem.rank[1:].tolist() == [1, 2, 0]


def test_trips_and_a_break_are_stored_in_format_3(tmp_path):
    problem, path = day(**TWICE, **LUNCH), tmp_path / "plan.json"
    for one in (route("a|b", 2), route("ab", 0)):
        save(plan := measured(problem, [one]), path, problem)
        assert (load(path), json.loads(path.read_text())["format"]) == (plan, 3)
    save(measured(day(**TWICE), [route()]), path)
    assert json.loads(path.read_text())["format"] == 1


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"vehicle": {"open": 9, "close": 8}}, r"vehicles\[0\]: close is 8, before open, 9"),
        ({"vehicle": {"end": "z"}}, "the end 'z' is neither among the ids nor none"),
        ({"vehicle": {"close": 49, **LUNCH}}, "its break does not fit into its shift"),
        ({"vehicle": {"open": 61}, **LUNCH}, "the break fits into no vehicle's shift"),
        ({"break_time": 5, "break_window": (9, 8)}, "ends at 8, before it begins at 9"),
        ({"break_time": -1}, "break"),
        ({"max_trips": 0}, "max_trips"),
        ({"max_stops": 1.5}, "max_stops"),
        ({"max_distance": -1}, "max_distance"),
        ({"release": [0, -1, 0, 0]}, r"release\[1\] is -1"),
        ({"priority": [None, 1, 2, 3]}, "priority and priorities need each other"),
        ({"priorities": ["high"]}, "priority and priorities need each other"),
        ({"priority": [1] * 4, "priorities": ["a", "A"]}, "a value is given twice"),
        ({"priority": [1], "priorities": [1]}, "priority needs a list of 4 entries"),
        ({"penalty": 5}, "needs costs"),
        ({"penalty": [INF, -1, 0, 0], "costs": {}}, r"penalty\[1\] is -1"),
        ({"skills": "lift"}, "skills needs a list of 4 entries"),
        ({"demand": dict.fromkeys("abcdefghi", 1)}, "up to 8 kinds"),
        ({"demand": {"kg": 1}, "capacity": {"m3": 1}}, "capacity is given for 'm3'"),
        ({"demand": {"kg": 1, "m3": 1}, "capacity": 5}, "capacity must be a dict"),
        ({"open2": [None, 9, None, None], "close2": [None, 8, None, None]}, "before open2"),
        ({"open2": [5, None, None, None]}, "only a stop may have more than one window"),
    ],
)
def test_a_problem_refuses(rules, message):
    with pytest.raises(InputError, match=message):
        day(**rules)


def shortest_by_trial(steps, windows, release, lunch, shift):
    """Try each whole time of leaving. In `steps`, | is a reload, * the break and . the end."""
    durations = []
    for leaving in range(max(shift[0], lunch[0] + 20 if steps[0] == "*" else 0), shift[1]):
        time, trips = leaving, iter(steps.split("|"))
        ready = max(release.get(stop, 0) for stop in next(trips))
        time = INF if time < ready else time
        for step in steps.removeprefix("*"):
            if step == "*":
                time = max(time, lunch[0]) + 20 if time <= lunch[1] else INF
            elif step == "|":
                time, ready = time + 10 + 7, max(release.get(stop, 0) for stop in next(trips))
            elif step == ".":
                time = end = time + 10
            else:
                time = max(time, ready) + 10
                time = min((max(time, a) for a, b in windows[step] if time <= b), default=INF) + 5
        if time <= shift[1]:
            durations.append(end - leaving)
    return min(durations, default=None)


def test_the_duration_is_the_shortest_of_all_times_of_leaving():
    rng, feasible = random.Random(0), 0
    for _ in range(400):
        edges = {stop: sorted(rng.sample(range(220), 4)) for stop in "abc"}
        release = {stop: rng.choice([0, 0, rng.randrange(120)]) for stop in "abc"}
        shift, lunch = (rng.randrange(20), 250), sorted(rng.sample(range(20, 200), 2))
        stops = rng.choice(["abc", "a|bc", "ab|c"])
        after = rng.randrange(len(stops) + 2)
        steps = f"{stops}."[:after] + "*" + f"{stops}."[after:]
        hours = zip([0, INF, None, None], *edges.values(), strict=True)
        problem = day(
            {"open": shift[0], "close": shift[1], "break_time": 20, "break_window": lunch, **TWICE},
            release=[0, *release.values()],
            **dict(zip(["open", "close", "open2", "close2"], hours, strict=True)),
        )
        windows = {stop: [each[:2], each[2:]] for stop, each in edges.items()}
        table = driven(problem, route(stops, after))
        found = None if table.lateness else table.duration
        assert found == shortest_by_trial(steps, windows, release, lunch, shift), (steps, edges)
        feasible += found is not None
    assert 100 < feasible < 300
