"""What the stops are called."""

import re

from vrpmd.errors import located
from vrpmd.formats.read.files.sheets import Unsaved
from vrpmd.formats.read.notation.numbers import unsaved
from vrpmd.formats.read.notation.words import plain
from vrpmd.formats.read.stop_list.headings import OWN, WORDED
from vrpmd.formats.read.stop_list.roles import Roles
from vrpmd.formats.read.tables.table import Table

_TOTALS = re.compile(
    r"(grand |sub)?totals?( geral| general)?|totais|sum|soma|suma|(gesamt)?summe|gesamt|somme"
)
# What a spreadsheet shows for a failed formula: #N/A, #REF! or #NAME?, also in other languages.
_FAILED = re.compile(r"#(N/[AD]|NV|[¡¿]?[A-ZÚ/0]{3,}[!?])")


def label_columns(roles: Roles) -> list[int]:
    """The columns that could name a row, the likeliest id first."""
    ranked = [
        (rank == WORDED, role == "name", rank, position)
        for role in ("id", "name")
        for rank, position in roles.candidates[role]
    ]
    chosen = [roles.position[role] for role in ("id", "name") if role in roles.position]
    return chosen + [position for *_, position in sorted(ranked)]


def refuse_totals(table: Table, labels: list[int]) -> None:
    """A row of totals has the word in its first label, or else in its first filled cell."""
    for row in table.rows:
        named = [row.cells[n] for n in labels if n < len(row.cells)]
        text = next(filter(None, named + row.cells), "")
        if _TOTALS.fullmatch(plain(text).rstrip(": ")):
            cause = f"{text!r} looks like a row of totals; delete or rename it"
            raise located(table.source, row.place, cause)


def id_column(roles: Roles) -> int | None:
    """The first label that tells the rows apart. Failing that, the one to report the fault in."""
    if "id" in roles.chosen:
        return roles.chosen["id"]
    labels = label_columns(roles)
    ids = {position: rank for rank, position in roles.candidates["id"]}
    if labels and ids.get(labels[0]) == OWN:
        return labels[0]
    if labels and labels[0] in ids and ids[labels[0]] != WORDED:
        labels = [position for position in labels if position in ids]
    for position in labels:
        filled = list(filter(None, roles.table.cells(position)))
        # The depot may have no order number.
        if len(set(filled)) == len(filled) >= max(len(roles.table.rows) - 1, 1):
            return position
    doubtful = {n for role in ("id", "name") for r, n in roles.candidates[role] if r == WORDED}
    return next((position for position in labels if position not in doubtful), None)


def checked_ids(table: Table, cells: list[str], depots: list[int]) -> list[str]:
    """The ids, each different from the others. A depot without one is called depot."""
    places: dict[str, str] = {}
    for row, (place, cell) in enumerate(zip(table.places, cells, strict=True)):
        text = str(cell) or "depot" * (row in depots)
        if isinstance(cell, Unsaved):
            raise located(table.source, place, unsaved("id"))
        if not text or _FAILED.fullmatch(text):
            cause = f"id is {text}, the mark of a failed formula" if text else "id is empty"
            raise located(table.source, place, cause)
        if text in places:
            cause = f"duplicate id {text!r}, already used in {places[text]}"
            advice = "--column id=HEADING takes another column, and --column id= numbers the rows"
            raise located(table.source, place, f"{cause}; {advice}")
        places[text] = place
    return list(places)
