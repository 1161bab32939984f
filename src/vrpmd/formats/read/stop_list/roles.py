"""Which column is what, by the caller's choice or else by its heading and its values."""

import re
from collections import defaultdict
from collections.abc import Mapping

from vrpmd.errors import InputError
from vrpmd.formats.read.files.sheets import Exact, Unsaved
from vrpmd.formats.read.notation.quantities import clock_time
from vrpmd.formats.read.notation.words import CURRENCY, key, plain
from vrpmd.formats.read.stop_list.headings import OWN, ROLES, USUAL, WORDED, guess, is_no_load
from vrpmd.formats.read.stop_list.positions import split_point
from vrpmd.formats.read.tables.column import is_blank
from vrpmd.formats.read.tables.table import Table

HOURS = ("open", "close", "window")
_FRAMES = (("x", "y"), ("lon", "lat"), ("coordinates",))
_AMOUNT = re.compile(r"[-+]?[\d.,'\s]*\d\s*[^\W\d]*3?\.?")
_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+( 00:00:00)?")
_IN_THE_DAY = re.compile(r"(0?[5-9]|[12]\d):\d\d.*|.*[ap]m", re.IGNORECASE)
_PROSE = re.compile(r"[a-z]{3}")
_CENTS = re.compile(r".*\d[.,]\d\d")


class Roles:
    """`position` has the column of each role that some column plays, but for ids and names."""

    def __init__(self, table: Table, chosen: Mapping[str, str], time_windows: bool) -> None:
        self.table = table
        self.chosen = {role: self._named(role, heading) for role, heading in chosen.items()}
        self.position = {role: n for role, n in self.chosen.items() if n is not None}
        self.candidates: dict[str, list[tuple[int, int]]] = defaultdict(list)  # rank, position
        for position, heading in enumerate(table.headings):
            if position not in self.position.values() and (found := guess(heading)):
                role, cells = found.role, table.cells(position)
                if key(heading) == "location" and _agrees("coordinates", USUAL, cells):
                    self.candidates["coordinates"].append((USUAL, position))
                if role not in self.chosen and _agrees(role, found.rank, cells):
                    self.candidates[role].append((found.rank, position))
        self._keep_one_frame()
        self._drop_money()
        for role, rivals in self.candidates.items():
            if rivals and role not in ("id", "name", *self.chosen):
                self._settle(role, rivals, strict=time_windows or role not in HOURS)

    def unexplained(self, used: set[int]) -> list[str]:
        """The headings of other columns whose numbers might have been meant for the plan."""
        labels = {n for role in ("id", "name") for _, n in self.candidates[role]}
        return [
            heading
            for position, heading in enumerate(self.table.headings)
            if heading and position not in used | labels and not is_no_load(heading)
            if _holds_amounts(self.table.cells(position))
        ]

    def _named(self, role: str, heading: str | None) -> int | None:
        if role not in ROLES and not re.fullmatch(r"service_[1-9]\d?", role):
            raise InputError(f"--column {role}: choose from {', '.join(ROLES)}, service_2, ...")
        if not heading:
            return None
        headings = self.table.headings
        for form in (str, plain, key):
            found = [n for n, cell in enumerate(headings) if cell and form(cell) == form(heading)]
            if len(found) == 1:
                return found[0]
            if found:
                raise self.table.refusal(f"{len(found)} columns are headed {heading!r}; rename one")
        there = ", ".join(map(repr, filter(None, headings)))
        raise self.table.refusal(f"--column {role} names {heading!r}, but there are only {there}")

    def _keep_one_frame(self) -> None:
        """Of x and y, lat and lon, and both in one column, the most surely named."""

        def doubt(frame: tuple[str, ...]) -> int:
            if any(role in self.position for role in frame):
                return -1
            ranks = [max(rank, USUAL) for role in frame for rank, _ in self.candidates[role]]
            return min(ranks, default=9) + 2 * (len(frame) == 1)

        best, *others = sorted(_FRAMES, key=doubt)
        if doubt(best) == doubt(others[0]) < 9:
            cause = "there are both x, y and lat, lon; choose with --column, as in --column x=X"
            raise self.table.refusal(cause)
        for role in (role for frame in others for role in frame):
            self.candidates[role] = []

    def _drop_money(self) -> None:
        """An amount is goods or money. Money has cents or a currency."""
        rivals = self.candidates["demand"]
        for rank, position in list(rivals):
            heading = self.table.headings[position]
            if key(heading) != "amount":
                continue
            cells = [cell for cell in self.table.cells(position) if cell.strip("0.,")]
            priced = any(CURRENCY.search(cell) for cell in cells)
            if priced or (len(rivals) > 1 and any(re.search(r"[.,]\d\d?$", c) for c in cells)):
                rivals.remove((rank, position))
            elif cells and all(_CENTS.fullmatch(c) and not isinstance(c, Exact) for c in cells):
                cause = f"{heading!r} could be money or the demand; {how_to_choose(heading)}"
                raise self.table.refusal(cause)

    def _settle(self, role: str, rivals: list[tuple[int, int]], strict: bool) -> None:
        """The surest heading wins. But any two loads are rivals, unless one has our own name."""
        best, position = min(rivals)
        loads = role == "demand" and best != OWN
        tied = [self.table.headings[n] for rank, n in rivals if rank == best or loads]
        if len(tied) > 1 and strict:
            names = " and ".join(map(repr, tied))
            advice = f'choose one, as in --column {role}="{tied[0]}"'
            raise self.table.refusal(f"{names} could each be the {role}; {advice}")
        self.position[role] = position


def how_to_choose(heading: str) -> str:
    """The two ways to settle whether a column is the demand."""
    return f'pass --column demand="{heading}", or --column demand= if there is none'


def _agrees(role: str, rank: int, cells: list[str]) -> bool:
    """Whether any value fits the role. The others are then refused by row."""
    filled = [cell for cell in cells if not is_blank(cell)]
    if role in ("id", "name") or any(isinstance(cell, Unsaved) for cell in filled):
        return True
    if role == "coordinates":
        points = filter(None, map(split_point, filled))
        return any(rank == OWN or not first.isdecimal() for first, _ in points)
    if rank == OWN and role in ("x", "y", "lat", "lon", "demand"):
        return True
    if not filled:
        return rank <= USUAL and role not in (*HOURS, "pickup")
    numeric = [cell for cell in filled if re.search(r"\d|^#", cell) and not _DATE.fullmatch(cell)]
    if role in ("demand", "pickup"):
        return any(not clock_time(cell) for cell in numeric)
    if role in HOURS:
        timely = [cell for cell in numeric if cell[0].isdecimal() and len(cell) < 50]
        return any(role != "window" or not cell.isdecimal() for cell in timely)
    if rank == WORDED and role == "service":  # a `visit time` may be one of the day
        return bool(numeric) and not any(_IN_THE_DAY.fullmatch(cell) for cell in numeric)
    return bool(numeric) and (rank != WORDED or not any(map(_PROSE.search, numeric)))


def _holds_amounts(cells: list[str]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    amounts = [c for c in filled if isinstance(c, Exact | Unsaved) or _AMOUNT.fullmatch(c)]
    return 2 * len(amounts) >= len(filled) > 0
