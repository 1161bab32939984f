"""Every output shows the rules of a real fleet. `long_day` says what its vehicles do."""

import re
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from tests.formats.write.plans import csv_rows, geojson, long_day, long_street, saved, with_extras
from vrpmd import plot
from vrpmd.formats.write.briefing import Briefing, show
from vrpmd.formats.write.page.timeline import Timeline
from vrpmd.formats.write.schedule import cost_by_rate, tours
from vrpmd.formats.write.wording import hold_units


def picked(rows, *names):
    return [",".join(row[name] for name in names) for row in rows]


def sheets(plan, folder):
    """Each vehicle's table, as a dict per row."""
    found = []
    for sheet in openpyxl.load_workbook(saved(plan, folder / "plan.xlsx")).worksheets[3:]:
        rows = list(sheet.values)
        head, *body = rows[[row[0] for row in rows].index("#") :]
        found.append([dict(zip(head, row, strict=True)) for row in body])
    return found


def names(rows):
    return [row["Stop"].replace("\N{NO-BREAK SPACE}", " ") for row in rows]


def test_the_route_table_has_a_row_per_step(tmp_path):
    rows = csv_rows(long_day(), tmp_path)
    columns = "kind", "id", "order", "trip", "arrival", "wait", "departure", "load_kg", "load_m3"
    assert picked(rows[:-1], *columns) == [
        "depot,Depot,0,1,30,0,30,90,1.5",
        "stop,a,1,1,40,0,45,50,1.25",
        "stop,b,2,1,55,0,60,0,0.75",
        "reload,Depot,2,2,70,15,100,70,2",
        "stop,c,3,2,110,0,115,0,0",
        "break,,3,2,115,0,135,,",
        "depot,Depot,4,2,145,0,145,0,0",
        "break,,0,1,100,0,120,,",
        "depot,Depot,0,1,140,0,140,5,0",
        "stop,d,1,1,150,0,155,0,0",
        "end,,2,1,155,0,155,0,0",
        "depot,Depot,0,1,0,0,0,6,0.25",
        "stop,e,1,1,10,0,15,0,0",
        "end,Home,2,1,25,0,25,0,0",
        "break,,2,1,100,0,120,,",
    ]
    terms = picked(rows, "open", "close", "release", "priority", "skills", "penalty", "windows")
    assert [terms[row] for row in (0, 1, 3, 5, 9, -1)] == [
        "30,300,,,,,",
        "0,40,,high,fridge,,",
        "0,,100,,,,",
        "100,140,,,,,",
        "150,160,,,,,0\N{EN DASH}20, 150\N{EN DASH}160",
        "0,,,high,,3,",
    ]


def test_a_sheet_says_what_to_do_at_each_step(tmp_path):
    truck, van, bike = sheets(with_extras(long_day(), clock=480), tmp_path)
    assert names(truck)[::3] == [
        "Depot (trip 1 of 2: load 90 kg and 1.5 m3)",
        "Reload at Depot (trip 2 of 2: unload 0.75 m3, load 70 kg and 2 m3; "
        "wait for orders ready at 09:40)",
        "Depot",
    ]
    assert [row["#"] for row in truck] == [None, 1, 2, None, 3, None, None]
    assert (truck[1]["Skills"], truck[1]["Priority"], truck[4]["Ready at"]) == (
        "fridge",
        "high",
        "09:40",
    )
    assert (truck[1]["Deliver (kg)"], truck[1]["Pick up (m3)"]) == (40, 0.75)
    assert names(van)[::3] == [
        "Break at Depot (09:40\N{EN DASH}10:00, before leaving)",
        "End at d (the last stop, with no drive back)",
    ]
    assert van[2]["Windows"] == f"by 08:20, {van[2]['Window']}"
    assert names(bike)[2:] == [
        "End at Home",
        "Break at Home (09:40\N{EN DASH}10:00, after the route)",
    ]


def test_a_loop_on_foot_names_each_hold(tmp_path):
    (rows,) = sheets(long_street(), tmp_path)
    assert names(rows)[2:6] == [
        "Deliveryman 1: leaves at 10.0 with 2 kg and 0.5 m3, walks 200 m, back at 20.0",
        "d",
        "Reload at depot (trip 2 of 2: load 12 kg and 1 m3; orders ready at 30.0)",
        "Break at depot (24.0\N{EN DASH}30.0)",
    ]
    assert [row["#"] for row in rows if row["#"]] == [1, "1a", 2, "2a", "2b", "2c", "2b"]


