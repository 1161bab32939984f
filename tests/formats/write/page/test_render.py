import re

import pytest

from tests.formats.write.plans import planned, saved, street, wide_day, with_extras
from vrpmd import Problem
from vrpmd.formats.write.page.timeline import Timeline
from vrpmd.formats.write.schedule import tours


def page(plan, folder):
    return saved(plan, folder / "plan.html").read_text("utf-8")


def test_the_bars_lie_where_the_clock_says():
    problem, solution = with_extras(wide_day(), clock=480)
    driven = tours(problem, solution)
    timeline = Timeline(problem, driven)
    assert (timeline.ticks[0], timeline.ticks[-1], len(timeline.ticks)) == ("08:00", "09:20", 9)
    assert timeline.bars(driven[0].visits) == {
        "travel": "M125.0 5H250.0M375.0 5H500.0M875.0 5H1000.0",
        "wait": "M500.0 5H750.0",
        "service": "M250.0 5H375.0M750.0 5H875.0",
    }
    windows = [timeline.windows(tour.visits[-2]) for tour in driven]
    assert windows == [{"window": "M750.0 5H1000"}, {}]


def test_each_deliveryman_has_a_lane():
    problem, solution = street(close=None, open=None)
    (tour,) = tours(problem, solution)
    timeline = Timeline(problem, [tour])
    assert (timeline.ticks[0], timeline.ticks[-1]) == ("0", "60")
    assert timeline.bars(tour.visits)["parked"] == "M0.0 5H166.7M333.3 5H716.7"
    assert timeline.lane(tour, 2) == {}
    assert timeline.lane(tour, 3) == {"walk": "M366.7 5H516.7", "service": "M416.7 5H466.7"}


@pytest.mark.parametrize("walking", [False, True])
def test_no_name_becomes_markup(tmp_path, walking):
    text = "<x-y a='\">\udc80"
    ids = [f"{text}{row}" for row in range(7)]
    plan = street(ids) if walking else wide_day(ids=ids[:6], types=[text, "truck"])
    plan[0].name = text
    units = dict.fromkeys(["load_unit", "time_unit", "distance_unit"], text)
    written = page(with_extras(plan, columns={text: [text] * 7}, **units), tmp_path)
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
        ({"coordinates": [(0, 0), (1, 0)], "walk_speed": 1}, [], {"map", "unserved"}),
    ],
)
def test_a_page_has_the_parts_that_its_plan_can_fill(tmp_path, values, routes, parts):
    written = page(planned(Problem(**values), *routes), tmp_path)
    assert set(re.findall(r'id="(map|timeline|unserved|vehicle-1)"', written)) == parts
    assert "geo:" not in written
