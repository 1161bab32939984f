import shutil
import subprocess
import warnings
from datetime import time
from pathlib import Path

import openpyxl
import pytest

from vrpmd import InputError, InputWarning, read
from vrpmd.model.terms.columns import PER_NODE, VEHICLE_COLUMNS
from vrpmd.model.terms.options import STORED


@pytest.fixture
def book(vrpmd):
    vrpmd("template day.xlsx")
    return openpyxl.load_workbook("day.xlsx")


def with_settings(book, **values):
    for name, value, _ in book["settings"].iter_rows():
        value.value = values.get(name.value, value.value)
    book.save("day.xlsx")


def test_the_template_needs_no_option_and_passes_strict(vrpmd, book):
    out = vrpmd("solve day.xlsx --strict --iterations 200 -o plan.html -o plan.json").out
    assert "6 of 6 stops served" in out
    assert "Type truck: 1 at depot, capacity 1200 kg, route time 480 min" in out
    assert "Rules: time windows, pickups" in out
    vrpmd("check day.xlsx plan.json --strict")
    with warnings.catch_warnings(action="error"):
        assert read("day.xlsx").costs is None


def test_every_declaration_is_there_with_its_explanation(book):
    for sheet, terms in (("stops", PER_NODE), ("vehicles", VEHICLE_COLUMNS)):
        explanations, headings, *_ = book[sheet].values
        shown = dict(zip((heading.split()[0] for heading in headings), explanations, strict=True))
        assert {name: term.help for name, term in terms.items()}.items() <= shown.items()
    meanings = {name: meaning for name, _, meaning in book["settings"].values}
    assert all(option.help in meanings[name] for name, option in STORED.items())


def test_no_file_is_overwritten(vrpmd):
    Path("day.xlsx").write_text("mine")
    assert "this file exists" in vrpmd("template day.xlsx", 2).err
    assert Path("day.xlsx").read_text() == "mine"
    assert "must end in .xlsx" in vrpmd("template day.csv", 2).err


def test_a_cell_may_hold_a_number_or_a_time_and_the_caller_wins(book):
    book["vehicles"].delete_rows(3, 2)
    with_settings(book, capacity=900.125, fleet=2, start=time(9), max_time=time(6), decimal="comma")
    problem = read("day.xlsx")
    assert (problem.capacity, problem.fleet, problem.has_types) == (900.125, 2, False)
    assert (problem.open[0], problem.max_time) == (540, 360)
    Path("d.yaml").write_text("fleet: 3\ncapacity: 700")
    problem = read("day.xlsx", settings="d.yaml", capacity=800)
    assert (problem.capacity, problem.fleet, problem.max_time) == (800, 3, 360)


def test_a_wrong_setting_is_refused_with_its_row(book):
    with_settings(book, speed="fast")
    with pytest.raises(InputError, match=r"day.xlsx, sheet settings, row 3: --speed.*fast"):
        read("day.xlsx")


def test_an_option_that_every_vehicle_overrides_gets_a_warning(book):
    with pytest.warns(InputWarning, match="--capacity has no effect"):
        assert read("day.xlsx", capacity=50).capacity == 1200
    assert read("day.xlsx", capacity=50, vehicles=False, strict=True).capacity == 50


def test_the_stops_are_never_taken_for_the_vehicles(book):
    del book["vehicles"]
    sheet = book.create_sheet("Vehicles")
    sheet.append(["capacity"])
    sheet.append([777])
    book.save("day.xlsx")
    assert read("day.xlsx").capacity == 777


def test_without_our_heading_other_sheets_mean_nothing(book):
    book["settings"]["A2"] = "setting"
    book.save("day.xlsx")
    with pytest.warns(InputWarning) as caught:
        problem = read("day.xlsx", speed=50, capacity=5000)
    assert (problem.has_types, problem.has_windows, problem.capacity) == (False, False, 5000)
    assert "sheet vehicles" in " ".join(str(each.message) for each in caught)
    with pytest.raises(InputError, match="no sheet called settings, headed 'vrpmd setting'"):
        read("day.xlsx", settings="day.xlsx")


def test_its_settings_and_vehicles_serve_another_list(book):
    Path("s.csv").write_text("id,lat,lon,demand,service\ndepot,1,1,0,0\na,1.01,1,5,5\n")
    assert read("s.csv", settings="day.xlsx", time_windows=False).fleet == 3


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_it_means_the_same_once_libreoffice_has_saved_it(vrpmd, book, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", "again", "day.xlsx"]
    subprocess.run(["soffice", profile, *convert], check=True, capture_output=True)
    solve = "--strict --iterations 200 --json"
    assert vrpmd(f"solve again/day.xlsx {solve}").out == vrpmd(f"solve day.xlsx {solve}").out
