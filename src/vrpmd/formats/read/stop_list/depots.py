"""Which rows of a stop list are depots."""

from collections.abc import Collection, Sequence, Set
from typing import NamedTuple

from vrpmd.errors import Note, located
from vrpmd.formats.read.files.sheets import Row
from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.points import split_point
from vrpmd.formats.read.notation.quantities import digits
from vrpmd.formats.read.notation.words import NO, YES, key, plain, vocabulary, words
from vrpmd.formats.read.stop_list.headings import guesses, is_label
from vrpmd.formats.read.tables.evidence import Rank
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


class Depots(NamedTuple):
    """Rows, of which the first is home to vehicles that name no depot, and why it is."""

    rows: list[int]
    reason: str
    note: str = ""
    added: list[str] | None = None  # the position of a home that is no row, as it is written


class Suspects:
    """Tells, before any column is settled, the rows that `Finder` could take for a depot."""

    def __init__(self, table: Table, names: Collection[str]) -> None:
        self._names = {plain(name) for name in names if name} | {"depot"}
        self._flags = [n for n, heading in enumerate(table.headings) if _is_flag(heading)]
        self._labels = [n for n, h in enumerate(table.headings) if is_label(h) or is_kind(h)]
        self._labels += [n for name, n in table.taken.items() if name in ("id", "name", "type")]

    def is_named(self, row: Row, number: int) -> bool:
        """Whether a row is the first, is called depot, or is one that an option names."""
        labels = (str(number), *(plain(row.cell(n)) for n in self._labels))
        return not number or not self._names.isdisjoint(labels)

    def has(self, row: Row) -> bool:
        """Whether a row has a mark or a word that speaks for it."""
        is_marked = any(plain(row.cell(n)) in YES for n in self._flags)
        return is_marked or any(_STORE.intersection(words(row.cell(n))) for n in self._labels)


class Finder:
    """Judges rows by their labels, a type column and whether they have a load."""

    def __init__(self, table: Table, ids: list[str], numbers: list[int], lots: Set[int]) -> None:
        """`numbers` are those of the rows in the file. `lots` are for parking."""
        self.lots = lots
        self.table, self.ids, self.numbers = table, ids, list(map(str, numbers))
        self.labels = labels = [ids, *map(table.cells, table.labels)]
        loads = [table.taken[name] for name in table.loads]
        self.loaded = loaded = [any(_is_load(row.cell(n)) for n in loads) for row in table.rows]
        # A row for parking lacks a load, and is no likelier a depot for that.
        has_loads = any(loaded)
        for row in lots:
            loaded[row] = has_loads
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

    def find(self, chosen: str | None, named: Sequence[str], ends: Sequence[str]) -> Depots:
        """`chosen` is `--depot`; `named` has each vehicle type's depot, or nothing for it.

        The `ends` of routes count only if each is a row, as otherwise their column is text.
        """
        index = Ids(self.ids)
        rows = [row for row in map(index.row, ends) if row is not None]
        rows = rows if len(rows) == len(ends) else []
        self.marked = [row for row in self.marked if row not in rows] or self.marked
        found = self._homes(chosen, named)
        return found._replace(rows=[*found.rows, *rows])

    def _homes(self, chosen: str | None, named: Sequence[str]) -> Depots:
        rows = map(Ids(self.ids).row, filter(None, named))
        based = [row for row in dict.fromkeys(rows) if row is not None]
        if chosen is not None and not self._called(chosen) and (point := split_point(chosen)):
            return Depots([*based, *self._spare()], "added by --depot", added=point)
        if chosen is not None:
            row, note = self._chosen(chosen)
            spare = self._spare() if based or row in self.marked else []
            return Depots([row, *based, *spare], "by --depot", note)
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
        first = next((row for row in range(len(self.ids)) if row not in self.lots), 0)
        return Depots([first], "the first row", self._fallback_note(first))

    def _chosen(self, name: str) -> tuple[int, str]:
        """The row, and a note if `name` could be its number or that of another."""
        found = [self.ids.index(name)] if name in self.ids else self._called(name)
        counted, places = self._counted(name), self.table.places
        if counted is not None and not found:
            return counted, Note(f"no row has the id {name}, so --depot counts the rows from 0")
        if len(found) != 1:
            fault = "several rows have the name" if found else "no row has the id"
            raise located(self.table.source, None, f"{fault} {name!r} that --depot names")
        (row,) = found
        if counted is None or counted == row or (self.loaded[counted] and not self.loaded[row]):
            return row, ""
        said = f"--depot {name} names {places[row]}, but by counting it would be {places[counted]}"
        title = self.table.titles[self.table.taken["id"]]
        return row, f'{said}; --column id="{title}" confirms it, and --column id= numbers the rows'

    def _counted(self, number: str) -> int | None:
        """The row of that number, if version 0.1 numbered them since it knew no such heading."""
        table = self.table
        if "id" in table.chosen or "id" not in table.taken or number not in self.numbers:
            return None
        ranks = {rank for n in table.labels for _, rank in guesses(table.headings[n])}
        return self.numbers.index(number) if ranks == {Rank.WORDED} else None

    def _called(self, name: str) -> list[int]:
        for labels in self.labels:
            if found := [row for row, label in enumerate(labels) if plain(label) == plain(name)]:
                return found
        return []

    def _by_type(self) -> list[int]:
        for position, heading in enumerate(self.table.headings):
            if _is_flag(heading):
                values = [plain(cell) for cell in self.table.cells(position)]
                # Such a column may also say which depot serves each stop.
                is_flag = set(values) <= YES | NO | {""}
                found = [row for row, value in enumerate(values) if is_flag and value in YES]
                found = [row for row in found if not self.loaded[row] and len(found) < len(values)]
                self.table.dismissed.update([position] if found else [])
            elif is_kind(heading) or position == self.table.taken.get("type"):
                values = [plain(cell) for cell in self.table.cells(position)]
                found = [
                    row
                    for row, value in enumerate(values)
                    if value == "depot" or (is_store(value) and not self.loaded[row])
                ]
            else:
                continue
            if found:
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

    def _fallback_note(self, first: int) -> str:
        note = f"no row is marked as the depot, so it is the first, {self.ids[first]!r}"
        idle = [row for row, loaded in enumerate(self.loaded) if not loaded]
        if self.loaded[first] and len(idle) == 1:
            note += f", though only {self.ids[idle[0]]!r} has no demand"
        return f"{note}; --depot names another or confirms it, and --depot 50.1,8.1 adds one there"


def is_kind(heading: str) -> bool:
    """Whether a heading is such as `type`."""
    return bool(_KIND.intersection(words(heading)))


def is_store(label: str) -> bool:
    """Whether a label says no more than depot, warehouse or the like."""
    return _is_only(label, _STORE)


def _is_load(cell: str) -> bool:
    return not is_blank(cell) and bool(digits(cell).strip("+-0.,"))


def _is_flag(heading: str) -> bool:
    return key(heading).removeprefix("is") in _DEPOT


def _is_only(label: str, nouns: frozenset[str]) -> bool:
    """Whether a label is such a noun, with no more than a number, a letter or a side of town."""
    said = words(label)
    rest = [word for word in said if word not in nouns]
    plain_rest = all(word in _QUALIFIER or word.isdecimal() or len(word) == 1 for word in rest)
    return len(rest) < len(said) and plain_rest
