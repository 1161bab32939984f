"""Bringing all that a file and the options measure to one unit each."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from vrpmd.formats.read.instance import Instance, Needs, present
from vrpmd.formats.read.matrix.values import Matrix
from vrpmd.formats.read.notation.holds import kind_of
from vrpmd.formats.read.notation.quantities import CLOCK, clock_text, convert, converts
from vrpmd.formats.read.notation.ranges import are_hardly_minutes
from vrpmd.formats.read.options import Options
from vrpmd.model.terms.columns import PER_NODE, VEHICLE_COLUMNS, declared
from vrpmd.model.terms.options import OPTIONS, RATES
from vrpmd.model.terms.term import Option, Term

_BY_TIME = "money per time"
# A file's own options that the paper's algorithms take or refuse, and never pass by.
_BINDING = ("capacity", "max_time", "max_crew", "fleet", "vehicles")


class Scales(NamedTuple):
    """The units of a problem; each is empty where nothing tells it."""

    time: str
    bare_time: str  # of the times that are written without a unit
    holds: Mapping[str, str]  # the unit of each, by its name
    distance: str
    bare_distance: str
    stated_distance: str  # of the matrix, or else of x and y
    per_hour: bool  # speed is in km/h or mph, rather than distance per `bare_time`
    bare_load: str
    plain_hold: str | None  # for a capacity that names none
    clock: float | None  # as in `Extras`

    @property
    def load(self) -> str:
        """The unit of the first hold."""
        return next(iter(self.holds.values()))

    def converted(self, term: Term, value: Any, unit: str = "") -> Any:
        """A value or an array in the problem's unit. Raises `ValueError` if that is in doubt."""
        match term.measure:
            case "time":
                return convert(value, unit or self.bare_time, self.time or "min")
            case "time of day" if unit == CLOCK:
                return convert(value - (self.clock or 0.0), "min", self.time)
            case "time of day":
                return convert(value, unit or self.bare_time, self.time)
            case "window":
                return tuple(self.converted(PER_NODE["open"], end, unit) for end in value)
            case "distance":
                if unit and not self.distance:
                    raise ValueError(unscaled(term, unit))
                return convert(value, unit or self.bare_distance, self.distance)
            case "money per distance":
                return convert(value, self.distance, unit)
            case "money per time":
                return convert(value, self.time or "min", unit)
            case "rates":
                return {name: self._rate(name, *rate) for name, rate in value.items()}
            case "load" if not isinstance(value, Mapping):
                return self.sized(term, next(iter(self.holds)), value, unit)
        return value

    def hold_for(self, term: Term, kind: str, alone: bool) -> str | None:
        """The one that a size is for. Loads of no named kind take a size that is `alone`."""
        if "" in self.holds:
            return "" if alone or kind in ("", kind_of(self.load)) else None
        if not kind and self.plain_hold is not None:
            return self.plain_hold
        named = [hold for hold in self.holds if kind_of(hold) == kind]
        named = named or [hold for hold, unit in self.holds.items() if kind in ("", kind_of(unit))]
        if len(named) > 1:
            cause = f"the {term.name} could be that of {' or '.join(named)}"
            advice = f"--{term.name} {named[0]}=Q, or a column {term.name}_{named[0]}"
            raise ValueError(f"{cause}; say which, as in {advice}")
        return named[0] if named else None

    def sized(self, term: Term, hold: str, value: Any, unit: str) -> Any:
        """A size, or an array of them, in the unit of a hold."""
        to = self.holds[hold]
        is_bare = self.bare_load and to and converts(self.bare_load, to)
        unit = unit or (self.bare_load if is_bare else to)
        cause = f"the {term.name} is in {unit}, but the demand"
        if unit and to and not converts(unit, to):
            raise ValueError(f"{cause} in {to}")
        if unit in ("t", "tons", "hl", "m3") and not to:
            raise ValueError(f"{cause} has no unit; give it one, as in --units load=kg")
        return convert(value, unit, to)

    def _rate(self, name: str, value: float, unit: str) -> float:
        rate = Term(f"the rate {name}", RATES.get(name, "money"), "")
        if unit and rate.measure == "money per distance" and not self.distance:
            raise ValueError(unscaled(rate, unit))
        return float(self.converted(rate, value, unit))


def is_guessed(kind: str, hold: str) -> bool:
    """Whether a size that names no kind has gone to a hold that people would name."""
    return not kind and kind_of(hold) not in ("", "load", "weight")


def as_keyword(sizes: Mapping[str, float]) -> Any:
    """Sizes by hold, as `Problem` takes them."""
    return sizes.get("", dict(sizes) or None)


def unscaled(term: Term, unit: str) -> str:
    """Why something with a unit of length cannot be used."""
    cause = f"{term.flag if isinstance(term, Option) else term.name} is in {unit}"
    return f"{cause}, but the distances have no unit; give them one, as in --units distance=m"


