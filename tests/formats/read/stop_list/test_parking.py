"""Rows of the type parking, and the column that names a stop's site."""

import io

import pandas as pd
import pytest

from tests.formats.read.files.workbook.books import book_of, saved
from vrpmd import InputError

HEAD = "id,type,x,y,demand,service"
DAY = f"""{HEAD},close,parking,day
P1,parking,5,0,,,40,,
depot,depot,0,0,,,,,
007,parking,9,0,,0,,,
P3,parking,9,9,0,6,,P3,
a,delivery,5,1,2,4,,p1,Mon
b,delivery,9,1,3,4,,7.0,Mon
c,delivery,9,8,1,4,,,Tue
"""


def given(problem):
    ids, sites = problem.ids, problem.walking.given
    return {ids[stop]: ids[sites[stop]] for stop in problem.stops if sites[stop] >= 0}


@pytest.mark.parametrize("form", ["text", "frame", "workbook"])
def test_sites_have_their_own_time_and_window_and_stops_name_them(reader, tmp_path, form):
    frame = pd.read_csv(io.StringIO(DAY), dtype={"id": str})
    rows = [list(frame), *frame.astype(object).where(frame.notna(), None).to_numpy().tolist()]
    source = {"text": DAY, "frame": frame, "workbook": saved(book_of(rows), tmp_path)}[form]
    options = {"columns": {"day": None}, "time_windows": True, "strict": True}
    problem = reader(source, walk_speed=1, parking_time=3, **options)
    assert (problem.ids[:4], problem.num_stops) == (("depot", "P1", "007", "P3"), 3)
    assert problem.walking.parking_time[:4].tolist() == [0, 3, 0, 6]
    assert (problem.walking.close[1], given(problem)) == (40, {"a": "P1", "b": "007"})


@pytest.mark.parametrize(
    "word", ["Loading bay", "Estacionamento", "aparcamiento", "Parkplatz", "Aire de livraison"]
)
def test_a_row_for_parking_is_no_depot_in_any_language(reader, word):
    stops = f"id,Tipo,x,y,demand,service\nP,{word},1,1,,\nyard,,0,0,0,0\na,,1,2,5,1"
    problem = reader(stops, walk_speed=1)
    assert (problem.ids, problem.walking.is_lot.tolist()) == (("yard", "P", "a"), [0, 1, 0])


def test_picking_and_merging_keep_the_sites(reader):
    stops = f"""{HEAD},parking,shop,day
depot,depot,0,0,,,,,
P1,parking,5,0,,,,Inn,
a,delivery,5,1,2,4,,Inn,Mon
a2,delivery,5,1,1,4,P1,Inn,Mon
b,delivery,6,1,1,4,a2,Bar,Mon
c,delivery,7,1,1,4,,Spa,Tue
"""
    options = {"walk_speed": 1, "only": {"day": "Mon"}, "merge": "shop", "columns": {"id": "id"}}
    problem = reader(stops, **options)
    assert (problem.ids, given(problem)) == (("depot", "P1", "a", "b"), {"a": "P1", "b": "a"})
    with pytest.raises(InputError, match=r"row 5: --merge .* differ in their parking"):
        reader(stops.replace("2,4,,Inn", "2,4,depot,Inn"), **options)
    with pytest.raises(InputError, match="row 6: parking is 'c', the id of no row that --only"):
        reader(stops.replace("a2,Bar", "c,Bar"), **options)
    with pytest.raises(InputError, match="--only leaves no stop"):
        reader(stops, **options | {"only": {"day": "Sun"}})


def test_without_walking_a_file_means_what_it_did(reader):
    stops = f"{HEAD},parking\ndepot,depot,0,0,0,0,\nP,parking,1,1,0,2,\na,,1,2,5,1,nowhere"
    problem = reader(stops)
    assert (problem.num_stops, problem.walking, problem.extras.columns["parking"][2]) == (
        2,
        None,
        "nowhere",
    )
    assert ["--walk-speed" in warning for warning in reader.warnings] == [True, True]
    with pytest.raises(InputError, match=r"row 2: demand is empty; .* needs --walk-speed"):
        reader(DAY)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",p1,", ",P9,", "row 6: parking is 'P9', the id of no row; .*--column parking="),
        ("P3,parking,9,9,0,6,,P3", "07,parking,9,9,0,6,,", "row 7: parking is '7.0', the id of no"),
        ("9,9,0,6", "9,9,4,6", "row 5: demand is 4, but this row is for parking"),
    ],
)
def test_a_fault_is_refused_with_its_row(reader, old, new, message):
    with pytest.raises(InputError, match=message):
        reader(DAY.replace(old, new), walk_speed=1)


@pytest.mark.parametrize(
    ("heading", "cells", "kind", "named"),
    [
        ("parking", ["yes", "no"], "parking", {}),
        ("parking", ["1", "0"], "parking", {}),
        ("parking", ["1", ""], "delivery", {}),
        ("parking", ["Use the rear yard", "street"], "parking", {}),
        ("parking (min)", ["2", "3"], "parking", {}),
        ("Loading bay", ["1", ""], "parking", {"2": "1"}),
    ],
)
def test_a_column_of_something_else_is_left_with_a_warning(reader, heading, cells, kind, named):
    stops = (
        f"{HEAD},{heading}\n0,depot,0,0,0,0,\n1,{kind},1,1,0,0,\n2,,1,2,5,1,{{}}\n3,,1,3,5,1,{{}}"
    )
    assert given(reader(stops.format(*cells), walk_speed=1)) == named
    assert (f"{heading!r} (" in reader.notes) != bool(named)


def test_a_stop_may_name_a_depot_that_is_added(reader):
    stops = f"{HEAD},parking\nP,parking,1,1,,,\na,,1,2,5,1,depot"
    problem = reader(stops, walk_speed=1, depot="0,0", parking_time=2)
    assert (given(problem), problem.walking.parking_time[1]) == ({"a": "depot"}, 2)


def test_a_stop_may_not_name_a_depot_that_is_left_out(reader):
    stops = f"{HEAD},parking\nN,depot,0,0,,,\nS,depot,9,9,,,\na,,1,2,5,1,S"
    with pytest.raises(InputError, match="the parking of 'a' is 'S', a depot without vehicles"):
        reader(stops, walk_speed=1, depot="N")
