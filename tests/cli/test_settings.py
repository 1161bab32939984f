import re
from pathlib import Path

import pytest
import yaml

from tests.factories import ROOT, solomon_text
from vrpmd import InputError, read

pytestmark = pytest.mark.filterwarnings("ignore::vrpmd.InputWarning")

STOPS = "no,x,y,Peso,Cases,service,close\n7,0,0,0,0,0,\n007,300,400,4,1,5,\nb,100,0,2,3,5,9:00\n"
GIVEN = "--column demand=Peso --column id=no --depot 7 --capacity 9 --max-time 20:00 --start 07:30"
SAVE = f"solve s.csv {GIVEN} --algorithm savmd --save-settings"


@pytest.fixture(autouse=True)
def stops(vrpmd):
    Path("s.csv").write_text(STOPS)


def stored(text, **options):
    Path("d.yaml").write_text(text)
    return read("s.csv", settings="d.yaml", **{"columns": {"demand": "Peso"}} | options)


def test_saved_settings_give_the_same_plan_and_serve_check(vrpmd):
    first = vrpmd(f"{SAVE} d.yaml --json -o p.json").out
    saved = yaml.safe_load(Path("d.yaml").read_text())
    assert saved["columns"].items() >= {"id": "no", "demand": "Peso", "x": "x"}.items()
    assert (saved["max_time"], "algorithm" in saved) == ("20:00", False)
    assert vrpmd("solve s.csv --settings d.yaml --algorithm savmd --json").out == first
    assert "Settings from d.yaml: capacity, " in vrpmd("check s.csv p.json --settings d.yaml").out
    vrpmd("solve s.csv --settings d.yaml --algorithm savmd --save-settings d.yaml --fleet 2")
    assert yaml.safe_load(Path("d.yaml").read_text()) == saved | {"fleet": 2}


def test_a_column_that_has_gone_is_refused_even_if_it_was_only_guessed(vrpmd):
    vrpmd(f"{SAVE} d.yaml")
    Path("s.csv").write_text(STOPS.replace("service", "duration"))
    line = Path("d.yaml").read_text().splitlines().index("  service: service") + 1
    err = vrpmd("solve s.csv --settings d.yaml", 2).err
    assert re.search(rf"names 'service'.*--column is set in d.yaml, line {line}\)", err)


def test_paths_are_relative_to_the_file(vrpmd, monkeypatch):
    Path("m.csv").write_text("0,1,2\n1,0,3\n2,3,0\n")
    vrpmd(f"{SAVE} kept/d.yaml --matrix m.csv")
    assert "matrix: ../m.csv" in Path("kept/d.yaml").read_text()
    monkeypatch.chdir("kept")
    assert read("../s.csv", settings="../kept/d.yaml").distance[1, 2] == 3


def test_values_are_text_whatever_yaml_makes_of_them():
    text = "max-time: 8:00\nstart: 07:30\ndepot: 007\ncapacity: 010\nfleet:\ntime_windows: no\n"
    problem = stored(f"{text}columns:\n  id: no\n  service:\n")
    assert (problem.max_time, problem.extras.clock, problem.capacity) == (480, 450, 10)
    assert (problem.ids[0], problem.has_windows, problem.service.any()) == ("007", False, False)


def test_the_caller_wins_key_by_key():
    text = "capacity: 9\ncosts: {vehicle: 5, distance: 2}\ncolumns: {Demand: Cases, pickup: Peso}"
    problem = stored(text, capacity=7, costs={"distance": 3})
    assert (problem.capacity, problem.costs.vehicle, problem.costs.distance) == (7, 5, 3)
    assert (problem.demand.sum(), problem.pickup.sum()) == (6, 0)


def test_a_stored_speed_gives_way_to_travel_times():
    Path("m.csv").write_text("0,1,2\n1,0,3\n2,3,0\n")
    assert stored("capacity: 9\nspeed: 30", time_matrix="m.csv").travel_time[1, 2] == 3


