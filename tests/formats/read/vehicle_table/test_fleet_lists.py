"""Fleet lists as firms keep them. Each is read rightly, warned about or refused."""

import json
import re

import numpy as np
import openpyxl
import pytest

from vrpmd import InputError, check, load, solve
from vrpmd.cli.main import main
from vrpmd.errors import Note
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.problem_file import read_day

STOPS = "id,lat,lon,weight kg,service\ndepot,50,8,,\n"
STOPS += "".join(f"{name},50.0{n},8.01,900,10\n" for n, name in enumerate("abcde", 1))
ANY = 5  # as many as there are stops


class Day:
    """A table whose lines are written between bars, read beside five stops."""

    def __init__(self, folder, table, columns=None, **options):
        stops, vehicles = folder / "stops.csv", folder / "v.csv"
        stops.write_text(STOPS)
        vehicles.write_text(table.replace("|", "\n") + "\n", encoding="utf-8")
        options = Options(vehicles=vehicles, speed=30, vehicle_columns=columns, **options)
        instance = read_day(stops, options)
        self.problem, self.choices = instance.problem(), instance.choices["vehicle_columns"]
        self.fleet = {v.type: (v.count, v.capacity) for v in self.problem.vehicles}
        self.counts = {v.type: v.count for v in self.problem.vehicles}
        notes = [note for note in instance.notes if "v.csv" in note]
        self.facts = "\n".join(note for note in notes if isinstance(note, Note))
        self.warnings = "\n".join(note for note in notes if not isinstance(note, Note))


@pytest.fixture
def day(tmp_path):
    return lambda *arguments, **options: Day(tmp_path, *arguments, **options)


CLEAR = {
    "vehicle,driver,capacity|AB-1,Driver 1,1000|AB-2,Driver 2,2000": "AB-1 AB-2",
    "id,max_capacity|1,1000|2,2000": "1 2",
    "plate,type,capacity|AB-1,van,1000|AB-2,van,2000": "AB-1 AB-2",
    "Number,Driver,Payload (t)|101,Driver 1,1|102,Driver 2,2": "101 102",
    "No.,Reg No,Max Weight (kg)|1,AB12CDE,1000|2,AB13CDE,2000": "AB12CDE AB13CDE",
    "vehicle_id,license_plate,make,model,year,fuel_type,capacity_kg,status,odometer"
    "|T1,7AB1,Acme,300,2019,diesel,1000,Active,81000"
    "|T2,7AB2,Acme,500,2021,diesel,2000,In service,23000": "T1 T2",
    "Fleet list, May|Unit #,VIN,Truck Type,Driver ID,Driver Name,Load Capacity in kg"
    "|12,1X2Y3,box,501,Driver 1,1000|7,1X2Y4,box,502,Driver 2,2000": "12 7",
    "Placa;Motorista;Tipo de veículo;Ano;Capacidade de carga (kg);Situação"
    "|ABC1D23;Motorista 1;VUC;2018;1000;Disponível|ABC1D24;;VUC;2020;2000;Ativo": "ABC1D23 ABC1D24",
    "Nr.;Kennzeichen;Fahrer;Fahrzeugtyp;Baujahr;Zuladung (t);Verfügbar"
    "|1;F-AB 1;Fahrer 1;LKW;2019;1,0;ja|2;F-AB 2;Fahrer 2;LKW;2019;2,0;ja": "F-AB 1,F-AB 2",
    "Nombre;Matrícula;Conductor;Carga máxima;Estado"
    "|Rojo;1234 BCD;Conductor 1;1000;Activo|Azul;1235 BCD;Conductor 2;2000;Activo": "Rojo Azul",
    "Immatriculation;Chauffeur;Marque;Charge utile (kg)"
    "|AA-1-AA;Chauffeur 1;Acme;1000|AA-2-AA;Chauffeur 2;Acme;2000": "AA-1-AA AA-2-AA",
    "name,type,capacity|Red,van,1000|Blue,van,2000": "Red Blue",
    "vehicle,plate,capacity|van,AB-1,1000|van,AB-2,2000": "AB-1 AB-2",
    "No.,type,capacity|1,van,1000|2,van,2000": "1 2",
    "number,capacity|007,1000|008,2000": "007 008",
    "type,driver,capacity|van,Driver 1,1000|van,Driver 2,2000": "van 1,van 2",
    "plate,type,capacity|-,van,1000|AB-2,van,2000": "van 1,AB-2",
}


