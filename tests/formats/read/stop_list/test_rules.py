"""Further windows, release times, priorities, penalties and skills."""

import math
import re

import pandas as pd
import pytest

from vrpmd import InputError, InputWarning, Route, check, solve
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.problem_file import read_instance
from vrpmd.model.measuring import measured

VANS = [{"plate": "AB-1", "driver": "Driver 1", "skills": ["Fridge", "lift"]}, {"plate": "AB-2"}]


def stops(headings, *rows, depot=""):
    lines = (f"{name};50.02;8.01;5;{row}" for name, row in zip("abc", rows, strict=False))
    return "\n".join([f"id;lat;lon;demand;{headings}", f"depot;50;8;;{depot}", *lines])


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("open;close;open2;close2", "8:00;9:00;14:00;16:00"),
        ("TW1 start;TW1 end;TW2 start;TW2 end", "8:00;9:00;14:00;16:00"),
        ("open;close;Second window", "8:00;9:00;2-4pm"),
        ("window;window 2;window 3", ";14:00-16:00;8:00-9:00"),
        ("Opening hours", "8:00-9:00, 14:00-16:00"),
        ("window", "8-9h and 14-15h and 14:30-16:00"),
    ],
)
def test_a_stop_is_served_in_its_second_window(reader, headings, cells):
    problem = reader(stops(headings, cells), speed=30, time_windows=True, start="10:00")
    assert problem.windows(1) == [(480, 540), (840, 960)]
    assert check(problem, measured(problem, [Route(1, ("a",))])) == []
    assert not reader(stops(headings, cells), speed=30).features
    with pytest.raises(InputError, match="row 3: there is a second window, which walking does not"):
        reader(stops(headings, cells), speed=30, time_windows=True, walk_speed=4)


def test_gaps_among_windows(reader):
    text = stops("open;close;open2;close2", "8:00;;;18:00", "8:00;9:00;;", depot="6h;12h;13h;19h")
    problem = reader(text, speed=30, time_windows=True)
    assert list(map(problem.windows, range(3))) == [[(360, 720)], [(480, 1080)], [(480, 540)]]
    assert "row 2 is no stop, so only its first window counts" in reader.notes


def test_merged_rows_keep_the_strictest_of_each_rule(reader):
    rows = "8-12h, 14-18h;7:00;10;low;lift", "11-15h;7:30;20;high;fridge"
    text = stops("window;release;penalty;priority;skills", *rows)
    options = {"priorities": "high,low", "costs": {"distance": 1}, "vehicles": VANS}
    problem = reader(text, speed=30, time_windows=True, merge="lat", **options)
    assert problem.windows(1) == [(660, 720), (840, 900)]
    assert (problem.release[1], problem.penalty[1], problem.rank[1]) == (450, 30, 0)
    assert problem.skills[1] == {"lift", "fridge"}


@pytest.mark.parametrize(
    ("heading", "cells", "options", "flag", "feature"),
    [
        ("Prio", ("2", "1"), {"priorities": [1]}, "--priorities", "priorities"),
        ("penalty", ("€ 50", ""), {"costs": {"distance": 1}}, "--costs", "penalties"),
        ("penalty", ("50", ""), {"vehicles": [{"cost": 5}]}, "--costs", "penalties"),
        ("Required skills", ("lift", ""), {"vehicles": VANS}, "--vehicles", "skills"),
    ],
)
def test_a_column_binds_only_with_its_option(reader, heading, cells, options, flag, feature):
    text = stops(heading, *cells, depot="0")
    assert not reader(text, speed=30).features
    assert f"the column {heading!r} has no effect without {flag}" in reader.notes
    assert feature in reader(text, speed=30, **options).features
    assert heading not in reader.notes


def test_a_priority_that_no_stop_has_is_named(reader):
    problem = reader(stops("priority", "low", "HIGH", ""), speed=30, priorities="hihg,high")
    assert problem.rank[1:].tolist() == [2, 1, 2]
    assert "--priorities lists 'hihg', which no stop has" in reader.notes
    with pytest.raises(InputError, match="--priorities finds no column"):
        reader(stops("z", "1"), speed=30, priorities="1")


def test_a_skill_that_no_vehicle_has_is_named_with_its_row(reader):
    text = stops("skills", "fridge, driver 1", "crane|lift", "ab-2,lift")
    problem = reader(text, speed=30, vehicles=VANS)
    assert "has 'crane', so none serves 'b' (row 4)" in reader.notes
    assert "has 'ab-2' and 'lift', so none serves 'c' (row 5)" in reader.notes
    plans = (measured(problem, [Route(1, ("a",), type=name)]) for name in ("AB-1", "AB-2"))
    assert [len(check(problem, plan)) for plan in plans] == [0, 1]


def test_a_frame_may_hold_lists(reader):
    frame = pd.DataFrame({"id": ["depot", "a"], "x": 0, "y": 0, "skills": [[], ["lift", "AB-1"]]})
    assert reader(frame, vehicles=VANS).skills == [set(), {"lift", "ab-1"}]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("release", "1.2.3b"),
        ("release", "2.1"),
        ("release", "471100"),
        ("release", "2026-03-01 16:00"),
        ("penalty", "2% a day"),
        ("open2", "2 doors"),
    ],
)
def test_a_column_with_another_meaning_stays_text(reader, heading, cell):
    text = stops(f"window;{heading}", f"2026-03-02 8:00-9:00;{cell}")
    options = {"speed": 30, "time_windows": True, "costs": {"distance": 1}}
    problem = reader(text, **options)
    assert (problem.features, problem.extras.columns[heading][1]) == (
        ("time windows", "costs"),
        cell,
    )
    assert f"{heading!r} cannot be read, and has no effect (row 3: " in reader.notes
    with pytest.raises(InputError, match=re.escape(f"row 3: {heading} is")):
        reader(text, columns={heading: heading}, **options)


def test_the_papers_algorithms_pass_by_what_nobody_asked_for(reader):
    path = reader.file("s.csv", stops("release", "9:00"))
    problem = reader(path, speed=30)
    with pytest.warns(InputWarning, match="savmd passes by release times"):
        assert solve(problem, "savmd").served == 1
    assert (problem.release[1], problem.penalty[1]) == (540, math.inf)
    with pytest.raises(InputError, match="savmd does not model a limit on stops; use best"):
        solve(reader(path, speed=30, max_stops=3), "savmd")
    base = read_instance(path, Options(capacity=9))
    assert (base.problem(speed=30).features, base.notes[-1]) == ((), "release times are ignored")
