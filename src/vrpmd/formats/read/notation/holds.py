"""The kinds of load, by which a column of loads and a capacity find each other."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from vrpmd.formats.read.notation.quantities import digits, dimension, unit_in, unit_named
from vrpmd.formats.read.notation.words import BRACKETS, plain, vocabulary, words

_WORDS = {
    "weight": vocabulary("weight wt mass tons peso gewicht poids"),
    "volume": vocabulary("volume volumen vol cube cubic cubagem ladevolumen"),
}


class Hold(NamedTuple):
    """A kind of load, or nothing for an unnamed one, and the unit of its bare numbers."""

    kind: str
    unit: str = ""


def kind_of(name: str) -> str:
    """Weight for `kg` or `Peso`, volume for `m3`, pallets for `pallet`; else the name itself."""
    unit = unit_named(name, "load")
    said = (unit and dimension(unit)) or unit or plain(name).strip()
    return next((kind for kind, own in _WORDS.items() if said in own), said)


def kind_in(heading: str, cells: Iterable[str]) -> str:
    """What a column measures, by its unit or else by its words. Nothing, if neither tells."""
    units = (unit_named(cell.removeprefix(digits(cell)), "load") for cell in cells)
    if unit := unit_in(heading, "load") or next(filter(None, units), ""):
        return kind_of(unit)
    return next((kind for kind, own in _WORDS.items() if own.intersection(words(heading))), "")


def is_measured(kind: str) -> bool:
    """Whether a kind is told by units. Any other is a name of the user's, such as frozen."""
    return kind in _WORDS or bool(unit_named(kind, "load"))


def suffix_in(heading: str, stem: str) -> str:
    """The kind in a heading such as `demand_frozen` or `demand_frozen_kg`."""
    found = re.fullmatch(rf"{stem}_(\w+)", plain(BRACKETS.sub("", heading)).strip())
    name, _, last = (found[1] if found else "").rpartition("_")
    return kind_of(name if name and unit_named(last, "load") else found[1]) if found else ""
