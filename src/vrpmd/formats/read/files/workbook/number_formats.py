"""A stored number as the text that its format shows, but never rounded (ECMA-376, 18.8.30-31)."""

import operator
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from vrpmd.formats.read.files.sheets import Dressed, as_cell

Show = Callable[[float], str]

DATE_AND_TIME = "yyyy-mm-dd h:mm"
# Formats that a workbook names by number alone. From 27 to 36 and from 50 on they are Asian, and
# some are a date in one language and a time in another.
BUILT_IN = {
    str(number): code
    for code, numbers in {
        "0%": (9, 10, 67, 68),
        "yyyy-mm-dd": (*range(14, 18), *range(27, 32), 36, 50, 51, 54, 57, 58, *range(71, 75), 81),
        DATE_AND_TIME: (22, 34, 35, 52, 53, 55, 56, 77),
        "h:mm": (18, 20, 32, 75),
        "h:mm:ss": (19, 21, 33, 76),
        "mm:ss": (45, 47, 78, 80),
        "[h]:mm:ss": (46, 79),
    }.items()
    for number in numbers
}

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[-+]|.', re.IGNORECASE)
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]")
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+\.?\d*)\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = ("0", "#", "?", "general")
# Signs, and currencies that no reader knows: they change no value, and would get the cell refused.
_SILENT = re.compile(
    r"(?<!\w)[-+]|[()\u200e\u200f₠-₫₭-₿฿]|^\s*(kr|zł|Kč|Ft|lei|S?Fr|Rs?|Rp|RM)\.?\s*$"
)
_READABLE_CURRENCY = re.compile(r"\[\$((?:R|US)?[$€£¥]|EUR|USD|BRL|GBP|CHF)[-\]]")
_FIRST_DATE = 61  # 1 March 1900. A smaller number with a time of day counts hours.


class _Section(NamedTuple):
    """The part of a format that is for some of the numbers."""

    applies: Callable[[float], bool] | None
    before: str = ""
    mask: str = ""  # a whole number's digits, if it has leading zeros or marks between them
    after: str = ""
    power: int = 0  # of ten, by which the number is shown larger


def formatter(code: str, epoch: datetime) -> Show:
    """How the cells of a format are read. Dates count days from `epoch`."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    bare = [token.lower() for token in parts[0]]
    elapsed = [token[1] for token in bare if _ELAPSED.fullmatch(token)]
    letters = {*bare, *elapsed} & set("ydhms")
    # Some programs write a unit without quotes, as in `0 days`.
    if elapsed or (letters and bare[0] not in _DIGITS and "#" not in bare):
        if not elapsed and not letters & set("hs"):
            return partial(_date, epoch)
        # Minutes and seconds get their hours too, or `4:30` would be taken for those.
        seconds = "s" in letters or "h" not in letters
        return partial(_time, None if elapsed else epoch, seconds)
    sections = [_section(part) for part in parts[:3]]
    if not any(section.before or section.mask or section.after for section in sections):
        return as_cell
    return partial(_number, sections)


def _date(epoch: datetime, days: float) -> str:
    moment = epoch + timedelta(seconds=round(days * 86_400))
    return str(moment).removesuffix(":00").removesuffix(" 00:00")


def _time(epoch: datetime | None, with_seconds: bool, days: float) -> str:
    minutes, seconds = divmod(round(abs(days) * 86_400), 60)
    before = "-" * (days < 0)
    if epoch and days >= _FIRST_DATE:
        whole, minutes = divmod(minutes, 1440)
        before = f"{_date(epoch, whole)} "
    after = f":{seconds:02}" if with_seconds or seconds else ""
    return f"{before}{minutes // 60:02}:{minutes % 60:02}{after}"


def _section(tokens: list[str]) -> _Section:
    conditions = filter(None, map(_CONDITION.fullmatch, tokens))
    applies = next((partial(_holds, found[1], float(found[2])) for found in conditions), None)
    places = [n for n, token in enumerate(tokens) if token.lower() in _DIGITS]
    if not places:
        return _Section(applies)  # a dash for zero, or nothing at all, hides a number that counts
    start, end = places[0], places[-1] + 1
    start -= tokens[start - 1 : start] == ["."]
    while tokens[end : end + 1] in ([","], ["."]):
        end += 1
    before, after = (_SILENT.sub("", _literal(side)) for side in (tokens[:start], tokens[end:]))
    body = tokens[start:end]
    is_whole = {".", ",", "/", "e+", "e-", "general"}.isdisjoint(map(str.lower, body))
    mask = _literal(body) if is_whole else ""
    if not re.search(r"00|[^0#?\s]", mask):
        mask = ""
    thousands = tokens[places[-1] : end].count(",") if after.strip() else 0
    return _Section(
        applies, before.lstrip(), mask, after.rstrip(), 2 * ("%" in tokens) - 3 * thousands
    )


def _holds(relation: str, bound: float, value: float) -> bool:
    return _COMPARE[relation](value, bound)


def _literal(tokens: list[str]) -> str:
    """The text that tokens show. Colours, conditions and padding show none."""

    def shown(token: str) -> str:
        if currency := _READABLE_CURRENCY.match(token):
            return currency[1]
        return "" if token[0] in "[_*" else token[1:-1] if token[0] == '"' else token[-1]

    return "".join(map(shown, tokens))


def _number(sections: list[_Section], value: float) -> str:
    if sections[0].applies:
        section = next((s for s in sections if not s.applies or s.applies(value)), _Section(None))
    else:
        section = sections[value < 0 and len(sections) > 1]
    digits = f"{Decimal(as_cell(abs(value))).scaleb(section.power).normalize():f}"
    if section.mask and digits.isdecimal():
        digits = _masked(digits, section.mask)
    elif not section.before and not section.after:
        return as_cell(value)
    elif re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        digits += "0"  # or else the point could be taken to part thousands
    cell = Dressed(f"{'-' * (value < 0)}{section.before}{digits}{section.after}")
    cell.stored, cell.form = as_cell(value), f"{section.before}{section.mask or 0}{section.after}"
    return cell


def _masked(digits: str, mask: str) -> str:
    """Fill the places of a mask such as `00000-000` from the right."""
    left, shown = list(digits), []
    for mark in reversed(mask):
        shown.append(mark if mark not in "0#?" else left.pop() if left else mark.strip("#?"))
    return "".join([*left, *reversed(shown)]).strip()
