"""Bringing all that a file and the options measure to one unit each."""

from dataclasses import replace
from typing import Any, NamedTuple

from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.matrix.values import Matrix
from vrpmd.formats.read.notation.quantities import CLOCK, convert, converts
from vrpmd.formats.read.options import Options
from vrpmd.model.terms.columns import LOADS, STOP_COLUMNS, VEHICLE_COLUMNS
from vrpmd.model.terms.options import OPTIONS
from vrpmd.model.terms.term import Option, Term


class Scales(NamedTuple):
    """The units of a problem; each is empty where nothing tells it."""

    time: str
    bare_time: str  # of the times that are written without a unit
    load: str
    distance: str
    bare_distance: str
    stated_distance: str  # of the matrix, or else of x and y
    per_hour: bool  # speed is in km/h or mph, rather than distance per `bare_time`
    bare_load: str = ""

    def converted(self, term: Term, value: Any, unit: str = "") -> Any:
        """A value or an array in the problem's unit. Raises `ValueError` if that is in doubt."""
        match term.measure:
            case "time":
                return convert(value, unit or self.bare_time, self.time or "min")
            case "time of day":
                return convert(value, "min" if unit == CLOCK else unit or self.bare_time, self.time)
            case "distance":
                if unit and not self.distance:
                    raise ValueError(unscaled(term, unit))
                return convert(value, unit or self.bare_distance, self.distance)
            case "money per distance":
                return convert(value, self.distance, unit)
            case "load":
                unit = unit or self.bare_load
                cause = f"the {term.name} is in {unit}, but the demand"
                if unit and self.load and not converts(unit, self.load):
                    raise ValueError(f"{cause} in {self.load}")
                if unit in ("t", "tons", "hl", "m3") and not self.load:
                    raise ValueError(f"{cause} has no unit; give it one, as in --units load=kg")
                return convert(value, unit, self.load)
        return value


def unscaled(term: Term, unit: str) -> str:
    """Why something with a unit of length cannot be used."""
    cause = f"{term.flag if isinstance(term, Option) else term.name} is in {unit}"
    return f"{cause}, but the distances have no unit; give them one, as in --units distance=m"


def scales_of(
    instance: Instance, options: Options, distances: Matrix | None, times: Matrix | None
) -> Scales:
    """Times are minutes where there are real distances or a clock, and else as they are given."""
    bare, units = options.bare, instance.units
    per_hour = instance.geographic or options.per_hour or bool(distances and distances.unit)

    window = units.get("open", "") if options.time_windows else ""
    time = bare.get("time") or units.get("service", "")
    timed = [options.unit_of(name) for name, option in OPTIONS.items() if option.measure == "time"]
    timed += [bare.get("travel", ""), times.unit if times else "", window]
    if per_hour or window == CLOCK or options.start is not None or (not time and any(timed)):
        time = "min"

    load = next(filter(None, map(units.get, LOADS)), bare.get("load", ""))
    bare_load = bare.get("load", load)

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
        bare_time=bare.get("time", time),
        load=load,
        distance=distance,
        bare_distance=bare.get("distance", distance),
        stated_distance=stated,
        per_hour=per_hour,
        bare_load=bare_load if converts(bare_load, load) else load,
    )


def rescaled(instance: Instance, options: Options, scales: Scales) -> Instance:
    """With the caller's options in place of the file's, and all in the problem's units."""
    given = {name: (value, "") for name, value in instance.options.items()} | options.for_problem
    try:
        limits = {name: scales.converted(OPTIONS[name], *amount) for name, amount in given.items()}
        if "vehicles" in limits:
            limits["vehicles"] = [
                {name: scales.converted(VEHICLE_COLUMNS[name], v) for name, v in row.items()}
                for row in limits["vehicles"]
            ]
        per_node = {
            name: scales.converted(STOP_COLUMNS[name], values, instance.units.get(name, ""))
            for name, values in instance.per_node.items()
        }
    except ValueError as error:
        raise instance.refusal(str(error)) from None
    notes = []
    if (unit := options.bare.get("load", scales.bare_load)) != scales.bare_load:
        said = f"--units load={unit} is ignored, since the loads are in {scales.load}"
        notes.append(f"{said}; leave it out")
    return replace(instance, options=limits, per_node=per_node).saying(
        notes=notes,
        time_unit=scales.time,
        load_unit=scales.load,
        hold_units=[scales.load],
        distance_unit=scales.distance,
    )