def test_the_totals_and_facts():
    problem, solution = long_day()
    plan = Briefing(problem, solution)
    time = 115 + 15 + 25
    paid = {"distance": 16, "time": 0.5 * time, "wages": 0.1 * time, "unserved": 3}
    assert cost_by_rate(problem, plan.tours) == pytest.approx(paid)
    notes = {total.label: " ".join(total.note.split()) for total in plan.totals()}
    assert notes["Stops served"] == "of 6; priority high: 1 of 2"
    assert notes["Vehicles"] == "of 3, on 4 trips"
    assert notes["Delivered"] == "and 3.75 m3; 0.75 m3 picked up"
    headings = "Ends at", "Trips", "Shift", "Break at", "Load (kg)"
    assert [[show(plan.facts(tour)[name]) for name in headings] for tour in plan.tours] == [
        ["Depot", "2", "30\N{EN DASH}300", "115.0", "160"],
        ["the last stop", "1", "any time", "100.0", "5"],
        ["Home", "1", "any time", "100.0", "6"],
    ]


@pytest.mark.parametrize(
    ("units", "shown"),
    [((), ["kg", "m3"]), (("t", ""), ["t", "m3"]), (("l", "l"), ["l kg", "l m3"])],
)
def test_holds_are_told_apart(units, shown):
    assert hold_units(with_extras(long_day(), hold_units=units)[0]) == shown


def test_the_timeline_has_a_block_for_a_reload_and_for_a_break():
    problem, solution = long_day()
    truck, van, bike = driven = tours(problem, solution)
    timeline = Timeline(problem, driven)

    def spans(bars):
        ends = {name: re.findall(r"M([\d.]+) 5H([\d.]+)", path) for name, path in bars.items()}
        return {name: [round(float(x) * 0.16) for s in ends[name] for x in s] for name in ends}

    assert timeline.ticks[::8] == ["0", "160"]
    assert spans(timeline.bars(truck.visits[3:])) == {
        "travel": [60, 70, 100, 110, 135, 145],
        "reload": [70, 85],
        "wait": [85, 100],
        "service": [110, 115],
        "break": [115, 135],
    }
    rest = {"break": [100, 120]}
    assert spans(timeline.bars(van.visits)) == rest | {"travel": [140, 150], "service": [150, 155]}
    assert spans(timeline.bars(bike.visits[2:])) == rest | {"travel": [15, 25]}
    assert spans(timeline.windows(van.visits[2])) == {"window": [0, 20, 150, 160]}
    assert spans(timeline.shift(truck)) == {"window": [30, 160]}


def test_the_page_has_the_rows_and_rings(tmp_path):
    page = saved(long_day(), tmp_path / "plan.html").read_text("utf-8")
    rows = re.findall(r'<tr class="(reload|break|end)"', page)
    assert rows == ["reload", "break", "break", "end", "end", "break"]
    assert (page.count('class="rests"'), page.count('class="ends"')) == (3, 2)


def test_geojson_draws_each_route_to_its_end(tmp_path):
    problem, _ = plan = long_day()
    features = geojson(plan, tmp_path)["features"]
    routes = [each for each in features if each["properties"]["kind"] == "route"]
    paths = [0, 1, 2, 0, 3, 0], [0, 4], [0, 5, 6]
    assert [each["geometry"]["coordinates"] for each in routes] == [
        problem.coordinates[path].tolist() for path in paths
    ]
    keys = "trips", "end", "duration", "load_kg"
    assert [[each["properties"][key] for key in keys] for each in routes] == [
        [2, "Depot", 115, 160],
        [1, "d", 15, 5],
        [1, "Home", 25, 6],
    ]
    steps = [each["properties"] for each in features if "order" in each["properties"]]
    assert picked([step for step in steps if step["kind"] != "stop"], "kind", "id") == [
        *("reload,Depot", "break,c", "break,Depot", "end,d", "end,Home", "break,Home")
    ]


def test_the_map_joins_no_stops_across_a_reload_and_rings_breaks_and_ends():
    problem, solution = long_day()
    lines = {line.get_label(): line.get_xydata() for line in plot(problem, solution).axes[0].lines}
    assert np.isnan(lines["Vehicle 1 (truck), crew 1, 2 trips"][:, 0]).tolist() == [0, 0, 1, 0]
    assert "Vehicle 2 (van), crew 1,\nends at its last stop" in lines
    assert (lines["Break"] == problem.coordinates[[3, 0, 6]]).all()
    assert (lines["End"] == problem.coordinates[[4, 6]]).all()


def test_a_break_that_the_plan_does_not_state_is_shown(tmp_path):
    problem, solution = long_day()
    bare = [replace(route, break_after=None, duration=None) for route in solution.routes]
    rows = csv_rows((problem, replace(solution, routes=tuple(bare), cost=None)), tmp_path)
    assert [row["vehicle"] for row in rows if row["kind"] == "break"] == ["1", "2", "3"]
