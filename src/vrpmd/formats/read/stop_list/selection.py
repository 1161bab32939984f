"""The rows that `--only` picks."""

import re
from collections.abc import Collection, Set

from vrpmd.errors import Aside, InputError, located
from vrpmd.formats.read.files.sheets import Row, Unsaved
from vrpmd.formats.read.notation.numbers import unsaved
from vrpmd.formats.read.notation.words import plain
from vrpmd.formats.read.stop_list.depots import Suspects, is_kind
from vrpmd.formats.read.stop_list.headings import is_parking
from vrpmd.formats.read.tables.table import Table

# Of the rows that are not picked, so many are looked at for a depot.
MOST_SPARED = 1000
_SHOWN = 8  # values in a refusal
_TIME_AFTER_A_DATE = re.compile(r"(?<=\d[-/.]\d)(\d*),?[t ]\d\d?:\d.*")
_ZERO_DECIMALS = re.compile(r"(?<=\d)[.,]00?$")


class Selection:
    """Sifts the rows as they are read. It spares those that may be a depot or for parking."""

    def __init__(self, table: Table, depots: Collection[str]) -> None:
        """`depots` are the names that the options give to depots."""
        self.table, self._suspects = table, Suspects(table, depots)
        self.wanted = {
            table.named("--only", str(heading)): plain("" if value is None else str(value)).strip()
            for heading, value in (table.options.only or {}).items()
        }
        self.numbers: list[int] = []  # of the rows that are kept, among all, from 0
        self.spared: set[int] = set()  # among those that are kept
        self._seen = self._suspected = 0
        chosen = table.taken.get("type")
        kinds = [n for n, heading in enumerate(table.headings) if is_kind(heading) or n == chosen]
        self._kinds = kinds if table.options.on_foot else []
        self._values: dict[int, dict[str, None]] = {position: {} for position in self.wanted}

    def keeps(self, row: Row) -> bool:
        """Judge the next row."""
        number, self._seen = self._seen, self._seen + 1
        if not all([self._matches(row, position) for position in self.wanted]):  # noqa: C419
            is_lot = any(is_parking(row.cell(position)) for position in self._kinds)
            if not (is_lot or self._suspects.is_named(row, number)):
                if self._suspected == MOST_SPARED or not self._suspects.has(row):
                    return False
                self._suspected += 1
            self.spared.add(len(self.numbers))
        self.numbers.append(number)
        return True

    def narrow(self, depots: list[int], lots: Set[int]) -> list[int]:
        """Drop the spared rows that are none of these, and give the depots' new rows."""
        table, others = self.table, {*depots, *lots}
        kept = [row for row in range(len(table.rows)) if row in others or row not in self.spared]
        if self.wanted:
            if len(kept) == len(others):
                raise self._no_stop()
            table.notes.append(Aside(f"--only leaves out {self._seen - len(kept):,} row(s)"))
        table.rows = [table.rows[row] for row in kept]
        self.numbers = [self.numbers[row] for row in kept]
        table.places = [row.place for row in table.rows]
        return [kept.index(row) for row in depots]

    def _matches(self, row: Row, position: int) -> bool:
        """Case and accents do not count. A date matches any time on it, and 7 matches 7.0."""
        cell = row.cell(position)
        if isinstance(cell, Unsaved):
            raise located(self.table.source, row.place, unsaved(self.table.titles[position]))
        if cell and len(self._values[position]) < _SHOWN:
            self._values[position][cell] = None
        text = plain(cell)
        forms = text, _TIME_AFTER_A_DATE.sub(r"\1", text), _ZERO_DECIMALS.sub("", text)
        return self.wanted[position] in forms

    def _no_stop(self) -> InputError:
        there = (
            f"{self.table.titles[position]!r} has {', '.join(map(repr, values)) or 'no values'}"
            + " and so on" * (len(values) == _SHOWN)
            for position, values in self._values.items()
        )
        return self.table.refusal(f"--only leaves no stop; {'; '.join(there)}")
