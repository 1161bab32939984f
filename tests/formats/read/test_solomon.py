import re

import pytest

from tests.factories import HEADINGS, PACKAGED, solomon_text
from vrpmd import InputError, InputWarning, read

ROWS = [(0, 40, 50, 0, 0, 500, 0), (1, 45.5, "68.00", 10, 0, 500, 9.5), (2, -3, 70, 30, 0, 500, 90)]
BARE = "\n".join(" ".join(map(str, row)) for row in ROWS)


def parse(tmp_path, text, **options):
    (tmp_path / "in.txt").write_text(text)
    return read(tmp_path / "in.txt", **options)


def test_decimals_are_read_as_those_numbers(tmp_path):
    problem = parse(tmp_path, solomon_text(ROWS))
    assert problem.coordinates.tolist() == [[40, 50], [45.5, 68], [-3, 70]]
    assert problem.service[:, 0].tolist() == [0, 9.5, 90]
    assert (problem.fleet, problem.capacity, problem.max_time) == (5, 50, 500)


def test_a_real_file_cut_to_25_customers_says_that_its_windows_are_ignored(tmp_path):
    lines = (PACKAGED / "CVRPTW/C101.txt").read_text().splitlines()
    with pytest.warns(InputWarning, match="time windows are ignored") as notes:
        problem = parse(tmp_path, "\n".join(lines[:35]))
    assert (problem.num_stops, problem.capacity, len(notes)) == (25, 200, 1)


def test_rows_without_a_header_are_read_and_ask_for_the_capacity(tmp_path):
    with pytest.raises(InputError, match="--capacity"):
        parse(tmp_path, BARE)
    assert parse(tmp_path, BARE, capacity=9).demand.tolist() == [0, 10, 30]


@pytest.mark.parametrize("mark", [",", "; ", "\t"])
def test_rows_without_a_header_may_be_delimited(tmp_path, mark):
    (tmp_path / "in.csv").write_text(BARE.replace(" ", mark))
    problem = read(tmp_path / "in.csv", capacity=9)
    assert (problem.demand.tolist(), problem.max_time) == ([0, 10, 30], 500)


def test_a_stop_list_may_start_with_solomons_first_heading(tmp_path):
    with pytest.warns(InputWarning):
        problem = parse(tmp_path, "Cust No\tx\ty\tdemand\n0\t0\t0\t0\n1\t3\t4\t5", capacity=9)
    assert (problem.ids, problem.demand[1]) == (("0", "1"), 5)


def test_windows_bind_on_request(tmp_path):
    text = solomon_text([*ROWS, (3, 1, 1, 1, 20, 30, 1)])
    problem = parse(tmp_path, text, time_windows=True)
    assert (problem.open[3], problem.close.tolist()) == (20, [500, 500, 500, 30])
    with pytest.raises(InputError, match="line 13: the window closes at 10, before it opens at 20"):
        parse(tmp_path, solomon_text([*ROWS, (3, 1, 1, 1, 20, 10, 1)]), time_windows=True)


def test_a_depot_numbered_1_keeps_the_files_ids(tmp_path):
    assert parse(tmp_path, solomon_text([(i + 1, *rest) for i, *rest in ROWS])).ids == (1, 2, 3)


def test_columns_go_by_their_headings(tmp_path):
    swapped = HEADINGS.replace("XCOORD.", "DEMAND").replace("  DEMAND   READY", "XCOORD. READY")
    assert parse(tmp_path, f"{swapped}\n0 0 1 2 0 9 0\n1 7 1 2 0 9 0", capacity=9).demand[1] == 7


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("DEMAND", "PROFIT", "line 8: the headings name no demand column"),
        ("9.5", "", "line 11: 6 values, where 7 are expected"),
        ("9.5", "nan", "line 11: service is 'nan', which is not a number"),
        ("  30  ", " -30  ", "line 12: demand is -30, and cannot be negative"),
        ("       2 ", "       1 ", "line 12: id 1 is already used on line 11"),
        ("5   50", "5   lots", "line 5: capacity is 'lots'"),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=re.escape(f"in.txt, {message}")):
        parse(tmp_path, solomon_text(ROWS).replace(old, new))


@pytest.mark.parametrize(("content", "cause"), [(b"", "empty"), (b"\x89PNG\0\0\0\1", "not text")])
def test_what_is_no_text_is_refused(tmp_path, content, cause):
    (tmp_path / "in.txt").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read(tmp_path / "in.txt")
