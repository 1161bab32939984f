"""The error and the warning that users are meant to see."""

from os import PathLike


class InputError(ValueError):
    """Input that cannot be used. The message names the file, the place and the cause."""


class InputWarning(UserWarning):
    """A part of the input that is ignored, or an assumption made in reading it."""


def located(file: str | PathLike[str], place: str | None, cause: str) -> InputError:
    """Build an error that reads `file, place: cause`."""
    return InputError(f"{file}, {place}: {cause}" if place else f"{file}: {cause}")