@pytest.mark.parametrize(("table", "names"), CLEAR.items())
def test_a_row_that_names_a_vehicle_is_one(day, table, names):
    first, second = names.split("," if "," in names else " ")
    read = day(table)
    assert (read.fleet, read.warnings) == ({first: (1, 1000), second: (1, 2000)}, "")
    again = day(table, read.choices)
    assert (again.problem.vehicles, again.warnings) == (read.problem.vehicles, "")


@pytest.mark.parametrize(
    ("table", "counts"),
    [
        ("type,count,max_capacity|van,2,3000", {"van": 2}),
        ("vehicle,available,capacity|van,2,1|truck,0,2", {"van": 2, "truck": 0}),
        ("type,number,capacity|van,2,1|truck,2,2", {"van": 2, "truck": 2}),
        ("No.,vehicle,qty,capacity|1,van,4,1|2,truck,3,2", {"van": 4, "truck": 3}),
        ("id,type,count,capacity|A,van,4,1|B,truck,3,2", {"van": 4, "truck": 3}),
        ("type,count,capacity|van,2,1|van,3,2", {"van 1": 2, "van 2": 3}),
        ("type,count,capacity,available|van,2,1,1|truck,3,2,0", {"van": 2, "truck": 0}),
        ("type,count,capacity,id,plate,available|van,2,1,,,", {"van": 2}),
    ],
)
def test_a_table_of_types_keeps_its_counts(day, table, counts):
    read = day(table)
    assert (read.counts, read.warnings) == (counts, "")


def test_types_without_a_count_are_unlimited_with_a_note(day):
    read = day("type,capacity|van,1000|truck,2000")
    assert (read.counts, read.warnings) == ({"van": ANY, "truck": ANY}, "")
    assert "no count is given for 'van', 'truck'" in read.facts
    assert day("vehicle,capacity|V1,1000", fleet=2).counts == {"V1": 2}


@pytest.mark.parametrize(
    ("table", "guess", "yes", "no", "otherwise"),
    [
        ("No.,vehicle|1,Red|2,Blue|3,Green", [1, 1, 1], "id=No.", "count=No.", [1, 2, 3]),
        ("number|101|102", [1, 1], "id=number", "count=number", [101, 102]),
        ("type,number|van,7|truck,12", [7, 12], "count=number", "id=number", [1, 1]),
        ("type,fleet|van,100|truck,999", [100, 999], "count=fleet", "id=fleet", [1, 1]),
        ("vehicle|V1|V2", [1, 1], "id=vehicle", "type=vehicle", [ANY, ANY]),
        ("name|Red|Blue", [ANY, ANY], "count=", "id=HEADING", [1, 1]),
        ("name|Truck 12t|Truck 18t", [ANY, ANY], "count=", "id=HEADING", [1, 1]),
    ],
)
def test_a_guess_is_warned_about_with_the_options_that_settle_it(
    day, table, guess, yes, no, otherwise
):
    read = day(table, capacity=1000)
    assert list(read.counts.values()) == guess
    for option, counts in ((yes, guess), (no, otherwise)):
        assert f"--vehicle-column {option}" in read.warnings
        settled = day(table, dict([option.replace("HEADING", "name").split("=")]), capacity=1000)
        assert (list(settled.counts.values()), settled.warnings) == (counts, "")


