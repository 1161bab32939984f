"""Plate, driver and a vehicle's other labels reach every output."""

import csv
import json
from dataclasses import replace

import openpyxl
import pytest

from vrpmd import InputError, Problem, load, save, solve

FIRST = {"plate": "AB-1", "driver": "Driver <1>", "type": "van"}
MORE = {"year": "2019", "Crew": "blue"}


@pytest.fixture(scope="module")
def plan():
    vehicles = [FIRST | {"labels": MORE}, {"plate": "AB-2", "type": "van"}]
    points = [(0, 0), (1, 0), (0, 1)]
    problem = Problem(coordinates=points, demand=1, capacity=1, vehicles=vehicles)
    problem.extras = replace(problem.extras, columns={"year": ["", "1990", "1990"]})
    return problem, solve(problem, iterations=10)


def saved(plan, path):
    save(plan[1], path, plan[0])
    return path


def test_a_route_has_them_and_they_are_loaded_again(plan, tmp_path):
    path = saved(plan, tmp_path / "plan.json")
    assert plan[1].routes[0].labels == FIRST | MORE
    assert load(path) == plan[1]
    assert json.loads(path.read_text())["format"] == 2
    path.write_text(path.read_text().replace('"2019"', "2019"))
    with pytest.raises(InputError, match=r"routes\[0\].labels.year: must be text"):
        load(path)


def test_the_route_table_has_them_and_they_hide_no_other_column(plan, tmp_path):
    text = saved(plan, tmp_path / "plan.csv").read_text("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    wanted = "type", "plate", "driver", "vehicle type", "vehicle year", "year", "crew"
    assert [[rows[n][name] for name in wanted] for n in (1, 4)] == [
        ["AB-1", "AB-1", "Driver <1>", "van", "2019", "1990", "1"],
        ["AB-2", "AB-2", "", "van", "", "1990", "1"],
    ]


def test_the_workbook_has_them_in_the_overview_and_on_the_drivers_sheet(plan, tmp_path):
    book = openpyxl.load_workbook(saved(plan, tmp_path / "plan.xlsx"))
    header, *rows = list(book["Overview"].values)[-3:]
    first, second = (dict(zip(header, row, strict=True)) for row in rows)
    assert (first["Driver"], first["Crew"], first["Crew (input)"]) == ("Driver <1>", 1, "blue")
    assert (second["Plate"], second["Driver"], second["Type"]) == ("AB-2", None, "van")
    assert book["Vehicle 1"]["A2"].value.startswith("Plate: AB-1     Driver: Driver <1>")


def test_the_page_has_them_in_the_list_of_routes_and_on_the_sheet(plan, tmp_path):
    page = saved(plan, tmp_path / "plan.html").read_text()
    assert "<bdi>AB-1</bdi>, <bdi>Driver &lt;1&gt;</bdi>, <bdi>van</bdi>" in page
    assert "<dt>year</dt><dd>2019</dd>" in page
