"""A routing problem with multiple deliverymen."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vrpmd.arrays import Floats, Ints
from vrpmd.errors import InputError, InputWarning
from vrpmd.model import geometry, loads, nodes, precedence, validation, walking
from vrpmd.model.costs import Costs
from vrpmd.model.extras import Extras
from vrpmd.model.hours import Hours, Window, merged, more_windows
from vrpmd.model.nodes import StopId as StopId
from vrpmd.model.terms.columns import PER_NODE, VEHICLE_COLUMNS
from vrpmd.model.terms.options import OPTIONS, in_scope
from vrpmd.model.terms.term import Term
from vrpmd.model.vehicles import VehicleType, called, completed, filled_in

# A load or a route time may exceed its limit by this much.
TOLERANCE = 1e-9

Loads = ArrayLike | Mapping[str, ArrayLike]
Limits = float | Mapping[str, float] | None


class Problem:
    """Stops, and the fleet that serves them. Row 0 of every array is a depot.

    Args:
        coordinates: (x, y) per node, or (longitude, latitude) when `geographic`.
        distance: a matrix, from row to column, in place of the straight-line distances.
            Infinity, here or in `travel_time`, means that there is no road.
        travel_time: a matrix, in place of distance over speed.
        demand: one value for all stops, or one per node. For loads of several kinds it is a dict
            of those, and `pickup`, `capacity` and `carry` are dicts with the same keys.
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
            A stop's further windows are `open2`, `close2` and so on, with None where it has none.
        pickup: like `demand`, but it rides from the stop to the depot.
        vehicles: a dict per vehicle type, with any of `type`, `count`, `capacity`, `max_crew`,
            `max_time`, `depot` (an id), `end` (an id or "none"), `open` and `close` (its shift),
            `skills`, `cost`, `cost_per_distance`, `cost_per_time`, and the arguments from
            `max_trips` to `max_stops`. What a type lacks comes from the arguments of those names,
            its count from `fleet`. A node named as a depot or an end is no stop.
            A dict with an `id`, a `plate` or a `driver` is one vehicle. These, and a dict of other
            `labels`, are passed on to its route. `available=False` keeps it at home.
        deliverymen: the most on all routes together, drivers included.
        costs: rates for any of `vehicle`, `deliveryman`, `distance`, `walking`, `time`, `wage`,
            `overtime` and `unserved`. The aim is then the most stops served of those that have
            no price for leaving them out, and then the least cost.
        max_overtime: how far a route may exceed `max_time`, at the `overtime` rate.
        penalty: per node, that price, in place of the rate `unserved`. Infinity is none.
        priority, priorities: a value per node, and the values that are served first, in order.
        skills: per node, a list of what its vehicle must have. A vehicle's name is one of its own.
        release: per node, the time before which no trip with its order leaves.
        max_trips, reload_time: a vehicle may go out so often, with this time at its depot between.
        break_time, break_window: one pause per route, and the earliest and latest that it starts.
        max_distance, max_stops: the longest route, and the most stops on it.
        open_routes: routes end at their last stop, unless their type has an `end`.
        walk_speed: in the unit of `speed`. With it, vehicles park and their crews go on foot, and
            only the `service` of a crew of one counts. All that follows needs it.
        walk_matrix: distances on foot, in place of the straight lines.
        type: per node; "parking" makes it a site and no stop. If none is, every stop is a site.
        parking: per node, the id of the row that it has to be served from, or None.
        max_walk: the farthest that any other stop is from its site.
        parking_time: with which a halt begins, but at a depot; one value, or one per node. A
            `service` above 0 at a row of the type "parking" replaces it.
        carry: the most that one deliveryman has on a loop. A larger order is split equally.
        walk_budget: the most that a route's crew walks, per head.

    Treat the attributes as read-only. Matrices are built on first use. With vehicle types,
    `fleet` is their total, and `capacity`, `max_time` and `max_crew` are their largest.
    """

    # These are checked and set as `vrpmd.model.terms` declares them.
    demand: Floats
    pickup: Floats
    demands: Floats  # [node, hold]; `demand` is the first of the `holds`
    pickups: Floats
    open: Floats
    close: Floats
    deliverymen: int | None
    max_overtime: float
    max_walk: float
    release: Floats
    penalty: Floats
    priorities: tuple[str, ...] | None
    carry: float
    walk_budget: float
    # Set by a reader: builds the problem without the rules that only its file asks for.
    plain: "Callable[[], Problem] | None" = None

    def __init__(
        self,
        *,
        coordinates: ArrayLike | None = None,
        distance: ArrayLike | None = None,
        travel_time: ArrayLike | None = None,
        demand: Loads = 0.0,
        service: ArrayLike = 0.0,
        capacity: Limits = None,
        max_time: float | None = None,
        fleet: int | None = None,
        max_crew: int | None = None,
        speed: float | None = None,
        geographic: bool = False,
        ids: Iterable[StopId] | None = None,
        name: str = "",
        open: ArrayLike | None = None,
        close: ArrayLike | None = None,
        pickup: Loads = 0.0,
        vehicles: Iterable[Mapping[str, Any]] | None = None,
        deliverymen: int | None = None,
        costs: Mapping[str, float] | None = None,
        max_overtime: float | None = None,
        penalty: ArrayLike | None = None,
        priority: Iterable[object] | None = None,
        priorities: Sequence[object] | str | None = None,
        skills: Iterable[Iterable[str] | None] | None = None,
        release: ArrayLike = 0.0,
        max_trips: int | None = None,
        reload_time: float | None = None,
        break_time: float | None = None,
        break_window: tuple[float, float] | None = None,
        max_distance: float | None = None,
        max_stops: int | None = None,
        open_routes: bool = False,
        walk_speed: float | None = None,
        walk_matrix: ArrayLike | None = None,
        type: Iterable[str | None] | None = None,
        parking: Iterable[StopId | None] | None = None,
        max_walk: float | None = None,
        parking_time: ArrayLike | None = None,
        carry: Limits = None,
        walk_budget: float | None = None,
        **further_windows: Any,
    ) -> None:
        given = dict(locals())
        self.name = name
        self.extras = Extras()
        self.geographic = geographic
        self.coordinates = None if coordinates is None else nodes.points(coordinates, geographic)
        self._distance = nodes.matrix("distance", distance)
        self._travel_time = nodes.matrix("travel_time", travel_time)
        self._pace = _pace(speed, geographic, timed=travel_time is not None)
        self._walk_matrix = nodes.matrix("walk_matrix", walk_matrix)
        count = nodes.count(self.coordinates, self._distance, self._travel_time, self._walk_matrix)
        self.ids = nodes.ids(range(count) if ids is None else ids, count)
        self.row_of = {str(id_): row for row, id_ in enumerate(self.ids)}

        self.holds = loads.holds([demand, pickup])
        given["service"] = times = nodes.array("service", service)
        if max_crew is None and times.ndim == 2:
            given["max_crew"] = times.shape[1]
        self._set_options(given)
        self._set_fleet(given)
        self._set_nodes(given)
        self.more_windows = more_windows(further_windows, count, self.stops)
        self.walking: walking.Walking | None = None
        if walk_speed is not None:
            self.walking = self._on_foot(given)
        else:
            walking.refuse_without_speed(given, self.costs)
        if self.max_overtime and (self.costs is None or self.costs.overtime is None):
            raise InputError("max_overtime needs an overtime rate among the costs")
        if self.max_overtime and all(vehicle.max_time == np.inf for vehicle in self.vehicles):
            raise InputError("max_overtime needs a max_time, after which overtime begins")

    def _set_options(self, given: Mapping[str, Any]) -> None:
        single = {
            "carry": loads.by_hold("carry", given["carry"], self.holds)[0],
            "parking_time": None if np.ndim(given["parking_time"]) else given["parking_time"],
        }
        for key, option in in_scope("problem").items():
            setattr(self, key, option.checked(single.get(key, given[key])))

    def _set_fleet(self, given: Mapping[str, Any]) -> None:
        self.has_types = given["vehicles"] is not None
        rows = filled_in(given["vehicles"]) if self.has_types else [{"type": ""}]
        self.costs = _costs(given["costs"], rows)
        rates, shared = self.costs or Costs(), {key: given[key] for key in in_scope("vehicle")}
        for key, option in in_scope("vehicle").items():  # so that no fault is blamed on a row
            is_load = option.measure == "load"
            list(
                map(
                    option.checked,
                    loads.by_hold(key, shared[key], self.holds) if is_load else [shared[key]],
                )
            )
        lots = walking.lots(given["type"], len(self.ids), [0])
        shared |= {
            "count": max(len(self.ids) - 1 - int(lots.sum()), 1)
            if given["fleet"] is None
            else given["fleet"],
            "end": "none" if given["open_routes"] else None,
            "cost": rates.vehicle,
            "cost_per_distance": rates.distance,
            "cost_per_time": rates.time,
        }
        self.vehicles = completed(rows, shared, self.ids, self.holds)
        self.fleet = sum(vehicle.count for vehicle in self.vehicles)
        self.capacity = max(vehicle.capacity for vehicle in self.vehicles if vehicle.count)
        self.max_time = max(vehicle.max_time for vehicle in self.vehicles)
        ends = {row for vehicle in self.vehicles for row in (vehicle.home, vehicle.end or 0)}
        self.depots = tuple(sorted({0, *ends}))

    def _set_nodes(self, given: Mapping[str, Any]) -> None:
        count, times = len(self.ids), given["service"]
        self._is_lot = walking.lots(given["type"], count, self.depots)
        self._is_stop = ~self._is_lot
        self._is_stop[list(self.depots)] = False
        self.stops = np.flatnonzero(self._is_stop)
        depots = dict.fromkeys(self.depots, "depot")
        others = depots | dict.fromkeys(np.flatnonzero(self._is_lot).tolist(), "site")

        largest_crew = max(vehicle.max_crew for vehicle in self.vehicles)
        if given["walk_speed"] is not None and times.ndim == 2:
            times = times[:, 0]
        self.service = nodes.service_table(
            times, largest_crew, count, depots if times.ndim else others
        )
        for key, term in PER_NODE.items():
            if term.measure == "load":
                each = loads.by_hold(key, given[key], self.holds)
                columns = [nodes.column(key, values, count, others) for values in each]
                setattr(self, key, columns[0])
                setattr(self, f"{key}s", np.column_stack(columns))
            elif key != "service":
                setattr(self, key, nodes.column(key, given[key], count, others))
        nodes.require_ordered(self.open, self.close)
        self.forfeit = precedence.forfeits(self.penalty, self.costs)
        self.rank = precedence.ranks(given["priority"], self.priorities, count)
        self.skills = [
            frozenset(
                word.casefold() for word in validation.words("skills", needs if is_stop else ())
            )
            if needs is not None
            else frozenset[str]()
            for needs, is_stop in zip(
                nodes.entries("skills", given["skills"], count), self._is_stop, strict=True
            )
        ]

    def _on_foot(self, given: Mapping[str, Any]) -> walking.Walking:
        is_lot, speed, parking, parking_time = (
            self._is_lot,
            given["walk_speed"],
            given["parking"],
            given["parking_time"],
        )
        if self.more_windows:
            stop = self.ids[min(self.more_windows)]
            raise InputError(f"{stop!r} has a second window, which walking does not model")
        limit = OPTIONS["carry"].checked
        carry = tuple(map(limit, loads.by_hold("carry", given["carry"], self.holds)))
        if self.coordinates is None and self._walk_matrix is None:
            raise InputError("walking needs coordinates or a walk_matrix")
        is_site = is_lot | (self._is_stop & ~is_lot.any())
        is_site[list(self.depots)] = True
        times = nodes.per_node("parking_time", parking_time, 0.0, len(is_lot))
        times = np.where(is_lot & (self.service[:, 0] > 0), self.service[:, 0], times)
        times[list(self.depots)] = self.service[is_lot] = 0.0
        return walking.Walking(
            pace=(60.0 if self.geographic else 1.0) / validation.positive("walk_speed", speed),
            is_lot=is_lot,
            is_site=is_site,
            given=walking.named_sites(parking, self.row_of, self.stops),
            parking_time=times,
            open=np.where(is_lot, self.open, 0.0),
            close=np.where(is_lot, self.close, np.inf),
            carry=carry,
            parts=walking.count_parts(np.maximum(self.demands, self.pickups), carry, self.ids),
        )

    @property
    def num_stops(self) -> int:
        """The number of nodes that are neither a depot nor a place to park."""
        return len(self.stops)

    def stop_rows(self, ids: Iterable[StopId]) -> list[int]:
        """The rows of those ids that are stops. An id may be a number or its text."""
        rows = (self.row_of.get(str(id_)) for id_ in ids)
        return [row for row in rows if row is not None and self._is_stop[row]]

    def windows(self, node: int) -> list[Window]:
        """When service may start there, in order."""
        own = float(self.open[node]), float(self.close[node])
        return merged([own, *self.more_windows[node]]) if node in self.more_windows else [own]

    def hours(self, vehicle: VehicleType) -> Hours:
        """When it may leave and may end."""
        return Hours.of(vehicle, self.open, self.close)

    def price_of_leaving_out(self, served: Iterable[StopId]) -> float:
        """Of all stops but these."""
        prices = self.forfeit[np.setdiff1d(self.stops, self.stop_rows(served)).astype(int)]
        return math.fsum(prices[prices < np.inf])

    def sites_of(self, stop: int) -> Ints:
        """With walking, the rows from which a stop may be served."""
        assert self.walking is not None
        ways, named = self.walk_distance, self.walking.given[stop]
        sites = np.array([named]) if named >= 0 else np.flatnonzero(self.walking.is_site)
        near = ways[sites, stop] <= (np.inf if named >= 0 else self.max_walk + TOLERANCE / 4)
        return sites[near & (ways[sites, stop] + ways[stop, sites] < np.inf)]

    @cached_property
    def nearest_site(self) -> Ints:
        """Per node, the first of its `sites_of` on foot, or -1."""
        nearest = np.full(len(self.ids), -1)
        for stop in self.stops.tolist():
            if len(sites := self.sites_of(stop)):
                nearest[stop] = sites[self.walk_distance[sites, stop].argmin()]
        return nearest

    @property
    def has_windows(self) -> bool:
        """Whether any node opens after 0 or ever closes."""
        return bool(self.open.any() or np.isfinite(self.close).any() or self.more_windows)

    @property
    def features(self) -> tuple[str, ...]:
        """What the problem has that the paper's has not."""
        found = [
            *_features(PER_NODE, [self]),
            *["vehicle types"] * self.has_types,
            *["several depots"] * (len(self.depots) > 1),
            *_features(VEHICLE_COLUMNS, self.vehicles),
            *_features(in_scope("problem"), [self]),
            *["pickups"] * bool(self.pickups.any()),
            *["several capacities"] * (len(self.holds) > 1),
            *["several windows"] * bool(self.more_windows),
            *["skills"] * any(self.skills),
            *["another end"] * any(vehicle.end != vehicle.home for vehicle in self.vehicles),
            *["walking"] * (self.walking is not None),
        ]
        return tuple(dict.fromkeys(found))

    def passing_by(self, user: str) -> "Problem":
        """For a `user` of the paper's model: the `plain` problem, with a warning, if there is one.

        Whatever `features` that still has were asked for, and are the user's to refuse.
        """
        if not (self.features and self.plain):
            return self
        plain = self.plain()
        if not plain.features:
            said = f"{self.name}: {user} passes by {', '.join(self.features)}, which best models"
            warnings.warn(said, InputWarning, stacklevel=3)
        return plain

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
        return geometry.straight(self.coordinates, self.geographic)

    @cached_property
    def walk_distance(self) -> Floats:
        """Distances on foot, from row to column."""
        if self._walk_matrix is not None:
            return self._walk_matrix
        if self._distance is None or self.coordinates is None:
            return self.distance
        return geometry.straight(self.coordinates, self.geographic)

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