@pytest.mark.parametrize(
    ("heading", "yes", "no"),
    [
        ("available", "yes", "no"),
        ("Active", "TRUE", "FALSE"),
        ("is_active", "1", "0"),
        ("status", "ok", "in repair"),
        ("Status", "", "Out of Service"),
        ("Vehicle status", "Available", "Not available"),
        ("Situação", "Ativo", "Em manutenção"),
        ("Status", "einsatzbereit", "in der Werkstatt"),
    ],
)
def test_a_vehicle_that_is_not_available_stays_at_home(day, heading, yes, no):
    read = day(f"vehicle,capacity,{heading}|V1,2000,{yes}|V2,5000,{no}")
    assert (read.counts, read.warnings) == ({"V1": 1, "V2": 0}, "")
    assert "not available, and so not used: 'V2'" in read.facts


@pytest.mark.parametrize(
    ("table", "warning", "settling"),
    [
        ("id,status|A,active|B,on loan", "'on loan' is taken as available", {"status": ""}),
        ("id,available|A,x|B,", "an empty cell is taken as available", {"available": ""}),
        ("id,status|A,0|B,2", "'status' (could be the available", {"status": ""}),
        ("id,active,status|A,yes,ok|B,yes,sold", "'active' (could be", {"active": ""}),
        ("plate,quantity|AB-1,900", "the plate 'AB-1' is on several", {"quantity": ""}),
        ("id,driver|A,Driver 1|B,Driver 1", "the driver 'Driver 1' is on", {"driver": ""}),
        ("id,notes|A,|B,in repair", "'notes' (", {"available": "notes"}),
        ("type,tunnus|van,AB-1|truck,AB-2", "if 'tunnus' names single", {"id": "tunnus"}),
        ("id,size|A,900", "'size' (numbers", {"capacity": "size"}),
    ],
)
def test_a_doubt_is_warned_about_until_an_option_settles_it(day, table, warning, settling):
    assert warning in day(table, capacity=1000).warnings
    assert day(table, settling, capacity=None if "capacity" in settling else 1000).warnings == ""


@pytest.mark.parametrize(
    ("table", "warning", "settling"),
    [
        ("type|van|van", "the type 'van' is repeated", {"fleet": 1}),
        ("type,count,crew|van,2,1|hired,,1", "no count is given for 'hired'", {"fleet": 9}),
        ("id,shift|A,8", "8 under 'shift' is taken as minutes, but", {"units": {"time": "h"}}),
        ("id,cost,crew|A,80,1|B,,1", "cost is empty for 'B'", {"costs": {"vehicle": 99}}),
        ("id,cost/km,crew|A,1,1|B,,1", "distance is empty for 'B'", {"costs": {"distance": 2}}),
    ],
)
def test_a_value_that_is_assumed_is_warned_about(day, table, warning, settling):
    assert warning in day(table, capacity=1000).warnings
    assert day(table, capacity=1000, **settling).warnings == ""


def test_the_option_for_the_size_of_the_fleet_does_not_multiply_single_vehicles(day):
    read = day("plate,capacity|AB-1,1000", fleet=3)
    assert read.counts == {"AB-1": 1}
    assert "--fleet has no effect" in read.warnings


@pytest.mark.parametrize(
    "heading",
    [
        *("cost per overtime hour", "cost (per stop)"),
        *("cost (per kg)", "cost (monthly)", "cost per 100 km", "cost per tonne km"),
        *("fuel capacity", "capacity (seats)", "driver hours"),
    ],
)
def test_a_column_with_another_meaning_is_not_used_and_is_named(day, heading):
    read = day(f"type,count,payload,{heading}|van,1,5000,30")
    assert read.problem.vehicles == day("type,count,payload|van,1,5000").problem.vehicles
    assert repr(heading) in read.warnings


