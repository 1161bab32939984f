import os
import time

import numpy as np
import pytest

from tests.formats.roads.mock_osrm import metres, reply
from vrpmd.errors import InputError, InputWarning, Note
from vrpmd.formats.roads.lookup import on_roads

POINTS = [(24.9, 60.1), (24.91, 60.12), (24.93, 60.11), (24.95, 60.15), (24.92, 60.14)]
IDS = ["yard", "a", "b", "c", "d"]


def scattered(count):
    return np.random.default_rng(0).uniform((-0.1, 51), (0.1, 51.1), (count, 2)).round(6)


@pytest.mark.parametrize(("count", "limit", "tiles"), [(1, 100, 1), (101, 100, 4), (11, 4, 1)])
def test_tiles_make_up_the_matrices_in_km_and_minutes(osrm, count, limit, tiles):
    osrm.table_size, points, calls = limit, scattered(count), []
    roads = on_roads(osrm.url, points, range(count), lambda *call: calls.append(call))
    np.testing.assert_allclose(roads.distance, metres(points, points) / 1000)
    np.testing.assert_allclose(roads.travel_time, metres(points, points) / 600)
    assert calls == [(done, tiles) for done in range(tiles + 1)]
    assert (len(osrm.requests) == tiles + tiles**0.5) == (limit == 100)
    assert roads.notes == []


def test_stops_off_the_map_far_from_a_road_or_without_one_are_named(osrm):
    osrm.offsets, osrm.islands = {POINTS[1]: 7_089_539, POINTS[2]: 450}, {POINTS[3]}
    roads = on_roads(osrm.url, POINTS, IDS)
    off, far, cut = roads.notes
    assert off.startswith("over 2 km from any road, and so left out: a (7,090 km);")
    assert far.endswith("as if on the nearest: b (450 m)")
    assert cut == "no road leads from the depot 'yard' and back for: c"
    assert [isinstance(note, Note) for note in roads.notes] == [False, False, True]
    assert np.isinf(roads.distance[1]).sum() == np.isinf(roads.travel_time[:, 1]).sum() == 4
    assert np.isfinite(roads.distance[0]).tolist() == [True, False, True, False, True]


def test_a_point_beyond_the_servers_radius_is_named_and_has_no_road(osrm):
    points = scattered(130)
    osrm.radius, osrm.offsets = 500, {tuple(points[122]): 600}
    roads = on_roads(osrm.url, points, range(130))
    (note,) = roads.notes
    assert "than the server searches, and so left out: 122;" in note
    assert np.flatnonzero(np.isinf(roads.distance[0])).tolist() == [122]
    assert len(osrm.requests) <= 2 + 2 * 5 + 4
    with pytest.raises(InputError, match="the depot 0 is further from any road than the server"):
        on_roads(osrm.url, points[122:], range(8))


def test_a_server_without_the_nearest_service_costs_only_a_warning(osrm):
    osrm.offsets, osrm.nearest = {POINTS[1]: 170}, lambda *_: {"code": "InvalidService"}
    roads = on_roads(osrm.url, POINTS, IDS)
    assert roads.notes[0].startswith("a stop on an island may be planned as if on the mainland")
    assert np.isfinite(roads.distance).all()


def test_a_depot_that_is_cut_off_is_suspected(osrm):
    points = scattered(24)
    osrm.islands = {tuple(points[0])}
    (note,) = on_roads(osrm.url, points, range(24)).notes
    assert "19, 20 and 3 more; the depot itself" in note


def test_a_depot_off_the_map_is_refused_until_the_server_has_the_right_one(osrm):
    osrm.offsets = {POINTS[0]: 2500}
    with pytest.raises(InputError, match=r"the depot 'yard' is 2\.5 km from any road"):
        on_roads(osrm.url, POINTS, IDS)
    osrm.offsets = {}
    assert on_roads(osrm.url, POINTS, IDS).notes == []


