"""Telling the formats apart by their content, since the names of such files say little."""

import re
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from vrpmd.errors import InputError
from vrpmd.formats.read import solomon
from vrpmd.formats.read.files.sheets import frame_sheet, readings
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.files.workbook import is_workbook, workbook
from vrpmd.formats.read.instance import Instance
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


def parse(source: Source, options: Options, depots: list[str], admit: Admit) -> Instance:
    """What a file or a DataFrame says. `depots` has each vehicle type's, or nothing for it."""
    if not isinstance(source, str | PathLike):
        return stop_list.parse([frame_sheet(source)], "the DataFrame", options, depots)
    path = Path(source)
    if is_workbook(path):
        return stop_list.parse(workbook(path), str(path), options, depots)
    text = Text(path)
    if _VRPLIB.search(text.head):
        return vrplib.parse(text, options, admit)
    header = StopTable.find(readings(text), options.headings)
    if header is None:
        if path.suffix.lower() in (".csv", ".tsv") and not (
            _SEVEN_NUMBERS.match(text.head) or _SOLOMON.search(text.head)
        ):
            return stop_list.parse([], text.source, options, depots)
        return solomon.parse(text, options.time_windows)
    if _SOLOMON.search(text.head) and not options.headings:
        # A stop list may share Solomon's first heading, but not its block on the fleet.
        try:
            return solomon.parse(text, options.time_windows)
        except InputError:
            if _FLEET.search(text.head):
                raise
    return stop_list.parse([header.sheet], text.source, options, depots)
