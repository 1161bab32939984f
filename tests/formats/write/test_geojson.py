from tests.formats.write.plans import geojson, street, wide_day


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


def test_drives_halts_and_walks_are_features_of_their_own(tmp_path):
    collection = geojson(street(), tmp_path)
    (route,), walks = of_kind("route", collection), of_kind("walk", collection)
    assert route["properties"].items() >= {"distance": 4, "walked": 0.9, "cost": 13}.items()
    assert [halt["properties"]["id"] for halt in of_kind("halt", collection)] == ["depot", "P"]
    assert walks[2]["geometry"]["coordinates"] == [[0.009, 0], [0.008, 0], [0.009, 0]]
    expected = {"order": 2, "deliveryman": 1, "loop": 2, "departure": 35, "back": 50}
    assert walks[2]["properties"].items() >= expected.items()
    stops = [stop["properties"] for stop in of_kind("stop", collection)]
    assert [(s["part"], s["demand"]) for s in stops if s["id"] == "a"] == [
        ("2 of 2", 4),
        ("1 of 2", 4),
    ]
    assert (len(walks), of_kind("unserved", collection)) == (4, [])
