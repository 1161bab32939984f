from tests.formats.read.files.workbook.books import ROWS, book_of, cells_of, saved
from vrpmd.formats.read.files.workbook.merges import Merges


def merged(rows, folder, *ranges):
    book = book_of(rows)
    for cells in ranges:
        book.active.merge_cells(cells)
    return saved(book, folder)


def test_a_merged_window_binds_each_of_its_rows_and_no_other(reader, tmp_path):
    rows = [[*ROWS[0], "window"], ROWS[1], [*ROWS[2], "8:00-9:00"], ROWS[3], ["c", 3, 3, 1]]
    problem = reader(merged(rows, tmp_path, "E3:E4"), time_windows=True)
    assert problem.open.tolist() == [0, 480, 480, 0]
    assert "a merged number" not in reader.notes


def test_a_merged_amount_could_be_a_total_and_gets_one_warning(reader, tmp_path):
    assert reader(merged(ROWS, tmp_path, "D3:D4")).demand.tolist() == [0, 5, 5]
    assert reader.notes.count("such as 5 in rows 3 to 4, counts in full for each") == 1


def test_merged_titles_and_headings_make_no_more_columns_or_rows(tmp_path):
    path = merged([["Monday"], ["id", "x"], [], ["a", "b"]], tmp_path, "A1:B1", "A2:A3", "B2:B3")
    assert cells_of(path) == [["Monday"], ["id", "x"], ["a", "b"]]


def test_a_merge_is_found_across_two_chunks():
    merges = Merges("", [b'<x:mergeCell ref="B1', b':B2"/>'])
    lines = merges.filled([(1, {2: "a"}, False), (2, {1: "b"}, False)])
    assert list(lines)[1][1] == {1: "b", 2: "a"}
