import csv
import unicodedata

import pytest

from tests.formats.write.plans import csv_rows, planned, street, wide_day, with_extras
from vrpmd import Problem


def test_the_wider_model_adds_its_columns_after_the_released_ones(tmp_path):
    rows = csv_rows(wide_day(), tmp_path)
    assert [",".join(row) for row in (rows[0], *map(dict.values, rows[:-1]))] == [
        "vehicle,crew,order,id,demand,arrival,departure,load,reason,"
        "type,depot,pickup,open,close,wait,start",
        "1,1,0,North,0,10,10,5,,van,North,0,0,200,0,10",
        "1,1,1,a,2,20,30,4,,van,North,1,0,20,0,20",
        "1,1,2,b,3,40,70,6,,van,North,5,60,90,20,60",
        "1,1,3,North,0,80,80,6,,van,North,0,0,200,0,80",
        "2,2,0,South,0,5,5,4,,truck,South,0,5,,0,5",
        "2,2,1,c,4,15,30,0,,truck,South,0,0,,0,15",
        "2,2,2,South,0,40,40,0,,truck,South,0,5,,0,40",
    ]


def test_clock_times_and_texts_leave_the_released_columns_as_they_are(tmp_path):
    plan = planned(Problem(coordinates=[(0, 0), (29.6, 0)], service=30), (1, [1]))
    before = csv_rows(plan, tmp_path)
    columns = {"Phone": ["", "007"], "Order": ["", "A-1"]}
    after = csv_rows(with_extras(plan, columns=columns, clock=23 * 60 + 15), tmp_path)
    assert [list(row.items())[:9] for row in after] == [list(row.items()) for row in before]
    assert dict(list(after[1].items())[9:]) == {
        "arrival_clock": "23:45",
        "departure_clock": "00:15 +1",
        "Phone": "007",
        "Order (input)": "A-1",
    }


def test_an_unserved_stop_has_its_window_and_texts(tmp_path):
    plan = with_extras(wide_day(), columns={"Note": "uvwxyz"}, clock=0)
    assert {name: value for name, value in csv_rows(plan, tmp_path)[-1].items() if value} == {
        "id": "heavy",
        "reason": "demand exceeds the vehicle capacity",
        "open": "30",
        "close": "40",
        "open_clock": "00:30",
        "close_clock": "00:40",
        "Note": "z",
    }


@pytest.mark.parametrize(
    "text",
    [
        "=1",
        "x;=1+1",
        "x; +1+1",
        'x;"=1',
        "x\t@A1",
        "x\r-A1",
        "\n=1",
        " =1",
        "\uff1d1",
        "x;\uff0bA1",
    ],
)
def test_no_cell_is_a_formula_whichever_separator_splits_the_file(tmp_path, text):
    plan = wide_day(ids=["North", text, "b", "South", "c", "heavy"], types=[text, "truck"])
    row = csv_rows(with_extras(plan, columns={text: [text] * 6}), tmp_path)[1]
    kept = row["id"], row["type"], *row.popitem()
    assert {cell.replace("'", "") for cell in kept} == {text}
    for separator in ",;\t":
        with (tmp_path / "plan.csv").open(encoding="utf-8-sig", newline="") as file:
            cells = [cell for line in csv.reader(file, delimiter=separator) for cell in line]
        starts = {unicodedata.normalize("NFKC", cell).strip()[:1] for cell in cells}
        assert not starts & set("=+-@"), separator


@pytest.mark.parametrize("text", ["-5", "a-b; c = d", "me@example.org"])
def test_harmless_text_is_left_alone(tmp_path, text):
    plan = with_extras(wide_day(), columns={"Note": [text] * 6})
    assert csv_rows(plan, tmp_path)[0]["Note"] == text


def test_the_calls_on_foot_follow_their_halt(tmp_path):
    names = (
        "order kind id deliveryman loop part demand pickup arrival wait departure back load close"
    )
    rows = csv_rows(street(), tmp_path)
    assert [",".join(row[name] for name in names.split()) for row in rows] == [
        "0,depot,depot,,,,0,0,0,0,0,,14,",
        "1,halt,depot,,,,0,0,0,0,10,,12,",
        "1,stop,d,1,1,,2,0,3,0,7,10,,",
        "2,halt,P,,,,0,0,20,0,50,,4,20",
        "2,stop,b,1,1,,1,0,25,0,26,35,,",
        "2,stop,a,1,1,2 of 2,4,0,29,0,32,35,,",
        "2,stop,c,1,2,,3,4,38,7,47,50,,",
        "2,stop,a,3,1,1 of 2,4,0,25,0,28,31,,",
        "3,depot,depot,,,,0,0,60,0,60,,4,",
    ]
