"""A plan as dispatchers and drivers read it. The workbook and the page lay out these tables."""

import math
from decimal import Decimal
from typing import NamedTuple

from vrpmd.formats.write import wording
from vrpmd.formats.write.schedule import (
    Trip,
    Window,
    cost_by_rate,
    trips,
    unserved_nodes,
    window_of,
)
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.model.vehicles import VehicleType

# A figure is a Decimal with the decimals that it is shown with, and None is an empty cell.
Value = str | int | Decimal | None
Row = dict[str, Value]

# The labels that tell which vehicle a route is for, and their headings.
_WHICH = {"id": "ID", "plate": "Plate", "driver": "Driver", "type": "Type"}


class Total(NamedTuple):
    """A figure of the whole plan."""

    label: str
    value: Value
    note: str = ""
    unit: str = ""


class Briefing:
    """Rows by heading. A heading names its unit, and is there only if the problem needs it."""

    def __init__(self, problem: Problem, solution: Solution) -> None:
        self.problem = problem
        self.title = problem.name or "Plan"
        self.trips = trips(problem, solution)
        self.unserved = unserved_nodes(problem, solution)
        self.has_windows, self.has_pickups = problem.has_windows, bool(problem.pickup.any())
        self.time_unit = wording.time_unit(problem)
        self.distance_unit = wording.distance_unit(problem)
        self._distance = math.fsum(trip.distance for trip in self.trips)
        longest = max((trip.duration for trip in self.trips), default=0.0)
        self._time_decimals = 0 if self.time_unit in ("min", "s") else 1 if longest >= 30 else 2
        # A moment's heading has a unit only where there is no clock.
        self.moment_unit = self.time_unit if problem.extras.clock is None else ""
        self._driven = "Driven" if problem.walking else "Distance"
        self._labels = dict.fromkeys(key for trip in self.trips for key in _labels(trip.vehicle))

    def totals(self) -> list[Total]:
        """What the plan serves and what it takes."""
        problem, driven = self.problem, self.trips
        served = [node for trip in driven for node in trip.stops]
        carried = f"{show(plain(problem.pickup[served].sum()))} picked up" * self.has_pickups
        overtime = self.span(math.fsum(trip.overtime for trip in driven))
        limited = problem.fleet < problem.num_stops
        totals = [
            Total("Stops served", len(served), f"of {problem.num_stops:,}"),
            Total("Vehicles", len(driven), f"of {problem.fleet:,}" * limited),
            Total(
                "Deliverymen",
                sum(trip.crew for trip in driven),
                f"of {problem.deliverymen:,}" if problem.deliverymen else "drivers included",
            ),
            Total(self._driven, self.length(self._distance), unit=self.distance_unit),
            *([self._walked()] if problem.walking else []),
            Total(
                "Route time",
                self.span(math.fsum(trip.duration for trip in driven)),
                f"{show(overtime)} of it overtime" if overtime else "",
                self.time_unit,
            ),
            Total(
                "Delivered", plain(problem.demand[served].sum()), carried, problem.extras.load_unit
            ),
        ]
        if problem.costs:
            paid = cost_by_rate(problem, driven)
            parts = ", ".join(f"{rate} {amount:,.2f}" for rate, amount in paid.items())
            totals.append(Total("Cost", _fixed(math.fsum(paid.values()), 2), parts))
        return totals

    def facts(self, trip: Trip) -> Row:
        """A route in one row."""
        problem, first, last = self.problem, trip.visits[0], trip.visits[-1]
        labels = _labels(trip.vehicle)
        row: Row = {}
        if problem.has_types:
            row |= {name: labels.get(key) for key, name in _WHICH.items() if key in self._labels}
            row["Depot"] = str(problem.ids[first.node])
        row |= {"Crew": trip.crew, "Stops": len(trip.stops)}
        if problem.walking:
            row["Halts"] = len(trip.halts)
        if self.has_windows or problem.extras.clock is not None:
            row[with_unit("Leaves", self.moment_unit)] = self.moment(first.departure)
            row[with_unit("Returns", self.moment_unit)] = self.moment(last.arrival)
        row[with_unit("Time", self.time_unit)] = self.span(trip.duration)
        if problem.max_overtime:
            row[with_unit("Overtime", self.time_unit)] = self.span(trip.overtime)
        row[with_unit(self._driven, self.distance_unit)] = self.length(trip.distance)
        if problem.walking:
            row[with_unit("Walked", self.distance_unit)] = self.length(trip.walked)
        row[self._of_load("Load")] = plain(first.load or 0.0)
        taken = {"vehicle", "cost", *map(str.casefold, row)}
        others = [key for key in self._labels if key not in _WHICH]
        return row | {wording.unlike(key, taken): labels.get(key) for key in others}

    def which(self, trip: Trip) -> list[str]:
        """The words that tell a route's vehicle from the others."""
        return list(filter(None, map(_labels(trip.vehicle).get, _WHICH)))

    def cost(self, trip: Trip) -> Row:
        """What the dispatcher sees of a route, and its driver does not."""
        return {"Cost": _fixed(trip.cost, 2)} if self.problem.costs else {}

    def left_out(self, node: int) -> Row:
        """Why a stop is unserved, and what it asked for."""
        problem, row = self.problem, dict[str, Value](Reason=self.unserved[node])
        if self.has_windows:
            row["Window"] = self.window(window_of(problem, node))
        return row | self.goods(problem.demand[node], problem.pickup[node])

    def goods(self, demand: float, pickup: float) -> Row:
        """What changes hands."""
        row: Row = {self._of_load("Deliver"): plain(demand) or None}
        if self.has_pickups:
            row[self._of_load("Pick up")] = plain(pickup) or None
        return row

    def texts(self, node: int) -> dict[str, str]:
        """What the stop list's other columns say of a node, where they say anything."""
        columns = self.problem.extras.columns
        return {heading: texts[node] for heading, texts in columns.items() if texts[node].strip()}

    def window(self, window: Window) -> str | None:
        """When service may start, or None if at any time."""
        opens, closes = window
        if math.isinf(closes):
            return f"from {self._limit(opens)}" if opens else None
        if not opens:
            return f"by {self._limit(closes)}"
        return f"{self._limit(opens)}\N{EN DASH}{self._limit(closes)}"

    def moment(self, time: float) -> Value:
        """A time of the problem, by the clock if there is one."""
        clock = self.problem.extras.clock
        return self.span(time) if clock is None else wording.clock_time(clock + time)

    def span(self, time: float) -> Decimal:
        """A duration."""
        return _fixed(time, self._time_decimals)

    def length(self, distance: float) -> Decimal:
        """A distance."""
        return _fixed(distance, 1 if self._distance >= 10 else 3)

    def _limit(self, time: float) -> str:
        return show(plain(time) if self.problem.extras.clock is None else self.moment(time))

    def _walked(self) -> Total:
        walked = math.fsum(trip.walked for trip in self.trips)
        halts = sum(len(trip.halts) for trip in self.trips)
        note = f"from {halts:,} halt{'s' * (halts != 1)}"
        return Total("Walked", self.length(walked), note, self.distance_unit)

    def _of_load(self, heading: str) -> str:
        return with_unit(heading, self.problem.extras.load_unit)


def show(value: Value) -> str:
    """A cell as text."""
    return f"{value:,}" if isinstance(value, int | Decimal) else value or ""


def with_unit(heading: str, unit: str) -> str:
    """As in `Distance (km)`, if the unit is known."""
    return f"{heading} ({unit})" if unit else heading


def _labels(vehicle: VehicleType) -> dict[str, str]:
    """With the vehicle's name as its type, unless that is its id or its plate."""
    is_own = vehicle.type in map(vehicle.labels.get, ("id", "plate"))
    return dict(vehicle.labels) | ({} if is_own else {"type": vehicle.type})


def _fixed(value: float, decimals: int) -> Decimal:
    return Decimal(f"{value:.{decimals}f}")


def plain(value: float) -> Decimal:
    """An amount, with no more decimals than it needs."""
    return Decimal(str(wording.rounded(float(value))))
