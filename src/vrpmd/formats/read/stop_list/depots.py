"""Which rows of a stop list are depots."""

from typing import NamedTuple

from vrpmd.errors import located
from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.words import NO, YES, key, plain, vocabulary, words
from vrpmd.formats.read.tables.table import Table

_DEPOT = vocabulary("depot depo deposito")
# Customers are called these as well.
_STORE = _DEPOT | vocabulary(
    "warehouse hub dc cd armazem almacen lager zentrallager hauptlager entrepot distribution"
    " distribuicao distribucion"
)
_QUALIFIER = vocabulary(
    "main central centre center centro principal our the de north south east west norte sul sur"
    " nord sud ost est ouest leste este oeste start end"
)
_KIND = vocabulary("type kind role category tipo categoria typ art rolle")
_NO_NEWS = NO | vocabulary("customer client stop delivery cliente entrega kunde") | {""}


class Depots(NamedTuple):
    """Rows, of which the first is home to vehicles that name no depot, and why it is."""

    rows: list[int]
    reason: str
    note: str = ""


class Finder:
    """Judges rows by their `labels` (the ids first), a type column and whether they have a load."""

    def __init__(self, table: Table, labels: list[list[str]], loaded: list[bool]) -> None:
        self.table, self.labels, self.loaded = table, labels, loaded
        self.ids = labels[0]
        self.reason = "by its name"
        if certain := self._called("depot"):
            self.marked = self._by_name(_DEPOT, certain)
        elif typed := self._by_type():
            self.marked, self.reason = typed, "by its type"
        else:
            # A first row without a load is as likely a depot as a warehouse further down.
            is_open = loaded[0] or any(_STORE.intersection(words(names[0])) for names in labels)
            self.marked = self._by_name(_STORE if is_open else _DEPOT, [])
            if not self.marked and not any(loaded):
                self.marked = [row for noun in sorted(_STORE) for row in self._called(noun)]

    def find(self, chosen: str | None, named: list[str]) -> Depots:
        """`chosen` is `--depot`; `named` has each vehicle type's depot, or nothing for it."""
        rows = map(Ids(self.ids).row, filter(None, named))
        based = [row for row in dict.fromkeys(rows) if row is not None]
        if chosen is not None:
            row = self._chosen(chosen)
            spare = self._spare() if based or row in self.marked else []
            return Depots([row, *based, *spare], "by --depot")
        if named and all(named):
            return Depots([*based, *self._spare()] or [0], "by the vehicle table")
        candidates = self.marked or based
        if len(candidates) > 1:
            first, second = candidates[:2]
            cause = f"{self.table.places[first]} is the depot too; choose one with --depot"
            advice = "or give each vehicle type its own with --vehicles"
            raise self.table.refusal(f"{cause}, {advice}", second)
        if candidates:
            return Depots([*candidates, *based], self.reason if self.marked else "the only one")
        return Depots([0], "the first row", self._fallback_note())

    def _chosen(self, name: str) -> int:
        found = [self.ids.index(name)] if name in self.ids else self._called(name)
        if len(found) != 1:
            fault = "several rows have the name" if found else "no row has the id"
            raise located(self.table.source, None, f"{fault} {name!r} that --depot names")
        return found[0]

    def _called(self, name: str) -> list[int]:
        for labels in self.labels:
            if found := [row for row, label in enumerate(labels) if plain(label) == plain(name)]:
                return found
        return []

    def _by_type(self) -> list[int]:
        for position, heading in enumerate(self.table.headings):
            if key(heading).removeprefix("is") in _DEPOT:
                values = [plain(cell) for cell in self.table.cells(position)]
                # Such a column may also say which depot serves each stop.
                is_flag = set(values) <= YES | NO | {""}
                found = [row for row, value in enumerate(values) if is_flag and value in YES]
                found = [row for row in found if not self.loaded[row] and len(found) < len(values)]
            elif _KIND.intersection(words(heading)):
                values = [plain(cell) for cell in self.table.cells(position)]
                found = [
                    row
                    for row, value in enumerate(values)
                    if value == "depot" or (_is_only(value, _STORE) and not self.loaded[row])
                ]
            else:
                continue
            if found:
                if all(row in found for row, value in enumerate(values) if value not in _NO_NEWS):
                    self.table.dismissed.add(position)
                return found
        return []

    def _by_name(self, nouns: frozenset[str], certain: list[int]) -> list[int]:
        """`Main depot` is one. `Home Depot` is one only if the first row is clearly a customer."""
        plainly, partly = set(certain), set()
        for labels in self.labels:
            for row, label in enumerate(labels):
                said = words(label)
                if nouns.isdisjoint(said):
                    continue
                if _is_only(label, nouns):
                    plainly.add(row)
                elif said[0] in _DEPOT or any(self.loaded) or row == 0:
                    partly.add(row)
        if 0 not in partly | plainly and any(self.loaded) and not self.loaded[0]:
            partly = set()
        idle = {row for row in plainly if not self.loaded[row]} | set(certain)
        idle = idle or {row for row in partly if not self.loaded[row]}
        return sorted(idle or (plainly if all(self.loaded) and len(plainly) == 1 else ()))

    def _spare(self) -> list[int]:
        """The marked rows that are surely no customers."""
        sure = any(self.loaded) or self.reason == "by its type"
        return [
            row
            for row in self.marked
            if not self.loaded[row]
            and (sure or any(_DEPOT.intersection(words(labels[row])) for labels in self.labels))
        ]

    def _fallback_note(self) -> str:
        note = f"no row is marked as the depot, so it is the first, {self.ids[0]!r}"
        idle = [row for row, loaded in enumerate(self.loaded) if not loaded]
        if self.loaded[0] and len(idle) == 1:
            note += f", though only {self.ids[idle[0]]!r} has no demand"
        return f"{note}; --depot names another"


def _is_only(label: str, nouns: frozenset[str]) -> bool:
    """Whether a label is such a noun, with no more than a number, a letter or a side of town."""
    said = words(label)
    rest = [word for word in said if word not in nouns]
    plain_rest = all(word in _QUALIFIER or word.isdecimal() or len(word) == 1 for word in rest)
    return len(rest) < len(said) and plain_rest
