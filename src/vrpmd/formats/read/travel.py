"""Where distances and travel times come from: coordinates, matrices or a road engine."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import located
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.matrix.reader import read_matrix
from vrpmd.formats.read.matrix.values import Matrix
from vrpmd.formats.read.notation.quantities import convert
from vrpmd.formats.read.request import Request
from vrpmd.formats.read.scales import Scales
from vrpmd.formats.read.stop_list.positions import kilometres

# Called with the requests done and their total.
Progress = Callable[[int, int], None]

# Per kilometre as the crow flies, no road is this long and no vehicle this slow.
_SUSPECT = {"distance": (100, "metres", "distance=m"), "time": (40, "seconds", "travel=s")}


def read_matrices(instance: Instance, request: Request) -> tuple[Matrix | None, Matrix | None]:
    """The distances and the travel times that the caller names."""
    choices, units = request.choices, request.units
    distances = times = None
    if choices.matrix is not None:
        assumed = units.get("distance", "")
        distances = read_matrix(
            Path(choices.matrix), instance, "distance", request.decimal, assumed
        )
    if choices.time_matrix is not None:
        assumed = units.get("travel", units.get("time", ""))
        times = read_matrix(Path(choices.time_matrix), instance, "time", request.decimal, assumed)
    return distances, times


def with_distances(
    instance: Instance, request: Request, scales: Scales, matrix: Matrix | None
) -> Instance:
    """Take the matrix in, as kilometres or miles if its unit is known."""
    unit, notes = request.units.get("distance", ""), []
    if matrix is not None:
        unit = matrix.unit or unit or (matrix.titled if scales.per_hour else "")
        notes = _notes(instance, matrix, None if unit else "distance")
    elif instance.geographic and unit not in ("", "km"):
        cause = "lat and lon give kilometres; --units distance is for x and y, or --matrix"
        raise located(instance.source, None, cause)
    if not unit and scales.per_hour:
        in_mph = request.speed is not None and request.speed.unit == "mph"
        unit = "mi" if in_mph and not instance.geographic else "km"
    to, said = unit, _own_distances(instance)
    if matrix is not None:
        to = {"m": "km", "ft": "mi"}.get(unit, unit)
        instance = replace(instance, distance=convert(matrix.values, unit, to))
        said = matrix.source
    instance = replace(instance, extras=replace(instance.extras, distance_unit=to))
    return instance.saying([_line("Distance", said, unit, to)], notes)


def with_times(
    instance: Instance, request: Request, scales: Scales, matrix: Matrix | None
) -> Instance:
    """Take the matrix in, or else the file's own, or else the speed."""
    unit, notes = scales.bare_time, []
    if matrix is not None:
        stated = matrix.unit or request.units.get("travel") or (scales.time and matrix.titled)
        notes = _notes(instance, matrix, None if stated or "time" in request.units else "time")
        unit, times, said = stated or unit, matrix.values, matrix.source
    elif instance.travel_time is not None:
        times, said = instance.travel_time, "as the file lists them"
    else:
        return (
            _per_hour(instance, request) if scales.per_hour else _as_is(instance, request, scales)
        )
    if request.speed:
        raise located(instance.source, None, "give a speed or travel times, not both")
    instance = replace(instance, travel_time=convert(times, unit, scales.time))
    return instance.saying([_line("Travel time", said, unit, scales.time)], notes)


def _per_hour(instance: Instance, request: Request) -> Instance:
    """`Problem` takes a speed per hour with lat and lon, and else per unit of time."""
    if request.speed is None:
        if instance.geographic:
            return instance  # the experiment gives its speed later
        raise located(instance.source, None, "real distances need --speed, or --time-matrix")
    length = instance.extras.distance_unit
    base, hourly = ("mi", "mph") if length in ("mi", "ft") else ("km", "km/h")
    value, unit = request.speed.value, request.speed.unit or hourly
    speed = convert(convert(value, unit, hourly), base, length)
    instance = replace(instance, speed=speed if instance.geographic else speed / 60)
    return instance.saying([f"Travel time in min: at {value:g} {unit}"], [])


def _as_is(instance: Instance, request: Request, scales: Scales) -> Instance:
    """Distances of no known unit, over a speed per unit of time."""
    speed, notes = request.speed.value if request.speed else 1.0, []
    said = "the same as the distance" if speed == 1 else f"distance / {speed:g}"
    if speed != 1 and "time" not in request.units and scales.time != "h":
        notes.append(
            f"travel time is {said}, and is added to service times as it is; for kilometres, "
            "km/h and minutes, pass --units distance=km"
        )
    instance = replace(instance, speed=convert(speed, scales.time, scales.bare_time))
    return instance.saying([_line("Travel time", said, scales.bare_time, scales.time)], notes)


def with_roads(instance: Instance, url: str, progress: Progress | None) -> Instance:
    """Ask a road engine about an arranged instance, once all else is known to be in order."""
    from vrpmd.formats.roads.lookup import on_roads

    if not instance.geographic or instance.coordinates is None:
        raise located(instance.source, None, "--osrm needs stops with lat and lon")
    replace(instance, travel_time=None, metric=None).problem(speed=1.0)
    roads = on_roads(url, instance.coordinates, instance.ids, progress)
    return replace(
        instance,
        distance=roads.distance,
        travel_time=roads.travel_time,
        extras=replace(instance.extras, distance_unit="km", trace=roads.trace),
    ).saying(["Distance in km and travel time in min: on roads, from OSRM"], roads.notes)


def _own_distances(instance: Instance) -> str:
    if instance.distance is not None:
        return "as the file lists them"
    if instance.coordinates is None:
        return "the same as the travel time"
    return instance.metric_name or ("great circles" if instance.geographic else "straight lines")


def _line(what: str, origin: str, unit: str, to: str) -> str:
    line = f"{what} in {to}: {origin}" if to else f"{what}: {origin}"
    return line if unit == to else f"{line}, converted from {unit}"


def _notes(instance: Instance, matrix: Matrix, doubted: str | None) -> list[str]:
    notes = [f"{matrix.source}: {note}" for note in matrix.notes]
    return notes + _doubts(instance, matrix, doubted) if doubted else notes


def _doubts(instance: Instance, matrix: Matrix, kind: str) -> list[str]:
    """A note on a matrix that seems to be in another unit than it is taken to be."""
    if matrix.titled:
        option = f"{'distance' if kind == 'distance' else 'travel'}={matrix.titled}"
        return [f"{matrix.source} is taken as it is; --units {option} would convert it"]
    if not instance.geographic or instance.coordinates is None:
        return []
    direct: Floats = kilometres(instance.coordinates, instance.coordinates[0])
    known = (direct > 0.2) & np.isfinite(matrix.values[0])
    limit, unit, option = _SUSPECT[kind]
    if known.any() and np.median(matrix.values[0, known] / direct[known]) > limit:
        return [f"{matrix.source} seems to be in {unit}; if so, pass --units {option}"]
    return []
