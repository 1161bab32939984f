"""The real engine, on a map with a mainland, an island 170 m north of it, and a closed yard."""

import numpy as np
import pytest

from tests.formats.roads.real_osrm import built, serving
from vrpmd.errors import InputError
from vrpmd.formats.roads import lookup

pytestmark = pytest.mark.slow

WAYS = [
    *([(10 + n / 200, 50), (10 + (n + 1) / 200, 50)] for n in range(4)),
    *([(10 + n / 200, 50), (10 + n / 200, 49.995)] for n in range(5)),
    [(10.002, 50.0015), (10.008, 50.0015)],
    [(10.012, 50.0003), (10.018, 50.0003)],
]
POINTS = {
    "town": (10.001, 50),
    "shop": (10.014, 50),
    "isle": (10.003, 50.0015),
    "pier": (10.007, 50.0015),
    "yard": (10.013, 50.0003),
    "shed": (10.017, 50.0003),
    "lost": (11, 51),
}


@pytest.fixture(scope="module", params=["car", "foot"])
def graph(request, tmp_path_factory):
    number = {point: n for n, point in enumerate(sorted({p for way in WAYS for p in way}), 1)}
    parts = [f'<node id="{n}" lon="{lon}" lat="{lat}"/>' for (lon, lat), n in number.items()]
    for n, way in enumerate(WAYS, 1):
        ends = "".join(f'<nd ref="{number[point]}"/>' for point in way)
        parts.append(f'<way id="{n}">{ends}<tag k="highway" v="residential"/></way>')
    extract = tmp_path_factory.mktemp("map") / "coast.osm"
    extract.write_text(f'<osm version="0.6">{"".join(parts)}</osm>')
    return built(extract, "--small-component-size", "5", profile=request.param)


@pytest.fixture(scope="module")
def url(graph):
    with serving(graph) as (url, _):
        yield url


def roads(url, names):
    return lookup.on_roads(url, [POINTS[name] for name in names.split()], names.split())


def test_an_island_is_out_of_reach_and_a_yard_is_served_from_the_street(url):
    found = roads(url, "town isle pier yard shop")
    assert found.notes == ["no road leads from the depot 'town' and back for: isle, pier"]
    assert found.distance[0, 3] == pytest.approx(0.86, abs=0.01)
    assert found.distance[1, 2] == pytest.approx(0.287, abs=0.001)


def test_a_depot_on_the_island_serves_it_along_its_own_road(url):
    found = roads(url, "isle pier shop")
    assert np.isfinite(found.distance[0]).tolist() == [True, True, False]
    assert found.trace([0, 1, 0])[:, 1] == pytest.approx(50.0015)


@pytest.mark.parametrize(
    "names", ["town shop isle pier yard shed", "isle pier town shop", "yard shed town shop isle"]
)
def test_no_tiling_changes_the_matrices(url, names, monkeypatch):
    whole = roads(url, names)
    for size in (1, 2, 3):
        monkeypatch.setattr(lookup, "TILE", size)
        tiled = roads(url, names)
        np.testing.assert_array_equal(tiled.distance, whole.distance)
        np.testing.assert_array_equal(tiled.travel_time, whole.travel_time)


def test_a_server_with_a_default_radius(graph):
    with serving(graph, "--default-radius", "500") as (url, _):
        found = roads(url, "town lost shop isle")
        with pytest.raises(InputError, match="the depot 'lost' is further from any road"):
            roads(url, "lost town")
    assert "than the server searches, and so left out: lost;" in found.notes[0]
    assert np.isfinite(found.distance[0]).tolist() == [True, False, True, False]
