"""Windows, shifts, release times, the break and the start lie on one clock."""

import math
import re
from itertools import product

import pytest

from vrpmd import InputError, Route, check
from vrpmd.model.measuring import measured


def stops(headings="", depot="", a=""):
    return f"id,lat,lon,demand,{headings}\ndepot,50,8,,{depot}\na,50.1,8,5,{a}\n"


def fleet(reader, headings, *rows):
    lines = (f"V{n},1,{row}" for n, row in enumerate(rows, 1))
    return reader.file("v.csv", "\n".join([f"type,count,{headings}", *lines]))


def day(reader, text, headings, *rows, **options):
    return reader(text, vehicles=fleet(reader, headings, *rows), speed=30, **options)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("shift start,shift end", "06:00,07:00"),
        ("open,close", "0600,0700"),
        ("from,to", "6 AM,7 AM"),
        ("start,end", "6:00,7:00"),
        ("shift (start),shift (end)", "6h,7h"),
        ("Schichtbeginn,Schichtende", "6:00,7:00"),
        ("shift", "06:00-07:00"),
        ("Working hours", "6-7am"),
    ],
)
def test_a_shift_binds_without_any_option(reader, headings, cells):
    problem = day(reader, stops(), headings, cells)
    (van,) = problem.vehicles
    assert (van.open, van.close, van.max_time, problem.extras.clock) == (360, 420, math.inf, 0)
    assert "v.csv" not in reader.notes
    assert "midnight" not in reader.notes
    plan = measured(problem, [Route(1, ("a",))])
    assert check(problem, plan) == []
    assert "it is back at" in check(day(reader, stops("service", a="30"), headings, cells), plan)[0]


@pytest.mark.parametrize(
    ("window", "binds", "start"), list(product(["9:00,10:00", "90,150"], [0, 1], [None, "7:30"]))
)
def test_each_clock_time_is_shown_as_it_was_written(reader, window, binds, start):
    text = stops("open,close,release", a=f"{window},8:15")
    options = {"time_windows": bool(binds), "start": start, "break_window": "11:00-14:00"}
    problem = day(reader, text, "shift", "8:00-16:00", break_time=30, **options)
    (van,), zero = problem.vehicles, problem.extras.clock
    times = van.open, van.close, problem.release[1], *van.break_window
    assert [zero + time for time in times] == [480, 960, 495, 660, 840]
    is_counted = binds and not start and ":" not in window
    assert ("the numbers in the windows count from 00:00" in reader.notes) == is_counted
    if binds:
        assert zero + problem.open[1] == (90 if is_counted else 540)


def test_what_precedes_the_start_begins_with_it(reader):
    options = {"start": "12:00", "break_time": 30, "break_window": "11:00-14:00"}
    problem = day(reader, stops("release", a="8:00"), "shift", "6:00-14:00", **options)
    (van,) = problem.vehicles
    assert (van.open, van.close, van.break_window, problem.release[1]) == (0, 120, (0, 120), 0)


def test_numbers_alone_have_no_clock(reader):
    text = "id,x,y,release\ndepot,0,0,\na,3,4,12"
    problem = reader(text, vehicles=fleet(reader, "start,end", "5,20"), break_window=(6, 9))
    (van,) = problem.vehicles
    assert (van.open, van.close, van.end, problem.release[1]) == (5, 20, 0, 12)
    assert (van.break_window, problem.extras.clock) == ((6, 9), None)


def test_a_clock_leaves_bare_hours_their_meaning(reader):
    problem = reader(
        "id,x,y,service (h),release\ndepot,0,0,0,\na,30,0,1,8:00", speed=30, max_time=8
    )
    assert (problem.travel_time[0, 1], problem.service[1, 0], problem.max_time) == (60, 60, 480)


@pytest.mark.parametrize("start", [None, "21:00"])
@pytest.mark.parametrize(
    ("cells", "hours"),
    [
        ("1:00,3:00,0:30", [25, 27, 24.5]),
        ("0:00,3:00,21:30", [24, 27, 21.5]),
        ("23:00,26:00,21:30", [23, 26, 21.5]),
        ("1:00,,21:30", [25, math.inf, 21.5]),
        (",3:00,21:30", [0, 27, 21.5]),
    ],
)
def test_a_night_shift_carries_the_small_hours_along(reader, start, cells, hours):
    options = {"time_windows": True, "break_time": 30, "break_window": "1:00-2:00", "start": start}
    problem = day(reader, stops("open,close,release", a=cells), "shift", "22:00-06:00", **options)
    (van,) = problem.vehicles
    assert (van.open, van.close, van.rests) == (22 * 60, 30 * 60, (25 * 60, 26 * 60))
    assert [t[1] / 60 for t in (problem.open, problem.close, problem.release)] == hours
    assert check(problem, measured(problem, [Route(1, ("a",))])) == []


def test_beside_a_day_shift_an_early_release_is_todays(reader):
    shifts = "shift", "6:00-14:00", "22:00-6:00"
    problem = day(reader, stops("release", a="5:00"), *shifts, break_time=30, break_window="9-10h")
    assert [problem.release[1], *(v.rests for v in problem.vehicles)] == [300, (540, 600), None]
    assert "there is no break for 'V2' (row 3)" in reader.notes


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("shift|8:00-12:00|4:00-5:00", {}, "row 3: the shift ends at 05:00, before 'depot' opens"),
        (
            "shift|19:00-23:00",
            {},
            "row 2: the shift starts at 19:00, after 'depot' closes at 18:00",
        ),
        ("shift|6:00-8:00", {"start": "9:00"}, "row 2: the shift ends at 08:00, before --start"),
        (
            "open,close|9:00,5:00",
            {},
            "row 2: close is 5:00, before its start; write 17:00 or 29:00",
        ),
        ("open,close|9:00,17:00|9:00,late", {}, "row 3: close is 'late', which is no clock time"),
        ("shift|6:00-6:00", {}, "row 2: the shift ends as it starts"),
        ("open,close|8,17", {}, "row 2: open is 8, which could be a clock time"),
        ("shift|6:00-9:00|6-9h; 10-12h", {}, "row 3: window is '6-9h; 10-12h', more than one"),
        ("shift,break,break window|6:00-9:00,30,12-13h", {}, "row 2: its break does not fit"),
        ("shift,break window|6-14h,|6:00-9:00,12-13h", {"break_time": 9}, "row 3: its break does"),
        ("shift|6:00-9:00", {"break_time": 9, "break_window": "12-13h"}, "fits into no vehicle's"),
        ("crew|1", {"break_window": "7-8h", "start": "9:00"}, "break starts by 08:00, before --st"),
        ("crew|1", {"break_window": "11-14"}, "--break-window 11-14 could be clock times"),
        ("crew|1", {"break_window": "noon"}, "--break-window must be a range"),
    ],
)
def test_a_contradiction_is_refused_with_its_row(reader, table, options, message):
    text = stops("open,close", depot="6:00,18:00")
    with pytest.raises(InputError, match=re.escape(message)):
        day(reader, text, *table.split("|"), time_windows=True, **options)
