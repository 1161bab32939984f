"""From headings and rows to declared columns."""

import re
import shlex
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property
from typing import ClassVar, NamedTuple

from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.sheets import Row
from vrpmd.formats.read.notation.holds import Hold, is_measured, kind_in, kind_of
from vrpmd.formats.read.notation.numbers import Notation, evident_marks
from vrpmd.formats.read.notation.quantities import digits, unit_named
from vrpmd.formats.read.notation.words import CURRENCY, plain
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.tables import leftovers
from vrpmd.formats.read.tables.column import Column
from vrpmd.formats.read.tables.evidence import Rank, fits
from vrpmd.formats.read.tables.head import Head
from vrpmd.formats.read.tables.rows import Header, rows_under

_TOTALS = re.compile(
    r"(grand |sub)?totals?( geral| general)?|totais|sum|soma|suma|(gesamt)?summe|gesamt|somme"
)


class Claim(NamedTuple):
    """A column whose heading and values suit a name."""

    rank: Rank
    position: int


class Fate(Enum):
    """What becomes of a column."""

    USED = auto()  # it shapes the problem
    SPARE = auto()  # it is understood, and has no effect: a rival, or an ignored window
    DOUBTFUL = auto()  # it is not understood, and could matter
    TEXT = auto()  # it is for people to read, plainly or because the caller says so


