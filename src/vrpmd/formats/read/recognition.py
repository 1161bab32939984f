"""Telling the formats apart by their content, since the names of such files say little."""

import re
from collections.abc import Callable, Collection
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from vrpmd.errors import InputError, located
from vrpmd.formats.read import solomon
from vrpmd.formats.read.files.sheets import frame_sheet, readings
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.files.workbook import is_workbook, workbook
from vrpmd.formats.read.instance import Instance, Needs
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.stop_list import reader as stop_list
from vrpmd.formats.read.stop_list.columns import StopTable
from vrpmd.formats.read.vrplib import reader as vrplib

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "str | PathLike[str] | pd.DataFrame"
# Called with the number of stops before any matrix is built; it may refuse them.
Admit = Callable[[int], None]

_FLAGS = re.MULTILINE | re.IGNORECASE
_VRPLIB = re.compile(r"^[ \t]*(\w+_SECTION[ \t]*:?[ \t]*$|DIMENSION\s*:)", _FLAGS)
_SOLOMON = re.compile(r"^[ \t]*(VEHICLE[ \t]*$|CUST\s+NO\.?\s)", _FLAGS)
_FLEET = re.compile(r"^[ \t]*(NUMBER\s+)?CAPACITY\b", _FLAGS)
_SEVEN_NUMBERS = re.compile(r"\s*[-+.\d]+([ \t]*[,;\t][ \t]*[-+.\d]+){6}[ \t,;]*(\n|$)")

_FIGURE, _END = r"[ \t]*-?[\d.]++", r"[ \t]*\n\s*"
_ADVICE = "which is not read; give a list of stops as CSV or xlsx, or a Solomon or VRPLIB file"
# How files begin that are often taken for ours.
_FOREIGN = {
    r'(?s)\{(?=.*"routes"\s*:).*"crew"\s*:': "a plan in JSON; the file of stops comes first",
    r'\{\s*["}]|\[\s*[\[\]{"]': f"JSON, {_ADVICE}",
    # Type, vehicles, customers and depots; limits per depot; then a row per customer.
    rf"\d[ \t](?:{_FIGURE}){{3}}{_END}(?:(?:{_FIGURE}){{2}}{_END})+(?:{_FIGURE}){{5}}": (
        f"in Cordeau's format, {_ADVICE}"
    ),
    # Vehicles, capacity and speed; then Solomon's seven columns, and two that pair the stops.
    rf"(?:{_FIGURE}){{3}}{_END}(?:{_FIGURE}){{9}}{_END}": (
        "in Li and Lim's format, whose pairs of a pickup and a delivery are not modelled"
    ),
}


def parse(
    source: Source, options: Options, needs: Needs, admit: Admit, withheld: Collection[str]
) -> Instance:
    """What a file or a DataFrame says. `withheld` are sheets with another use."""
    if not isinstance(source, str | PathLike):
        return stop_list.parse([frame_sheet(source)], "the DataFrame", options, needs)
    path = Path(source)
    if is_workbook(path):
        sheets = [sheet for sheet in workbook(path) if sheet.source not in withheld]
        return stop_list.parse(sheets, str(path), options, needs)
    text = Text(path, options.encoding)
    try:
        return _parse_text(text, options, needs, admit)
    except InputError:
        for start, what in _FOREIGN.items():
            if re.match(start, text.head.lstrip()):
                raise located(path, None, f"this seems to be {what}") from None
        raise


def _parse_text(text: Text, options: Options, needs: Needs, admit: Admit) -> Instance:
    if _VRPLIB.search(text.head):
        return vrplib.parse(text, options, admit)
    header = StopTable.find(readings(text), options.headings)
    if header is None:
        if Path(text.source).suffix.lower() in (".csv", ".tsv") and not (
            _SEVEN_NUMBERS.match(text.head) or _SOLOMON.search(text.head)
        ):
            return stop_list.parse([], text.source, options, needs)
        return solomon.parse(text, options.time_windows)
    if _SOLOMON.search(text.head) and not options.headings:
        # A stop list may share Solomon's first heading, but not its block on the fleet.
        try:
            return solomon.parse(text, options.time_windows)
        except InputError:
            if _FLEET.search(text.head):
                raise
    return stop_list.parse([header.sheet], text.source, options, needs)
