"""The error and the warning that users are meant to see."""

from collections.abc import Iterable
from os import PathLike


class InputError(ValueError):
    """Input that cannot be used. The message names the file, the place and the cause."""


class InputWarning(UserWarning):
    """A part of the input that is ignored, or an assumption made in reading it."""


class Note(str):
    """Among a reader's notes, one that only states a fact. Any other is a warning."""

    __slots__ = ()


class Aside(Note):
    """A note on doing just what the input asks. In Python it is logged, and no warning."""

    __slots__ = ()


def about(file: object, notes: Iterable[str]) -> list[str]:
    """The notes, each after the name of its file."""
    return [(type(note) if isinstance(note, Note) else str)(f"{file}: {note}") for note in notes]


def located(file: str | PathLike[str], place: str | None, cause: str) -> InputError:
    """Build an error that reads `file, place: cause`."""
    return InputError(f"{file}, {place}: {cause}" if place else f"{file}: {cause}")