@pytest.mark.parametrize("heading", ["cost (per day)", "Cost (€/route)", "cost (SEK)", "cost day"])
def test_a_cost_per_use_is_the_fixed_cost(day, heading):
    assert day(f"id,capacity,{heading}|A,1,30").problem.vehicles[0].cost == 30


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("plate,capacity|AB-1,1|AB-1,1", "row 3: the plate 'AB-1' is already in row 2"),
        ("id,plate,capacity|1,AB-1,1|2,AB-1,1", "row 3: the plate 'AB-1' is already in row 2"),
        ("plate,capacity|AB-1,1|,1", "row 3: this row names no vehicle"),
        ("plate,capacity|AB-1,1|As of May", "row 3: this row has no figure"),
        ("plate,capacity,status|AB-1,1,sold", "no vehicle is available"),
        ("plate,size|AB-1,1", "pass --vehicle-column capacity=HEADING, or --capacity"),
        ("id,max load,payload|A,1,2", 'choose one, as in --vehicle-column capacity="max load"'),
        (
            "id,capacity,Shift|A,1,mornings",
            "if it is only text: --vehicle-column shift=",
        ),
        ("id,capacity,Base|A,1,Harbour", "if it is only text: --vehicle-column base="),
        ("Tunnus,Kantavuus|A,1", "name one: --vehicle-column NAME=HEADING"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_way_out(day, table, message):
    with pytest.raises(InputError, match=re.escape(message)):
        day(table)


def test_headings_in_any_language_can_be_named(day):
    read = day("Tunnus,Kantavuus|A,1000", {"plate": "Tunnus", "capacity": "Kantavuus"})
    assert (read.fleet, read.warnings) == ({"A": (1, 1000)}, "")


def test_the_other_cells_are_labels(day):
    [van] = day("plate,type,capacity,year,note,note|AB-1,van,1,2019,a,b").problem.vehicles
    others = {"year": "2019", "note": "a", "note (column 6)": "b"}
    assert van.labels == {"plate": "AB-1", "type": "van"} | others


def test_the_stops_of_a_workbook_are_not_taken_for_its_vehicles(reader, tmp_path):
    book = openpyxl.Workbook()
    for row in (["id", "name", "x", "y", "quantity"], ["d", "D", 0, 0, 0], ["a", "A", 1, 1, 5]):
        book.active.append(row)
    second = book.create_sheet("Sheet2")
    for row in (["plate", "capacity"], ["AB-1", 9]):
        second.append(row)
    book.save(path := tmp_path / "day.xlsx")
    assert [vehicle.type for vehicle in reader(path, vehicles=path).vehicles] == ["AB-1"]


def test_two_trucks_make_two_routes_with_their_plates_and_drivers(day, tmp_path):
    problem = day("plate,driver,capacity|AB-1,Driver 1,1000|AB-2,Driver 2,2000").problem
    stops, vehicles, plan = (str(tmp_path / name) for name in ("stops.csv", "v.csv", "plan.json"))
    options = ["--vehicles", vehicles, "--speed", "30", "--iterations", "300"]
    assert main(["solve", stops, *options, "-o", plan]) == 0
    written = json.loads((tmp_path / "plan.json").read_text())
    assert written["served"] == 3
    assert [route["labels"] for route in written["routes"]] == [
        {"plate": f"AB-{n}", "driver": f"Driver {n}"} for n in (1, 2)
    ]
    assert check(problem, load(plan)) == []


def test_a_row_per_vehicle_gives_the_plan_of_a_row_per_type(reader):
    points = np.random.default_rng(0).integers(0, 1000, (681, 2))
    stops = "x,y,demand\n" + "".join(f"{x},{y},1\n" for x, y in points)
    sizes = [12, 6, 9]
    by_type = "type,count,capacity\n" + "".join(f"T{size},27,{size}\n" for size in sizes)
    by_vehicle = "plate,driver,capacity\n"
    by_vehicle += "".join(f"AB-{n},Driver {n},{size}\n" for n, size in enumerate(sizes * 27))
    first, second = (
        solve(reader(stops, vehicles=reader.file("v.csv", table)), iterations=300)
        for table in (by_type, by_vehicle)
    )
    assert {route.stops for route in first.routes} == {route.stops for route in second.routes}
    assert len({route.labels["plate"] for route in second.routes}) == second.vehicles
