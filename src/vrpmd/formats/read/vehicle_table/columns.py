"""Which column of a vehicle table is what, where it takes the values to tell."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from shlex import quote

from vrpmd.errors import InputError
from vrpmd.formats.read.files.sheets import Sheet
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.quantities import clock_time, unit_named
from vrpmd.formats.read.notation.ranges import ranges
from vrpmd.formats.read.notation.words import key, vocabulary, words
from vrpmd.formats.read.tables.evidence import Rank
from vrpmd.formats.read.tables.rows import Header
from vrpmd.formats.read.tables.table import Claim, Fate, Table
from vrpmd.formats.read.vehicle_table import headings
from vrpmd.formats.read.vehicle_table.status import availability, is_understood
from vrpmd.model.terms.columns import OF_ONE_VEHICLE

_FLEET = vocabulary(
    "vehicles fleet trucks veiculos frota vehiculos flota fahrzeuge fuhrpark flotte"
)
_OF_STOPS = vocabulary("lat latitude x coordinates demand")
_FIGURE = re.compile(r"[\d.,:]+")
_SMALL_AMOUNT = re.compile(r"(0|[1-9]\d?)([.,]\d+)?\s*[^\W\d]*")


class VehicleColumns(Table):
    """`vehicle` may head types or names, `No.` counts or serials, `available` counts or flags."""

    terms = headings.TERMS
    what = "vehicles"
    without_rows = "no vehicle follows the headings"
    flag = "--vehicle-column"
    guesses = staticmethod(headings.guesses)

    @classmethod
    def find(cls, sheets: list[Sheet], chosen: Mapping[str, str]) -> Header | None:
        """In a workbook, the stops have ids, names and quantities too."""

        def merit(header: Header) -> tuple[bool, bool, bool, int]:
            sheet, said = header.sheet, map(key, header.row.cells)
            is_named = key(sheet.name) in _FLEET
            return not sheet.hidden, is_named, _OF_STOPS.isdisjoint(said), header.score

        find = super().find
        return max(filter(None, (find([s], chosen) for s in sheets)), key=merit, default=None)

    def settle(self, claims: dict[str, list[Claim]]) -> None:
        """Give each column one meaning, those with several last, and then choose among rivals."""
        meanings: dict[int, dict[str, Claim]] = defaultdict(dict)
        for name, rivals in claims.items():
            for claim in rivals:
                if self._filled(claim.position):
                    meanings[claim.position][name] = claim
        self._claimed: dict[str, list[Claim]] = defaultdict(list)

        def order(position: int) -> tuple[bool, bool, bool, int]:
            names = meanings[position]
            return len(names) > 1, "available" not in names, "count" not in names, position

        for position in sorted(meanings, key=order):
            own = meanings[position]
            chosen = {name for name, _ in self.guesses(self.headings[position])} & {*self.taken}
            name = self._meaning(position, {*own, *chosen})
            if name in own:
                is_serial = name == "id" and self._filled(position) == self._serial()
                self._claimed[name].append(Claim(Rank.WORDED, position) if is_serial else own[name])
            elif name in OF_ONE_VEHICLE:
                self.dismissed.add(position)
        self._choose_labels()
        if flags := self._claimed.pop("available", None):
            self.taken["available"] = max(
                sorted(position for _, position in flags),
                key=lambda position: availability(self.cells(position)).count(False),
            )
        self._part_capacities()
        self._choose_shift()
        super().settle(self._claimed)
        self.holds = {name: self.hold(name) for name in self.loads}

    def idles(self, name: str) -> bool:
        """What a column needs may be another column."""
        return False

    def is_tentative(self, name: str) -> bool:
        """Under a sure heading, or among figures, a cell that cannot be read is a slip."""
        position = self.taken[name]
        is_sure = any(rank == Rank.SURE for _, rank in self.guesses(self.headings[position]))
        is_meant = is_sure or any(map(_FIGURE.fullmatch, self.cells(position)))
        return super().is_tentative(name) and (self.term(name).is_text or not is_meant)

    def if_text(self, name: str) -> str:
        """The end of a message about a name, if a column is taken for it."""
        return f"; {self.unless_text(name)}" if name in self.taken else ""

    @contextmanager
    def blaming(self, name: str) -> Iterator[None]:
        """A fault may come of taking the column wrongly."""
        try:
            yield
        except InputError as error:
            raise InputError(f"{error}{self.if_text(name)}") from None

    def _fate(self, position: int) -> Fate:
        """A make or a second driver is text, but `in repair` matters under any heading."""
        fate, cells = super()._fate(position), self.cells(position)
        if fate is Fate.USED or position in self.dismissed:
            return fate
        if is_understood(cells) and False in availability(cells):
            return Fate.DOUBTFUL
        is_second = self._rival_for(position) in {*OF_ONE_VEHICLE} & {*self.taken}
        return Fate.TEXT if is_second or headings.describes(self.headings[position]) else fate

    def _meaning(self, position: int, names: set[str]) -> str:
        cells = self._filled(position)
        are_numbers = all(cell.isdecimal() for cell in cells)
        if "available" in names:
            if "count" in names and are_numbers:
                return "available" if self._has("count") and {*cells} <= {"0", "1"} else "count"
            is_status = re.fullmatch(headings.STATUS, key(self.headings[position]))
            return "available" if is_understood(cells) or not is_status else ""
        if "window" in names and any(map(ranges, cells)):
            return "window"
        if "end" in names:
            return self._end_or_close(position, names)
        if len(names := names - {"window"}) <= 1:
            return names.pop() if names else ""
        if "type" in names and not ("count" in names and are_numbers):
            return self._type_or_id(position)
        return self._count_or_id(position) if "id" in names else "count"

    def _end_or_close(self, position: int, names: set[str]) -> str:
        """`end` holds times if they are clock times, or numbers that pair with a `start`."""
        starts = [n for n in self._at("open") if not self._has_clock(n)]
        if "close" in names and (self._has_clock(position) or (starts and not self._has("close"))):
            return "close"
        return "end" if key(self.headings[position]) != "to" else ""

    def _part_capacities(self) -> None:
        """Those that measure different things are no rivals."""
        rivals = self._claimed.pop("capacity", [])
        chosen = {self.hold(name).kind for name in self.loads}
        kinds = {claim: self.kind_at(claim.position) for claim in rivals}
        are_several = len({*kinds.values(), *chosen}) > 1
        for claim, kind in kinds.items():
            if kind not in chosen:
                self._claimed[f"capacity_{kind}" if kind and are_several else "capacity"] += [claim]

    def _choose_shift(self) -> None:
        """Its two ends beat a range. A `start` of bare numbers is no time unless it has an end."""
        for name, other in (("open", "close"), ("close", "open")):
            self._claimed[name] = [
                claim
                for claim in self._claimed[name]
                if claim.rank < Rank.WORDED or self._has(other) or self._has_clock(claim.position)
            ]
        for name in ("open", "close") if "window" in self.taken else ():
            self._claimed.pop(name)
        if self._has("open", "close"):
            self._claimed.pop("window", None)

    def _count_or_id(self, position: int) -> str:
        cells = self.cells(position)
        if self._has("count"):
            return "id" if self._are_distinct(position) else ""
        if not self._are_distinct(position) or len(self._filled(position)) < len(cells):
            return "count"
        if not all(cell.isdecimal() and not cell.startswith("0") for cell in cells):
            return "id" if are_codes(cells) else "count"
        if self._has(*OF_ONE_VEHICLE) or not all(map(self._are_distinct, self._at("type"))):
            return "id"
        if cells == ["1"]:
            return "count"
        if are_codes(cells) or (position == 0 and cells == self._serial()):
            return self._guess(position, "id", "count")
        return self._guess(position, "count", "id")

    def _type_or_id(self, position: int) -> str:
        if not self._are_distinct(position):
            return "" if self._has("type") else "type"
        if self._has("type"):
            return "id"
        if self._has("count"):
            return "type"
        if self._has(*OF_ONE_VEHICLE):
            return "id"
        if self.options.fleet is not None or not are_codes(self._filled(position)):
            return "type"
        return "id" if self._has("available") else self._guess(position, "id", "type")

    def _guess(self, position: int, name: str, other: str) -> str:
        said = {"id": "to name single vehicles", "count": "to count the vehicles of each row"}
        title = self.titles[position]
        yes, no = (f"{self.flag} {each}={quote(title)}" for each in (name, other))
        self.notes.append(f"{title!r} is taken {said[name]}; {yes} confirms it, {no} corrects it")
        return name

    def _choose_labels(self) -> None:
        """A second id, plate or driver is only text, and so is a serial number beside a plate."""
        for name in reversed(OF_ONE_VEHICLE):
            rivals = self._claimed.pop(name, [])
            self.dismissed.update(position for _, position in rivals)
            if name == "id" and "plate" in self.taken:
                rivals = [c for c in rivals if self._filled(c.position) != self._serial()]
            if rivals:
                self.taken[name] = min(rivals).position

    def _at(self, name: str) -> list[int]:
        """The columns that are taken for a name, or that claim it so far."""
        return [self.taken[name]] if name in self.taken else [n for _, n in self._claimed[name]]

    def _has(self, *names: str) -> bool:
        return any(map(self._at, names))

    def _filled(self, position: int) -> list[str]:
        return [cell for cell in self.cells(position) if not is_blank(cell)]

    def _has_clock(self, position: int) -> bool:
        return any(map(clock_time, self._filled(position)))

    def _are_distinct(self, position: int) -> bool:
        return len({*self._filled(position)}) == len(self._filled(position))

    def _serial(self) -> list[str]:
        return [str(number) for number in range(1, len(self.rows) + 1)]


def are_codes(cells: list[str]) -> bool:
    """Whether these are like `V1`, `AB-101` or `101`, and unlike `van`, `Truck 12t` or `200`."""
    is_round = [bool(re.fullmatch(r"[1-9]\d*[05]|9+", cell)) for cell in cells]
    return not all(is_round) and all(
        re.search(r"\d", cell)
        and not _SMALL_AMOUNT.fullmatch(cell)
        and not (len(said := words(cell)) > 1 and unit_named(said[-1], "load"))
        for cell in cells
    )
