"""Walking beside a server for roads, and on one for footpaths."""

import pandas as pd
import pytest

from vrpmd import Halt, InputWarning, Route, read
from vrpmd.formats.roads.turning import turning_notes
from vrpmd.model.measuring import measured

A, B = (25.03, 60), (25.031, 60)
STOPS = pd.DataFrame(
    {"id": ["depot", "a", "b"], "lon": [25, A[0], B[0]], "lat": 60, "demand": 0, "service": 0}
)


def walked(**options):
    with pytest.warns(InputWarning) as caught:
        problem = read(STOPS, walk_speed=6, **options)
    return problem, "\n".join(str(each.message) for each in caught)


def test_the_map_of_the_paths_need_not_reach_the_depot(osrm):
    osrm.offsets, osrm.speed = {(25, 60): 5000}, 1.4
    problem = read(STOPS, speed=30, walk_speed=6, walk_osrm=osrm.url, strict=True)
    assert problem.walk_distance[1].tolist() == pytest.approx([float("inf"), 0, 0.1])
    assert (problem.extras.trace, len(problem.extras.trace_walk([1, 2, 1]))) == (None, 5)


def test_a_server_that_drives_and_a_stop_off_the_paths_get_a_warning(osrm):
    osrm.offsets = {B: 3000}
    _, notes = walked(speed=30, walk_osrm=osrm.url)
    assert "travels at 36 km/h" in notes
    assert "from any footpath, and so without a way on foot: b (3 km)" in notes


def test_a_stop_that_no_road_reaches_may_be_walked_to(osrm):
    osrm.islands = {B}
    assert "for: b; no vehicle parks there, but a stop may be walked to" in walked(osrm=osrm.url)[1]
    with_a_site = STOPS.assign(type=["depot", "parking", ""])
    assert read(with_a_site, walk_speed=6, osrm=osrm.url, strict=True).num_stops == 1


def test_a_route_is_tried_without_turning_round_at_its_halts(osrm):
    osrm.detours = {A: 180, B: 6000}
    problem = read(STOPS, walk_speed=6, osrm=osrm.url, max_time=12)
    halts = Halt("a", ((("a",),),)), Halt("a", ((("b",),),))
    (note,) = turning_notes(problem, measured(problem, [Route(1, ("a", "b"), halts=halts)]))
    assert note.endswith(": 1 (+3.0 min)")
