"""Whether a vehicle can go out today, by a yes or a no, or by its status."""

import re

from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.words import NO, YES, key, plain

_READY = (
    r"(available|active|ready|ok|idle|free|operational|inservice|disponi(vel|ble)|ac?tiv[oa]"
    r"|operativo|operacional|livre|libre|verfugbar|aktiv|(einsatz)?bereit|frei|actif|enservice)"
)
_AT_HOME = re.compile(
    rf"(not|un|in|nao|no|non|nicht){_READY}"
    r"|(in|under|at|em|en|na|im|au)?(the|der)?(repairs?|maintenance|(work)?shop|manutencao|oficina"
    r"|mantenimiento|reparacion|taller|werkstatt|reparatur|wartung|reparation|panne|atelier)"
    r"|outof(service|order)|off(the)?road|vor|broken(down)?|breakdown|retired|sold|scrapped"
    r"|decommissioned|quebrado|vendido|averiado|(fora|fuera)deservi(co|cio)|defekt|verkauft"
    r"|ausserbetrieb|stillgelegt|horsservice|vendu"
)


def availability(cells: list[str]) -> list[bool | None]:
    """None where a cell leaves it in doubt. An empty one is a yes if the others mark only noes."""
    said = list(map(_meaning, cells))
    blank = None if True in said else True
    return [blank if is_blank(cell) else own for cell, own in zip(cells, said, strict=True)]


def is_understood(cells: list[str]) -> bool:
    """Whether any cell says in words that a vehicle is available, or that it is not."""
    return any(_meaning(cell) is not None and not cell.isdecimal() for cell in cells)


def _meaning(cell: str) -> bool | None:
    if plain(cell) in NO or _AT_HOME.fullmatch(key(cell)):
        return False
    return True if plain(cell) in YES or re.fullmatch(_READY, key(cell)) else None
