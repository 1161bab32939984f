"""Reading stored options. A value is text, and means what it would on the command line."""

import difflib
from collections.abc import Iterator
from itertools import dropwhile, islice
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.sheets import Exact, Row, Sheet, Unsaved
from vrpmd.formats.read.files.text import read_bytes
from vrpmd.formats.read.files.workbook import is_workbook, workbook
from vrpmd.formats.read.notation.quantities import unit_names
from vrpmd.formats.read.notation.words import key
from vrpmd.model.terms import spelling
from vrpmd.model.terms.options import SETTINGS_HEADING, STORED
from vrpmd.model.terms.term import Option

# By name or by flag, in any case and punctuation.
_KNOWN = {key(name): option for option in STORED.values() for name in (option.name, option.flag)}
_ROWS_ABOVE_HEADING = 20


class Setting(NamedTuple):
    """An option's value, or with a `key` that of one of its pairs, and where it is written."""

    name: str
    key: str | None
    value: Any
    source: str = ""
    place: str = ""


class Book(NamedTuple):
    """The sheets that a workbook has beside its stops, if it began as our template."""

    path: Path
    settings: Sheet
    vehicles: Sheet | None


def book_of(path: Path) -> Book | None:
    """Only our heading marks a workbook: others have sheets of these names as well."""
    if not (is_workbook(path) and path.is_file()):
        return None
    sheets = {key(s.source.removeprefix(f"{path}, sheet ")): s for s in workbook(path)}
    if "settings" in sheets:
        early = islice(sheets["settings"].rows(), _ROWS_ABOVE_HEADING)
        if any(map(_is_heading, early)):
            return Book(path, sheets["settings"], sheets.get("vehicles"))
    return None


def in_book(book: Book) -> list[Setting]:
    """A row per option, or several for the pairs of one."""
    found, source = [], book.settings.source
    rows = dropwhile(lambda row: not _is_heading(row), book.settings.rows())
    for row in islice(rows, 1, None):
        name, text, *_ = *row.cells, "", ""
        if isinstance(text, Unsaved):
            raise located(source, row.place, f"{name} is a formula without a stored value")
        if text:
            option = _option(name, source, row.place)
            found += _settings(option, None, text, source, row.place, book.path.parent)
    return _each_once(found)


def in_yaml(path: Path) -> list[Setting]:
    """From the nodes, since loading would make 480 of `8:00`, 7 of `007` and False of `no`."""
    try:
        root = yaml.compose(read_bytes(path), yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        place = f"line {error.problem_mark.line + 1}" if error.problem_mark else None
        raise located(path, place, f"not valid YAML: {error.problem}") from None
    except (yaml.YAMLError, RecursionError):
        raise located(path, None, "not valid YAML in UTF-8") from None
    if not isinstance(root, yaml.MappingNode):
        raise located(path, None, "expected a line per option, such as `speed: 30`")
    found, source = [], str(path)
    for name, node, place in _items(root, source):
        option = _option(name, source, place)
        if spelling.has_pairs(option) and isinstance(node, yaml.MappingNode):
            for part, inner, line in _items(node, source):
                text = _text(inner, f"{name}: {part}", source, line)
                # An empty heading says that there is no such column.
                if text or option.measure == "headings":
                    found += _settings(option, part, text, source, line, path.parent)
        elif text := _joined(option, node, source, place):
            found += _settings(option, None, text, source, place, path.parent)
    return _each_once(found)


def _joined(option: Option, node: yaml.Node, source: str, place: str) -> str:
    """A value as on the command line, though it be a list of words or sizes by hold."""
    name = option.name
    if option.measure == "words" and isinstance(node, yaml.SequenceNode):
        return ",".join(_text(each, name, source, place) for each in node.value)
    if option.measure == "load" and isinstance(node, yaml.MappingNode):
        items = _items(node, source)
        return ",".join(f"{hold}={_text(size, name, source, line)}" for hold, size, line in items)
    return _text(node, name, source, place)


def _is_heading(row: Row) -> bool:
    return key(row.cells[0]) == key(SETTINGS_HEADING)


def _items(mapping: yaml.MappingNode, source: str) -> Iterator[tuple[str, yaml.Node, str]]:
    for name, node in mapping.value:
        place = f"line {name.start_mark.line + 1}"
        yield _text(name, "a key", source, place), node, place


def _text(node: yaml.Node, name: str, source: str, place: str) -> str:
    if not isinstance(node, yaml.ScalarNode):
        kind = "a list" if isinstance(node, yaml.SequenceNode) else "keys with values"
        raise located(source, place, f"{name} cannot be {kind}")
    return "" if node.tag.endswith(":null") else node.value.strip()


def _option(name: str, source: str, place: str) -> Option:
    if key(name) in _KNOWN:
        return _KNOWN[key(name)]
    similar = difflib.get_close_matches(key(name), _KNOWN, n=1, cutoff=0.75)
    guess = f" (did you mean {_KNOWN[similar[0]].name}?)" if similar else ""
    advice = "the search, the outputs and --scenario are chosen on the command line"
    raise located(source, place, f"unknown setting {name!r}{guess}; {advice}")


def _settings(
    option: Option, part: str | None, text: str, source: str, place: str, folder: Path
) -> list[Setting]:
    """What a text sets: the option, the pair that `part` names, or the pairs that it lists."""
    try:
        if part is None and spelling.has_pairs(option):
            found = spelling.pairs(option, text)
            return [Setting(option.name, *pair, source, place) for pair in found]
        value = spelling.value(option, text)
    except InputError as error:
        raise located(source, place, f"{option.name} {error}") from None
    if isinstance(value, Path):
        value = folder / value
    elif isinstance(value, Exact):
        # A true number in a cell is not subject to `decimal`.
        value = float(value) if unit_names(option.measure) else str(value)
    return [Setting(option.name, part, value, source, place)]


def _each_once(settings: list[Setting]) -> list[Setting]:
    first: dict[tuple[str, str], Setting] = {}
    for each in settings:
        other = first.setdefault((each.name, (each.key or "").casefold()), each)
        if other is not each:
            what = f"{each.name}: {each.key}" if each.key else each.name
            raise located(each.source, each.place, f"{what} is already set in {other.place}")
    return settings
