"""Checks on single numbers that come from a caller."""

import math
import re
from collections.abc import Iterable, Sequence
from numbers import Integral, Real
from typing import Any

from vrpmd.errors import InputError

# Sums of values beyond this size lose the units digit in floating point.
LARGEST = 1e15


def positive(name: str, value: float) -> float:
    """Return a number above zero."""
    if isinstance(value, bool) or not isinstance(value, Real) or not value > 0:
        raise InputError(f"{name} must be a number above 0, not {value!r}")
    return float(value)


def amount(name: str, value: float) -> float:
    """Return a finite number that is not negative."""
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= LARGEST:
        raise InputError(f"{name} must be a number from 0 to {LARGEST:g}, not {value!r}")
    return float(value)


def window(name: str, value: Any) -> tuple[float, float]:
    """Return an earliest and a latest time."""
    if not isinstance(value, Sequence) or isinstance(value, str) or len(value) != 2:
        raise InputError(f"{name} must be a pair of times, not {value!r}")
    opens, closes = (
        amount(name, value[0]),
        math.inf if value[1] == math.inf else amount(name, value[1]),
    )
    if closes < opens:
        raise InputError(f"{name} ends at {closes:g}, before it begins at {opens:g}")
    return opens, closes


def words(name: str, value: Any) -> tuple[str, ...]:
    """Return the items of a list, or of a text that has commas, semicolons or bars between them."""
    if isinstance(value, str | Real):
        value = re.split(r"[,;|]", str(value))
    if not isinstance(value, Iterable):
        raise InputError(f"{name} must be text or a list, not {value!r}")
    return tuple(filter(None, (str(word).strip() for word in value)))


def whole(name: str, value: int, least: int, most: float = math.inf) -> int:
    """Return an integer between `least` and `most`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= value <= most:
        span = f"of at least {least}" if most == math.inf else f"from {least} to {most}"
        raise InputError(f"{name} must be a whole number {span}, not {value!r}")
    return int(value)
