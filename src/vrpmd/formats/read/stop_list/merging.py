"""Rows that are one stop: the lines of an order, or the orders of a customer."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import Aside
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.words import plain
from vrpmd.formats.read.tables.table import Table
from vrpmd.model.geometry import kilometres
from vrpmd.model.terms.columns import STOP_COLUMNS, declared

_COMBINED = {"sum": np.add, "max": np.fmax, "min": np.fmin}
_SAME_DOOR_KM = 0.05


class Merger:
    """The rows of each stop, in the order of their first. Without `--merge`, each row is one."""

    def __init__(self, table: Table, position: int | None, apart: Set[int]) -> None:
        """The rows of a stop agree in the column at `position`. Those `apart` are no stops."""
        self.table = table
        cells = [""] * len(table.rows) if position is None else table.cells(position)
        self.groups = _grouped(
            row if is_blank(cell) or row in apart else " ".join(plain(cell).split())
            for row, cell in enumerate(cells)
        )
        self.firsts = [rows[0] for rows in self.groups]
        self._joined = {stop: rows for stop, rows in enumerate(self.groups) if len(rows) > 1}
        if position is not None:
            said = f"--merge makes {len(self._joined):,} stop(s) of"
            table.notes.append(Aside(f"{said} {sum(map(len, self._joined.values())):,} rows"))

    def shared(self, values: Floats) -> Floats:
        """With the empty cells of a stop's rows filled from another of them."""
        values = values.copy()
        for rows in self._joined.values():
            own = values[rows]
            values[rows] = np.where(np.isnan(own), own[np.isnan(own).argmin()], own)
        return values

    def numbers(self, per_node: Mapping[str, Floats], geographic: bool) -> dict[str, Floats]:
        """A value per stop from a value per row, as each column declares."""
        merged = {name: values[self.firsts] for name, values in per_node.items()}
        for name, values in per_node.items():
            combine = _COMBINED.get((declared(name) or STOP_COLUMNS[name]).merged)
            for stop, rows in self._joined.items():
                if combine:
                    merged[name][stop] = combine.reduce(values[rows])
                elif name == "coordinates" and geographic:
                    away = kilometres(values[rows], values[rows[0]])
                    self._require_alike(rows, away > _SAME_DOOR_KM, name)
                else:
                    differs = (values[rows] != values[rows[0]]).reshape(len(rows), -1)
                    self._require_alike(rows, differs.any(axis=1), name)
        return merged

    def texts(self, cells: Sequence[str]) -> list[str]:
        """For each stop, the different texts of its rows."""
        return [
            ", ".join(dict.fromkeys(cells[row] for row in rows if cells[row]))
            for rows in self.groups
        ]

    def same(self, cells: Sequence[str], name: str) -> list[str]:
        """For each stop, the one text that those of its rows have which are not empty."""
        for rows in self._joined.values():
            filled = [row for row in rows if cells[row]]
            self._require_alike(filled, (cells[row] != cells[filled[0]] for row in filled), name)
        return self.texts(cells)

    def _require_alike(self, rows: list[int], differs: Iterable[bool], name: str) -> None:
        for row in (row for row, is_other in zip(rows, differs, strict=True) if is_other):
            cause = f"--merge joins this row to {self.table.places[rows[0]]}"
            raise self.table.refusal(f"{cause}, but they differ in their {name}", row)


def repeats(table: Table, points: Floats, depots: list[int]) -> list[str]:
    """A note on the rows that share a place and a name, and so may be one customer's."""
    for position in sorted(table.labels, key=lambda n: n != table.taken.get("id")):
        cells = table.cells(position)
        groups = _grouped(
            (cell, *points[row]) if cell and row not in depots else row
            for row, cell in enumerate(cells)
        )
        if alike := [rows for rows in groups if len(rows) > 1]:
            first, second = alike[0][:2]
            rows = f"{table.places[first]} and {table.places[second]} are both {cells[first]!r}"
            more = f", and {len(alike) - 1:,} more place(s) repeat" * (len(alike) > 1)
            cure = f'--merge "{table.titles[position]}" makes one stop of such rows'
            said = f"{rows}, at one place{more}; they may get different vehicles, and {cure}"
            if position == table.taken.get("id"):
                return [f"{said}, or --column id= numbers them"]
            return [Aside(said)]
    return []


def _grouped(keys: Iterable[Hashable]) -> list[list[int]]:
    groups = defaultdict(list)
    for row, key in enumerate(keys):
        groups[key].append(row)
    return list(groups.values())
