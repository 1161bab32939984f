"""Which column of a stop list is what: the rules that only this kind of table has."""

import re

from vrpmd.formats.read.files.sheets import Exact
from vrpmd.formats.read.notation.words import CURRENCY, key
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.stop_list import headings
from vrpmd.formats.read.tables.evidence import Rank, holds_amounts
from vrpmd.formats.read.tables.rows import Header
from vrpmd.formats.read.tables.table import Claim, Table
from vrpmd.model.terms.columns import STOP_COLUMNS

HOURS = ("open", "close", "window")
_FRAMES = (("x", "y"), ("lon", "lat"), ("coordinates",))
# A column is left unread beside any of these.
_OUTDONE_BY = {"service": ("service_1",), "window": ("open", "close")}
_CENTS = re.compile(r".*\d[.,]\d\d")


class StopTable(Table):
    """A table with a row per stop or depot."""

    terms = STOP_COLUMNS
    what = "stops"
    without_rows = "no rows follow the headings, not even the depot"
    fewest = 2
    flag = "--column"
    picker = "--only"
    shown = ("name",)
    guesses = staticmethod(headings.guesses)

    def __init__(self, header: Header, options: Options) -> None:
        super().__init__(header, options, options.headings, () if options.time_windows else HOURS)

    def settle(self, claims: dict[str, list[Claim]]) -> None:
        self._keep_one_frame(claims)
        self._drop_money(claims.get("demand", []))
        self._take_id(claims.pop("id", []), claims.pop("name", []))
        super().settle(claims)
        for name, others in _OUTDONE_BY.items():
            if self.taken.keys() & others:
                self.taken.pop(name, None)

    def _keep_one_frame(self, claims: dict[str, list[Claim]]) -> None:
        """Of x and y, lat and lon, and both in one column, the most surely named."""

        def doubt(frame: tuple[str, ...]) -> int:
            if self.taken.keys() & frame:
                return -1
            ranks = [max(rank, Rank.USUAL) for name in frame for rank, _ in claims.get(name, [])]
            return min(ranks, default=9) + 2 * (len(frame) == 1)

        best, *others = sorted(_FRAMES, key=doubt)
        if doubt(best) == doubt(others[0]) < 9:
            cause = "there are both x, y and lat, lon; choose with --column, as in --column x=X"
            raise self.refusal(cause)
        for name in (name for frame in others for name in frame):
            claims.pop(name, None)

    def _drop_money(self, rivals: list[Claim]) -> None:
        """An amount is goods or money. Money has cents or a currency."""
        for claim in list(rivals):
            heading = self.headings[claim.position]
            if key(heading) != "amount":
                continue
            cells = [cell for cell in self.cells(claim.position) if cell.strip("0.,")]
            priced = any(CURRENCY.search(cell) for cell in cells)
            if priced or (len(rivals) > 1 and any(re.search(r"[.,]\d\d?$", c) for c in cells)):
                rivals.remove(claim)
            elif cells and all(_CENTS.fullmatch(c) and not isinstance(c, Exact) for c in cells):
                cause = f"{heading!r} could be money or the demand; {how_to_choose(heading)}"
                raise self.refusal(cause)

    def _take_id(self, ids: list[Claim], names: list[Claim]) -> None:
        """Ids and names are no rivals. All are labels, and one of them is the id."""
        ranked = sorted(ids + names, key=lambda c: (c.rank == Rank.WORDED, c in names, c))
        self.labels = [self.taken[name] for name in ("id", "name") if name in self.taken]
        self.labels += [claim.position for claim in ranked]
        if self.labels and self.chosen.get("id") != "":
            position = self.labels[0] if "id" in self.chosen else self._likeliest_id(ids, names)
            self.taken = self.taken if position is None else {"id": position} | self.taken
        others = [n for n in self.labels if n != self.taken.get("id") and not self._is_amount(n)]
        if others and "name" not in self.chosen:
            self.taken["name"] = others[0]
        # A dismissed label is no id, but may still say which row is the depot.
        for position in sorted(self.dismissed - {*self.taken.values()}):
            if any(name in ("id", "name") for name, _ in self.guesses(self.headings[position])):
                self.labels.append(position)

    def _is_amount(self, position: int) -> bool:
        """Whether a label holds numbers, though its heading does not say that they are codes."""
        is_code = headings.is_no_load(self.headings[position])
        return not is_code and holds_amounts(self.cells(position))

    def _likeliest_id(self, ids: list[Claim], names: list[Claim]) -> int | None:
        """The first label that tells the rows apart, or else the one to report the fault in."""
        labels, ranks = self.labels, {position: rank for rank, position in ids}
        if ranks.get(labels[0]) == Rank.OWN:
            return labels[0]
        if ranks.get(labels[0]) == Rank.USUAL:
            labels = [position for position in labels if position in ranks]
        for position in labels:
            filled = list(filter(None, self.cells(position)))
            # The depot may have no order number.
            if len(set(filled)) == len(filled) >= max(len(self.rows) - 1, 1):
                return position
        doubtful = {position for rank, position in ids + names if rank == Rank.WORDED}
        return next((position for position in labels if position not in doubtful), None)


def how_to_choose(heading: str) -> str:
    """The two ways to settle whether a column is the demand."""
    return f'pass --column demand="{heading}", or --column demand= if there is none'
