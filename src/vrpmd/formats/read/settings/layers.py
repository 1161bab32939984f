"""The options in force: the caller's, over those of `settings`, over the workbook's own."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

from vrpmd.errors import Aside, InputError, located
from vrpmd.formats.read.files.workbook import is_workbook
from vrpmd.formats.read.notation.words import plain
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.settings.stored import Book, Setting, book_of, in_book, in_yaml
from vrpmd.model.costs import Costs
from vrpmd.model.terms.options import OPTIONS, RIVALS, SETTINGS_HEADING, Keywords


class Settings:
    """`values` are the options that something gives, and `options` is what they mean.

    Among the caller's, None leaves an option open, and False takes a stored one back.
    """

    def __init__(self, source: object, given: Mapping[str, Any]) -> None:
        Keywords(**given)  # refuses an unknown one
        given = {name: value for name, value in given.items() if value is not None}
        books: list[Book] = []
        layers: list[list[Setting]] = []
        self.withheld: list[str] = []  # the source's sheets that hold no stops
        if isinstance(source, str | PathLike) and (own := book_of(Path(source))):
            books, layers = [own], [in_book(own)]
            self.withheld = [sheet.source for sheet in (own.settings, own.vehicles) if sheet]
        if file := given.get("settings"):
            if not isinstance(file, str | PathLike):
                raise InputError(f"settings must be a file, not {type(file).__name__}")
            if is_workbook(path := Path(file)):
                books.append(_required_book(path))
                layers.append(in_book(books[-1]))
            else:
                layers.append(in_yaml(path))

        self.stored: list[Setting] = []
        for layer in layers:
            self.stored = _left_by(_values(layer), self.stored) + layer
        self.stored = _left_by(given, self.stored)
        values = _values(self.stored)
        for name, value in given.items():
            is_merged = isinstance(value, Mapping) and isinstance(values.get(name), Mapping)
            values[name] = {**values[name], **value} if is_merged else value
        self.values = {
            name: value
            for name, value in values.items()
            if value is not False or OPTIONS[name].measure == "flag"
        }
        for setting in self.stored:
            _check(setting, self.values.get("decimal"))
        self.options = Options(**self.values)
        # The sheet that is the vehicle table, unless an option says otherwise.
        self.fleet = books[-1].vehicles if books and "vehicles" not in values else None

    @property
    def understood(self) -> list[str]:
        """For the summary, the options that each file gives."""
        names: dict[str, dict[str, None]] = {}
        for setting in self.stored:
            names.setdefault(setting.source, {})[setting.name] = None
        return [f"Settings from {source}: {', '.join(own)}" for source, own in names.items()]

    @property
    def notes(self) -> list[str]:
        """A stored choice of rows may be yesterday's."""
        return [
            Aside(f"{each.source}, {each.place}: only rows with {each.key}={each.value} are read")
            for each in self.stored
            if each.name == "only"
        ]

    @contextmanager
    def traced(self) -> Iterator[None]:
        """Where an error speaks of a flag that the caller never gave, say where it is stored."""
        try:
            yield
        except InputError as error:
            named = [each for each in self.stored if _mentions(str(error), each, by_key=True)]
            named = named or [each for each in self.stored if _mentions(str(error), each)]
            if not named:
                raise
            origin = f"{OPTIONS[named[0].name].flag} is set in {named[0].source}, {named[0].place}"
            raise InputError(f"{error} ({origin})") from None


def _required_book(path: Path) -> Book:
    if book := book_of(path):
        return book
    cause = f"no sheet called settings, headed {SETTINGS_HEADING!r}; `vrpmd template` writes one"
    raise located(path, None, cause if path.is_file() else "cannot be read: no such file")


def _values(settings: list[Setting]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, key, value, *_ in settings:
        values[name] = value if key is None else {**values.get(name, {}), key: value}
    return values


def _left_by(above: Mapping[str, Any], settings: list[Setting]) -> list[Setting]:
    return [setting for setting in settings if not _gives_way(setting, above)]


def _gives_way(setting: Setting, above: Mapping[str, Any]) -> bool:
    """To the same option or the same key of it, to a rival, or to another use of its column.

    It also goes when the option that it needs is taken back.
    """
    if above.get(OPTIONS[setting.name].needs) is False:
        return True
    if any(above.get(a) and setting.name == b for pair in RIVALS for a, b in (pair, pair[::-1])):
        return True
    if setting.key is None or not isinstance(pairs := above.get(setting.name), Mapping):
        return setting.name in above
    if plain(setting.key) in (plain(str(key)) for key in pairs):
        return True
    headings = [plain(str(heading)) for heading in pairs.values() if heading]
    return OPTIONS[setting.name].metavar == "NAME=HEADING" and plain(str(setting.value)) in headings


def _check(setting: Setting, decimal: str | None) -> None:
    """Refuse, by its place, a value that is wrong whatever else is given."""
    option, alone = OPTIONS[setting.name], _values([setting])
    try:
        options = Options(**{"decimal": decimal if decimal == "comma" else None} | alone)
        if option.measure == "count":
            option.checked(setting.value)
        elif option.measure == "rates":
            Costs.parse({name: rate.value for name, rate in options.rates.items()})
        elif option.measure == "file" and not setting.value.exists():
            raise InputError(f"{option.name}: there is no file {setting.value}")
    except InputError as error:
        raise located(setting.source, setting.place, str(error)) from None


def _mentions(message: str, setting: Setting, by_key: bool = False) -> bool:
    key = rf" \W?{re.escape(setting.key)}" if by_key and setting.key else ""
    if not by_key and OPTIONS[setting.name].metavar == "NAME=HEADING":
        return False  # much advice ends in `--column`
    return bool(re.search(rf"{OPTIONS[setting.name].flag}{key}(?![\w-])", message))
