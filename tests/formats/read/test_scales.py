import re
from datetime import timedelta

import pytest

from vrpmd import InputError, solve

PLAIN = "id,demand,service\nDepot,0,0\nA,1,15\nB,1,15\n"
PLACED = "id,lat,lon\nDepot,0,10\nA,0,10.01\n"


def column(heading, *cells):
    rows = (f"{n};1;1;{cell}" for n, cell in enumerate(cells))
    return "\n".join([f"id;lat;lon;{heading}", "depot;1;1;", *rows])


def square(value, size=3):
    return "\n".join(",".join("0" if a == b else value for a in range(size)) for b in range(size))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("service", ("0:15", "90")),
        ("service", ("15 min", "1,5 h")),
        ("service (h)", ("0,25", "90 min")),
        ("service_s", ("900", "5400")),
        ("service (mm:ss)", ("15:00", "90:00")),
    ],
)
def test_service_becomes_minutes(reader, heading, cells):
    assert reader(column(heading, *cells), speed=30).service[1:, 0].tolist() == [15, 90]


@pytest.mark.parametrize(
    ("heading", "cells", "options"),
    [
        ("weight", ("6 kg", "500"), {"capacity": "1.5 t"}),
        ("weight", ("6000 g", "0,5 t"), {"capacity": 1500}),
        ("weight (kg)", ("6", "0,5 t"), {"capacity": "1500kg"}),
        ("weight", ("6", "500"), {"capacity": "1,5t", "units": {"load": "kg"}}),
    ],
)
def test_loads_and_the_capacity_share_a_unit(reader, heading, cells, options):
    problem = reader(column(heading, *cells), speed=30, **options)
    assert (*problem.demand, problem.capacity, problem.extras.load_unit) == (0, 6, 500, 1500, "kg")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (column("weight", "6 kg", "2 pallets"), {}, "row 4: demand is 2 pallets, but the column"),
        (column("weight", "0,5 t", "600"), {}, "row 4: demand is 600, beside values in t"),
        (column("service", "2 h", "20"), {}, "row 4: service is 20, beside values in h"),
        (column("service", "15:00"), {}, "row 3: service is 15:00, which could start with hours"),
        (
            column("cases", "6"),
            {"capacity": "1 t"},
            "the capacity is in t, but the demand in cases",
        ),
        (column("demand", "6"), {"capacity": "1 t"}, "--units load=kg"),
        (PLACED, {"max_time": "8 kg"}, "--max-time: the value is '8 kg'"),
        (PLACED, {"capacity": "1,200"}, "--capacity: the value is 1,200, which is ambiguous"),
        (PLACED, {"units": {"distance": "m"}}, "lat and lon give kilometres"),
        (PLACED, {"units": {"time": "kg"}}, "--units time=kg: choose from s, min"),
        (PLACED, {"start": "25:00"}, "--start must be a clock time"),
    ],
)
def test_units_that_do_not_agree_are_refused(reader, text, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        reader(text, speed=30, **options)


@pytest.mark.parametrize("limit", [480, "480", "8:00", "8h", timedelta(hours=8)])
def test_a_time_limit(reader, limit):
    assert reader(PLACED, speed=30, max_time=limit).max_time == 480


def test_a_plane_keeps_the_unit_of_its_service_times(reader):
    text = "id,x,y,service (h)\ndepot,0,0,0\na,30,0,0.5"
    problem = reader(text, speed=30, max_time="8:00")
    assert (problem.travel_time[0, 1], problem.service[1, 0], problem.max_time) == (1, 0.5, 8)


def test_a_bare_matrix_and_speed_keep_their_meaning_with_a_note(reader):
    problem = reader(PLAIN, speed=30, matrix=reader.file("m.csv", square("60")), max_crew=1)
    assert solve(problem, "savmd").routes[0].duration == 36
    assert "--units distance=km" in reader.notes


@pytest.mark.parametrize(
    ("cell", "options"),
    [
        ("60", {"speed": 30, "units": {"distance": "km", "time": "min"}}),
        ("60", {"speed": "30 km/h"}),
        ("60000", {"speed": 30, "units": {"distance": "m"}}),
        ("60 km", {"speed": 30}),
        ("60", {"speed": 30, "units": {"distance": "mi"}}),
    ],
)
def test_real_distances_make_speed_per_hour(reader, cell, options):
    problem = reader(PLAIN, matrix=reader.file("m.csv", square(cell)), max_crew=1, **options)
    (route,) = solve(problem, "savmd").routes
    assert (route.distance, route.duration, reader.notes) == (180, pytest.approx(390), "")


def test_bare_times_may_be_hours(reader):
    options = {"units": {"time": "h"}, "max_time": 8, "start": "7:00"}
    problem = reader("id,x,y,service\ndepot,0,0,0\na,30,0,0.5", speed=60, **options)
    assert (problem.travel_time[0, 1], problem.service[1, 0], problem.max_time) == (30, 30, 480)


def test_x_and_y_in_metres(reader):
    problem = reader("id,x,y\ndepot,0,0\na,500,0", speed=30, units={"distance": "m"})
    assert (problem.travel_time[0, 1], problem.extras.distance_unit) == (pytest.approx(1), "m")


def test_metres_and_seconds_are_suspected_and_converted_once_named(reader):
    files = {"matrix": reader.file("d.csv", square("1500", 2))}
    files["time_matrix"] = reader.file("t.csv", square("180", 2))
    assert reader(PLACED, **files).distance[0, 1] == 1500
    assert "d.csv: it seems to be in metres" in reader.notes
    assert "t.csv: it seems to be in seconds" in reader.notes
    told = reader(PLACED, **files, units={"distance": "m", "travel": "s"})
    reader.file("d.csv", "Distances in metres\n" + square("1500", 2))
    reader.file("t.csv", square("0:03:00", 2))
    for problem in (told, reader(PLACED, **files)):
        assert (problem.distance[0, 1], problem.travel_time[0, 1]) == (1.5, 3)


@pytest.mark.parametrize(("heading", "capacity"), [("weight (kg)", 1500), ("cases", 1.5)])
def test_a_bare_capacity_is_in_the_unit_of_bare_loads_if_that_converts(reader, heading, capacity):
    problem = reader(column(heading, "1"), speed=30, capacity=1.5, units={"load": "t"})
    assert (problem.demand[1], problem.capacity) == (1, capacity)
    assert ("--units load=t is ignored" in reader.notes) == (heading == "cases")


def test_a_bare_load_among_kilograms_is_a_guess(reader):
    reader(column("weight", "6 kg", "500"), speed=30)
    assert "'weight' has 500, beside values in kg" in reader.notes
    reader(column("weight", "6 kg", "500"), speed=30, units={"load": "kg"})
    assert "beside" not in reader.notes


def test_the_time_limits_of_a_vrplib_fleet_are_converted(reader):
    text = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nVEHICLES: 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
    path = reader.file("a.vrp", text + "VEHICLES_MAX_DURATION_SECTION\n1 8\n2 6\n")
    problem = reader(path, units={"time": "h"}, start="7:00")
    assert [vehicle.max_time for vehicle in problem.vehicles] == [480, 360]


@pytest.mark.parametrize("units", [",deg,deg,t,h", "-,,,[t],(hours)", "text,°,°,tonnes,h"])
def test_a_row_of_units_under_the_headings(reader, units):
    text = f"id,lat,lon,weight,service\n{units}\ndepot,1,1,,\na,1,1,2,0.5"
    problem = reader(text, speed=30, capacity="3000 kg")
    assert (problem.ids, problem.capacity, problem.service[1, 0]) == (("depot", "a"), 3, 30)
    with pytest.raises(InputError, match="row 2: the demand is in t, but its heading says kg"):
        reader(text.replace("weight", "weight kg"), speed=30)
