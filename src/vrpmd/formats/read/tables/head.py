"""The top of a table: its headings, their units, and what the caller says that they mean."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from itertools import islice
from typing import ClassVar

from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.sheets import Row, Sheet
from vrpmd.formats.read.notation.quantities import unit_in, unit_named
from vrpmd.formats.read.notation.words import key, plain
from vrpmd.formats.read.tables.evidence import Guess, Rank, is_unit
from vrpmd.formats.read.tables.rows import Header, find_header
from vrpmd.model.terms.columns import declared
from vrpmd.model.terms.term import Term

_WIDEST = 500  # headings of a row that count towards its score


class Head(ABC):
    """`taken` has the position of each name that a column is read as.

    `dismissed` has those of the columns that are accounted for though they have no name.
    """

    terms: ClassVar[Mapping[str, Term]]
    fewest: ClassVar[int] = 1  # kinds of column that make a row of headings
    flag: ClassVar[str] = ""  # the option that says which column is what, if there is one

    @staticmethod
    @abstractmethod
    def guesses(heading: str) -> tuple[Guess, ...]:
        """What a heading may name, the likeliest first."""

    @classmethod
    def find(cls, sheets: list[Sheet], chosen: Mapping[str, str]) -> Header | None:
        """The row that names the most kinds of column. `chosen` are the caller's headings."""
        keys = {key(heading) for heading in chosen.values() if heading}

        def score(row: Row) -> int:
            cells = row.cells[:_WIDEST]
            texts = [cell for cell in cells if any(map(str.isalpha, cell[:40]))]
            # Remarks in a row of data are full of the same words.
            worst = Rank.USUAL if len(texts) < sum(map(bool, cells)) else Rank.WORDED
            likeliest = (guess for text in texts for guess in cls.guesses(text)[:1])
            kinds = {name for name, rank in likeliest if rank <= worst}
            kinds |= {f"={key(text)}" for text in texts if key(text) in keys}
            return len(kinds) if len(kinds) >= cls.fewest else 0

        return find_header(sheets, score)

    def __init__(self, header: Header, chosen: Mapping[str, str]) -> None:
        self.header, self.chosen = header, chosen
        self.source, self.headings = header.sheet.source, header.row.cells[: header.row.width]
        self.titles = [heading or f"column {n}" for n, heading in enumerate(self.headings, 1)]
        self.taken: dict[str, int] = {}
        self.dismissed: set[int] = set()
        for name, heading in chosen.items():
            self._choose(name, heading)
        self.units = self._row_of_units()

    def term(self, name: str) -> Term:
        """The declaration of a column, which for `service_2` is that of `service`."""
        return declared(name, self.terms) or self.terms[name]

    def with_unit(self, position: int) -> str:
        """A heading, with what the row of units has under it."""
        unit = self.units and self.units.cell(position).strip("()[] ")
        return f"{self.headings[position]} ({unit})" if unit else self.headings[position]

    def refusal(self, cause: str) -> InputError:
        """An error about the headings."""
        return located(self.source, self.header.row.place, cause)

    def headed_as(self, heading: str) -> list[int]:
        """The columns with this heading: exactly, or else but for case, or else punctuation."""
        for form in (str, plain, _letters, key):
            found = [n for n, own in enumerate(self.titles) if form(own) == form(heading) != ""]
            if found:
                return found
        return []

    def named(self, option: str, heading: str) -> int:
        """The one column that an option names."""
        found = self.headed_as(heading)
        if len(found) > 1:
            raise self.refusal(f"{len(found)} columns are headed {heading!r}; rename one")
        if not found:
            raise self.refusal(f"{option} names {heading!r}, but {self._there()}")
        return found[0]

    def _there(self) -> str:
        return f"there are only {', '.join(map(repr, filter(None, self.headings)))}"

    def _choose(self, name: str, heading: str) -> None:
        """Take NAME=HEADING, NAME= or HEADING=. A column that is headed NAME is accounted for."""
        alike = [n for n, own in enumerate(self.titles) if own.lower() == name]
        # `pickup_time=` is sooner meant for a heading than for a hold.
        if name in self.terms or (
            declared(name, self.terms) and (heading or not self.headed_as(name))
        ):
            self.dismissed.update(alike)
            if heading:
                self.taken[name] = self.named(f"{self.flag} {name}", heading)
        elif not heading and (found := self.headed_as(name)):
            self.dismissed.update(alike or found)
        else:
            series = (f"{each}_2, ..." for each, term in self.terms.items() if term.numbered)
            holds = (
                f"{each}_kg, ..." for each, term in self.terms.items() if term.measure == "load"
            )
            cause = f"{self.flag} {name}: choose from {', '.join([*self.terms, *series, *holds])}"
            raise InputError(cause) if heading else self.refusal(f"{cause}; {self._there()}")

    def _row_of_units(self) -> Row | None:
        """The row under the headings, if it has no figure, and a unit that suits its heading."""
        row = next(islice(self.header.sheet.rows(), self.header.skipped + 1, None), None)
        if row is None or any(re.search(r"(?<!m)\d|^=", cell, re.IGNORECASE) for cell in row.cells):
            return None
        named = [(name, n) for n, h in enumerate(self.headings) for name, _ in self.guesses(h)]
        named += self.taken.items()
        # Dashes stand for no unit, but may be a depot's row unless they stand for a position too.
        is_placed = any(self.term(name).measure in ("axis", "degrees") for name, _ in named)
        found = is_placed and not "".join(row.cells).strip("-\N{EN DASH}\N{EM DASH}")
        for name, position in named:
            measure, cell = self.term(name).measure, row.cell(position).strip("()[] ")
            found |= is_unit(cell, measure)
            own, other = unit_in(self.headings[position], measure), unit_named(cell, measure)
            if own and other and own != other:
                cause = f"the {name} is in {other}, but its heading says {own}"
                raise located(self.source, row.place, cause)
        return row if found else None


def _letters(heading: str) -> str:
    return "".join(filter(str.isalnum, plain(heading)))
