"""Bringing the file's times and loads, and the options, to one unit each."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from vrpmd.errors import located
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.matrix.values import Matrix
from vrpmd.formats.read.notation.quantities import Quantity, clock_text, convert, converts
from vrpmd.formats.read.request import Request
from vrpmd.formats.read.windows import CLOCK


class Scales(NamedTuple):
    """The units of a problem; each is empty where nothing tells it."""

    time: str
    bare_time: str  # of the times that are written without a unit
    load: str
    per_hour: bool  # speed is in km/h or mph, rather than distance per `bare_time`

    def duration(self, time: Quantity) -> float:
        """In the problem's unit."""
        return convert(time.value, time.unit or self.bare_time, self.time or "min")

    def capacity(self, load: Quantity) -> float:
        """In the unit of the demands. Raises `ValueError` with the cause if that is in doubt."""
        if load.unit and self.load and not converts(load.unit, self.load):
            raise ValueError(f"the capacity is in {load.unit}, but the demand in {self.load}")
        if load.unit in ("t", "tons", "hl", "m3") and not self.load:
            cause = f"the capacity is in {load.unit}, but the demand has no unit"
            raise ValueError(f"{cause}; give it one, as in --units load=kg")
        return convert(load.value, load.unit, self.load)


def scales_of(
    instance: Instance, request: Request, distances: Matrix | None, times: Matrix | None
) -> Scales:
    """Times are minutes where there are real distances or a clock, and else as they are given."""
    per_hour = instance.geographic or request.per_hour or bool(distances and distances.unit)
    on_clock = instance.window_unit == CLOCK and request.choices.time_windows
    time = request.units.get("time") or instance.service_unit
    stated = [amount.unit for amount in (request.max_time, request.max_overtime) if amount]
    stated += [request.units.get("travel", ""), times.unit if times else ""]
    stated += [instance.window_unit] * request.choices.time_windows
    if per_hour or on_clock or request.start is not None or (not time and any(stated)):
        time = "min"
    load = instance.extras.load_unit or request.units.get("load", "")
    return Scales(time, request.units.get("time", time), load, per_hour)


def rescaled(instance: Instance, request: Request, scales: Scales) -> Instance:
    """With the caller's limits in place of the file's, and all in the problem's units."""
    capacity = instance.capacity
    if request.capacity:
        try:
            capacity = scales.capacity(request.capacity)
        except ValueError as error:
            raise located(instance.source, None, str(error)) from None
    max_time = request.max_time or (instance.max_time and Quantity(instance.max_time))
    windows, unit = instance.windows, "min" if instance.window_unit == CLOCK else ""
    if windows is not None:
        windows = convert(windows, unit or instance.window_unit or scales.bare_time, scales.time)
    return replace(
        instance,
        capacity=capacity,
        max_time=scales.duration(max_time) if max_time else None,
        max_overtime=scales.duration(request.max_overtime) if request.max_overtime else None,
        service=convert(instance.service, instance.service_unit or scales.bare_time, scales.time),
        windows=windows,
        extras=replace(instance.extras, time_unit=scales.time, load_unit=scales.load),
    )


def on_the_clock(instance: Instance, start: float | None) -> Instance:
    """Tie an arranged instance to the time of day, if `start` or its windows tell it."""
    windows, notes, clock = instance.windows, [], start
    said = [] if start is None else [f"Start: {clock_text(start)}"]
    if windows is not None and instance.window_unit == CLOCK and instance.keeps_windows:
        windows, clock = windows.copy(), 0.0
        for row in instance.depots:
            name, (opens, closes) = instance.ids[row], windows[row]
            if start is not None and start > closes:
                cause = f"the depot {name!r} closes at {clock_text(closes)}, before --start"
                raise located(instance.source, None, cause)
            if start is None and not opens:
                notes.append(f"vehicles may leave {name!r} from midnight on; --start sets a time")
            windows[row, 0] = max(opens, start or 0.0)
    elif windows is not None and start is not None:
        if instance.window_unit == CLOCK:
            windows = np.maximum(windows - start, [0.0, -np.inf])
        elif instance.keeps_windows:
            said[0] += ", from which the windows count"
    extras = replace(instance.extras, clock=clock)
    return replace(instance, windows=windows, extras=extras).saying(said, notes)
