"""Checks on single numbers that come from a caller."""

import math
from numbers import Integral, Real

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


def whole(name: str, value: int, least: int, most: float = math.inf) -> int:
    """Return an integer between `least` and `most`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= value <= most:
        span = f"of at least {least}" if most == math.inf else f"from {least} to {most}"
        raise InputError(f"{name} must be a whole number {span}, not {value!r}")
    return int(value)
