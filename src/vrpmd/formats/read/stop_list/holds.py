"""Columns of loads, where the vehicles have capacities for several kinds."""

from vrpmd.formats.read.instance import Needs
from vrpmd.formats.read.notation.holds import Hold, is_measured, suffix_in
from vrpmd.formats.read.stop_list.headings import is_delivery
from vrpmd.formats.read.tables.evidence import Rank, holds_amounts
from vrpmd.formats.read.tables.table import Claim, Table
from vrpmd.model.terms.columns import LOADS

Claims = dict[str, list[Claim]]

# A load without a unit is not taken to be in these just because its capacity is.
_LARGE = ("t", "tons", "hl")


def prefer_kind(table: Table, claims: Claims, needs: Needs) -> None:
    """There is one capacity. Of rivals, it picks those that measure the same as it does."""
    kinds = {hold.kind for hold in needs.holds} - {""}
    for role in LOADS:
        rivals = claims.get(role, [])
        surest = [claim for claim in rivals if claim.rank <= Rank.OWN] or rivals
        claims[role] = [c for c in surest if table.kind_at(c.position) in kinds] or rivals


def split_by_kind(table: Table, claims: Claims, needs: Needs) -> None:
    """Make claims on `demand_weight` and the like of those that have a capacity of their kind."""
    kinds = {hold.kind for hold in needs.holds}
    for role in LOADS:
        chosen = {table.hold(name).kind for name in table.loads if name.startswith(role)}
        rest = []
        for claim, kind in _candidates(table, claims, role, kinds):
            if kind and kind in kinds and kind not in chosen:
                claims.setdefault(f"{role}_{kind}", []).append(claim)
            elif not kind or ("" in kinds and kind not in chosen):
                rest.append(claim)
        paired = chosen | {kind for kind in kinds if claims.get(f"{role}_{kind}")}
        if role == "demand" and paired and "" not in kinds:
            # A `qty` beside the weight is no volume.
            rest = [claim for claim in rest if claim.rank <= Rank.OWN and kinds - paired]
        claims[role] = rest


def settle_holds(table: Table, needs: Needs) -> None:
    """Give each column of loads its hold, in the order of the demands in the file."""
    units = {kind: unit for kind, unit in reversed(needs.holds) if unit and unit not in _LARGE}
    kinds = {hold.kind for hold in needs.holds}
    for name in sorted(
        table.loads, key=lambda name: (name.startswith("pickup"), table.taken[name])
    ):
        hold = table.hold(name)
        hold = hold if hold.kind else table.hold(name, _unnamed(table, name, kinds))
        title, role = table.titles[table.taken[name]], name.partition("_")[0]
        for other, own in table.holds.items():
            if other.startswith(role) and own.kind == hold.kind:
                cause = f"{table.titles[table.taken[other]]!r} and {title!r} are of one kind"
                raise table.refusal(f"{cause}; choose one with {table.flag}")
        table.holds[name] = Hold(hold.kind, hold.unit or units.get(hold.kind, ""))
        if hold.kind not in kinds and "" not in kinds:
            said = f"{title!r} has no capacity, and limits nothing"
            table.notes.append(f"{said}; pass --capacity {hold.kind}=Q")


def note_unlike(table: Table, needs: Needs) -> None:
    """There is one capacity. Only units that differ are refused, so warn of words that do."""
    kinds = {hold.kind for hold in needs.holds} - {""}
    for name in table.loads[:1] if kinds else ():
        if (kind := table.kind_at(table.taken[name])) not in ("", *kinds):
            said = (
                f"{table.titles[table.taken[name]]!r} is taken for the {name}, but it gives {kind}"
            )
            table.notes.append(f"{said} and the capacity {kinds.pop()}; --column demand= drops it")


def _candidates(
    table: Table, claims: Claims, role: str, kinds: set[str]
) -> list[tuple[Claim, str]]:
    """With their kinds. `demand_frozen` and `Delivery (kg)` are loads if such a capacity exists."""
    found = {
        claim.position: (claim, table.kind_at(claim.position)) for claim in claims.get(role, [])
    }
    for n, heading in enumerate(table.headings) if table.chosen.get(role) != "" else ():
        kind = suffix_in(heading, role)
        if role == "demand" and is_delivery(heading):
            kind = table.kind_at(n)
        is_free = n not in {*table.taken.values(), *table.dismissed}
        if kind and kind in kinds and is_free and holds_amounts(table.cells(n)):
            found[n] = Claim(Rank.USUAL if is_delivery(heading) else Rank.OWN, n), kind
            claims["name"] = [claim for claim in claims.get("name", []) if claim.position != n]
    return list(found.values())


def _unnamed(table: Table, name: str, kinds: set[str]) -> str:
    """The kind where a column tells none: its partner's, or that of the capacity that is left."""
    if name == "pickup" and "demand" in table.holds:
        return table.holds["demand"].kind
    left = {table.hold(other).kind for other in table.loads if other.startswith("demand_")}
    left = (left or kinds) if name == "pickup" else kinds - left
    title = table.titles[table.taken[name]]
    if "" in left or not left:
        return ""
    kind, *others = sorted(left)
    confirm = f'{table.flag} {name}_{kind}="{title}"'
    if others:
        raise table.refusal(f"{title!r} could be {' or '.join(sorted(left))}; say which: {confirm}")
    if name not in table.chosen and (len(kinds) > 1 or not is_measured(kind)):
        table.notes.append(f"{title!r} is taken for the {kind}; {confirm} confirms it")
    return kind
