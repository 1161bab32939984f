import re
from dataclasses import astuple

import pandas as pd
import pytest

from vrpmd import InputError

STOPS = "id,lat,lon,weight kg\na,1,1,5\nN,1,1,\n7,1,1,\n"
CLEAN = "type,count,capacity,max_crew,max_time,depot,cost,cost_per_distance\n"
CLEAN += "van,2,800,1,480,7,70,0.5\ntruck,1,,,,N,1200,\n"
RECORDS = [
    {"type": "van", "count": 2, "capacity": 800, "max_crew": 1, "max_time": "8h", "depot": 7}
    | {"cost": 70, "cost_per_distance": 0.5},
    {"type": "truck", "count": 1, "depot": "N", "cost": 1200, "capacity": None},
]
TYPED = """Our fleet
Vehicle type;Qty;Capacity (t);Crew;Shift;Depot;Fixed cost (€);Cost/km;Plate
van;2;0,8;1;8:00;7;70,00 €;0,50;AB-1
truck;1;;;;n;1.200,00 €;;CD-2
"""


@pytest.mark.parametrize("vehicles", [CLEAN, TYPED, RECORDS, pd.DataFrame(RECORDS)])
def test_a_missing_value_comes_from_the_options(reader, vehicles):
    source = reader.file("v.csv", vehicles) if isinstance(vehicles, str) else vehicles
    problem = reader(STOPS, vehicles=source, speed=30, max_time=600, costs={"distance": 2})
    assert (problem.ids, problem.num_stops) == (("7", "a", "N"), 1)
    assert [astuple(vehicle)[:8] for vehicle in problem.vehicles] == [
        ("van", 2, 800, 1, 480, 0, 70, 0.5),
        ("truck", 1, 1000, 3, 600, 2, 1200, 2),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",N,", ",S,", "row 3: the depot 'S' is the id of no row in"),
        ("truck", "Total", "row 3: 'Total' looks like a row of totals"),
        ("truck,1,,,,N,1200,", "Prices as of May", "row 3: this row has no figure"),
        ("van,2", "van,2.5", "row 2: count is 2.5, not a whole number"),
        ("800,1", "800,0", "row 2: max_crew is 0, not a whole number from 1 to 20"),
        ("800", "0", "row 2: capacity is 0, and must be above 0"),
        ("800", "8 pallets", "row 2: the capacity is in pallets, but the demand in kg"),
        (",70", ",-70", "row 2: cost is -70, and cannot be negative"),
    ],
)
def test_a_fault_is_refused_with_its_row(reader, old, new, message):
    vehicles = reader.file("v.csv", CLEAN.replace(old, new))
    with pytest.raises(InputError, match=re.escape(f"v.csv, {message}")):
        reader(STOPS, vehicles=vehicles, speed=30, depot="N")


def test_a_type_without_a_capacity_is_named(reader):
    with pytest.raises(InputError, match="no vehicle capacity is given for the type 'truck'"):
        reader(STOPS, vehicles=RECORDS, speed=30, capacity=None)
