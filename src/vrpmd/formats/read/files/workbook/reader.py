"""A workbook's sheets, rows and cells."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

from vrpmd.errors import InputWarning, located
from vrpmd.formats.read.files.sheets import Row, Sheet, Unsaved, as_cell
from vrpmd.formats.read.files.text import read_bytes
from vrpmd.formats.read.files.workbook.archive import Archive
from vrpmd.formats.read.files.workbook.merges import Line, Merges
from vrpmd.formats.read.files.workbook.number_formats import (
    BUILT_IN,
    DATE_AND_TIME,
    Show,
    formatter,
)

_YES = ("1", "true")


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
    content = path if path.is_file() else read_bytes(path)
    with _reporting(path):
        return _Book(path, Archive(content)).sheets


class _Book:
    """The sheets, and what their cells refer to."""

    def __init__(self, path: Path, archive: Archive) -> None:
        from openpyxl.utils import cell, datetime, escape

        self._path, self._archive = path, archive
        self._column, self._unescape = cell.column_index_from_string, escape.unescape
        main = dict(archive.links().values()).get("officeDocument", "xl/workbook.xml")
        links = archive.links(main)
        parts = {"styles": "xl/styles.xml", "sharedStrings": "xl/sharedStrings.xml"}
        parts |= dict(links.values())
        settings = {
            name: value for child in archive.children(main) for name, value in child.items()
        }
        self._is_uncalculated = settings.get("fullCalcOnLoad") in _YES
        is_mac = settings.get("date1904") in _YES
        self._epoch = datetime.MAC_EPOCH if is_mac else datetime.WINDOWS_EPOCH
        self._shows = self._styles(parts["styles"]) if parts["styles"] in archive else {}
        self._strings: list[str] = []
        self._unread = archive.children(parts["sharedStrings"])
        self._merges: dict[str, Merges] = {}
        self.sheets = []
        for sheet in archive.children(main, "sheets"):
            link = next((value for name, value in sheet.items() if name.endswith("}id")), "")
            kind, part = links.get(link, ("", ""))
            if kind == "worksheet":
                source = f"{path}, sheet {sheet.get('name')}"
                hidden = sheet.get("state", "visible") != "visible"
                rows = partial(self._rows, source, part)
                self.sheets.append(Sheet(source, path.stem, rows, hidden=hidden))

    def _styles(self, part: str) -> dict[str, Show]:
        """Only the number formats are looked at, so a bad font or fill does no harm."""
        codes = BUILT_IN | {
            own.get("numFmtId", ""): own.get("formatCode", "")
            for own in self._archive.children(part, "numFmts")
        }
        shows = {number: formatter(code, self._epoch) for number, code in codes.items()}
        styles = enumerate(self._archive.children(part, "cellXfs"))
        return {str(n): shows.get(style.get("numFmtId", "0"), as_cell) for n, style in styles}

    def _rows(self, source: str, part: str) -> Iterator[Row]:
        with _reporting(self._path):
            if part not in self._merges:
                self._merges[part] = Merges(source, self._archive.chunks(part))
            for number, filled, hidden in self._merges[part].filled(self._lines(part)):
                cells = [""] * max(filled)
                for column, text in filled.items():
                    cells[column - 1] = text
                yield Row(f"row {number}", cells, hidden)

    def _lines(self, part: str) -> Iterator[Line]:
        number = 0
        for row in self._archive.children(part, "sheetData"):
            number, space = int(float(row.get("r", number + 1))), row.tag.removesuffix("row")
            cells, column = {}, 0
            for cell in row:
                name = cell.get("r")
                column = self._column(name.rstrip("0123456789")) if name else column + 1
                if len(cell) and (text := self._cell(cell, space)):
                    cells[column] = text
            if cells:
                yield number, cells, row.get("hidden") in _YES

    def _cell(self, cell: Element, space: str) -> str:
        """`space` is the namespace of the tags."""
        kind, value = cell.get("t", "n"), cell.findtext(space + "v")
        if kind == "inlineStr" and (inline := cell.find(space + "is")) is not None:
            return self._string(inline, space)
        # A program that cannot calculate stores no value, or stores 0 and asks for a calculation.
        is_missing = value is None or (not value and kind != "str")
        is_doubtful = is_missing or (value == "0" and self._is_uncalculated)
        if is_doubtful and (formula := cell.findtext(space + "f")) is not None:
            return Unsaved(f"={formula}")
        if not value:
            return ""
        if kind == "s":
            return self._shared(int(value), space)
        if kind not in ("n", "d"):
            return str(value in _YES) if kind == "b" else self._plain(value)
        show = self._shows.get(cell.get("s", "0"), as_cell)
        if kind == "d":
            return self._moment(value, show)
        number = int(value) if value.isdecimal() else float(value)
        try:
            return show(number)
        except (OverflowError, ValueError):
            return "#VALUE!"

    def _moment(self, written: str, show: Show) -> str:
        """Strict OOXML stores dates and times as ISO 8601."""
        from openpyxl.utils.datetime import from_ISO8601, to_excel

        show = formatter(DATE_AND_TIME, self._epoch) if show is as_cell else show
        try:
            return show(to_excel(from_ISO8601(written), self._epoch))  # type: ignore[no-untyped-call]
        except ValueError:
            return written.strip()

    def _shared(self, index: int, space: str) -> str:
        while len(self._strings) <= index:
            if (holder := next(self._unread, None)) is None:
                raise ValueError("a cell refers to a text that is not there")
            self._strings.append(self._string(holder, space))
        return self._strings[index]

    def _string(self, holder: Element, space: str) -> str:
        runs = holder, *holder.findall(space + "r")
        return self._plain("".join(run.findtext(space + "t") or "" for run in runs))

    def _plain(self, text: str) -> str:
        return (self._unescape(text) if "_x" in text else text).strip()


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except InputWarning:  # the caller has made warnings errors
        raise
    except Exception as error:  # a damaged file surfaces as any error of zipfile or of XML parsing
        raise located(path, None, f"not a readable xlsx workbook ({error})") from None
