"""Rows of cells, from delimited text, a workbook or a DataFrame."""

import csv
import io
import math
import warnings
from collections.abc import Callable, Iterable, Iterator
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from vrpmd.errors import InputError, located
from vrpmd.formats.read.common.text import read_bytes

if TYPE_CHECKING:
    import pandas as pd

DELIMITERS = ",;\t|"


class Exact(str):
    """The text of a cell that holds a true number, whose decimal mark is therefore a point."""

    __slots__ = ()


class Row(NamedTuple):
    """Stripped cells, and where a person finds them."""

    place: str
    cells: list[str]


class Sheet(NamedTuple):
    """A table. `rows` starts over on each call, and leaves out the empty ones."""

    source: str
    name: str
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""


def delimited(text: str, source: str, delimiter: str) -> Sheet:
    """Text with quoting as spreadsheets write it. A space stands for any run of white space."""

    def rows() -> Iterator[Row]:
        if delimiter == " ":
            lines = enumerate(io.StringIO(text), 1)
            yield from _filled(Row(f"row {count}", line.split()) for count, line in lines)
            return
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        start = 1
        try:
            for cells in reader:
                yield from _filled([Row(f"row {start}", [cell.strip() for cell in cells])])
                start = reader.line_num + 1
        except csv.Error as error:
            raise located(source, f"row {start}", f"not valid CSV: {error}") from None

    return Sheet(source, Path(source).stem, rows, delimiter)


def is_workbook(path: Path) -> bool:
    """Whether a file is, or is named as, an xlsx workbook."""
    try:
        with path.open("rb") as file:
            start = file.read(4) if path.is_file() else b""
    except OSError:
        return False
    if start == b"\xd0\xcf\x11\xe0":
        raise located(path, None, "an old or password-protected workbook; save it as plain xlsx")
    return start == b"PK\x03\x04" or path.suffix.lower() == ".xlsx"


def workbook(path: Path) -> list[Sheet]:
    """The worksheets. A formula gives its saved value, or its own text if it has none."""
    import openpyxl

    content, sheets = read_bytes(path), []
    try:
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=computed)
                for computed in (True, False)
            )
            for computed, written in zip(values.worksheets, formulas.worksheets, strict=True):
                source = f"{path}, sheet {computed.title}"
                sheets.append(_held(source, path.stem, _worksheet_rows(computed, written)))
    except Exception as error:  # a damaged file surfaces as any error of zipfile or of XML parsing
        raise located(path, None, f"not a readable xlsx workbook ({error})") from None
    return sheets


def frame_sheet(frame: "pd.DataFrame") -> Sheet:
    """A DataFrame's headings and rows. A named index counts as a column."""
    import pandas as pd

    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"expected a path or a DataFrame, not {type(frame).__name__}")
    labels = frame.index
    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), None).to_numpy()
    rows = [Row("headings", [_text(name) for name in frame.columns])]
    rows += [Row(f"row {i}", list(map(_text, row))) for i, row in zip(labels, cells, strict=True)]
    return _held("the DataFrame", "stops", rows)


def _worksheet_rows(computed: Any, written: Any) -> Iterator[Row]:
    for sheet in (computed, written):
        sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    for count, pair in enumerate(zip(computed.values, written.values, strict=True), 1):
        cells = [formula if value is None else value for value, formula in zip(*pair, strict=True)]
        yield Row(f"row {count}", list(map(_text, cells)))


def _held(source: str, name: str, rows: Iterable[Row]) -> Sheet:
    kept = list(_filled(rows))
    return Sheet(source, name, lambda: iter(kept))


def _filled(rows: Iterable[Row]) -> Iterator[Row]:
    return (row for row in rows if any(row.cells))


def _text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, Real):
        return "" if value is None else str(value).strip()
    whole = math.isfinite(value) and value == math.floor(value)
    return Exact(math.floor(value) if whole else repr(float(value)))
