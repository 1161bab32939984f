"""Workbooks for tests."""

import zipfile

import openpyxl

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


def cells_of(path):
    return [row.cells for row in workbook(path)[0].rows()]
