"""Where distances and travel times come from: coordinates, matrices or a road engine."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.matrix.reader import read_matrix
from vrpmd.formats.read.matrix.values import Matrix
from vrpmd.formats.read.notation.quantities import Quantity, convert
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.scales import Scales
from vrpmd.model.geometry import kilometres
from vrpmd.model.walking import Walking

# Called with the requests done and their total.
Progress = Callable[[int, int], None]

# Per kilometre as the crow flies, no road is this long and no vehicle this slow.
_SUSPECT = {"distance": (100, "metres", "distance=m"), "time": (40, "seconds", "travel=s")}


def read_matrices(instance: Instance, options: Options) -> tuple[Matrix | None, Matrix | None]:
    """The distances and the travel times that the caller names."""
    bare, distances, times = options.bare, None, None
    if options.matrix is not None:
        assumed = bare.get("distance", "")
        distances = read_matrix(Path(options.matrix), instance, "distance", options, assumed)
    if options.time_matrix is not None:
        assumed = bare.get("travel", bare.get("time", ""))
        times = read_matrix(Path(options.time_matrix), instance, "time", options, assumed)
    return distances, times


def with_distances(instance: Instance, scales: Scales, matrix: Matrix | None) -> Instance:
    """Take the matrix in, as kilometres or miles if its unit is known."""
    stated, to = scales.stated_distance, scales.distance
    if matrix is None:
        if instance.geographic and to != "km":
            cause = "lat and lon give kilometres; --units distance is for x and y, or --matrix"
            raise instance.refusal(cause)
        return instance.saying(origin_line("Distance", own_distances(instance), to, to))
    instance = noted(instance, matrix, None if stated else "distance")
    instance = instance.having(per_pair={"distance": convert(matrix.values, stated, to)})
    return instance.saying(origin_line("Distance", matrix.source, stated or to, to))


def with_times(
    instance: Instance, options: Options, scales: Scales, matrix: Matrix | None
) -> Instance:
    """Take the matrix in, or else the file's own, or else the speed."""
    unit = scales.bare_time
    if matrix is not None:
        stated = matrix.unit or options.bare.get("travel") or (scales.time and matrix.titled)
        instance = noted(instance, matrix, None if stated or "time" in options.bare else "time")
        unit, times, said = stated or unit, matrix.values, matrix.source
    elif "travel_time" in instance.per_pair:
        times, said = instance.per_pair["travel_time"], "as the file lists them"
    else:
        return (_per_hour if scales.per_hour else _as_is)(instance, options, scales)
    if options.speed is not None:
        raise instance.refusal("give a speed or travel times, not both")
    instance = instance.having(per_pair={"travel_time": convert(times, unit, scales.time)})
    return instance.saying(origin_line("Travel time", said, unit, scales.time))


def hourly(instance: Instance, scales: Scales, speed: Quantity) -> tuple[float, str]:
    """A speed for `Problem`, per hour with lat and lon and else per minute; and in words."""
    base, usual = ("mi", "mph") if scales.distance in ("mi", "ft") else ("km", "km/h")
    unit = speed.unit or usual
    value = convert(convert(speed.value, unit, usual), base, scales.distance)
    return value if instance.geographic else value / 60, f"{speed.value:g} {unit}"


def _per_hour(instance: Instance, options: Options, scales: Scales) -> Instance:
    if options.speed is None:
        if instance.geographic:
            return instance  # the experiment gives its speed later
        raise instance.refusal("real distances need --speed, or --time-matrix")
    speed, said = hourly(instance, scales, options.amounts["speed"])
    return instance.having(options={"speed": speed}).saying(f"Travel time in min: at {said}")


def _as_is(instance: Instance, options: Options, scales: Scales) -> Instance:
    """Distances of no known unit, over a speed per unit of time."""
    speed, notes = 1.0 if options.speed is None else options.amounts["speed"].value, []
    said = "the same as the distance" if speed == 1 else f"distance / {speed:g}"
    if speed != 1 and "time" not in options.bare and scales.time != "h":
        notes.append(
            f"travel time is {said}, and is added to service times as it is; for kilometres, "
            "km/h and minutes, pass --units distance=km"
        )
    instance = instance.having(options={"speed": convert(speed, scales.time, scales.bare_time)})
    return instance.saying(
        origin_line("Travel time", said, scales.bare_time, scales.time), notes=notes
    )


def with_roads(instance: Instance, url: str, progress: Progress | None) -> Instance:
    """Ask a road engine about an arranged instance, once all else is known to be in order."""
    from vrpmd.formats.roads.coverage import DRIVING, to_sites
    from vrpmd.formats.roads.lookup import on_roads

    points, walking = for_a_server(instance, "--osrm")
    use = DRIVING
    if walking is not None:
        use = to_sites({*np.flatnonzero(walking.is_site).tolist(), *walking.given.tolist()})
    roads = on_roads(url, points, instance.ids, progress, use)
    matrices = {"distance": roads.distance, "travel_time": roads.travel_time}
    said = "Distance in km and travel time in min: on roads, from OSRM"
    return instance.having(per_pair=matrices).saying(said, notes=roads.notes, trace=roads.trace)


def for_a_server(instance: Instance, flag: str) -> tuple[Floats, Walking | None]:
    """The points to ask about, and the sites among them. Refuses all that can be without it."""
    if not instance.geographic or "coordinates" not in instance.per_node:
        raise instance.refusal(f"{flag} needs stops with lat and lon")
    draft = replace(instance, per_pair={}, metric=None).problem(speed=1.0)
    return instance.per_node["coordinates"], draft.walking


def own_distances(instance: Instance) -> str:
    """How the file itself gives distances."""
    if "distance" in instance.per_pair:
        return "as the file lists them"
    if "coordinates" not in instance.per_node:
        return "the same as the travel time"
    return instance.metric_name or ("great circles" if instance.geographic else "straight lines")


def origin_line(what: str, origin: str, unit: str, to: str) -> str:
    """For the summary."""
    line = f"{what} in {to}: {origin}" if to else f"{what}: {origin}"
    return line if unit == to else f"{line}, converted from {unit}"


def noted(instance: Instance, matrix: Matrix, doubted: str | None) -> Instance:
    """With the notes on a matrix. `doubted` is its kind, if nothing states its unit."""
    doubts = _doubts(instance, matrix, doubted) if doubted else []
    return instance.noting(matrix.source, matrix.notes + doubts)


def _doubts(instance: Instance, matrix: Matrix, kind: str) -> list[str]:
    """A note on a matrix that seems to be in another unit than it is taken to be."""
    if matrix.titled:
        option = f"{'distance' if kind == 'distance' else 'travel'}={matrix.titled}"
        return [f"it is taken as it is; --units {option} would convert it"]
    if not instance.geographic or (points := instance.per_node.get("coordinates")) is None:
        return []
    direct = kilometres(points, points[0])
    known = (direct > 0.2) & np.isfinite(matrix.values[0])
    limit, unit, option = _SUSPECT[kind]
    if known.any() and np.median(matrix.values[0, known] / direct[known]) > limit:
        return [f"it seems to be in {unit}; if so, pass --units {option}"]
    return []
