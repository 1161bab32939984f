"""Which column of a stop list is what: the rules that only this kind of table has."""

from vrpmd.formats.read.files.sheets import Row
from vrpmd.formats.read.instance import MAX_ROWS, Needs
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.stop_list import headings, holds
from vrpmd.formats.read.stop_list.demand import drop_money, settle_demand
from vrpmd.formats.read.stop_list.depots import is_kind
from vrpmd.formats.read.stop_list.roles import roles, states_roles
from vrpmd.formats.read.stop_list.selection import MOST_SPARED, Selection
from vrpmd.formats.read.stop_list.texts import may_name_rows
from vrpmd.formats.read.tables.evidence import Rank, holds_amounts
from vrpmd.formats.read.tables.rows import Header, rows_under
from vrpmd.formats.read.tables.table import Claim, Table
from vrpmd.model.terms.columns import LOADS, STOP_COLUMNS
from vrpmd.model.walking import PARKING

_FRAMES = (("x", "y"), ("lon", "lat"), ("coordinates",))
# A column is left unread beside any of these, unless the caller has chosen it alone.
_OUTDONE_BY = {"service": ("service_1",), "window": ("open", "close")}
_OUTDONE_BY |= {f"window{n}": (f"open{n}", f"close{n}") for n in range(2, 10)}
_ROWS_PER_MERGED_STOP = 10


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

    def __init__(self, header: Header, options: Options, needs: Needs) -> None:
        self.needs = needs
        super().__init__(header, options, options.headings)
        self.dismissed |= {n for n in (*self.selection.wanted, self.merged_by) if n is not None}

    @property
    def merged_by(self) -> int | None:
        """The column that `--merge` names."""
        merge = self.options.merge
        return None if merge is None else self.named("--merge", str(merge))

    def read_rows(self, header: Header) -> tuple[list[Row], list[str]]:
        chosen = "" if self.options.depot is None else str(self.options.depot)
        self.selection = Selection(self, [chosen, *self.needs.depots, *self.needs.ends])
        what, most = self.what, MAX_ROWS + MOST_SPARED * bool(self.selection.wanted)
        if self.merged_by is not None:
            what, most = f"{what} of {_ROWS_PER_MERGED_STOP} rows", most * _ROWS_PER_MERGED_STOP
        return rows_under(header, what, self.options.skip_hidden, self.selection.keeps, most)

    def idles(self, name: str) -> bool:
        return super().idles(name) and self.term(name).needs not in self.needs.gives

    def suits(self, name: str, rank: Rank, cells: list[str]) -> bool:
        if self.term(name).held != "id":
            return super().suits(name, rank, cells)
        labels = [n for n, heading in enumerate(self.headings) if headings.is_label(heading)]
        labels += [self.taken["id"]] if "id" in self.taken else []
        kinds = [n for n, heading in enumerate(self.headings) if is_kind(heading)]
        lots = [row for row in self.rows if any(headings.is_parking(row.cell(n)) for n in kinds)]
        return may_name_rows(
            cells, *([row.cell(n) for row in rows for n in labels] for rows in (self.rows, lots))
        )

    def settle(self, claims: dict[str, list[Claim]]) -> None:
        self._keep_one_frame(claims)
        drop_money(self, claims.get("demand", []))
        by_kind = self.needs.by_kind or any("_" in name for name in self.loads)
        is_found = by_kind and bool(claims.get("demand"))
        (holds.split_by_kind if by_kind else holds.prefer_kind)(self, claims, self.needs)
        ids, names = claims.pop("id", []), claims.pop("name", [])
        for name, others in _OUTDONE_BY.items():
            for other in others if name in self.taken else ():
                claims.pop(other, None)
        super().settle(claims)
        for name, others in _OUTDONE_BY.items():
            if self.taken.keys() & others:
                self.taken.pop(name, None)
        self._take_type()
        self._rank_labels(ids, names)
        if not (is_found or any(name.startswith("demand_") for name in self.loads)):
            settle_demand(self)
        (holds.settle_holds if by_kind else holds.note_unlike)(self, self.needs)
        self._take_labels(ids, names)

    def _how_to_use(self, position: int) -> str:
        kind, kinds = self.kind_at(position), {self.hold(name).kind for name in self.loads}
        if self._rival_for(position) in LOADS and kind not in ("", *kinds) and kinds != {""}:
            return f"a load without a capacity; --capacity {kind}=Q beside the others"
        return super()._how_to_use(position)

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

    def _take_type(self) -> None:
        """It is known by its values. One that names pickups, or else parking, beats the others."""
        if "type" in self.chosen:
            return
        settled = {*self.taken.values(), *self.dismissed}
        found = [
            n
            for n, heading in enumerate(self.headings)
            if n not in settled and states_roles(heading, self.cells(n))
        ]
        if found:
            said = {n: roles(self.cells(n)) for n in found}
            self.taken["type"] = max(found, key=lambda n: ("pickup" in said[n], PARKING in said[n]))

    def _rank_labels(self, ids: list[Claim], names: list[Claim]) -> None:
        """Ids and names are no rivals. All are labels."""
        ranked = sorted(ids + names, key=lambda c: (c.rank == Rank.WORDED, c in names, c))
        self.labels = [self.taken[name] for name in ("id", "name") if name in self.taken]
        self.labels += [n for _, n in ranked if n != self.taken.get("type")]

    def _take_labels(self, ids: list[Claim], names: list[Claim]) -> None:
        """One is the id, and the next the name."""
        if self.labels and self.chosen.get("id") != "":
            position = self.labels[0] if "id" in self.chosen else self._likeliest_id(ids, names)
            self.taken = self.taken if position is None else {"id": position} | self.taken
        others = [n for n in self.labels if n != self.taken.get("id") and not self._is_amount(n)]
        if others and "name" not in self.chosen:
            self.taken["name"] = others[0]
        # A dismissed label is no id, but may still say which row is the depot.
        for position in sorted(self.dismissed - {*self.taken.values()}):
            if headings.is_label(self.headings[position]):
                self.labels.append(position)

    def _is_amount(self, position: int) -> bool:
        """Whether a label holds numbers, though its heading does not say that they are codes."""
        is_code = headings.is_no_load(self.headings[position])
        return not is_code and holds_amounts(self.cells(position))

    def _likeliest_id(self, ids: list[Claim], names: list[Claim]) -> int | None:
        """The first label that tells the stops apart, or else the one to report the fault in."""
        labels, ranks = self.labels, {position: rank for rank, position in ids}
        if self.merged_by in labels and self._filled(self.merged_by):
            return self.merged_by
        if ranks.get(labels[0]) == Rank.OWN:
            return labels[0]
        if ranks.get(labels[0]) == Rank.USUAL:
            labels = [position for position in labels if position in ranks]
        for position in labels:
            if (filled := self._filled(position)) and len(set(filled)) == len(filled):
                return position
        doubtful = {position for rank, position in ids + names if rank == Rank.WORDED}
        return next((position for position in labels if position not in doubtful), None)

    def _filled(self, position: int) -> list[str]:
        """The labels of the picked rows, if no more than one, the depot perhaps, lacks its own."""
        cells = [
            c for row, c in enumerate(self.cells(position)) if row not in self.selection.spared
        ]
        return list(filter(None, cells)) if cells.count("") <= 1 else []
