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
