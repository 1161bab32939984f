import re

import pytest

from tests.formats.write.plans import planned, saved, wide_day, with_extras
from vrpmd import Problem
from vrpmd.formats.write.page.timeline import Timeline
from vrpmd.formats.write.schedule import trips


def page(plan, folder):
    return saved(plan, folder / "plan.html").read_text("utf-8")


def test_the_bars_lie_where_the_clock_says():
    problem, solution = with_extras(wide_day(), clock=480)
    driven = trips(problem, solution)
    timeline = Timeline(problem, driven)
    assert (timeline.ticks[0], timeline.ticks[-1], len(timeline.ticks)) == ("08:00", "09:20", 9)
    assert timeline.bars(driven[0].visits) == {
        "travel": "M125.0 5H250.0M375.0 5H500.0M875.0 5H1000.0",
        "wait": "M500.0 5H750.0",
        "service": "M250.0 5H375.0M750.0 5H875.0",
    }
    assert (timeline.window(2), timeline.window(4)) == ({"window": "M750.0 5H1000"}, {})


def test_no_name_becomes_markup(tmp_path):
    text = "<x-y a='\">\udc80"
    plan = wide_day(ids=[f"{text}{row}" for row in range(6)], types=[text, "truck"])
    plan[0].name = text
    units = dict.fromkeys(["load_unit", "time_unit", "distance_unit"], text)
    written = page(with_extras(plan, columns={text: [text] * 6}, **units), tmp_path)
    assert written.count("x-y") == written.count(r"&lt;x-y a=&#39;&#34;&gt;\udc80") > 0


def test_links_give_latitude_first_and_no_exponent(tmp_path):
    problem = Problem(coordinates=[(0, 51.5), (-1e-5, 51.25)], geographic=True, speed=30)
    links = re.findall(r'href="geo:(.*?)\?', page(planned(problem, (1, [1])), tmp_path))
    assert links == ["51.5,0", "51.25,-0.00001", "51.5,0"]


@pytest.mark.parametrize(
    ("values", "routes", "parts"),
    [
        ({"distance": [[0, 1], [1, 0]]}, [(1, [1])], {"timeline", "vehicle-1"}),
        ({"coordinates": [(3, 3), (3, 3)]}, [(1, [1])], {"map", "timeline", "vehicle-1"}),
        ({"coordinates": [(0, 0), (1, 0)]}, [], {"map", "unserved"}),
        ({"coordinates": [(0, 0)]}, [], {"map"}),
    ],
)
def test_a_page_has_the_parts_that_its_plan_can_fill(tmp_path, values, routes, parts):
    written = page(planned(Problem(**values), *routes), tmp_path)
    assert set(re.findall(r'id="(map|timeline|unserved|vehicle-1)"', written)) == parts
    assert "geo:" not in written
