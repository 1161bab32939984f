"""Finding a name again after our writer and a spreadsheet have had their way with it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

from vrpmd.formats.numerals import is_number
from vrpmd.formats.read.notation.ids import Ids

# Where the CSV writer puts an apostrophe to keep a formula from running.
_APOSTROPHE = re.compile(r"(?:^|(?<=[;\t\r\n]))'+")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


class Spellings:
    """The ids or the types of a problem."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names, self._ids = names, Ids(names)
        self._alike: dict[str, list[str]] = defaultdict(list)
        for name in names:
            self._alike[_worn(name)].append(name)

    def meant(self, cell: str) -> list[str]:
        """The names that a cell may stand for, the likeliest first."""
        alike = self._alike.get(_worn(cell), [])
        if not alike and (row := self._ids.row(cell)) is not None:
            return [self._names[row]]
        return sorted(alike, key=lambda name: name != cell)


def mended(cell: str) -> str:
    """The text as it was, if a spreadsheet opened our UTF-8 in a Western code page."""
    for encoding in ("cp1252", "latin-1"):
        with suppress(UnicodeError):
            return cell.encode(encoding).decode("utf-8-sig")
    return cell


def _worn(name: str) -> str:
    """What is sure to be left of a name: `'=a` and `=a` are one, and so are `007` and `7`."""
    text = " ".join(_APOSTROPHE.sub("", mended(name)).split())
    digits = text.replace(",", "" if _THOUSANDS.fullmatch(text) else ".")
    if is_number(digits):
        return f"{float(digits):.15g}"
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
