"""Cells that are merged down a column, whose value holds for each of their rows."""

import re
import warnings
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from vrpmd.errors import InputWarning

# A sheet lists these after its rows. Searching its bytes is far quicker than parsing up to there.
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)["']\s*/?>""")
_OVERLAP = 100
_AMOUNT = re.compile(r"[\d.,]+\s*[^\d:]*3?")

# A row's number, its filled cells by column from 1, and whether it is hidden.
Line = tuple[int, dict[int, str], bool]


class _Merge(NamedTuple):
    text: str
    first: int
    last: int


class Merges:
    """Those of one sheet. Across columns, the value stays in the first."""

    def __init__(self, source: str, chunks: Iterable[bytes]) -> None:
        from openpyxl.utils.cell import column_index_from_string

        self._source, self._warned = source, False
        self._last_rows: dict[int, dict[int, int]] = {}  # by the first row, and the column
        tail = b""
        for chunk in chunks:
            for letters, first, last in _MERGE.findall(tail + chunk):
                if int(first) < int(last):
                    column = column_index_from_string(letters.decode())
                    self._last_rows.setdefault(int(first), {})[column] = int(last)
            tail = chunk[-_OVERLAP:]

    def filled(self, lines: Iterable[Line]) -> Iterator[Line]:
        """The same rows, with the values that reach down into them."""
        above: dict[int, _Merge] = {}
        for number, cells, hidden in lines:
            above = {column: merge for column, merge in above.items() if number <= merge.last}
            for column, merge in above.items():
                cells[column] = merge.text
                self._doubt(merge)
            for column, last in self._last_rows.get(number, {}).items():
                if column in cells:
                    above[column] = _Merge(cells[column], number, last)
            yield number, cells, hidden

    def _doubt(self, merge: _Merge) -> None:
        """A merged amount may as well be the total of its rows."""
        if not self._warned and _AMOUNT.fullmatch(merge.text):
            self._warned = True
            where = f"{merge.text} in rows {merge.first} to {merge.last}"
            cause = f"a merged number, such as {where}, counts in full for each of its rows"
            warnings.warn(f"{self._source}: {cause}", InputWarning, stacklevel=2)
