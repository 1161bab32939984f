"""Rows of cells from an xlsx workbook.

openpyxl finds the sheets and the date formats. The cells are streamed here, because its own
reader loads every text of the workbook first, pads each row to its last styled cell, and does not
tell a formula whose value is empty from one that has none.
"""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from vrpmd.errors import located
from vrpmd.formats.read.files.sheets import Row, Sheet, Unsaved, as_cell
from vrpmd.formats.read.files.text import read_bytes

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ROW, _VALUE, _FORMULA, _INLINE, _STRING, _RUN, _TEXT = (
    _MAIN + tag for tag in ("row", "v", "f", "is", "si", "r", "t")
)


def is_workbook(path: Path) -> bool:
    """Whether a file is, or is named as, an xlsx workbook."""
    try:
        if not path.is_file():
            return path.suffix.lower() == ".xlsx"
        with path.open("rb") as file:
            start = file.read(4)
    except OSError:
        return False
    if start == b"\xd0\xcf\x11\xe0":
        raise located(path, None, "an old or password-protected workbook; save it as plain xlsx")
    return start == b"PK\x03\x04" or path.suffix.lower() == ".xlsx"


def workbook(path: Path) -> list[Sheet]:
    """The worksheets. A formula gives its saved value."""
    from openpyxl.reader.excel import ExcelReader

    content = path if path.is_file() else read_bytes(path)
    with _reporting(path), _archive(content) as archive, warnings.catch_warnings(action="ignore"):
        reader: Any = ExcelReader(archive.fp, read_only=True, keep_links=False)  # type: ignore[arg-type]
        reader.read_manifest()
        reader.read_workbook()
        book = _Book(path, content, reader)
        return [
            Sheet(
                f"{path}, sheet {sheet.name}",
                path.stem,
                partial(book.rows, link.target),
                hidden=sheet.state != "visible",
            )
            for sheet, link in reader.parser.find_sheets()
            if link.Type.endswith("/worksheet")
        ]


class _Book:
    """What the cells of every sheet refer to."""

    def __init__(self, path: Path, content: Path | bytes, reader: Any) -> None:
        from openpyxl.styles.stylesheet import Stylesheet
        from openpyxl.utils.cell import column_index_from_string
        from openpyxl.utils.datetime import from_excel
        from openpyxl.utils.escape import unescape
        from openpyxl.xml.constants import ARC_STYLE, SHARED_STRINGS

        self._path, self._content = path, content
        self._column, self._unescape = column_index_from_string, unescape
        self._as_date = partial(from_excel, epoch=reader.wb.epoch)
        self._is_duration: dict[str | None, bool] = {}  # by style, for those of dates and times
        if ARC_STYLE in reader.valid_files:
            tree: Any = fromstring(reader.archive.read(ARC_STYLE))
            styles: Any = Stylesheet.from_tree(tree)
            self._is_duration = {str(n): n in styles.timedelta_formats for n in styles.date_formats}
        shared = reader.package.find(SHARED_STRINGS)
        self._strings: list[str] = []
        self._unread = self._elements(shared.PartName[1:], _STRING) if shared else iter(())

    def rows(self, part: str) -> Iterator[Row]:
        number = 0
        with _reporting(self._path):
            for row in self._elements(part, _ROW):
                number = int(float(row.get("r", number + 1)))
                cells: list[str] = []
                column = 0
                for cell in row:
                    name = cell.get("r")
                    column = self._column(name.rstrip("0123456789")) if name else column + 1
                    if len(cell) and (text := self._cell(cell)):
                        cells += [""] * (column - len(cells))
                        cells[column - 1] = text
                if cells:
                    yield Row(f"row {number}", cells, row.get("hidden") in ("1", "true"))

    def _elements(self, part: str, tag: str) -> Iterator[Element]:
        with _archive(self._content) as archive, archive.open(part) as stream:
            for _, element in iterparse(stream):
                if element.tag == tag:
                    yield element
                    element.clear()

    def _cell(self, cell: Element) -> str:
        kind, value = cell.get("t", "n"), cell.findtext(_VALUE)
        if kind == "inlineStr" and (inline := cell.find(_INLINE)) is not None:
            return self._string(inline)
        if not value:
            formula = cell.findtext(_FORMULA)
            is_empty = formula is None or (kind == "str" and value is not None)
            return "" if is_empty else Unsaved(f"={formula}")
        if kind == "s":
            while len(self._strings) <= int(value):
                self._strings.append(self._string(next(self._unread)))
            return self._strings[int(value)]
        if kind != "n":
            return str(value == "1") if kind == "b" else value.strip()
        if (is_duration := self._is_duration.get(cell.get("s"))) is None:
            return as_cell(int(value) if value.isdecimal() else float(value))
        try:
            return as_cell(self._as_date(float(value), timedelta=is_duration))
        except (OverflowError, ValueError):
            return "#VALUE!"

    def _string(self, holder: Element) -> str:
        text = "".join(part.findtext(_TEXT) or "" for part in (holder, *holder.findall(_RUN)))
        return (self._unescape(text) if "_x" in text else text).strip()


def _archive(content: Path | bytes) -> ZipFile:
    return ZipFile(content if isinstance(content, Path) else io.BytesIO(content))


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # a damaged file surfaces as any error of zipfile or of XML parsing
        raise located(path, None, f"not a readable xlsx workbook ({error})") from None
