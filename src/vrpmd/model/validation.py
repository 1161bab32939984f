"""Checks on numbers and arrays that come from a caller."""

import math
from numbers import Integral, Real

import numpy as np
from numpy.typing import ArrayLike

from vrpmd.arrays import Floats
from vrpmd.errors import InputError

# Sums of values beyond this size lose the units digit in floating point.
LARGEST = 1e15


def array(name: str, values: ArrayLike, *, signed: bool = False, infinite: bool = False) -> Floats:
    """Copy `values` to floats, refusing what is missing, huge or (unless signed) negative."""
    try:
        result = np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of numbers: {error}") from None
    good = (result >= (-LARGEST if signed else 0)) & (result <= LARGEST)
    if infinite:
        good |= result == math.inf
    if not good.all():
        index = np.unravel_index(np.argmin(good), result.shape)
        place = str([int(i) for i in index]) if index else ""
        lowest = f"{-LARGEST:g}" if signed else "0"
        raise InputError(
            f"{name}{place} is {result[index]:g}; it must lie between {lowest} and {LARGEST:g}"
        )
    return result


def positive(name: str, value: float | None) -> float:
    """Return a number above zero, with None standing for no limit."""
    if value is None:
        return math.inf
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
