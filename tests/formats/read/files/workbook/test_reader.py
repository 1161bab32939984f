import datetime
import shutil
import subprocess

import pytest
from openpyxl.styles import PatternFill
from openpyxl.utils.datetime import MAC_EPOCH
from openpyxl.worksheet.formula import ArrayFormula

from benchmarks.reading import write_with_shared_texts
from tests.formats.read.files.workbook.books import ROWS, book_of, cells_of, saved
from vrpmd import InputError
from vrpmd.formats.read.files.workbook import workbook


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


@pytest.mark.parametrize(("stored", "asks"), [(0, True), (12, True), (0, False)])
def test_a_zero_is_no_value_where_the_workbook_asks_to_be_calculated(
    reader, tmp_path, stored, asks
):
    book = book_of([*ROWS, ["c", 3, 3, 777]])
    book.calculation.fullCalcOnLoad = asks
    path = saved(book, tmp_path, b"<v>777</v>", b"<f>F5*12</f><v>%d</v>" % stored)
    if asks and not stored:
        with pytest.raises(InputError, match="row 5: demand is a formula with no stored value"):
            reader(path)
    else:
        assert reader(path).demand.tolist() == [0, 5, 6, stored]


@pytest.mark.parametrize("iso", [False, True])
@pytest.mark.parametrize("mac", [False, True])
def test_dates_and_times_however_they_are_stored(tmp_path, iso, mac):
    day = datetime.datetime(2026, 3, 2, 7, 30)
    book = book_of([[day, day.date(), day.time()]])
    book.iso_dates, book.epoch = iso, MAC_EPOCH if mac else book.epoch
    assert cells_of(saved(book, tmp_path)) == [["2026-03-02 07:30:00", "2026-03-02", "07:30:00"]]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"),
        (b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument"),
        (b"<fills ", b"<fills><fill/></fills><fills "),
        (b'<family val="2"', b'<family val="99"'),
        (b'<color theme="1"', b'<color rgb="red"'),
        (b"/xl/worksheets/sheet1.xml", b"../xl/Worksheets/Sheet1.xml"),
    ],
)
def test_strict_workbooks_and_bad_styles_are_read_with_their_formats(tmp_path, old, new):
    book = book_of([["a", 2]])
    book.active["B1"].number_format = '0" t"'
    assert cells_of(saved(book, tmp_path, old, new)) == [["a", "2 t"]]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"</cellXfs>", b"", "mismatched tag"),
        (b"</sheetData>", b"", "mismatched tag"),
        (b"</worksheet>", b"", "no element found"),
        (b"/sheet1.xml", b"/gone.xml", "it has no /xl/worksheets/gone.xml"),
    ],
)
def test_a_broken_workbook_is_refused(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=f"b.xlsx: not a readable xlsx workbook .{cause}"):
        cells_of(saved(book_of(ROWS), tmp_path, old, new))


def test_a_zip_bomb_is_not_unpacked(tmp_path):
    write_with_shared_texts(tmp_path / "b.xlsx", [], [" " * 2**20] * 17, level=9)
    with pytest.raises(InputError, match="unpacks to over 200 times its size"):
        cells_of(tmp_path / "b.xlsx")


def test_a_sheet_of_many_chunks_loses_no_row(tmp_path):
    texts, rows = (
        map("<t>s{}</t>".format, range(9000)),
        map('<c t="s"><v>{}</v></c>'.format, range(9000)),
    )
    write_with_shared_texts(tmp_path / "b.xlsx", texts, rows)
    assert cells_of(tmp_path / "b.xlsx") == [[f"s{n}"] for n in range(9000)]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_workbook_that_libreoffice_saved(tmp_path):
    rows = [
        [123, "=2*3", 1.5, 25 / 24, 0.1875, 46083, "8:00-9:00"],
        ["b", "=1-1"],
    ]
    book = book_of(rows)
    for cell, code in zip(
        book.active[1], ["00000", '0" t"', "0.0\\ \\h", "h:mm", "h:mm", "d/m/yy"], strict=False
    ):
        cell.number_format = code
    book.active.merge_cells("G1:G2")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "out"]
    subprocess.run(["soffice", profile, *convert, saved(book, tmp_path)], check=True)
    assert cells_of(tmp_path / "out/b.xlsx") == [
        ["00123", "6 t", "1.5 h", "25:00", "04:30", "2026-03-02", "8:00-9:00"],
        ["b", "0", "", "", "", "", "8:00-9:00"],
    ]