def scales_of(
    instance: Instance,
    options: Options,
    needs: Needs,
    distances: Matrix | None,
    times: Matrix | None,
) -> Scales:
    """Times are minutes where there are real distances or a clock, and else as they are given."""
    bare, units = options.bare, instance.units
    per_hour = instance.geographic or options.per_hour or bool(distances and distances.unit)

    window = units.get("open", "") if options.time_windows else ""
    time = bare.get("time") or units.get("service", "")
    timed = [options.unit_of(name) for name, option in OPTIONS.items() if option.measure == "time"]
    timed += [bare.get("travel", ""), times.unit if times else "", window]
    timed += [unit for name, (_, unit) in options.rates.items() if RATES.get(name) == _BY_TIME]
    timed += (moments := _times_of_day(instance, options, needs)).values()
    if per_hour or window == CLOCK or options.start is not None or (not time and any(timed)):
        time = "min"
    bare_time, clock = bare.get("time", time), None
    if options.start is not None and window != CLOCK:
        clock = options.amounts["start"].value
    elif CLOCK in moments.values():
        time, clock = "min", 0.0

    load = units.get("load") or bare.get("load", "")
    holds = {hold: units.get(f"load_{hold}", "") if hold else load for hold in instance.holds}
    sized = {hold.kind for hold in needs.holds}
    unsized = [hold for hold in holds if kind_of(hold) not in sized] or list(holds)

    stated = distance = bare.get("distance", "")
    if distances is not None:
        stated = distances.unit or stated or (distances.titled if per_hour else "")
        distance = {"m": "km", "ft": "mi"}.get(stated, stated)
    elif instance.geographic and options.walk_matrix is not None:
        distance = "km"  # the unit of bare numbers is then that of the walks alone
    if options.osrm is not None or (per_hour and not distance):
        distance = "mi" if options.unit_of("speed") == "mph" and not instance.geographic else "km"
    return Scales(
        time=time,
        bare_time=bare_time,
        holds=holds,
        distance=distance,
        bare_distance=bare.get("distance", distance),
        stated_distance=stated,
        per_hour=per_hour,
        bare_load=bare.get("load", ""),
        plain_hold=unsized[0] if len(unsized) == 1 else None,
        clock=clock,
    )


def rescaled(instance: Instance, options: Options, needs: Needs, scales: Scales) -> Instance:
    """With the caller's options in place of the file's, and all in the problem's units."""
    asked, notes = options.for_problem, _on_numbers(instance, options, needs, scales)
    try:
        limits = _own(instance.options, OPTIONS, scales)
        if "vehicles" in limits:
            limits["vehicles"] = [_own(row, VEHICLE_COLUMNS, scales) for row in limits["vehicles"]]
        for name, (value, unit) in asked.items():
            limits[name] = _asked(OPTIONS[name], value, unit, scales, notes)
        per_node = {
            name: scales.converted(term, values, instance.units.get(name, ""))
            if (term := declared(name)) and term.measure != "load"
            else values
            for name, values in instance.per_node.items()
        }
    except ValueError as error:
        raise instance.refusal(str(error)) from None
    if (unit := scales.bare_load) and all(
        to and not converts(unit, to) for to in scales.holds.values()
    ):
        said = f"--units load={unit} is ignored, since the loads are in {scales.load}"
        notes.append(f"{said}; leave it out")
    unasked = [name for name in instance.options if name not in (*_BINDING, *asked)]
    terms = filter(None, map(declared, (*per_node, *instance.texts)))
    unasked += [term.name for term in terms if term.tentative and term.needs not in asked]
    return replace(
        instance,
        options=present(**limits),
        per_node=per_node,
        unasked=(*instance.unasked, *unasked),
    ).saying(
        notes=notes,
        clock=scales.clock,
        time_unit=scales.time,
        load_unit=scales.load,
        hold_units=list(scales.holds.values()),
        distance_unit=scales.distance,
    )


def _own(values: Mapping[str, Any], terms: Mapping[str, Term], scales: Scales) -> dict[str, Any]:
    """A benchmark file's figures, which have no units."""
    return {
        name: scales.converted(terms[name], value) if name in terms and name != "costs" else value
        for name, value in values.items()
    }


def _asked(option: Option, value: Any, unit: str, scales: Scales, notes: list[str]) -> Any:
    if option.measure == "load":
        sizes = {}
        for kind, size in value.items():
            if (hold := scales.hold_for(option, kind, alone=len(value) == 1)) is not None:
                sizes[hold] = scales.sized(option, hold, *size)
                said = f"{option.flag} is taken to be in {hold}; {option.flag} {hold}=Q confirms it"
                notes += [said] * is_guessed(kind, hold)
            else:
                said = f"{option.flag} for the {kind} has no effect, since no load is of that kind"
                notes.append(f"{said}; --column demand_{kind}=HEADING names one")
        return as_keyword(sizes)
    is_bare = option.measure == "window" and not unit and scales.bare_time == "min"
    if is_bare and are_hardly_minutes(np.array(value)):
        cause = f"{option.flag} {value[0]:g}-{value[1]:g} could be clock times"
        raise ValueError(f"{cause}; write those as 11:00-14:00, or add min")
    return scales.converted(option, value, unit)


def _times_of_day(instance: Instance, options: Options, needs: Needs) -> dict[str, str]:
    """The unit of each that binds, by what it is called."""
    found = {"the windows": instance.units.get("open", "")} if options.time_windows else {}
    if "release" in instance.per_node:
        found["release"] = instance.units.get("release", "")
    return found | dict(needs.times)


def _on_numbers(instance: Instance, options: Options, needs: Needs, scales: Scales) -> list[str]:
    """Beside a clock, a bare number may be meant to count from midnight or from the start."""
    units = _times_of_day(instance, options, needs)
    are_counted = options.start is not None and units.get("the windows", CLOCK) != CLOCK
    numbers = [name for name, unit in units.items() if not unit]
    if scales.clock is None or are_counted or "time" in options.bare or not numbers:
        return []
    said = f"the numbers in {' and '.join(numbers)} count from {clock_text(scales.clock)}"
    return [f"{said}; write clock times, or confirm it with --units time={scales.bare_time}"]
