"""Ends, breaks, trips, range and paid time, as options and as columns."""

import re

import pytest

from vrpmd import InputError

STOPS = "id,lat,lon,demand,service\ndepot,50,8,,\na,50.1,8,5,5\n"


def day(reader, table, stops=STOPS, **options):
    vehicles = reader.file("v.csv", table.replace("|", "\n"))
    return reader(stops, vehicles=vehicles, speed=30, fleet=1, **options)


@pytest.mark.parametrize(
    ("heading", "cell", "name", "value"),
    [
        ("Lunch break", "1:00", "break_time", 60),
        ("break window", "11:00-14:00", "break_window", (660, 840)),
        ("Max trips", "3", "max_trips", 3),
        ("reload (h)", "0.5h", "reload_time", 30),
        ("Range (km)", "80000 m", "max_distance", 80),
        ("max drops", "12", "max_stops", 12),
    ],
)
def test_an_option_is_a_column_too(reader, heading, cell, name, value):
    own, other = day(reader, f"type,{heading}|van,{cell}|truck,").vehicles
    assert getattr(own, name) == value != getattr(other, name)
    option = {name: int(cell) if cell.isdecimal() else cell}
    assert getattr(reader(STOPS, speed=30, **option).vehicles[0], name) == value


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *((h, "30") for h in ("cost (per hour)", "cost/h", "Cost (€/h)", "Hourly rate")),
        ("cost_per_time", "€ 30/h"),
        ("cost per minute", "0.5"),
    ],
)
def test_a_cost_per_hour_converts(reader, heading, cell):
    (van,) = day(reader, f"type,{heading}|van,{cell}").vehicles
    assert (van.cost, van.cost_per_time, reader.warnings) == (0, 0.5, [])


def test_a_rate_may_name_its_unit(reader):
    rates = {"time": "30/h", "wage": "15 / hour", "distance": "1/m", "vehicle": 7}
    costs = reader(STOPS, speed=30, costs=rates).costs
    assert (costs.time, costs.wage, costs.distance, costs.vehicle) == (0.5, 0.25, 1000, 7)
    with pytest.raises(InputError, match="--costs vehicle cannot be '7/h'"):
        reader(STOPS, speed=30, costs={"vehicle": "7/h"})


@pytest.mark.parametrize("end", ["Yard", "East depot"])
def test_an_end_is_no_stop(reader, end):
    stops = f"{STOPS}{end},50.2,8,,"
    problem = day(reader, f"type,end|van,{end.lower()}|bike,None|truck,", stops)
    assert ([v.end for v in problem.vehicles], problem.stops.tolist()) == ([2, None, 0], [1])
    assert reader.warnings == []
    problem = day(reader, f"type,end|van,{end}|truck,", stops, open_routes=True)
    assert [vehicle.end for vehicle in problem.vehicles] == [2, None]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("end", "a|May 2027"),
        ("break", "yes|no"),
        ("lunch", "12:00-13:00|-"),
        ("range", "2 towns|local"),
        ("to", "North|South"),
    ],
)
def test_a_column_with_another_meaning_stays_a_label(reader, heading, cells):
    first, second = cells.split("|")
    problem = day(reader, f"type,crew,{heading}|van,1,{first}|truck,1,{second}")
    assert (problem.features, problem.num_stops) == (("vehicle types",), 1)
    assert problem.vehicles[0].labels == {heading: first}
    assert heading == "to" or repr(heading) in reader.notes


def test_an_end_may_be_a_number_beside_a_clock_time(reader):
    (van,) = day(reader, "type,start,end|van,6:00,17", f"{STOPS}17,50.2,8,,").vehicles
    assert (van.open, van.end) == (360, 2)


def test_an_end_that_is_chosen_must_be_a_row(reader):
    with pytest.raises(InputError, match=re.escape("row 2: the end 'b' is the id of no row")):
        day(reader, "type,Goal|van,b", vehicle_columns={"end": "Goal"})


@pytest.mark.parametrize(
    ("option", "needed", "flag"),
    [
        ({"break_window": "11-14h"}, "break", "--break"),
        ({"reload_time": 20}, "max trips", "--max-trips"),
    ],
)
def test_an_option_that_needs_another_gets_a_warning(reader, option, needed, flag):
    reader(STOPS, speed=30, **option)
    assert f"has no effect without {flag}" in reader.notes
    day(reader, f"type,{needed}|van,20", **option)
    assert "no effect" not in reader.notes
