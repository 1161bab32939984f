import re

import openpyxl
import pandas as pd
import pytest

from vrpmd import InputError, InputWarning, read

CLEAN = "id,x,y,demand,service\ndepot,0,0,0,0\nCafé,1.5,2,1200,7.25\n007,-3,4.125,3,0\n"
ROWS = [["depot", 0, 0, None, None], ["Café", 1.5, 2, 1200, 7.25], ["007", -3, 4.125, 3, 0]]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def parse(tmp_path, content, **options):
    path = tmp_path / "stops.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read(path, **{"capacity": 2000} | options)


def assert_clean(problem):
    assert problem.ids == ("depot", "Café", "007")
    assert problem.coordinates.tolist() == [[0, 0], [1.5, 2], [-3, 4.125]]
    assert problem.demand.tolist() == [0, 1200, 3]
    assert problem.service[:, 0].tolist() == [0, 7.25, 0]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be")),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS.replace("1200", "1.200"),
        CLEAN.replace("1200", '"1,200"'),
        CLEAN.replace("service\n", "service\n,-,-,-,-\n"),
        "Monday's round, north\n\n" + CLEAN.replace("\n", ",,\n,,,,\n"),
        CLEAN.replace("id,x,y,demand,service", "Customer ID, X ,Y,Qty (crates),Service Time"),
        "id,x,y,demand,service\nCafé,1.5,2,1200,7.25\ndepot,0,0,,\n007,-3,4.125,3,0",
    ],
)
def test_files_as_people_save_them_read_like_the_clean_one(tmp_path, content):
    assert_clean(parse(tmp_path, content))


def test_windows_1252_is_read_and_said_to_be_a_guess(tmp_path):
    with pytest.warns(InputWarning, match="read as Windows-1252"):
        assert_clean(parse(tmp_path, CLEAN.encode("cp1252")))


def test_a_workbook_with_a_cover_sheet_and_a_title(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes for the drivers"])
    sheet = book.create_sheet("Stops")
    for row in [["Monday"], [], ["ID", "X", "Y", "Demand", "Service"], *ROWS]:
        sheet.append(row)
    book.save(tmp_path / "stops.xlsx")
    with pytest.warns(InputWarning, match="sheet Sheet is ignored"):
        assert_clean(read(tmp_path / "stops.xlsx", capacity=2000))
    with pytest.raises(InputError, match="not a readable xlsx"):
        parse(tmp_path, (tmp_path / "stops.xlsx").read_bytes()[:900])


def test_a_data_frame():
    frame = pd.DataFrame(ROWS, columns=["id", "x", "y", "demand", "service"])
    assert_clean(read(frame.set_index("id"), capacity=2000))
    frame.loc[2, "demand"] = None
    with pytest.raises(InputError, match="the DataFrame, row 2: demand is empty"):
        read(frame, capacity=2000)


def test_the_depot_is_the_named_row_or_else_the_first(tmp_path):
    with pytest.warns(InputWarning, match="'007' is the depot, so its demand is ignored"):
        assert parse(tmp_path, CLEAN, depot="007").ids == ("007", "depot", "Café")
    with pytest.warns(InputWarning, match="so it is the first, 'yard'; --depot names another"):
        assert parse(tmp_path, CLEAN.replace("depot", "yard")).ids[0] == "yard"
    with pytest.raises(InputError, match="no row has the id 'x'"):
        parse(tmp_path, CLEAN, depot="x")


def test_lat_lon_and_a_service_time_per_crew(tmp_path):
    text = "name;lat;lng;demand;service_1;service_2\nD;0;0;;;\nA;1.000;0;1;30;20\n"
    with pytest.raises(InputError, match="--speed"):
        parse(tmp_path, text)
    problem = parse(tmp_path, text, speed=60)
    assert problem.travel_time[0, 1] == pytest.approx(111.195, rel=1e-5)
    assert (problem.max_crew, problem.service[1].tolist()) == (2, [30, 20])


def test_columns_without_effect_are_named(tmp_path):
    with pytest.warns(InputWarning) as notes:
        parse(tmp_path, "id,x,y,demand,service,tw_start,floor\ndepot,0,0,0,0,8,1\n")
    said = [str(note.message).split(": ", 1)[1] for note in notes]
    assert said == [
        "columns that could matter are not used: 'floor' (numbers; --column NAME=floor);"
        " if they are only text: --column floor=",
        "time windows are ignored; --time-windows keeps them;"
        " to make text of 'tw_start': --column tw_start=",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("007", "Café"), "row 4: duplicate id 'Café', already used in row 3"),
        (CLEAN.replace("007", "Depot"), "row 4: row 2 is the depot too"),
        (CLEAN.replace("007", "Total"), "row 4: 'Total' looks like a row of totals"),
        (CLEAN.replace("007", ""), "row 4: id is empty"),
        (CLEAN.replace("1200", "-1"), "row 3: demand is -1, and cannot be negative"),
        (CLEAN.replace("1200", ""), "row 3: demand is empty"),
        (CLEAN.replace("1200", "inf"), "row 3: demand is 'inf', which is not a number"),
        (CLEAN.replace("7.25", "7,25"), "row 3: there are more values than the 5 headings"),
        (CLEAN.replace("demand", "order size"), "row 1: the column demand is missing"),
        (CLEAN.replace(",y,", ",z,"), "row 1: the column y is missing"),
        (CLEAN.replace("demand,service", "weight,volume"), "row 1: 'weight' and 'volume' could"),
        (CLEAN.replace("service", "service_2"), "row 1: the column service is missing"),
        ("id;x;y;demand\nd;0;0;0\na;1;1;1.200", "row 3: demand is 1.200, which is ambiguous"),
        ("id,lat,lon,demand\nd,95,0,0", "row 2: lat is 95, beyond 90 degrees"),
        (CLEAN.replace("007", "#N/A"), "row 4: id is #N/A, the mark of a failed formula"),
        (CLEAN.replace("1200", "#REF!"), "row 3: demand is '#REF!', which is not a number"),
        ("id;lat;lon;weight\nd;0.5;0.5;0\na;1;1;1.200\nb;1;1;850", "row 3: demand is 1.200, which"),
        ("id\tlat\tlon\tweight\nd\t0.5\t0.5\t0\na\t1\t1\t1,200", "row 3: demand is 1,200, which"),
        ("id,x,y,weight\nd,0.5,0,0\na,1,1,1.200\nb,1,1,850", "row 3: demand is 1.200, which is"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_row(tmp_path, text, message):
    with pytest.raises(InputError, match=re.escape(f"stops.csv, {message}")):
        parse(tmp_path, text)
