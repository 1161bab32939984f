import math
import re

import pytest

from vrpmd import InputError


def day(cells, headings="open,close", depot=""):
    return f"id,lat,lon,{headings}\ndepot,1,1,{depot}\na,1,1,{cells}\nb,1,1\n"


@pytest.mark.parametrize(
    ("cells", "headings"),
    [
        ("8:00,13:30", "open,close"),
        ("8 AM,1:30 PM", "earliest,latest"),
        ("0800,1330", "from,to"),
        ("2026-03-02 08:00,2026-03-02 13:30", "window start,window end"),
        ("8h-13h30", "Janela"),
        ("8am to 1:30pm", "time window"),
    ],
)
def test_clock_times_are_minutes_after_midnight(reader, cells, headings):
    problem = reader(day(cells, headings), speed=30, time_windows=True)
    assert problem.open.tolist() == [0, 480, 0]
    assert problem.close.tolist() == [math.inf, 810, math.inf]
    assert problem.extras.clock == 0
    assert "from midnight on; --start" in reader.notes


def test_the_start(reader):
    text = day("8:00,0:00", depot="6:00,18:00")
    both = reader(text, speed=30, time_windows=True, start="07:30")
    assert (both.open[0], both.close[1], both.extras.clock) == (450, 1440, 0)
    assert reader(text, speed=30, time_windows=True, start="5:00").open[0] == 360
    alone = reader(text, speed=30, start="7.30")
    assert (alone.has_windows, alone.extras.clock) == (False, 450)
    assert alone.extras.columns["open"] == ["6:00", "8:00", ""]
    counted = reader(day("30,90"), speed=30, time_windows=True, start="07:30")
    assert (counted.open[1], counted.extras.clock) == (30, 450)
    with pytest.raises(InputError, match="closes at 18:00, before --start"):
        reader(text, speed=30, time_windows=True, start="7 pm")


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("22:00,2:00", "row 3: the window closes at 02:00, before it opens at 22:00"),
        ("90,30", "row 3: the window closes at 30, before it opens at 90"),
        ("8,12:00", "row 3: open is '8', which is no clock time"),
        ("1:00,3:00 PM", "row 3: open is 1:00, which could be morning or afternoon"),
        ("8:00Z,9:00+01:00", "row 3: close is in the time zone +0100, and others in UTC"),
        ("46083.25,46083.75", "row 3: open is 46083.25, which could be a clock time"),
        ("8,12", "row 3: open is 8, which could be a clock time"),
        ("800,1700", "row 3: open is 800, which could be a clock time"),
        ("2026-03-02 08:00,2026-03-03 09:00", "row 3: close is on 2026-03-03"),
    ],
)
def test_a_fault_is_refused_only_if_the_windows_bind(reader, cells, message):
    with pytest.raises(InputError, match=re.escape(message)):
        reader(day(cells), speed=30, time_windows=True)
    assert not reader(day(cells), speed=30).has_windows
    assert message in reader.notes


@pytest.mark.parametrize(
    ("cell", "opens", "closes"),
    [
        ("1:00-3:00 PM", 13, 15),
        ("11:00 \N{EN DASH} 1:00 p.m.", 11, 13),
        ("12-2pm", 12, 14),
        ("9-11am", 9, 11),
        ("9am-5", 9, 17),
        ("9am to noon", 9, 12),
        ("8-12 PM", 8, 12),
        ("8.30-10 Uhr", 8.5, 10),
        ("9-11h", 9, 11),
        ("9:0:0-11:30:0", 9, 11.5),
        ("2026-03-02 08:00-10:00", 8, 10),
        ("2026-03-02T08:00-05:00/2026-03-02T10:00-05:00", 8, 10),
    ],
)
def test_a_range_as_people_shorten_it(reader, cell, opens, closes):
    problem = reader(day(cell, "window"), speed=30, time_windows=True)
    assert (problem.open[1], problem.close[1]) == (60 * opens, 60 * closes)


@pytest.mark.parametrize(
    "headings",
    [
        "open1,close1",
        "TW1 start,TW1 end",
        "TimeWindowStart1,TimeWindowEnd1",
        "Not before,Latest",
        "Earliest,No later than",
        "nicht vor,nicht nach",
    ],
)
def test_both_ends_are_found(reader, headings):
    problem = reader(day("9:00,10:00", headings), speed=30, time_windows=True)
    assert (problem.open[1], problem.close[1]) == (540, 600)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("window", "14:00-16:00"), ("Lunch", "1pm to 2pm")],
)
def test_a_window_that_is_not_kept_is_named(reader, headings, cells):
    reader(day(f"8:00,9:00,{cells}", f"open,close,{headings}"), speed=30, time_windows=True)
    assert all(f"'{heading}' (" in reader.notes for heading in headings.split(","))


@pytest.mark.parametrize(
    ("evening", "morning"),
    [
        ("2026-02-28 22:00", "2026-03-01 02:00"),
        ("02/03/2026 22:00", "03/03/2026 02:00"),
        ("31 Mar 2026 22:00", "1 April 2026 02:00"),
        ("3/2/26 10:00 PM", "3/3/26 2:00 AM"),
        ("2026-03-02T22:00:00.000Z", "2026-03-03T02:00:00+00:00"),
        ("2026-03-02 22:00:00+01:00", "2026-03-03 02:00:00+01:00"),
    ],
)
def test_dates_carry_a_shift_through_the_night(reader, evening, morning):
    problem = reader(day(f"{evening},{morning}"), speed=30, time_windows=True)
    assert (problem.open[1], problem.close[1]) == (22 * 60, 26 * 60)
