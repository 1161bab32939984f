"""Warnings come among a reader's notes or as `InputWarning`s. `strict` refuses both kinds."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from vrpmd.errors import InputError, InputWarning, Note


@contextmanager
def hearing(listener: Callable[[str], None]) -> Iterator[None]:
    """Pass on the text of each `InputWarning`, whatever the filters say. A `Note` stays one."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        show = warnings.showwarning

        def heard(message: Any, *more: Any) -> None:
            if isinstance(message, InputWarning):
                listener(message.args[0])
            else:
                show(message, *more)

        warnings.showwarning = heard  # type: ignore[assignment]
        yield


def refuse_warnings(notes: Iterable[str]) -> None:
    """One refusal for all that are more than a `Note`."""
    if found := list(dict.fromkeys(note for note in notes if not isinstance(note, Note))):
        raise InputError("\n  ".join([f"--strict refuses {counted(len(found))}:", *found]))


def counted(number: int) -> str:
    """As `2 warnings`."""
    return f"{number} warning{'s' * (number != 1)}"
