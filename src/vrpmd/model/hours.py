"""A stop's further windows, and when a vehicle may leave and has to end."""

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.errors import InputError
from vrpmd.model import nodes
from vrpmd.model.vehicles import VehicleType

Window = tuple[float, float]

_FURTHER = re.compile(r"(open|close)([2-9]|[1-9]\d)")


class Hours(NamedTuple):
    """When a route may leave and may end: its shift, within the hours of those two places."""

    leaving: Window
    ending: Window

    @classmethod
    def of(cls, vehicle: VehicleType, opens: Floats, closes: Floats) -> "Hours":
        """`opens` and `closes` are the nodes'."""
        home, end = vehicle.home, vehicle.end
        leaving = max(vehicle.open, opens[home]), min(vehicle.close, closes[home])
        ending = (
            (0.0, vehicle.close) if end is None else (opens[end], min(vehicle.close, closes[end]))
        )
        return cls(leaving, ending)


def more_windows(given: Mapping[str, Any], count: int, stops: Ints) -> dict[int, list[Window]]:
    """From `open2`, `close2` and so on, in which None or NaN at both ends is no window."""
    for key in given:
        if not _FURTHER.fullmatch(key):
            raise TypeError(f"Problem() got an unexpected keyword argument {key!r}")
    found: dict[int, list[Window]] = {}
    for number in sorted({key.removeprefix("open").removeprefix("close") for key in given}):
        opens, closes = (_with_gaps(name + number, given, count) for name in ("open", "close"))
        for row in np.flatnonzero(~(np.isnan(opens) & np.isnan(closes))).tolist():
            window = float(np.fmax(opens[row], 0.0)), float(np.fmin(closes[row], math.inf))
            if window[1] < window[0]:
                raise InputError(
                    f"close{number}[{row}] is {window[1]:g}, before open{number}[{row}]"
                )
            if row not in stops:
                raise InputError(f"open{number}[{row}]: only a stop may have more than one window")
            found.setdefault(row, []).append(window)
    return found


def merged(windows: list[Window]) -> list[Window]:
    """In order, with those that overlap made one."""
    joined: list[Window] = []
    for opens, closes in sorted(windows):
        if joined and opens <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(closes, joined[-1][1])
        else:
            joined.append((opens, closes))
    return joined


def _with_gaps(name: str, given: Mapping[str, Any], count: int) -> Floats:
    try:
        values = np.array(given.get(name), float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of numbers: {error}") from None
    checked = nodes.per_node(name, np.where(np.isnan(values), 0.0, values), math.inf, count)
    return np.where(np.isnan(values), np.nan, checked)