def test_a_rerun_needs_no_server(osrm):
    first = on_roads(osrm.url, POINTS, IDS)
    line = first.trace([0, 1, 0])
    osrm.stop()
    again = on_roads(osrm.url + "/", POINTS, IDS)
    assert (again.distance == first.distance).all()
    assert (again.travel_time == first.travel_time).all()
    assert (again.trace([0, 1, 0]) == line).all()
    assert again.notes == []


def test_another_server_or_a_moved_stop_is_asked_anew(osrm):
    on_roads(osrm.url, POINTS, IDS)
    on_roads(osrm.url + "/trucks", POINTS, IDS)
    on_roads(osrm.url, [*POINTS[:4], (24.92, 60.140001)], IDS)
    assert len(osrm.requests) == 3 * 2


def test_a_run_that_failed_resumes(osrm):
    def fail_after_three(done, total):
        osrm.faults = [reply(404)] * (done == 3)

    with pytest.raises(InputError):
        on_roads(osrm.url, scattered(101), range(101), fail_after_three)
    on_roads(osrm.url, scattered(101), range(101))
    assert len(osrm.requests) == 2 + 5


def test_the_cache_is_private_and_a_damaged_file_is_fetched_again(osrm, cache):
    expected = on_roads(osrm.url, POINTS, IDS).distance
    file = max(cache.iterdir(), key=lambda file: file.stat().st_size)
    assert (cache.stat().st_mode & 0o777, file.stat().st_mode & 0o777) == (0o700, 0o600)
    whole = file.read_bytes()
    flipped = whole[:150] + bytes([whole[150] ^ 1]) + whole[151:]
    for count, damaged in enumerate([b"", b"text", whole[:-30], flipped], 3):
        file.write_bytes(damaged)
        assert (on_roads(osrm.url, POINTS, IDS).distance == expected).all()
        assert len(osrm.requests) == count
    assert file.read_bytes() != flipped


def test_old_answers_are_used_with_a_word_on_how_to_clear_them(osrm, cache):
    on_roads(osrm.url, POINTS, IDS)
    os.utime(next(cache.iterdir()), (time.time() - 40 * 86_400,) * 2)
    (note,) = on_roads(osrm.url, POINTS, IDS).notes
    assert note.endswith(f"40 days ago; if its map has changed, delete {cache}")


def test_a_cache_that_cannot_be_written_costs_only_a_warning(osrm, cache):
    cache.parent.mkdir(parents=True)
    cache.write_text("")
    with pytest.warns(InputWarning, match="cannot be written") as caught:
        assert len(on_roads(osrm.url, POINTS, IDS).trace([0, 1])) == 3
    assert len(caught) == 1


@pytest.mark.parametrize("limit", [500, 2])
def test_a_trace_follows_the_roads_however_it_must_be_split(osrm, limit):
    osrm.route_size = limit
    line = on_roads(osrm.url, POINTS, IDS).trace([0, 2, 1, 0])
    assert line[::2].tolist() == [list(POINTS[node]) for node in (0, 2, 1, 0)]
    assert line[1::2].tolist() == [[24.93, 60.1], [24.91, 60.11], [24.9, 60.12]]


def test_without_the_server_traces_are_cached_or_straight_and_it_is_tried_once(osrm):
    trace = on_roads(osrm.url, POINTS, IDS).trace
    trace([0, 1, 0])
    osrm.faults = [reply(503)] * 9
    with pytest.warns(InputWarning, match="straight lines.*HTTP 503") as caught:
        lengths = [len(trace([0, node, 0])) for node in (2, 3, 1)]
    assert (lengths, len(caught), len(osrm.faults)) == ([3, 3, 5], 1, 6)


def test_a_route_without_a_road_is_straight_and_the_others_are_not(osrm):
    osrm.offsets = {POINTS[1]: 9000}
    trace = on_roads(osrm.url, POINTS, IDS).trace
    osrm.faults = [reply(400, {"code": "NoRoute"})]
    with pytest.warns(InputWarning, match="straight lines"):
        assert [len(trace([0, node, 0])) for node in (1, 2, 3)] == [3, 3, 5]
