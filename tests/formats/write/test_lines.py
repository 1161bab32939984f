import re

import numpy as np
import pytest

from tests.formats.write.plans import geojson, planned, saved, street, wide_day, with_extras
from vrpmd import Problem, plot
from vrpmd.formats.write.lines import cut_at_antimeridian, walk_lines


def drawn_on_page(plan, folder):
    """The steps of the first route's line."""
    page = saved(plan, folder / "plan.html").read_text("utf-8")
    line = re.search(r'class="line" d="(.*?)"', page)[1]
    return np.array(re.findall(r"l(\S+) (-?\d+)", line), dtype=int)


def test_a_route_across_longitude_180_is_cut_in_geojson_and_short_on_the_maps(tmp_path):
    points = [(179.5, -16), (-179.5, -17), (179, -17)]
    plan = planned(Problem(coordinates=points, geographic=True, speed=30), (1, [1, 2]))
    assert geojson(plan, tmp_path)["features"][1]["geometry"] == {
        "type": "MultiLineString",
        "coordinates": [
            [[179.5, -16], [180, -16.5]],
            [[-180, -16.5], [-179.5, -17], [-180, -17]],
            [[180, -17], [179, -17], [179.5, -16]],
        ],
    }
    axes = plot(*plan).axes[0]
    assert axes.lines[0].get_xdata().tolist() == [179.5, 180.5, 179, 179.5]
    assert axes.xaxis.get_major_formatter()(180.5) == "-179.5"
    assert np.sign(drawn_on_page(plan, tmp_path)[:, 0]).tolist() == [1, -1, 1]


@pytest.mark.parametrize(
    ("line", "parts"),
    [
        ([[180, 0], [-179, 1], [180, 0]], [[[-180, 0], [-179, 1], [-180, 0]]]),
        ([[180, 0], [-180, 1]], [[[-180, 0], [-180, 1]]]),
        ([[180, 0], [-180, 0], [180, 0]], [[[180, 0], [180, 0]]]),
    ],
)
def test_a_stop_on_the_meridian_leaves_no_part_of_one_point(line, parts):
    assert cut_at_antimeridian(line) == parts


def test_each_output_asks_once_per_route_for_the_roads_and_draws_them(tmp_path):
    plan, asked = wide_day(), []

    def trace(path):
        asked.append(path)
        return np.insert(plan[0].coordinates[path], 1, (11, 51), axis=0)

    with_extras(plan, trace=trace)
    road = [[10, 50], [11, 51], [10.1, 50], [10.1, 50.1], [10, 50]]
    assert geojson(plan, tmp_path)["features"][2]["geometry"]["coordinates"] == road
    assert plot(*plan).axes[0].lines[0].get_xydata().tolist() == road
    assert len(drawn_on_page(plan, tmp_path)) == 4
    assert asked == [[0, 1, 2, 0], [3, 4, 3]] * 3


def test_walks_follow_their_own_paths(tmp_path):
    plan, asked = street(), []

    def trace_walk(path):
        asked.append(path)
        return np.insert(plan[0].coordinates[path], 1, (0.004, 0.003), axis=0)

    with_extras(plan, trace_walk=trace_walk)
    features = geojson(plan, tmp_path)["features"]
    bent = [f["properties"]["kind"] for f in features if "[0.004, 0.003]" in str(f["geometry"])]
    assert bent == ["walk"] * 4
    assert [0.004, 0.003] in plot(*plan).axes[0].lines[1].get_xydata().tolist()
    saved(plan, tmp_path / "plan.html")
    assert asked == [[0, 5, 0], [1, 3, 2, 1], [1, 4, 1], [1, 2, 1]] * 3


def test_a_way_that_is_walked_twice_is_drawn_once():
    problem = Problem(coordinates=[(x, 0) for x in range(4)], walk_speed=1)
    lines = walk_lines(problem, [[0, 0, 0], [0, 1, 0], [0, 1, 2, 0], [0, 3, 0]])
    assert [line[:, 0].tolist() for line in lines] == [[0, 1], [1, 2, 0], [0, 3]]