def test_a_stored_option_can_be_taken_back(vrpmd):
    vrpmd(f"{SAVE} d.yaml --time-windows --iterations 1 --algorithm best")
    solve = "solve s.csv --settings d.yaml --algorithm savmd"
    assert "does not model time windows" in vrpmd(solve, 2).err
    assert "route time unlimited" in vrpmd(f"{solve} --no-time-windows --no-max-time").out
    assert not read("s.csv", settings="d.yaml", time_windows=False).has_windows


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("capacty: 5", r"unknown setting 'capacty' \(did you mean capacity"),
        ("seed: 5", "unknown setting 'seed'.* on the command line"),
        ("settings: d.yaml", "unknown setting"),
        ("speed: 5", "speed is already set in line 1"),
        ("fleet: 2.5", "fleet must be a whole number"),
        ("max_crew: 21", "max_crew must be a whole number from 1 to 20"),
        ("capacity: [1, 2]", "capacity cannot be a list"),
        ("capacity: yes", "--capacity.*'yes'"),
        ("start: 25:00", "--start must be a clock time"),
        ("strict: maybe", "strict must be yes or no"),
        ("columns: Peso", "columns must be written as NAME=HEADING"),
        ("columns: {id: {a: b}}", "columns: id cannot be keys with values"),
        ("costs: {driver: 1}", "costs: unknown rate 'driver'"),
        ("costs: vehicle=much", "costs must have rates"),
        ("decimal: dot", "--decimal dot: choose from"),
        ("matrix: absent.csv", "matrix: there is no file absent.csv"),
        ("a: b: c", "not valid YAML"),
    ],
)
def test_a_fault_is_refused_with_its_line(text, message):
    with pytest.raises(InputError, match=f"^d.yaml, line 2: {message}"):
        stored(f"speed: 1\n{text}")


@pytest.mark.parametrize("text", ["", "- 1", "\0"])
def test_a_file_that_holds_no_settings_is_refused(text):
    with pytest.raises(InputError, match=r"^d.yaml: (expected a line|not valid YAML)"):
        stored(text)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--save-settings in.txt", "must end in .yaml"),
        ("--save-settings d.yaml --scenario 1", "cannot store --scenario"),
        ("--settings kept.yaml -o m.csv", "this is an input file"),
        ("--only a=b", "--only is for stop lists"),
        ("--merge a", "--merge is for stop lists"),
        ("--vehicle-column count=N", "--vehicle-column count needs a vehicle table"),
        ("--sol-style pyvrp -o p.json", "--sol-style is for an output such as"),
    ],
)
def test_what_would_be_lost_or_do_nothing_is_refused(vrpmd, options, message):
    Path("in.txt").write_text(solomon_text([(0, 0, 0, 0, 0, 99, 0), (1, 3, 4, 1, 0, 99, 0)]))
    Path("m.csv").write_text("0,1\n1,0\n")
    Path("kept.yaml").write_text("matrix: m.csv")
    assert message in vrpmd(f"solve in.txt {options}", 2).err


@pytest.mark.parametrize("none", ["0", "0:00", 0])
def test_no_overtime_may_be_asked_for(none):
    assert stored("capacity: 9\nmax_overtime: 30", max_overtime=none).max_overtime == 0


def test_the_example_of_the_docs_is_read():
    text = re.search(r"```yaml\n(.*?)```", (ROOT / "docs/dispatch/settings.md").read_text(), re.S)
    Path("s.csv").write_text(
        "Order no,Peso (kg),Latitude,Longitude,Zone,service\ndepot,0,1,1,1,0\na,5,1.01,1,2,5"
    )
    Path("fleet.csv").write_text("type,count,capacity\nvan,2,100")
    assert stored(text[1], strict=True, columns=None).max_time == 480


def test_saving_settles_no_warning_that_nobody_answered(vrpmd):
    first = vrpmd(f"{SAVE} d.yaml --encoding cp1250").err.splitlines()
    warned = [line for line in first if line.startswith("warning")]
    assert [line.split(": ")[2][:12] for line in warned] == ["columns that", "time windows"]
    assert vrpmd("solve s.csv --settings d.yaml --algorithm savmd").err.splitlines()[:2] == warned
    assert "encoding: cp1250" in Path("d.yaml").read_text()
    vrpmd(f"{SAVE} d.yaml --column cases= --column close=")
    vrpmd("solve s.csv --settings d.yaml --algorithm savmd --strict")


def test_a_depot_may_lie_south_and_west(vrpmd):
    Path("s.csv").write_text("id,lat,lon\na,-22.05,-47.87")
    said = vrpmd("solve s.csv --depot -22.04,-47.86 --speed 30 --algorithm savmd")
    assert "adds a depot at -22.04, -47.86" in said.err
