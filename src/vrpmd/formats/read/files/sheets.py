"""Rows of cells, from delimited text, a DataFrame or a list of dicts."""

import csv
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import timedelta
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.text import Text

if TYPE_CHECKING:
    import pandas as pd

_DELIMITERS = ",;\t|"
_FRAME_BLOCK = 1000


class Exact(str):
    """The text of a cell that holds a true number, whose decimal mark is therefore a point."""

    __slots__ = ()


class Dressed(str):
    """A number as its format shows it. `stored` is the bare one, and `form` is such as `0 kg`."""

    stored: str
    form: str


class Unsaved(str):
    """A formula whose value the workbook does not store."""

    __slots__ = ()


class Row(NamedTuple):
    """Stripped cells, and where a person finds them."""

    place: str
    cells: list[str]
    hidden: bool = False

    def cell(self, position: int) -> str:
        """A cell, which is empty beyond the row's end."""
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def width(self) -> int:
        """The number of cells up to the last filled one."""
        return next((n for n in range(len(self.cells), 0, -1) if self.cells[n - 1]), 0)


class Sheet(NamedTuple):
    """A table. `rows` starts over on each call, reads on demand and leaves out the empty ones."""

    source: str
    name: str
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    hidden: bool = False


def delimited(text: Text, delimiter: str) -> Sheet:
    """Text with quoting as spreadsheets write it. A space stands for any run of white space."""

    def rows() -> Iterator[Row]:
        if delimiter == " ":
            lines = enumerate(map(str.split, text.lines()), 1)
            yield from (Row(f"row {count}", cells) for count, cells in lines if cells)
            return
        reader = csv.reader(text.lines(), delimiter=delimiter, skipinitialspace=True)
        start = 1
        try:
            for cells in reader:
                if any(stripped := list(map(str.strip, cells))):
                    yield Row(f"row {start}", stripped)
                start = reader.line_num + 1
        except csv.Error as error:
            raise located(text.source, f"row {start}", f"not valid CSV: {error}") from None

    return Sheet(text.source, Path(text.source).stem, rows, delimiter)


def readings(text: Text) -> list[Sheet]:
    """The text under each delimiter."""
    return [delimited(text, delimiter) for delimiter in _DELIMITERS]


def frame_sheet(frame: "pd.DataFrame", source: str = "the DataFrame") -> Sheet:
    """A DataFrame's headings and rows. A named index counts as a column."""
    import pandas as pd

    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"expected a path or a DataFrame, not {type(frame).__name__}")
    labels = frame.index
    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()

    def rows() -> Iterator[Row]:
        yield Row("headings", [as_cell(name) for name in frame.columns])
        for start in range(0, len(frame), _FRAME_BLOCK):
            block = frame.iloc[start : start + _FRAME_BLOCK]
            for n, row in enumerate(block.astype(object).where(block.notna(), None).to_numpy()):
                if any(cells := list(map(as_cell, row))):
                    yield Row(f"row {labels[start + n]}", cells)

    return Sheet(source, "stops", rows)


def record_sheet(records: Sequence[Mapping[str, Any]], source: str) -> Sheet:
    """Dicts as rows, under all the keys that they have."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    rows = [Row("keys", [as_cell(key) for key in keys])]
    for index, record in enumerate(records):
        rows.append(Row(f"entry {index}", [as_cell(record.get(key)) for key in keys]))
    return Sheet(source, source, lambda: iter(rows))


def as_cell(value: object) -> str:
    """A Python value as the text of a cell."""
    if isinstance(value, timedelta) and value >= timedelta(0):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, list | tuple | set | frozenset):
        return ", ".join(map(as_cell, value))
    if isinstance(value, bool) or not isinstance(value, Real):
        return "" if value is None else str(value).strip()
    if math.isnan(value):
        return ""
    whole = math.isfinite(value) and value == math.floor(value)
    return Exact(math.floor(value) if whole else repr(float(value)))
