import random
import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

from vrpmd import InputError
from vrpmd.errors import Note
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.problem_file import read_day
from vrpmd.formats.read.tables.leftovers import nature

EXAMPLES = Path(__file__).parents[4] / "data" / "examples"
# For each meaning: headings that it goes by, and values that it may have.
STOPS = [
    (["lat", "Latitude"], ["50.01", "50.02", "50.03"]),
    (["lon", "lng"], ["8.01", "8.02", "8.03"]),
    (["demand", "Weight (kg)", "qty", "Carga", "delivery"], ["7", "8", "90", "2.5"]),
    (["pickup", "Coleta"], ["0", "4", "12"]),
    (["service", "Unloading time", "duration"], ["5", "0:20", "1h30", "12 min"]),
    (["open", "Not before", "tw_start"], ["8:00", "9 AM", "7h30", ""]),
    (["close", "Latest", "close1"], ["12:00", "5 PM", "18h", ""]),
    (["window", "Janela"], ["8:00-12:00", "9-11am", "1pm to 3pm", ""]),
    (["type", "Job type"], ["delivery", "pickup", "Drop-off"]),
    (["Volume", "demand_m3"], ["0.5", "1", "2.25"]),
    (["window2", "Second window"], ["19:00-20:00", "7-8pm, 21:00-22:00", ""]),
    (["release", "Order ready"], ["6:00", "7 AM", ""]),
    (["penalty", "prize"], ["50", "€ 200", ""]),
    (["priority", "Prio"], ["high", "low"]),
    (["skills", "Required skills"], ["fridge", "lift; fridge", "van"]),
]
VEHICLES = [
    (["count", "qty"], ["1", "2", "5"]),
    (["capacity", "Payload", "max load"], ["800", "1200", "900 kg"]),
    (["max_crew", "crew"], ["1", "2"]),
    (["max_time", "shift"], ["480", "6:00", "7 h"]),
    (["depot", "base"], ["depot", "s1", "s2"]),
    (["cost", "Fixed cost"], ["70", "€ 120", "99.50"]),
    (["cost_per_distance", "cost per km"], ["0.7", "1.4"]),
    (["available", "status"], ["yes", "no", "in repair", "active"]),
    (["Max volume", "capacity_m3"], ["6", "12.5"]),
    (["open", "Shift start", "from"], ["6:00", "7 AM", ""]),
    (["close", "shift (end)", "End time"], ["14:00", "6 PM"]),
    (["end", "End depot"], ["depot", "none", "s1"]),
    (["skills", "Equipment"], ["fridge", "lift, fridge"]),
    (["break_time", "Lunch"], ["30", "1:00"]),
    (["break_window", "Lunch window"], ["11:00-13:00", "12-1pm"]),
    (["max_trips", "Trips per day"], ["2", "3"]),
    (["reload_time", "Reload"], ["20", "0:15"]),
    (["max_distance", "Range (km)"], ["120", "unlimited"]),
    (["max_stops", "Max drops"], ["3", "20"]),
    (["cost_per_time", "cost (per hour)"], ["30", "€ 12.50"]),
]


def read(stops, vehicles=None, **options):
    """What the tables make of the plan, the warnings, and the choices."""
    fleet = vehicles and pd.DataFrame(vehicles)
    options = Options(**{"speed": 30, "capacity": 500, "vehicles": fleet} | options)
    instance = read_day(stops if isinstance(stops, Path) else pd.DataFrame(stops), options)
    problem = instance.problem()
    arrays = "coordinates demands pickups service open close release penalty rank"
    shape = [getattr(problem, name).tolist() for name in arrays.split()]
    shape += [problem.skills, problem.more_windows, problem.vehicles]
    warnings = [note for note in instance.notes if not isinstance(note, Note)]
    return shape, " ".join(warnings), instance.choices


def column(rng, values, rows):
    return [rng.choice(values) for _ in range(rows)]


def random_tables(rng):
    rows = rng.randint(2, 6)
    stops = {"id": ["depot", *(f"s{n}" for n in range(1, rows + 1))]}
    for n, (headings, values) in enumerate(STOPS):
        if n < 3 or rng.random() < 0.6:
            stops[rng.choice(headings)] = [values[0] * (n < 2), *column(rng, values, rows)]
    vehicles = {"type": ["van", "truck", "bike"][: rng.randint(1, 3)]}
    for headings, values in rng.sample(VEHICLES, 6):
        vehicles[rng.choice(headings)] = column(rng, values, len(vehicles["type"]))
    return stops, vehicles


