"""Headings that may be the demand's, and may be that of money, a load's number or a delivery's."""

import re

from vrpmd.formats.read.files.sheets import Exact
from vrpmd.formats.read.notation.quantities import unit_in
from vrpmd.formats.read.notation.words import CURRENCY, key, vocabulary
from vrpmd.formats.read.stop_list import headings
from vrpmd.formats.read.tables.evidence import holds_amounts
from vrpmd.formats.read.tables.table import Claim, Table

_CENTS = re.compile(r".*\d[.,]\d\d")
# These also name the truckload that an order is planned for.
_TRUCKLOAD = vocabulary("load carga ladung")
_VAGUE = vocabulary("amount q")
_DIGITS_OF_A_CODE = 5


def how_to_choose(heading: str) -> str:
    """The two ways to settle whether a column is the demand."""
    return f'pass --column demand="{heading}", or --column demand= if there is none'


def drop_money(table: Table, rivals: list[Claim]) -> None:
    """An amount is goods or money. Money has cents or a currency."""
    for claim in list(rivals):
        heading = table.headings[claim.position]
        if key(heading) != "amount":
            continue
        cells = [cell for cell in table.cells(claim.position) if cell.strip("0.,")]
        priced = any(CURRENCY.search(cell) for cell in cells)
        if priced or (len(rivals) > 1 and any(re.search(r"[.,]\d\d?$", c) for c in cells)):
            rivals.remove(claim)
        elif cells and all(_CENTS.fullmatch(c) and not isinstance(c, Exact) for c in cells):
            cause = f"{heading!r} could be money or the demand; {how_to_choose(heading)}"
            raise table.refusal(cause)


def settle_demand(table: Table) -> None:
    """Once the other columns are taken: find a demand that hides, and doubt one that is found."""
    if "demand" in table.chosen:
        return
    free = [
        n
        for n, heading in enumerate(table.headings)
        if n not in {*table.taken.values(), *table.dismissed}
        and (heading and not headings.is_no_load(heading) and holds_amounts(table.cells(n)))
    ]
    if "demand" not in table.taken:
        _find_delivery(table, free)
    if "demand" in table.taken:
        _doubt(table, [n for n in free if headings.mentions_load(table.headings[n])])
        return
    others = [table.headings[n] for n in free if n not in table.labels]
    if others and not table.loads:
        listed = ", ".join(map(repr, others))
        cause = f"the column demand is missing, and there are numbers under {listed}"
        raise table.refusal(f"{cause}; {how_to_choose(others[0])}")


def _find_delivery(table: Table, free: list[int]) -> None:
    """`Delivery` is an amount, unless it has long numbers or is all that tells the rows apart."""
    for position in (n for n in free if headings.is_delivery(table.headings[n])):
        cells = list(filter(None, table.cells(position)))
        are_long = all(cell.isdecimal() and len(cell) >= _DIGITS_OF_A_CODE for cell in cells)
        is_id = table.labels == [position] and len(set(cells)) == len(table.rows)
        if "pickup" in table.taken or _has_unit(table, position) or not (are_long or is_id):
            table.taken["demand"] = position
            table.labels = [n for n in table.labels if n != position]
            return


def _has_unit(table: Table, position: int) -> bool:
    return bool(unit_in(table.with_unit(position), "load"))


def _doubt(table: Table, weights: list[int]) -> None:
    heading, cells = table.headings[table.taken["demand"]], table.cells(table.taken["demand"])
    if _has_unit(table, table.taken["demand"]):
        return
    numbers = list(filter(None, cells))
    if key(heading) in _TRUCKLOAD and weights and all(map(str.isdecimal, numbers)):
        other = table.headings[weights[0]]
        if len(set(numbers)) < len(numbers):
            cause = f"{heading!r} could number the loads, and {other!r} be the demand"
            raise table.refusal(f'{cause}; choose one, as in --column demand="{other}"')
    if key(heading) in _VAGUE or (headings.is_delivery(heading) and "pickup" not in table.taken):
        table.notes.append(f"{heading!r} is taken for the demand; {how_to_choose(heading)}")
