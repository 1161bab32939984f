"""Walking: its speed, where its distances come from, and how long parking takes."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from vrpmd.formats.read import travel
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.matrix.reader import read_matrix
from vrpmd.formats.read.notation.quantities import Quantity, convert
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.scales import Scales, unscaled
from vrpmd.model.geometry import straight
from vrpmd.model.terms.options import OPTIONS

# From so many kilometres or miles on, a bare number was probably meant as metres.
_FAR = {"max_walk": 2, "walk_budget": 50}
_FASTEST_WALK = 12  # km/h


def with_walks(instance: Instance, options: Options, scales: Scales) -> Instance:
    """Of a rescaled instance that has no distances yet but its file's own."""
    if not options.on_foot:
        return instance
    speed, pace = _speed(instance, options, scales)
    instance, origin, unit = _distances(instance, options, scales)
    said = f"{travel.origin_line('Walks', origin, unit, scales.distance)}, at {pace}"
    instance = _with_parking_times(instance.having(options={"walk_speed": speed}))
    return instance.saying(said, notes=_doubts(options, scales))


def with_paths(instance: Instance, url: str, progress: travel.Progress | None) -> Instance:
    """Ask a road engine about an arranged instance. Its times are not used."""
    from vrpmd.formats.roads.coverage import on_paths
    from vrpmd.formats.roads.lookup import on_roads

    points, _ = travel.for_a_server(instance, "--walk-osrm")
    use = on_paths({*range(len(points))} - {*instance.depots})
    paths = on_roads(url, points, instance.ids, progress, use)
    known, notes = np.isfinite(paths.distance), list(paths.notes)
    km, hours = paths.distance.sum(where=known), paths.travel_time.sum(where=known) / 60
    if km > _FASTEST_WALK * hours > 0:
        said = f"the server of --walk-osrm travels at {km / hours:.0f} km/h"
        notes.append(f"{said}; build its map with a foot profile, such as foot.lua")
    matrix = convert(paths.distance, "km", instance.extras.distance_unit)
    instance = instance.having(per_pair={"walk_matrix": matrix})
    return instance.saying(notes=notes, trace_walk=paths.trace)


def _speed(instance: Instance, options: Options, scales: Scales) -> tuple[float, str]:
    value, unit = options.amounts["walk_speed"]
    if scales.per_hour:
        return travel.hourly(instance, scales, Quantity(value, unit or options.unit_of("speed")))
    _require_scale(instance, scales, "walk_speed", unit)
    said = f"{value:g} per {scales.bare_time or 'unit of time'}"
    return convert(value, scales.time, scales.bare_time), said


def _distances(instance: Instance, options: Options, scales: Scales) -> tuple[Instance, str, str]:
    """With a `walk_matrix` where `Problem` would not find the same; their origin; their unit."""
    to, assumed = scales.distance, options.bare.get("distance", "")
    if options.walk_osrm is not None:
        return instance, "on footpaths, from OSRM", "km"
    if options.walk_matrix is not None:
        matrix = read_matrix(Path(options.walk_matrix), instance, "distance", options, assumed)
        unit = matrix.unit or assumed or (matrix.titled if scales.per_hour else "")
        _require_scale(instance, scales, "walk_matrix", unit)
        instance = travel.noted(instance, matrix, None if unit else "distance")
        values = convert(matrix.values, unit, to)
        return instance.having(per_pair={"walk_matrix": values}), matrix.source, unit or to

    own, points = instance.per_pair.get("distance"), instance.per_node.get("coordinates")
    origin, unit = travel.own_distances(instance), "km" if instance.geographic else assumed or to
    if own is None:
        if points is None:
            raise instance.refusal("--walk-speed needs x, y or lat, lon, or else --walk-matrix")
        if to and options.matrix is not None and not (assumed or instance.geographic):
            cause = f"for walking, x and y are taken to be in {to}"
            instance = instance.saying(notes=[f"{cause}; --units distance=UNIT says what they are"])
        if unit == to and not instance.metric:
            return instance, origin, unit
        own = instance.metric(points) if instance.metric else straight(points, instance.geographic)
    return instance.having(per_pair={"walk_matrix": convert(own, unit, to)}), origin, unit


def _require_scale(instance: Instance, scales: Scales, name: str, unit: str) -> None:
    if unit and not scales.distance:
        raise instance.refusal(unscaled(OPTIONS[name], unit))


def _with_parking_times(instance: Instance) -> Instance:
    """`Problem` takes a site's service of 0 for none, so a 0 that is written goes in per node."""
    if (service := instance.per_node.get("service")) is None:
        return instance
    is_free = instance.is_lot & (service.reshape(len(service), -1)[:, 0] == 0)
    per_node, options = {"service": np.nan_to_num(service)}, dict(instance.options)
    if is_free.any() and "parking_time" in options:
        per_node["parking_time"] = np.where(is_free, 0.0, options.pop("parking_time"))
    return replace(instance.having(per_node=per_node), options=options)


def _doubts(options: Options, scales: Scales) -> list[str]:
    notes = []
    for name, far in _FAR.items() if scales.distance in ("km", "mi") else ():
        value, unit = options.amounts.get(name, Quantity(0))
        if value >= far and not (unit or "distance" in options.bare):
            said = f"{OPTIONS[name].flag} {value:g} is taken as {scales.distance}"
            notes.append(f"{said}; write {value:g}m for metres, or {value:g}{scales.distance}")
    return notes