def changes(rng, table, meanings):
    """Each column under an unknown word, and beside a rival; with the headings to be named."""
    for headings, values in meanings:
        for own in table.keys() & headings:
            # Words that never repeat cannot be told from a remark.
            filled = list(filter(None, table[own]))
            if headings[0] not in ("skills", "end") or len(set(filled)) < len(filled):
                yield {"Wibble" if h == own else h: cells for h, cells in table.items()}, ["Wibble"]
            rival = rng.choice([heading for heading in headings if heading != own])
            cells = column(rng, values, len(table[own]))
            if any(cells) and any(table[own]):
                yield table | {rival: cells}, [own, rival]


@pytest.mark.parametrize("seed", range(40))
def test_no_column_changes_the_problem_in_silence(seed):
    rng = random.Random(seed)
    while True:
        stops, vehicles = random_tables(rng)
        windows = {"time_windows": rng.random() < 0.8}
        windows |= {"priorities": "high"} if "priority" in stops else {}
        try:
            before, *_ = read(stops, vehicles, **windows)
            break
        except InputError:
            continue
    cases = [(table, vehicles, named) for table, named in changes(rng, stops, STOPS)]
    cases += [(stops, table, named) for table, named in changes(rng, vehicles, VEHICLES)]
    for *tables, named in cases:
        try:
            after, warnings, choices = read(*tables, **windows)
        except InputError:
            continue
        assert after == before or any(repr(heading) in warnings for heading in named), tables
        replayed, again, _ = read(*tables, **windows, **choices)
        assert (replayed, again.count("could matter")) == (after, warnings.count("could matter"))


@pytest.mark.parametrize(
    ("heading", "cells", "held"),
    [
        ("Floor", "1|2|G", "numbers"),
        ("Value", "€ 1.200,50|12 EUR", "numbers"),
        ("Lunch", "12:00-13:00|after 2 pm|", "clock times"),
        ("Due", "2026-03-02|3 Mar 2026|Mon 02/03/26", "dates"),
        ("Tail lift", "Sim||não", "yes and no"),
        ("Goods", "frozen|dry|frozen", "a few repeated words"),
        ("Priority", "high|low", "a few repeated words"),
        ("Phone no.", "5550100|+55 16 5550", ""),
        ("Código postal", "01310|01310", ""),
        ("Notes", "Ring twice|Ring twice|Gate 4, not before 10:00", ""),
        ("Owner", "Harbour Ltd|Mill & Co", ""),
        ("", "0|1|2", ""),
    ],
)
def test_what_could_matter(heading, cells, held):
    assert nature(heading, cells.split("|")) == held


def test_the_options_in_the_warning_dismiss_its_columns_and_change_nothing():
    stops = {"id": ["depot", "a"], "name": ["", "Inn"], "lat": [1, 1], "lon": [1, 1]}
    stops |= {"demand": [0, 5], "Pickup qty": [0, 2]}
    unused = {"Peso (kg)": 9, "pickup": "yes", "Customer": "Inn Ltd", "": 7, "a=b $": 3}
    stops |= {heading: [None, value] for heading, value in unused.items()}
    before, warning, _ = read(stops)
    assert all(f"{heading or 'column 10'!r} (" in warning for heading in unused)
    assert """'Peso (kg)' (could be the demand; --column demand="Peso (kg)")""" in warning
    pairs = shlex.split(warning.partition("only text: ")[2])[1::2]
    assert read(stops, columns=dict(pair.split("=") for pair in pairs))[:2] == (before, "")
    with pytest.raises(InputError, match=re.escape("--column flor: choose from id,")):
        read(stops, columns={"Flor": None})


def test_the_examples_give_no_warning():
    assert read(EXAMPLES / "beverage_round.csv")[1] == ""
    options = {"vehicles": EXAMPLES / "city_day_vehicles.csv", "speed": 22, "time_windows": True}
    assert read_day(EXAMPLES / "city_day.csv", Options(**options)).notes == []
