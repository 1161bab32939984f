from tests.formats.write.plans import geojson, wide_day


def of_kind(kind, collection):
    return [feature for feature in collection["features"] if feature["properties"]["kind"] == kind]


def test_routes_start_at_their_own_depots_and_state_their_costs(tmp_path):
    plan = wide_day()
    collection = geojson(plan, tmp_path)
    van, truck = of_kind("route", collection)
    assert [f["properties"]["id"] for f in of_kind("depot", collection)] == ["North", "South"]
    assert truck["geometry"]["coordinates"] == [[10, 49], [10.2, 49], [10, 49]]
    expected = {"type": "van", "depot": "North", "duration": 70, "overtime": 5, "cost": 123}
    assert van["properties"].items() >= expected.items()
    assert truck["properties"]["cost"] == 2 * 7 + 4 * 3
    assert collection["cost"] == plan[1].cost == 123 + 26 + 500
    assert [stop["properties"]["wait"] for stop in of_kind("stop", collection)] == [0, 20, 0]
