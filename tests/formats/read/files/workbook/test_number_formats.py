import pytest
from openpyxl.utils.datetime import WINDOWS_EPOCH

from tests.formats.read.files.workbook.books import ROWS, book_of, cells_of, saved
from tests.formats.write.plans import planned
from vrpmd import check
from vrpmd.formats.read.files.sheets import Exact
from vrpmd.formats.read.files.workbook.number_formats import formatter

MINUTE = 1 / 1440


@pytest.mark.parametrize(
    ("code", "value", "text"),
    [
        ('0" t"', 2, "2 t"),
        ('0" t"', 2.45, "2.45 t"),
        ('#,##0" kg"', 1200, "1200 kg"),
        (r"0.0\ \h", 1.5, "1.5 h"),
        ("0 days", 2, "2 days"),
        ('General" min"', 20, "20 min"),
        ('[Blue]0" m;s"_)', 3, "3 m;s"),
        ('[>=1000]0.0," t";0" kg"', 2500, "2.5 t"),
        ('[>=1000]0.0," t";0" kg"', 250, "250 kg"),
        ('0.00"N";0.00"S"', -22.04, "-22.04S"),
        ('0" kg";-0" kg";"-"', 0, "0 kg"),
        ("00000", 123, "00123"),
        ("00", 123, "123"),
        (r"00000\-000", 1310100, "01310-100"),
        (r"00\:00", 830, "08:30"),
        ('"C-"000', 7, "C-007"),
        ("0%", 0.07, "7%"),
        ("#,##0.00 [$€-407]", 12.5, "12.5 €"),
        ('"R$" #,##0.00', 12.5, "R$ 12.5"),
        ("h:mm", 270 * MINUTE, "04:30"),
        ("h:mm", 4.5 * MINUTE, "00:04:30"),
        ("h:mm", 1500 * MINUTE, "25:00"),
        ("h:mm", 1, "24:00"),
        ("h:mm", -15 * MINUTE, "-00:15"),
        ("h:mm", 46083.25, "2026-03-02 06:00"),
        ("[$-409]h:mm AM/PM;@", 780 * MINUTE, "13:00"),
        ("[h]:mm", 100, "2400:00"),
        ("mm:ss.0", 4.5 * MINUTE, "00:04:30"),
        ("[mm]", 90 * MINUTE, "01:30:00"),
        ("dd/mm/yyyy", 46083, "2026-03-02"),
        ("mmm", 46083.5, "2026-03-02 12:00"),
        ("d/m/yy h:mm", 46083, "2026-03-02 00:00"),
        ("d/m/yy h:mm", 1500 * MINUTE, "25:00"),
    ],
)
def test_a_cell_is_read_as_it_is_shown_but_not_rounded(code, value, text):
    assert formatter(code, WINDOWS_EPOCH)(value) == text


@pytest.mark.parametrize(
    "code",
    [
        *("", "General", "@", "0", "#,##0.00", "0.00E+00", "# ?/?", "#,##0,", ";;;", "#\\ ##0"),
        r'_(* #,##0_);[Red]_(* \(#,##0\);_(* "-"??_);_(@_)',
        '#,##0.00\\ "zł"',
        "[$kr-414] #,##0",
    ],
)
@pytest.mark.parametrize("value", [0, 1.234, -5, 2000])
def test_a_format_that_only_dresses_a_number_leaves_it(code, value):
    cell = formatter(code, WINDOWS_EPOCH)(value)
    assert (type(cell), float(cell)) == (Exact, value)


@pytest.mark.parametrize("decimal", [None, "comma"])
def test_units_and_zeros_reach_the_problem(reader, tmp_path, decimal):
    book = book_of(
        [[*ROWS[0], "service"], [*ROWS[1], 0], [123, 1, 1, 1.234, 1.5], ["b", 2, 2, 50, 20]]
    )
    codes = {"A3": "00000", "D3": '0" t"', "E3": '0.0" h"', "D4": '0" kg"', "E4": '0" min"'}
    for cell, code in codes.items():
        book.active[cell].number_format = code
    problem = reader(saved(book, tmp_path), decimal=decimal)
    assert problem.ids[1] == "00123"
    assert (problem.demand.tolist(), problem.service[:, 0].tolist()) == ([0, 1234, 50], [0, 90, 20])


@pytest.mark.parametrize(("code", "stored"), [("h:mm", 270), ("mm:ss", 4.5)])
def test_minutes_and_seconds(reader, tmp_path, code, stored):
    book = book_of([[*ROWS[0], "service (mm:ss)"], [*ROWS[1], 0], [*ROWS[2], stored * MINUTE]])
    book.active["E3"].number_format = code
    assert reader(saved(book, tmp_path)).service[1, 0] == 4.5


@pytest.mark.parametrize("number", [20, 32, 34, 55, 75])
def test_time_formats_that_are_named_by_number_alone(tmp_path, number):
    book = book_of([[15 * MINUTE]])
    book.active["A1"].number_format = "h:mm"
    assert cells_of(saved(book, tmp_path, b'numFmtId="20"', b'numFmtId="%d"' % number)) == [
        ["00:15"]
    ]


@pytest.mark.parametrize("code", ['0" Gebinde"', '"ca. "0', '0.0," Tsd"', "0%"])
def test_a_number_in_a_format_that_is_no_unit_is_read_bare_with_a_warning(reader, tmp_path, code):
    book = book_of(ROWS)
    for cell in ("B3", "D3", "D4"):
        book.active[cell].number_format = code
    problem = reader(saved(book, tmp_path))
    assert (problem.demand.tolist(), problem.coordinates[1, 0]) == ([0, 5, 6], 1)
    assert len({text for text in reader.warnings if "are read bare" in text}) == 1


def test_a_plan_from_before_ids_kept_their_zeros_still_fits(reader, tmp_path):
    book = book_of([*ROWS[:2], [123, 1, 1, 5], [45, 2, 2, 6]])
    plan = planned(reader(saved(book, tmp_path)), (1, [2, 1]))[1]
    book.active["A3"].number_format = book.active["A4"].number_format = "00000"
    problem = reader(saved(book, tmp_path))
    assert (problem.ids[1], plan.routes[0].stops) == ("00123", ("45", "123"))
    assert check(problem, plan) == []
