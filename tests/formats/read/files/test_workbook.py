import datetime
import zipfile

import openpyxl
import pytest
from openpyxl.styles import PatternFill
from openpyxl.worksheet.formula import ArrayFormula

from benchmarks.reading import write_with_shared_texts
from vrpmd import InputError
from vrpmd.formats.read.files.workbook import workbook

ROWS = [["id", "x", "y", "demand"], ["depot", 0, 0, 0], ["a", 1, 1, 5], ["b", 2, 2, 6]]


def book_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book, folder, old=b"", new=b""):
    """`old` and `new` edit the XML into what a spreadsheet would store."""
    book.save(folder / "raw.xlsx")
    with (
        zipfile.ZipFile(folder / "raw.xlsx") as raw,
        zipfile.ZipFile(folder / "b.xlsx", "w") as out,
    ):
        assert any(old in raw.read(name) for name in raw.namelist())
        for name in raw.namelist():
            out.writestr(name, raw.read(name).replace(old, new))
    return folder / "b.xlsx"


def test_hidden_rows_are_counted_and_left_out_on_request(reader, tmp_path):
    book = book_of(ROWS)
    book.active.row_dimensions[3].hidden = True
    assert reader(saved(book, tmp_path)).ids == ("depot", "a", "b")
    assert "1 hidden row(s) are read too; --skip-hidden" in reader.notes
    assert reader(saved(book, tmp_path), skip_hidden=True).ids == ("depot", "b")


def test_a_visible_sheet_comes_before_a_hidden_one(reader, tmp_path):
    book = book_of([[*ROWS[0], "service"], ["old", 0, 0, 0, 0]])
    today = book.create_sheet("Today")
    for row in ROWS:
        today.append(row)
    book.worksheets[0].sheet_state, book.active = "hidden", 1
    assert reader(saved(book, tmp_path)).ids == ("depot", "a", "b")


@pytest.mark.parametrize(
    ("cell", "value", "message"),
    [
        ("A3", ArrayFormula("A3", "=INDEX(F:F,3)"), "row 3: id is a formula with no stored value"),
        ("A3", "#N/A", "row 3: id is #N/A"),
        ("D4", "=2*3", "row 4: demand is a formula with no stored value"),
    ],
)
def test_a_formula_without_a_value_is_refused(reader, tmp_path, cell, value, message):
    book = book_of(ROWS)
    book.active[cell] = value
    with pytest.raises(InputError, match=message):
        reader(saved(book, tmp_path))


@pytest.mark.parametrize("stored", [True, False])
def test_formulas_filled_down_past_the_last_stop_are_empty(reader, tmp_path, stored):
    book = book_of([*ROWS, ['=IF(F5="","",F5)']])
    path = saved(book, tmp_path, b'<c r="A5">', b'<c r="A5" t="str">' if stored else b'<c r="A5">')
    assert reader(path).num_stops == 2
    assert ("from row 5 on, formulas" in reader.notes) != stored


def test_texts_that_are_shared_between_cells(reader, tmp_path):
    texts = ["<t>id</t>", "<t>x</t>", "<t>y</t>", "<r><t>De</t></r><r><t>pot</t></r>", "<t>a</t>"]
    cells = [f'<c t="s"><v>{n}</v></c>' for n in range(5)]
    place = "<c><v>1.5</v></c>" * 2
    rows = ["".join(cells[:3]), cells[4] + place, cells[3] + place]
    write_with_shared_texts(tmp_path / "b.xlsx", texts, rows)
    assert reader(tmp_path / "b.xlsx").ids == ("Depot", "a")


def test_time_cells(reader, tmp_path):
    times = [datetime.time(0, 15), datetime.time(7, 30), datetime.timedelta(hours=26)]
    book = book_of([[*ROWS[0], "service", "open", "close"], ROWS[1], [*ROWS[2], *times]])
    problem = reader(saved(book, tmp_path), time_windows=True)
    assert (problem.service[1, 0], problem.open[1], problem.close[1]) == (15, 450, 1560)


def test_styled_empty_cells_do_not_widen_a_row(tmp_path):
    book = book_of(ROWS)
    book.active["XFD2"].fill = PatternFill("solid", "FFFF00")
    assert [len(row.cells) for row in workbook(saved(book, tmp_path))[0].rows()] == [4] * 4


def test_one_workbook_may_hold_the_stops_and_the_vehicles(reader, tmp_path):
    book = book_of(ROWS)
    fleet = book.create_sheet("Fleet")
    for row in (["type", "count", "capacity"], ["van", 2, 7]):
        fleet.append(row)
    path = saved(book, tmp_path)
    problem = reader(path, vehicles=path)
    assert (problem.num_stops, problem.fleet, problem.capacity) == (2, 2, 7)
