"""A routing problem with multiple deliverymen."""

from collections.abc import Iterable
from functools import cached_property
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from vrpmd import geometry, validation
from vrpmd.arrays import Floats
from vrpmd.errors import InputError
from vrpmd.limits import DEFAULT_CREW, LARGEST_CREW

StopId = int | str

# A load or a route time may exceed its limit by this much.
TOLERANCE = 1e-9


class Problem:
    """One depot, its stops and a fleet of equal vehicles. Row 0 of every array is the depot.

    Args:
        coordinates: (x, y) per node, or (longitude, latitude) when `geographic`.
        distance: a matrix, from row to column, in place of the straight-line distances.
        travel_time: a matrix, in place of distance over speed.
        demand: one value for all stops, or one per node.
        service: the time a crew of one needs, for all stops or per node, which a crew of `l`
            divides by `l`; or a table with a row per node and a column per crew size.
        capacity: the most a vehicle carries. None is no limit.
        max_time: the longest a route takes, travel plus service. None is no limit.
        fleet: the number of vehicles. None is one per stop.
        max_crew: the largest crew, driver included: by default 3, or the width of `service`.
        speed: distance per unit of time, by default 1. When `geographic` it is in km/h, has
            no default, and times are in minutes.
        geographic: measure great-circle kilometres.
        ids: a name per node; by default 0, 1, 2, ...
        name: a title for outputs.

    Treat the attributes as read-only. Matrices are built on first use.
    """

    def __init__(
        self,
        *,
        coordinates: ArrayLike | None = None,
        distance: ArrayLike | None = None,
        travel_time: ArrayLike | None = None,
        demand: ArrayLike = 0.0,
        service: ArrayLike = 0.0,
        capacity: float | None = None,
        max_time: float | None = None,
        fleet: int | None = None,
        max_crew: int | None = None,
        speed: float | None = None,
        geographic: bool = False,
        ids: Iterable[StopId] | None = None,
        name: str = "",
    ) -> None:
        self.name = name
        self.geographic = geographic
        self.coordinates = None if coordinates is None else _points(coordinates, geographic)
        self._distance = _matrix("distance", distance)
        self._travel_time = _matrix("travel_time", travel_time)
        nodes = _count_nodes(self.coordinates, self._distance, self._travel_time)

        self.ids = _ids(range(nodes) if ids is None else ids, nodes)
        self.demand = _per_node("demand", validation.array("demand", demand), nodes)
        self.service = _service_table(service, max_crew, nodes)
        self.capacity = validation.positive("capacity", capacity)
        self.max_time = validation.positive("max_time", max_time)
        self.fleet = max(nodes - 1, 1) if fleet is None else validation.whole("fleet", fleet, 1)
        self._pace = _pace(speed, geographic, timed=travel_time is not None)

    @property
    def num_stops(self) -> int:
        """The number of nodes other than the depot."""
        return len(self.ids) - 1

    @property
    def max_crew(self) -> int:
        """The largest crew. `service[node, crew - 1]` is a service time."""
        return int(self.service.shape[1])

    @cached_property
    def distance(self) -> Floats:
        """Distances from row to column. With travel times alone, those stand in for them."""
        if self._distance is not None:
            return self._distance
        if self.coordinates is None:
            return self.travel_time
        measure = geometry.great_circle if self.geographic else geometry.euclidean
        return measure(self.coordinates)

    @cached_property
    def travel_time(self) -> Floats:
        """Travel times from row to column."""
        if self._travel_time is not None:
            return self._travel_time
        return self.distance if self._pace == 1 else self.distance * self._pace

    def __repr__(self) -> str:
        return (
            f"<Problem {self.name!r}: {self.num_stops} stops, fleet {self.fleet}, capacity "
            f"{self.capacity:g}, max_time {self.max_time:g}, max_crew {self.max_crew}>"
        )


def _points(coordinates: ArrayLike, geographic: bool) -> Floats:
    points = validation.array("coordinates", coordinates, signed=True)
    if points.ndim != 2 or points.shape[1] != 2:
        raise InputError(f"coordinates must have two columns, not the shape {points.shape}")
    if geographic and (outside := (np.abs(points) > (180, 90)).any(axis=1)).any():
        raise InputError(f"coordinates[{outside.argmax()}] is not a (longitude, latitude) pair")
    return points


def _matrix(name: str, values: ArrayLike | None) -> Floats | None:
    if values is None:
        return None
    matrix = validation.array(name, values)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"{name} must be a square matrix, not of shape {matrix.shape}")
    # No route stays in place, and some sources mark that with a huge diagonal.
    np.fill_diagonal(matrix, 0.0)
    return matrix


def _count_nodes(*arrays: Floats | None) -> int:
    sizes = {len(array) for array in arrays if array is not None}
    if not sizes or sizes == {0}:
        raise InputError("give coordinates, distance or travel_time, with the depot in row 0")
    if len(sizes) > 1:
        raise InputError(f"coordinates and matrices differ in their rows: {sorted(sizes)}")
    return sizes.pop()


def _ids(values: Iterable[StopId], nodes: int) -> tuple[StopId, ...]:
    ids = tuple(int(value) if isinstance(value, Integral) else str(value) for value in values)
    if len(ids) != nodes:
        raise InputError(f"ids has {len(ids)} entries for {nodes} nodes, depot included")
    rows: dict[str, int] = {}
    for row, stop in enumerate(ids):
        if rows.setdefault(str(stop), row) != row:
            raise InputError(f"ids[{row}] repeats {stop!r} from ids[{rows[str(stop)]}]")
    return ids


def _per_node(name: str, values: Floats, nodes: int) -> Floats:
    if values.ndim == 0:
        return np.concatenate([[0.0], np.full(nodes - 1, values)])
    if values.shape != (nodes,):
        raise InputError(f"{name} needs {nodes} rows, depot included, not shape {values.shape}")
    if values[0] != 0:
        raise InputError(f"{name} of the depot (row 0) must be 0, not {values[0]:g}")
    return values


def _service_table(service: ArrayLike, max_crew: int | None, nodes: int) -> Floats:
    values = validation.array("service", service)
    if max_crew is None:
        max_crew = values.shape[1] if values.ndim == 2 else DEFAULT_CREW
    validation.whole("max_crew", max_crew, 1, LARGEST_CREW)
    if values.ndim != 2:
        return _per_node("service", values, nodes)[:, None] / np.arange(1, max_crew + 1)
    if values.shape[1] < max_crew:
        raise InputError(f"service has {values.shape[1]} crew sizes, but max_crew is {max_crew}")
    return np.column_stack([_per_node("service", values[:, c], nodes) for c in range(max_crew)])


def _pace(speed: float | None, geographic: bool, timed: bool) -> float:
    """Time per unit of distance."""
    if speed is None:
        if geographic and not timed:
            raise InputError("geographic coordinates need a speed in km/h, or travel times")
        return 1.0
    if timed:
        raise InputError("give a speed or travel times, not both")
    return (60.0 if geographic else 1.0) / validation.positive("speed", speed)
