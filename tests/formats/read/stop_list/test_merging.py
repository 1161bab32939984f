import pytest

from vrpmd import InputError

ORDERS = """order id,customer,address,lat,lon,qty,pickup,service,open,close
depot,depot,,50,8,,,,6:00,18:00
1001,A,1 Quay St,50.02,8.01,40,1,20,8:00,12:00
1003,B,2 Mill Lane,50.03,8.01,60,0,20,,
1002,a,1 Quay St,,,30,2,25,9:00,14:00
"""
LINES = "id,x,y,qty\ndepot,0,0,\n7,1,1,4\n7,1,1,5\n8,2,2,6"


@pytest.mark.parametrize(
    ("merge", "ids"), [("customer", ("depot", "A", "B")), ("address", ("depot", "1001", "1003"))]
)
def test_rows_merge_as_their_columns_declare(reader, merge, ids):
    text = ORDERS.replace(",a,", ",A,") if merge == "address" else ORDERS
    problem = reader(text, merge=merge, speed=30, time_windows=True)
    assert problem.ids == ids
    assert (problem.demand[1], problem.pickup[1], problem.service[1, 0]) == (70, 3, 25)
    assert (problem.open[1], problem.close[1], problem.demand[2]) == (540, 720, 60)
    assert problem.extras.columns["order id"][1:] == ["1001, 1002", "1003"]


def test_a_note_names_a_customer_with_two_orders(reader):
    assert reader(ORDERS.replace("a,1 Quay St,,", "A,,50.02,8.01"), speed=30).num_stops == 3
    assert "row 3 and row 5 are both 'A'" in reader.notes
    assert '--merge "customer"' in reader.notes


def test_lines_that_repeat_an_id(reader):
    assert reader(LINES).ids == ("depot", "7", "7 (2)", "8")
    assert '--merge "id"' in reader.notes
    merged = reader(LINES, merge="id")
    assert (merged.ids, merged.demand.tolist()) == (("depot", "7", "8"), [0, 9, 6])


def test_rows_without_a_value_stay_apart(reader):
    text = "id,x,y,qty,site\ndepot,0,0,,Q\na,1,1,4,\nb,2,2,5,\nc,3,3,6,Q"
    assert reader(text, merge="site").ids == ("depot", "a", "b", "c")


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("St,,,", "St,50.5,8,", "they differ in their coordinates"),
        ("9:00", "13:00", "their windows"),
    ],
)
def test_rows_that_cannot_be_one_stop_are_refused(reader, old, new, fault):
    with pytest.raises(InputError, match=f"row 5: --merge joins this row to row 3, but {fault}"):
        reader(ORDERS.replace(old, new), merge="customer", speed=30, time_windows=True)
