"""A routing problem with multiple deliverymen."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vrpmd.arrays import Floats
from vrpmd.errors import InputError
from vrpmd.model import geometry, nodes, validation
from vrpmd.model.costs import Costs
from vrpmd.model.extras import Extras
from vrpmd.model.nodes import StopId as StopId
from vrpmd.model.terms.columns import PER_NODE, VEHICLE_COLUMNS
from vrpmd.model.terms.options import in_scope
from vrpmd.model.terms.term import Term
from vrpmd.model.vehicles import VehicleType, called, completed, filled_in

# A load or a route time may exceed its limit by this much.
TOLERANCE = 1e-9


class Problem:
    """Stops, and the fleet that serves them. Row 0 of every array is a depot.

    Args:
        coordinates: (x, y) per node, or (longitude, latitude) when `geographic`.
        distance: a matrix, from row to column, in place of the straight-line distances.
            Infinity, here or in `travel_time`, means that there is no road.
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
        open, close: when service may start, per node. A depot's are its opening hours.
        pickup: like `demand`, but it rides from the stop to the depot.
        vehicles: a dict per vehicle type, with any of `type`, `count`, `capacity`, `max_crew`,
            `max_time`, `depot` (an id), `cost` and `cost_per_distance`. What a type lacks comes
            from the arguments above, its count from `fleet`. A node named as a depot is no stop.
            A dict with an `id`, a `plate` or a `driver` is one vehicle. These, and a dict of other
            `labels`, are passed on to its route. `available=False` keeps it at home.
        deliverymen: the most on all routes together, drivers included.
        costs: rates for any of `vehicle`, `deliveryman`, `distance`, `overtime` and `unserved`.
            The aim is then the most stops served at the least cost or, with `unserved`, the
            least cost alone.
        max_overtime: how far a route may exceed `max_time`, at the `overtime` rate.

    Treat the attributes as read-only. Matrices are built on first use. With vehicle types,
    `fleet` is their total, and `capacity`, `max_time` and `max_crew` are their largest.
    """

    # These are checked and set as `vrpmd.model.terms` declares them.
    demand: Floats
    pickup: Floats
    open: Floats
    close: Floats
    deliverymen: int | None
    max_overtime: float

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
        open: ArrayLike | None = None,
        close: ArrayLike | None = None,
        pickup: ArrayLike = 0.0,
        vehicles: Iterable[Mapping[str, Any]] | None = None,
        deliverymen: int | None = None,
        costs: Mapping[str, float] | None = None,
        max_overtime: float | None = None,
    ) -> None:
        given = dict(locals())
        self.name = name
        self.extras = Extras()
        self.geographic = geographic
        self.coordinates = None if coordinates is None else nodes.points(coordinates, geographic)
        self._distance = nodes.matrix("distance", distance)
        self._travel_time = nodes.matrix("travel_time", travel_time)
        self._pace = _pace(speed, geographic, timed=travel_time is not None)
        count = nodes.count(self.coordinates, self._distance, self._travel_time)
        self.ids = nodes.ids(range(count) if ids is None else ids, count)

        times = nodes.array("service", service)
        if max_crew is None and times.ndim == 2:
            given["max_crew"] = times.shape[1]
        for key, option in in_scope("problem").items():
            setattr(self, key, option.checked(given[key]))

        self.has_types = vehicles is not None
        rows = [{"type": ""}] if vehicles is None else filled_in(vehicles)
        self.costs = _costs(costs, rows)
        shared = {key: option.checked(given[key]) for key, option in in_scope("vehicle").items()}
        shared["count"] = max(count - 1, 1) if fleet is None else fleet
        rates = self.costs or Costs()
        shared |= {"cost": rates.vehicle, "cost_per_distance": rates.distance}
        self.vehicles = completed(rows, shared, self.ids)
        self.fleet = sum(vehicle.count for vehicle in self.vehicles)
        self.capacity = max(vehicle.capacity for vehicle in self.vehicles)
        self.max_time = max(vehicle.max_time for vehicle in self.vehicles)
        self.depots = tuple(sorted({0, *(vehicle.home for vehicle in self.vehicles)}))
        self.stops = np.delete(np.arange(count), self.depots)

        largest_crew = max(vehicle.max_crew for vehicle in self.vehicles)
        self.service = nodes.service_table(times, largest_crew, count, self.depots)
        for key in PER_NODE:
            if key != "service":
                setattr(self, key, nodes.column(key, given[key], count, self.depots))
        nodes.require_ordered(self.open, self.close)
        if self.max_overtime and (self.costs is None or self.costs.overtime is None):
            raise InputError("max_overtime needs an overtime rate among the costs")
        if self.max_overtime and all(vehicle.max_time == np.inf for vehicle in self.vehicles):
            raise InputError("max_overtime needs a max_time, after which overtime begins")

    @property
    def num_stops(self) -> int:
        """The number of nodes that are no depot."""
        return len(self.stops)

    @property
    def has_windows(self) -> bool:
        """Whether any node opens after 0 or ever closes."""
        return bool(self.open.any() or np.isfinite(self.close).any())

    @property
    def features(self) -> tuple[str, ...]:
        """What the problem has that the paper's has not."""
        found = [
            *_features(PER_NODE, [self]),
            *["vehicle types"] * self.has_types,
            *["several depots"] * (len(self.depots) > 1),
            *_features(VEHICLE_COLUMNS, self.vehicles),
            *_features(in_scope("problem"), [self]),
        ]
        return tuple(dict.fromkeys(found))

    def vehicle_type(self, name: str | None) -> VehicleType | None:
        """The type of a route, which need not name it if there is no other."""
        if not self.has_types or (name is None and len(self.vehicles) == 1):
            return self.vehicles[0]
        return called(self.vehicles, name)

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
        matrix, pace = self.travel_basis
        return matrix if pace == 1 else matrix * pace

    @property
    def travel_basis(self) -> tuple[Floats, float]:
        """A matrix and a factor whose product is `travel_time`, which so need not be built."""
        if self._travel_time is not None:
            return self._travel_time, 1.0
        return self.distance, self._pace

    def time_between(self, origins: Any, destinations: Any) -> Floats:
        """`travel_time[origins, destinations]`."""
        matrix, pace = self.travel_basis
        return matrix[origins, destinations] * pace

    def __repr__(self) -> str:
        return (
            f"<Problem {self.name!r}: {self.num_stops} stops, fleet {self.fleet}, capacity "
            f"{self.capacity:g}, max_time {self.max_time:g}, max_crew {self.max_crew}>"
        )


def _features(terms: Mapping[str, Term], holders: Sequence[object]) -> Iterator[str]:
    """Those of the terms of which some value is not the default."""
    for name, term in terms.items():
        if term.feature and any(np.any(getattr(each, name) != term.default) for each in holders):
            yield term.feature


def _costs(rates: Mapping[str, float] | None, rows: list[dict[str, Any]]) -> Costs | None:
    if rates is not None:
        return Costs.parse(rates)
    prices = {name for name, term in VEHICLE_COLUMNS.items() if term.is_money}
    return Costs() if any(prices & set(row) for row in rows) else None


def _pace(speed: float | None, geographic: bool, timed: bool) -> float:
    """Time per unit of distance."""
    if speed is None:
        if geographic and not timed:
            raise InputError("geographic coordinates need a speed in km/h, or travel times")
        return 1.0
    if timed:
        raise InputError("give a speed or travel times, not both")
    return (60.0 if geographic else 1.0) / validation.positive("speed", speed)