class Table(Head):
    """Matches a table's headings to declared columns, and knows the fate of each.

    A kind of table is a subclass. Once all is settled, `account` warns of the columns left over.
    """

    what: ClassVar[str]  # its rows, in the plural
    without_rows: ClassVar[str]  # why a table of headings alone is refused
    picker: ClassVar[str] = ""  # the option that picks rows by a value, if there is one
    shown: ClassVar[Sequence[str]] = ()  # the names that are only for people to read

    def __init__(self, header: Header, options: Options, chosen: Mapping[str, str]) -> None:
        """`chosen` is as for `find`."""
        super().__init__(header, chosen)
        self.options = options
        self.holds: dict[str, Hold] = {}  # of the columns of loads, where their kinds count
        self.labels: list[int] = []  # the columns that could name a row, the likeliest first
        self.ids: Container[str] = ()  # of the stop list's rows, which a column may refer to
        below = header._replace(skipped=header.skipped + bool(self.units))
        self.rows, self.notes = self.read_rows(below)
        if not self.rows:
            raise self.refusal(self.without_rows)
        self.places = [row.place for row in self.rows]
        self.settle(self._claims())

    @property
    def idle(self) -> list[str]:
        """The names that are taken, and have no effect for want of an option."""
        return [name for name in self.taken if self.idles(name)]

    @property
    def loads(self) -> list[str]:
        """The names of the columns of loads, or of capacities."""
        return [name for name in self.taken if self.term(name).measure == "load"]

    def idles(self, name: str) -> bool:
        """Whether a column would lack the option that it needs."""
        return self.options.idles(self.term(name))

    def is_tentative(self, name: str) -> bool:
        """Whether a column that cannot be read as its term is text."""
        return self.term(name).tentative and name not in self.chosen

    @contextmanager
    def trying(self, *names: str) -> Iterator[None]:
        """Around the reading of columns: a fault makes text of them if they are tentative."""
        try:
            yield
        except InputError as error:
            if not all(map(self.is_tentative, names)):
                raise
            as_text = self.unless_text(*names)
            positions = [self.taken.pop(name) for name in names]
            self.dismissed.update(positions)
            for name in names:
                del self.columns[name]
            titles = " and ".join(repr(self.titles[n]) for n in positions)
            cause = str(error).removeprefix(f"{self.source}, ")
            self.notes.append(f"{titles} cannot be read, and has no effect ({cause}); {as_text}")

    def kind_at(self, position: int) -> str:
        """What a column of loads measures, if it says."""
        return kind_in(self.with_unit(position), self.cells(position))

    def hold(self, name: str, kind: str = "") -> Hold:
        """That of a column which is taken: as in `demand_kg`, or else by the column, or `kind`."""
        suffix, bare = name.partition("_")[2], self.options.bare.get("load", "")
        kind = kind_of(suffix) or self.kind_at(self.taken[name]) or kind
        applies = kind_of(bare) == kind or not is_measured(kind)
        return Hold(kind, unit_named(suffix, "load") or bare * applies)

    def read_rows(self, header: Header) -> tuple[list[Row], list[str]]:
        """The rows and the notes on them. Only the caller's choices are settled by now."""
        return rows_under(header, self.what, self.options.skip_hidden)

    def suits(self, name: str, rank: Rank, cells: list[str]) -> bool:
        """Whether the values under a heading agree with what it names."""
        return fits(self.term(name), rank, cells)

    def settle(self, claims: dict[str, list[Claim]]) -> None:
        """The surest heading wins. But any two loads are rivals, unless one has our own name."""
        for name, rivals in claims.items():
            if not rivals or name in self.chosen:
                continue
            best, self.taken[name] = min(rivals)
            is_open = self.term(name).measure == "load" and best > Rank.OWN
            tied = [self.headings[position] for rank, position in rivals if rank == best or is_open]
            if len(tied) > 1 and not (self.idles(name) or self.term(name).tentative):
                choose = f'choose one, as in {self.flag} {name}="{tied[0]}"'
                cause = f"{' and '.join(map(repr, tied))} could each be the {name}"
                raise self.refusal(f"{cause}; {choose if self.flag else 'keep one'}")

    @cached_property
    def columns(self) -> dict[str, Column]:
        """The columns that are taken. Each may show the others what the decimal mark is."""
        notation = Notation(self.header.sheet.delimiter, self.options.mark)
        columns = {name: self._column(name, notation) for name in self.taken}
        marks: set[str] = set()
        for column in columns.values():
            is_figure = column.term.measure not in ("text", "time of day", "window", "point")
            if is_figure and not column.term.tentative:
                shown = evident_marks(map(digits, column.cells))
                if column.term.measure == "degrees":
                    # Degrees are pasted from maps. They can only confirm what the delimiter says.
                    shown &= {notation.usual} if notation.delimiter in (",", ";") else set()
                marks |= shown
        notation = notation._replace(nearby=frozenset(marks))
        return {name: replace(column, notation=notation) for name, column in columns.items()}

    @cached_property
    def fates(self) -> list[Fate]:
        """That of each column."""
        return list(map(self._fate, range(len(self.headings))))

    @property
    def choices(self) -> dict[str, str]:
        """The caller's, and those that take the same columns. None dismisses one unasked."""
        unsettled = {*self.idle, *(self.titles[n].lower() for n in self._unaccounted())}
        taken = {name: self.titles[n] for name, n in self.taken.items() if name not in unsettled}
        return {**self.chosen, **taken}

    def account(self) -> list[str]:
        """The one warning, if any, on the columns that could matter and are not used."""
        if not (unused := self._unaccounted()):
            return []
        listed = ", ".join(f"{self.titles[n]!r} ({self._how_to_use(n)})" for n in unused)
        how = self.how_to_dismiss(unused)
        return [f"columns that could matter are not used: {listed}; if they are only text: {how}"]

    def how_to_dismiss(self, positions: list[int]) -> str:
        """The options that make text of these columns."""
        dismissals = dict(map(self._dismissal, positions)).items()
        return " ".join(f"{self.flag} {_quoted(name)}={_quoted(to)}" for name, to in dismissals)

    def unless_text(self, *names: str) -> str:
        """The end of a message about columns that may have been taken wrongly."""
        return f"if it is only text: {self.how_to_dismiss([self.taken[name] for name in names])}"

    def cells(self, position: int) -> list[str]:
        """A cell per row."""
        return [row.cell(position) for row in self.rows]

    def refuse_totals(self) -> None:
        """A row of totals has the word in its first label, or else in its first filled cell."""
        for row in self.rows:
            named = list(map(row.cell, self.labels))
            text = next(filter(None, named + row.cells), "")
            if _TOTALS.fullmatch(plain(text).rstrip(": ")):
                cause = f"{text!r} looks like a row of totals; delete or rename it"
                raise located(self.source, row.place, cause)

    def refusal(self, cause: str, row: int | None = None) -> InputError:
        """An error about a row, or else about the headings."""
        if row is None:
            return super().refusal(cause)
        return located(self.source, self.places[row], cause)

    def _fate(self, position: int) -> Fate:
        heading, cells = self.headings[position], self.cells(position)
        names = {name for name, n in self.taken.items() if n == position}
        if names - {*self.idle, *self.shown}:
            return Fate.USED
        if names & {*self.shown, *self.chosen} or position in self.dismissed or not any(cells):
            return Fate.TEXT
        if names or position in self.labels or self._rival_for(position):
            return Fate.SPARE
        is_ours = any(rank <= Rank.OWN for _, rank in self.guesses(heading))
        return Fate.DOUBTFUL if is_ours or leftovers.nature(heading, cells, self.ids) else Fate.TEXT

    def _rival_for(self, position: int) -> str:
        """The name that a column would do for, if any."""
        guesses, cells = self.guesses(self.headings[position]), self.cells(position)
        return next((name for name, rank in guesses if self.suits(name, rank, cells)), "")

    def _unaccounted(self) -> list[int]:
        """But for those that are taken and idle, which their reader has its own warning for."""
        unused = (n for n, fate in enumerate(self.fates) if fate in (Fate.SPARE, Fate.DOUBTFUL))
        return [n for n in unused if n not in self.taken.values()]

    def _how_to_use(self, position: int) -> str:
        title, name = _quoted(self.titles[position]), self._rival_for(position)
        if name:
            return f"could be the {name}; {self.flag} {name}={title}"
        held = leftovers.nature(self.headings[position], self.cells(position), self.ids) or "words"
        if self.picker and held in (leftovers.DATES, leftovers.FLAGS, leftovers.WORDS):
            value = next(filter(None, self.cells(position))).removesuffix(" 00:00:00")
            return f"{held}; {self.picker} {title}={_quoted(value)}"
        return f"{held}; {self.flag} NAME={title}"

    def _dismissal(self, position: int) -> tuple[str, str]:
        """The choice that makes text of a column, and changes nothing else."""
        name = self.titles[position].lower().replace("=", " ")
        is_rival = self.taken.get(name, position) != position
        return name, self.titles[self.taken[name]] if is_rival else ""

    def _claims(self) -> dict[str, list[Claim]]:
        """On the names that the caller leaves open, by the columns that the caller leaves.

        Beside a load that the caller has chosen, there may be loads of other kinds.
        """
        claims = defaultdict(list)
        for position, heading in enumerate(self.headings):
            is_settled = position in self.taken.values() or position in self.dismissed
            for name, rank in () if is_settled else self.guesses(heading):
                is_load = self.term(name).measure == "load" and self.chosen.get(name)
                if (is_load or name not in self.chosen) and self.suits(
                    name, rank, self.cells(position)
                ):
                    claims[name].append(Claim(rank, position))
        return claims

    def _column(self, name: str, notation: Notation) -> Column:
        term, position = self.term(name), self.taken[name]
        cells = self.cells(position)
        if term.is_money:
            cells = [CURRENCY.sub("", c).strip() if CURRENCY.search(c) else c for c in cells]
        heading, bare = self.with_unit(position), self.options.bare
        if name in self.holds:
            bare = {"load": self.holds[name].unit}
        return Column(term, heading, cells, self.source, self.places, notation, bare, self.notes)


def _quoted(text: str) -> str:
    """As a shell takes it."""
    if re.fullmatch(r"\w*", text):
        return text
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'
