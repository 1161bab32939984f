"""Whether a column that is not used could matter to the plan, or is plainly text for people."""

import re
from collections.abc import Container

from vrpmd.formats.read.files.sheets import Exact, Unsaved
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.words import CURRENCY, NO, YES, plain, vocabulary, words

NUMBERS, CLOCK_TIMES, DATES = "numbers", "clock times", "dates"
FLAGS, IDS, WORDS = "yes and no", "ids of rows", "a few repeated words"

# Under these, even digits are text.
CONTACT = vocabulary(
    "phone telephone tel mobile cell telefone telefono telefon celular handy whatsapp fax zip"
    " zipcode postcode postal post cep plz postleitzahl cp address addr street house endereco"
    " direccion adresse anschrift strasse haus rua calle rue mail email"
)
# Under these, words are text though they repeat.
_PROSE = vocabulary(
    "notes note comment comments remark remarks instructions description obs observacao"
    " observacoes observaciones notas bemerkung bemerkungen hinweis notiz remarque remarques"
    " commentaire contact contato contacto kontakt city town cidade ciudad stadt ort ville country"
    " pais land pays county province"
)
# Under these, words sort the rows though none repeats.
_SORTING = vocabulary(
    "type kind class category status priority skill skills requires zone day weekday unit uom tipo"
    " categoria prioridade prioridad zona dia unidade unidad typ art prioritat tag einheit statut"
    " priorite jour unite"
)
_MEASURING = vocabulary("time window weight qty quantity volume distance cost date")
_FEW, _SHORT, _LONGEST = 12, 3, 60  # different values; words of each; characters of a figure

_MONTH = r"(jan|fe[bv]|mar|a[pbv]r|ma[iy]|ju[nli]|aug|ago|se[pt]|o[ckt]t|out|nov|de[cz]|dic)[a-z]*"
_DATE = re.compile(
    rf"([a-z]+\.?,? )?(\d{{1,4}}[-/.]\d\d?[-/.]\d{{1,4}}|\d\d?\W*{_MONTH}|{_MONTH}\W*\d)"
    r"[\W\d]*(t[\W\d]*)?(z|[ap]m)?"
)
_CLOCK = re.compile(r"\d:\d|\dh|\d ?([ap]\.?m\b|uhr)")
# All the letters that a figure may have, besides a unit after a lone number.
_IN_A_FIGURE = re.compile(
    r"\b(point|before|after|by|from|to|until|and|or|ab|bis|as?|ate|de|mon|tue|wed|thu|fri|sat|sun) "
    r"|(?<=\d)\W{0,2}([ap]\.?m|uhr|min|h|[nsewx])(?![a-z])|^pt(?=\d)"
)
_AMOUNT = re.compile(r"[\W\d]*\d\s*[a-z/]+3?\.?")


def nature(heading: str, cells: list[str], ids: Container[str] = ()) -> str:
    """What makes a column worth a warning, or nothing for plain text."""
    filled = [cell for cell in cells if not is_blank(cell)]
    said = set(words(heading))
    if not filled or (said & CONTACT and not said & _MEASURING):
        return ""
    figures = list(filter(None, map(_figure, filled)))
    if 2 * len(figures) >= len(filled):
        is_index = not heading and filled in (_serial(0, cells), _serial(1, cells))
        return "" if is_index else max(dict.fromkeys(figures), key=figures.count)
    values = set(map(plain, filled))
    if values <= YES | NO:
        return FLAGS
    if all(cell in ids for cell in filled):
        return IDS
    repeats = len(values) < len(filled) or said & _SORTING
    are_few = len(values) <= _FEW and all(len(value.split()) <= _SHORT for value in values)
    return WORDS if repeats and are_few and not said & _PROSE else ""


def _figure(cell: str) -> str:
    if isinstance(cell, Exact | Unsaved):
        return NUMBERS
    if len(cell) > _LONGEST or not re.search(r"\d", cell):
        return ""
    text = plain(CURRENCY.sub("", cell)).strip()
    if _DATE.fullmatch(text):
        return DATES
    if _AMOUNT.fullmatch(text) or not any(map(str.isalpha, _IN_A_FIGURE.sub("", text))):
        return CLOCK_TIMES if _CLOCK.search(text) else NUMBERS
    return ""


def _serial(first: int, cells: list[str]) -> list[str]:
    return [str(first + row) for row in range(len(cells))]
