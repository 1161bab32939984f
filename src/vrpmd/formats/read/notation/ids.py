"""Finding a stop by the id that another file gives it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from vrpmd.model.problem import StopId


class Ids:
    """Case, and the way an accent is stored, matter only where they tell two ids apart."""

    def __init__(self, ids: Sequence[StopId]) -> None:
        self._exact = {str(stop): row for row, stop in enumerate(ids) if stop != ""}
        uses = Counter(map(_folded, self._exact))
        self._loose = {_folded(s): row for s, row in self._exact.items() if uses[_folded(s)] == 1}

    def __len__(self) -> int:
        return len(self._exact)

    def __contains__(self, label: str) -> bool:
        return self.row(label) is not None

    def row(self, label: str) -> int | None:
        """The stop's row, if there is such a stop."""
        row = self._exact.get(label)
        return self._loose.get(_folded(label)) if row is None else row

    def row_by_value(self, label: str) -> int | None:
        """The same, or else the row of the one id that is this number: 7, 7.0 and 007 are alike."""
        row = self.row(label)
        return self._by_value.get(_value(label)) if row is None else row

    @cached_property
    def _by_value(self) -> dict[str, int]:
        uses = Counter(map(_value, self._exact))
        return {_value(s): row for s, row in self._exact.items() if uses[_value(s)] == 1}


def _value(text: str) -> str:
    return whole[1] if (whole := re.fullmatch(r"0*(\d+)(?:[.,]00?)?", text)) else text


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()
