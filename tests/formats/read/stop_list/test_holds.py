import math
import re

import pytest

from vrpmd import InputError

BOTH = "kg=900,m3=6"


def stops(headings, *rows):
    return "\n".join([f"id,x,y,{headings}", "depot,0,0", *(f"a,1,0,{row}" for row in rows)])


def held(problem):
    """Per hold: the demand and the pickup of the first stop, and the first vehicle's capacity."""
    figures = problem.demands[1], problem.pickups[1], problem.vehicles[0].capacities
    return dict(zip(problem.holds, zip(*figures, strict=True), strict=True))


@pytest.mark.parametrize(
    "headings", ["demand_kg,demand_m3", "Weight (kg),Volume", "Peso,Volume m3"]
)
@pytest.mark.parametrize(
    ("capacity", "table"),
    [
        (BOTH, None),
        ({"t": 0.9, "m3": "6000 l"}, None),
        (None, "capacity_kg,capacity_m3|900,6"),
        (None, "Max volume (m3),Payload (kg)|6,900"),
        ("900kg", "capacity_m3|6"),
        (BOTH, "capacity_kg,capacity_m3,crew|900,,1"),
        (None, [{"capacity": {"kg": 900, "m3": 6}}]),
    ],
)
def test_loads_and_capacities_pair_by_what_they_measure(reader, headings, capacity, table):
    if isinstance(table, str):
        table = reader.file("v.csv", table.replace("|", "\n"))
    options = {"capacity": capacity, "vehicles": table, "fleet": 1}
    if isinstance(capacity, dict):
        options["units"] = {"load": "kg"}
        headings = headings.replace("),Volume", "),Volume (m3)")
    problem = reader(stops(headings, "80,2"), **options)
    assert held(problem) == {"kg": (80, 0, 900), "m3": (2, 0, 6)}
    assert list(problem.extras.hold_units) == ["kg", "m3"]
    assert "capacity" not in reader.notes


def test_a_capacity_without_a_name_is_for_the_load_that_is_left(reader):
    options = {"vehicles": [{"capacity": 900, "Max volume": 6}], "capacity": None}
    problem = reader(stops("Volume (l),demand,pickup", "2,80,5"), **options)
    assert held(problem) == {"l": (2, 0, 6), "load": (80, 5, 900)}


def test_holds_may_have_any_name(reader):
    text = stops("demand_frozen (kg),demand_dry_kg,pickup_dry", "1,2,3")
    problem = reader(text, capacity="frozen=0.3t,dry=20")
    assert held(problem) == {"frozen": (1, 0, 300), "dry": (2, 3, 20)}


@pytest.mark.parametrize(
    ("headings", "options"),
    [
        ("demand,volume", {}),
        ("demand,Weight (kg)", {"capacity": "1000kg"}),
        ("Weight,Volume", {"columns": {"demand": "Weight"}}),
        ("Weight (kg),Volume", {"capacity": "1t"}),
    ],
)
def test_one_capacity_is_for_one_load(reader, headings, options):
    assert held(reader(stops(headings, "80,2"), **options)) == {"": (80, 0, 1000)}
    assert repr(headings.split(",")[1]) in reader.notes


@pytest.mark.parametrize(
    ("headings", "options", "warning"),
    [
        ("Weight,Pallets", {"capacity": "kg=900"}, "'Pallets' (a load without a capacity"),
        ("Weight,qty", {"capacity": BOTH}, "--capacity for the volume has no effect"),
        (
            "demand,Volume",
            {"capacity": BOTH},
            "'demand' is taken for the weight; --column demand_w",
        ),
        ("Weight,z", {"capacity": "kg=9", "columns": {"demand_l": "z"}}, "'z' has no capacity"),
        ("Weight,z", {"vehicles": [{"capacity": {"kg": 9, "l": 5}}]}, "'capacity_l' has no effect"),
        ("Weight,Volume", {"vehicles": [{"capacity_kg": 9, "Payload": 6}]}, "to be in volume"),
        ("Weight,z", {"vehicles": [{"Max volume": 6}]}, "it gives weight and the capacity volume"),
    ],
)
def test_what_has_no_partner_gets_a_warning(reader, headings, options, warning):
    assert reader(stops(headings, "80,2"), **{"capacity": None} | options).demand[1] == 80
    assert warning in reader.notes


@pytest.mark.parametrize(
    ("headings", "options", "message"),
    [
        ("demand,x2,x3", {}, "'demand' could be volume or weight; say which"),
        ("Weight,Volume,pickup", {}, "'pickup' could be volume or weight"),
        ("Weight,Peso,Volume", {}, "'Weight' and 'Peso' could each be the demand_weight"),
        ("Weight,Volume,z", {"capacity": "kg=1,t=1"}, "--capacity gives the weight twice"),
        ("Weight,Volume,z", {"capacity": "kg=9,=3"}, "--capacity must be such as 900 or kg="),
        ("Weight,Volume,z", {"capacity": "t=1,l=5"}, "the demand has no unit"),
        ("Weight,Volume,z", {"carry": 25, "walk_speed": 1}, "the carry could be that of kg or m3"),
        (
            "Weight,Volume,z",
            {"capacity": None, "vehicles": [{"capacity": {"kg": 9, "l": 5}}, {"capacity_kg": 9}]},
            "entry 1: the capacity in l is empty",
        ),
    ],
)
def test_a_doubt_about_a_hold_is_refused(reader, headings, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        reader(stops(headings, "80,2,3"), **{"capacity": BOTH} | options)


@pytest.mark.parametrize("carry", ["kg=25", "25kg", {"g": 25000}])
def test_what_one_carries_picks_its_hold(reader, carry):
    problem = reader(stops("Volume,Weight", "2,80"), capacity=BOTH, carry=carry, walk_speed=1)
    assert (problem.walking.carry, problem.walking.parts[1]) == ((math.inf, 25), 4)


def test_merged_rows_add_up_in_each_hold(reader):
    text = stops("Weight,Volume,type", "80,2,delivery", "10,1,delivery", "7,0.5,pickup")
    problem = reader(text, capacity=BOTH, merge="id")
    assert held(problem) == {"kg": (90, 7, 900), "m3": (3, 0.5, 6)}
