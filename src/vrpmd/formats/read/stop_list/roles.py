"""The column that says what each row is: a depot, a delivery, a pickup or a place to park."""

from functools import lru_cache

from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.words import key, vocabulary, words
from vrpmd.formats.read.stop_list.depots import is_kind, is_store
from vrpmd.formats.read.stop_list.headings import DELIVERY, PICKUP, is_parking
from vrpmd.formats.read.tables.table import Table
from vrpmd.model.walking import PARKING

_SENDS = PICKUP | vocabulary("collection collect recogidas enlevement collecte")
_RECEIVES = DELIVERY | vocabulary("customer client stop cliente kunde")
# A pickup is also a kind of truck.
_OF_VEHICLES = vocabulary("vehicle truck veiculo vehiculo fahrzeug fahrzeugtyp vehicule")


@lru_cache(maxsize=1024)
def _role(cell: str) -> str:
    said = key(cell)
    if said in _SENDS:
        return "pickup"
    if is_parking(cell):
        return PARKING
    return "delivery" if said in _RECEIVES else "depot" if is_store(cell) else ""


def roles(cells: list[str]) -> list[str]:
    """For each row: pickup, delivery, depot, parking, or nothing for another word."""
    letters = {"p": "pickup", "d": "delivery"}
    rest = {key(cell) for cell in cells if not (is_blank(cell) or _role(cell))}
    known = letters if rest == letters.keys() else {}
    return ["delivery" if is_blank(c) else known.get(key(c)) or _role(c) for c in cells]


def states_roles(heading: str, cells: list[str]) -> bool:
    """Whether a column is such: by its heading and some of its values, or by all of those."""
    if _OF_VEHICLES.intersection(words(heading)):
        return False
    found = set(roles([cell for cell in cells if not is_blank(cell)]))
    if is_kind(heading):
        return bool(found - {""})
    return {"pickup", "delivery"} <= found <= {"pickup", "delivery", "depot"}


def parking_rows(table: Table) -> list[int]:
    """The rows of that type."""
    cells = table.cells(table.taken["type"]) if "type" in table.taken else []
    return [row for row, cell in enumerate(cells) if _role(cell) == PARKING]


def unknown_roles(table: Table) -> list[str]:
    """A warning on the values that are taken for deliveries, unless the caller chose the column."""
    if "type" not in table.taken or "type" in table.chosen:
        return []
    title, cells = table.titles[table.taken["type"]], table.cells(table.taken["type"])
    others = [cell for cell, role in zip(cells, roles(cells), strict=True) if not role]
    if not others:
        return []
    listed = ", ".join(map(repr, list(dict.fromkeys(others))[:5]))
    cause = f"under {title!r}, values such as {listed} are taken for deliveries"
    return [f'{cause}; --column type="{title}" confirms it, and --only picks rows']
