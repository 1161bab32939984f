import openpyxl
import pytest

from tests.formats.write.plans import planned, quarter, saved, street, wide_day, with_extras
from vrpmd import InputWarning, Problem
from vrpmd.formats.read.files.workbook import workbook as sheets_of


def workbook(plan, folder):
    return openpyxl.load_workbook(saved(plan, folder / "plan.xlsx"))


def test_there_is_an_overview_and_a_sheet_per_vehicle_after_the_released_sheets(tmp_path):
    columns = {"Phone": ["", "007", "", "", "", ""], "Dock": ["", "", "", "", "2", ""]}
    book = workbook(with_extras(wide_day(), columns=columns, clock=480, load_unit="kg"), tmp_path)
    assert book.sheetnames == ["Routes", "Unserved", "Overview", "Vehicle 1", "Vehicle 2"]
    assert book.active.title == "Routes"
    overview = list(book["Overview"].values)
    assert ("Cost", 649) in [row[:2] for row in overview]
    assert overview[-2] == ("Vehicle 1", "van", "North", 1, 2, "08:10", "09:20", 70, 5, 6, 5, 123)
    rows = list(book["Vehicle 1"].values)[-5:]
    assert ["|".join(str(cell or "") for cell in row) for row in rows] == [
        "#|Stop|Phone|Window|Arrive|Wait (min)|Leave|Deliver (kg)|Pick up (kg)|On board|Done",
        "|North||by 11:20|||08:10|||5|",
        "1|a|007|by 08:20|08:20||08:30|2|1|4|",
        "2|b||09:00\N{EN DASH}09:30|08:40|20|09:10|3|5|6|",
        "|North||by 11:20|09:20|||||6|",
    ]


def test_a_sheet_prints_on_one_page_unless_that_would_be_too_small_to_read(tmp_path):
    problem = Problem(coordinates=[(x, 0) for x in range(141)])
    book = workbook(planned(problem, (1, range(1, 51)), (1, range(51, 141))), tmp_path)
    short, long = book["Vehicle 1"], book["Vehicle 2"]
    assert short.sheet_properties.pageSetUpPr.fitToPage
    assert (short.page_setup.fitToWidth, short.page_setup.fitToHeight) == (1, 1)
    assert (long.page_setup.fitToHeight, long.print_title_rows) == (0, "$5:$5")


def test_many_text_columns_share_a_cell_on_a_vehicles_sheet(tmp_path):
    book = workbook(with_extras(wide_day(), columns=dict.fromkeys("ABCDE", "uvwxyz")), tmp_path)
    assert list(book["Vehicle 2"].values)[-2][2] == "A: y; B: y; C: y; D: y; E: y"


def test_any_name_gives_a_valid_workbook_without_formulas(tmp_path):
    text, spelled = "=1\ufffe\x07\udc80", r"=1\ufffe\x07\udc80"
    plan = wide_day(ids=[text, "#N/A", "b", "South", "c", text + "!"], types=[text, "truck"])
    plan[0].name = text
    book = workbook(with_extras(plan, columns={text: [text] * 6}), tmp_path)
    cells = [cell for sheet in book for row in sheet.rows for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert book["Routes"]["D2"].value == book["Overview"]["A1"].value == spelled


@pytest.mark.parametrize("text", ["Ship_x0020_To", "_x005F_", "_x0041_x0042_", "a_x20_b"])
def test_a_text_that_looks_like_an_escape_reads_back_unchanged(tmp_path, text):
    path = saved(with_extras(wide_day(), columns={text: [text] * 6}), tmp_path / "plan.xlsx")
    headings, first, *_ = sheets_of(path)[0].rows()
    assert first.cells[headings.cells.index(text)] == text


@pytest.mark.parametrize(("letter", "room"), [("x", 32_767), ("\N{DELIVERY TRUCK}", 16_383)])
def test_a_text_too_long_for_a_cell_is_cut_with_a_warning(tmp_path, letter, room):
    texts = ["", letter * room, letter * (room + 1), "", "", ""]
    with pytest.warns(InputWarning, match=f"cell .*: a text of {room + 1:,} characters is cut"):
        book = workbook(with_extras(wide_day(), columns={"Remark": texts}), tmp_path)
    _, _, whole, cut, *_ = next(c for c in book["Routes"].columns if c[0].value == "Remark")
    assert whole.value == texts[1]
    assert cut.value.endswith(letter + "\N{HORIZONTAL ELLIPSIS}")


def test_a_plan_without_routes_has_its_overview(tmp_path):
    book = workbook(planned(Problem(coordinates=[(0, 0), (1, 1)], demand=2, capacity=1)), tmp_path)
    assert (book["Overview"]["B3"].value, book["Unserved"]["A2"].value) == (0, 1)


def test_a_sheet_goes_halt_by_halt(tmp_path):
    book = workbook(with_extras(street(), clock=480, load_unit="kg"), tmp_path)
    overview = [row[:3] for row in book["Overview"].values]
    assert ("Walked (km)", 0.9, "  from 2 halts") in overview
    assert ("Cost", 13, "  distance 4.00, walking 9.00") in overview
    rows = [[str(cell) for cell in row if cell] for row in book["Vehicle 1"].values]
    assert [" ".join("|".join(row).split()) for row in rows[-12:-1]] == [
        "1|Park at depot (deliverymen 2 and 3 stay)|08:00|08:10|2|12",
        "Deliveryman 1: leaves at 08:00 with 2 kg, walks 200 m, back at 08:10",
        "1a|d|08:03|08:07|2",
        "2|Park at P (deliveryman 2 stays)|by 08:20|08:20|08:50|12|4|4",
        "Deliveryman 1, loop 1 of 2: leaves at 08:22 with 5 kg, walks 300 m, back at 08:35",
        "2a|b|08:25|08:26|1",
        "2b|a (part 2 of 2)|08:29|08:32|4",
        "Deliveryman 1, loop 2 of 2: leaves at 08:35 with 3 kg, walks 200 m, "
        "back at 08:50 with 4 kg",
        "2c|c|from 08:45|08:38|7|08:47|3|4",
        "Deliveryman 3: leaves at 08:22 with 4 kg, walks 200 m, back at 08:31",
        "2b|a (part 1 of 2)|08:25|08:28|4",
    ]
    assert book["Unserved"].max_row == 1


def test_a_long_sheet_turns_the_page_before_a_halt(tmp_path):
    sheet = workbook(quarter(40), tmp_path)["Vehicle 1"]
    firsts = [sheet.cell(each.id + 1, 2).value[:7] for each in sheet.row_breaks.brk]
    assert set(firsts) == {"Park at"}
