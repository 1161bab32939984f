"""An option's value from text, alike on the command line and in stored settings."""

from pathlib import Path
from typing import Any

from vrpmd.errors import InputError
from vrpmd.model.terms.term import Option

# An option of such a measure is a list of NAME=VALUE, with this between its pairs.
_BETWEEN_PAIRS = {"headings": "\n", "units": ",", "rates": ","}
_FLAGS = {"yes": True, "true": True, "on": True, "no": False, "false": False, "off": False}


def has_pairs(option: Option) -> bool:
    """Whether an option is a list of NAME=VALUE, and so a dict in Python."""
    return option.measure in _BETWEEN_PAIRS


def pairs(option: Option, text: str) -> list[tuple[str, Any]]:
    """The names and values in such a list."""
    found = []
    for part in text.split(_BETWEEN_PAIRS[option.measure]):
        name, equals, rest = part.partition("=")
        if not equals:
            raise InputError(f"must be written as {option.metavar}, not {text!r}")
        found.append((name.strip(), value(option, rest.strip())))
    return found


def value(option: Option, text: str) -> Any:
    """An option's value, or that of one of its pairs. An amount stays text, with its unit.

    The message of a refusal goes on from the option's name.
    """
    match option.measure:
        case "flag":
            if text.lower() not in _FLAGS:
                raise InputError(f"must be yes or no, not {text!r}")
            return _FLAGS[text.lower()]
        case "count":
            return whole(text, option.least)
        case "file":
            return Path(text)
        case "rates":
            try:
                rate = float(text.partition("/")[0])
            except ValueError:
                raise InputError(f"must have rates such as 0.8 or 30/h, not {text!r}") from None
            return text if "/" in text else rate
    return text


def whole(text: str, least: int) -> int:
    """A count."""
    if not text.isdecimal() or len(text) > 100 or int(text) < least:
        raise InputError(f"must be a whole number from {least}, not {text!r}")
    return int(text)
