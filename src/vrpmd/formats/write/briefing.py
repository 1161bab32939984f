"""A plan as dispatchers and drivers read it. The workbook and the page lay out these tables."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from vrpmd.formats.write import wording
from vrpmd.formats.write.schedule import Goods, Tour, cost_by_rate, tours, unserved_nodes
from vrpmd.formats.write.scope import Scope
from vrpmd.model.hours import Window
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
        self.tours = tours(problem, solution)
        self.unserved = unserved_nodes(problem, solution)
        self.scope, self.hold_units = Scope(problem), wording.hold_units(problem)
        self.time_unit = wording.time_unit(problem)
        self.distance_unit = wording.distance_unit(problem)
        self._distance = math.fsum(tour.distance for tour in self.tours)
        longest = max((tour.duration for tour in self.tours), default=0.0)
        self._time_decimals = 0 if self.time_unit in ("min", "s") else 1 if longest >= 30 else 2
        # A moment's heading has a unit only where there is no clock.
        self.moment_unit = self.time_unit if problem.extras.clock is None else ""
        self._driven = "Driven" if problem.walking else "Distance"
        self._labels = dict.fromkeys(key for tour in self.tours for key in _labels(tour.vehicle))
        # A text per node, by heading: the stop list's other columns, and then the stops' rules.
        self.columns = dict(problem.extras.columns)
        taken = set(map(str.casefold, self.columns))
        for heading, texts in self._rules().items():
            self.columns[wording.unlike(heading, taken, "{} (rule)")] = texts

    def totals(self) -> list[Total]:
        """What the plan serves and what it takes."""
        problem, driven = self.problem, self.tours
        served = [node for tour in driven for node in tour.stops]
        overtime = self.span(math.fsum(tour.overtime for tour in driven))
        limited = problem.fleet < problem.num_stops
        outings = sum(tour.end.trip for tour in driven)
        fleet = f"of {problem.fleet:,}" * limited, f"on {outings:,} trips" * (outings > len(driven))
        totals = [
            Total("Stops served", len(served), "; ".join(self._shares(served))),
            Total("Vehicles", len(driven), ", ".join(filter(None, fleet))),
            Total(
                "Deliverymen",
                sum(tour.crew for tour in driven),
                f"of {problem.deliverymen:,}" if problem.deliverymen else "drivers included",
            ),
            Total(self._driven, self.length(self._distance), unit=self.distance_unit),
            *([self._walked()] if problem.walking else []),
            Total(
                "Route time",
                self.span(math.fsum(tour.duration for tour in driven)),
                f"{show(overtime)} of it overtime" if overtime else "",
                self.time_unit,
            ),
            self._delivered(served),
        ]
        if problem.costs:
            paid = cost_by_rate(problem, driven)
            parts = ", ".join(f"{rate} {amount:,.2f}" for rate, amount in paid.items())
            totals.append(Total("Cost", _fixed(math.fsum(paid.values()), 2), parts))
        return totals

    def facts(self, tour: Tour) -> Row:
        """A route in one row."""
        problem, scope, vehicle = self.problem, self.scope, tour.vehicle
        labels = _labels(vehicle)
        row: Row = {}
        if problem.has_types:
            row |= {name: labels.get(key) for key, name in _WHICH.items() if key in self._labels}
            row["Depot"] = str(problem.ids[vehicle.home])
        if scope.ends:
            row["Ends at"] = self.end(tour)
        row |= {"Crew": tour.crew, "Stops": len(tour.stops)}
        if problem.walking:
            row["Halts"] = len(tour.halts)
        if scope.trips:
            row["Trips"] = tour.end.trip
        if scope.shifts:
            row["Shift"] = self.window((vehicle.open, vehicle.close)) or "any time"
        if scope.waits or problem.extras.clock is not None:
            ends = "Ends" if scope.ends else "Returns"
            row[with_unit("Leaves", self.moment_unit)] = self.moment(tour.start.departure)
            row[with_unit(ends, self.moment_unit)] = self.moment(tour.end.arrival)
        if scope.breaks:
            pause = next((self.moment(visit.start) for visit in tour.of_kind("break")), "none")
            row[with_unit("Break at", self.moment_unit)] = pause
        row[with_unit("Time", self.time_unit)] = self.span(tour.duration)
        if problem.max_overtime:
            row[with_unit("Overtime", self.time_unit)] = self.span(tour.overtime)
        row[with_unit(self._driven, self.distance_unit)] = self.length(tour.distance)
        if problem.walking:
            row[with_unit("Walked", self.distance_unit)] = self.length(tour.walked)
        row |= self.by_hold("Load", map(plain, tour.delivered))
        taken = {"vehicle", "cost", *map(str.casefold, row)}
        others = [key for key in self._labels if key not in _WHICH]
        return row | {wording.unlike(key, taken): labels.get(key) for key in others}

    def which(self, tour: Tour) -> list[str]:
        """The words that tell a route's vehicle from the others."""
        return list(filter(None, map(_labels(tour.vehicle).get, _WHICH)))

    def end(self, tour: Tour) -> str:
        """Where a route ends."""
        return "the last stop" if tour.vehicle.end is None else str(self.problem.ids[tour.end.node])

    def cost(self, tour: Tour) -> Row:
        """What the dispatcher sees of a route, and its driver does not."""
        return {"Cost": _fixed(tour.cost, 2)} if self.problem.costs else {}

    def left_out(self, node: int) -> Row:
        """Why a stop is unserved, and what it asked for."""
        problem, row = self.problem, dict[str, Value](Reason=self.unserved[node])
        if problem.has_windows:
            row["Window"] = self.window(problem.windows(node)[0])
        row |= self.goods(tuple(problem.demands[node]), tuple(problem.pickups[node]))
        if (problem.penalty < math.inf).any():
            price = problem.forfeit[node]
            row["Penalty"] = _fixed(price, 2) if price < math.inf else None
        return row

    def goods(self, demand: Goods, pickup: Goods) -> Row:
        """What changes hands."""
        row = self.by_hold("Deliver", (plain(value) or None for value in demand))
        for hold in self.scope.pickups:
            row[with_unit("Pick up", self.hold_units[hold])] = plain(pickup[hold]) or None
        return row

    def by_hold(self, heading: str, values: Iterable[Value]) -> Row:
        """A cell for each."""
        pairs = zip(self.hold_units, values, strict=True)
        return {with_unit(heading, unit): value for unit, value in pairs}

    def amounts(self, goods: Iterable[float]) -> str:
        """As in `120 kg and 0.4 m3`, without the holds that have nothing."""
        pairs = zip(goods, self.hold_units, strict=True)
        return listed([amount(value, unit) for value, unit in pairs if plain(value)])

    def texts(self, node: int) -> dict[str, str]:
        """What the `columns` say of a node, where they say anything."""
        return {name: texts[node] for name, texts in self.columns.items() if texts[node].strip()}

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
        walked = math.fsum(tour.walked for tour in self.tours)
        halts = sum(len(tour.halts) for tour in self.tours)
        note = f"from {halts:,} halt{'s' * (halts != 1)}"
        return Total("Walked", self.length(walked), note, self.distance_unit)

    def _shares(self, served: list[int]) -> list[str]:
        """Of how many stops these are, in all and by priority."""
        problem = self.problem
        wanted, done = (problem.rank[rows].tolist() for rows in (problem.stops, served))
        return [f"of {problem.num_stops:,}"] + [
            f"priority {name}: {done.count(rank):,} of {wanted.count(rank):,}"
            for rank, name in enumerate(problem.priorities or ())
        ]

    def _delivered(self, served: list[int]) -> Total:
        """The first hold has the figure, and the others are in its note."""
        problem, notes = self.problem, []
        (first, *more), back = (
            all_[served].sum(axis=0) for all_ in (problem.demands, problem.pickups)
        )
        if any(more):
            notes.append(f"and {self.amounts([0.0, *more])}")
        if self.scope.pickups:
            notes.append(f"{(self.amounts(back) or 0) if more else show(plain(back[0]))} picked up")
        return Total("Delivered", plain(first), "; ".join(notes), self.hold_units[0])

    def _rules(self) -> dict[str, list[str]]:
        texts = self.scope.texts(lambda window: self.window(window) or "at any time")
        if self.scope.releases:
            texts["ready at"] = [self._limit(time) if time else "" for time in self.problem.release]
        return {name.capitalize(): each for name, each in texts.items()}


def show(value: Value) -> str:
    """A cell as text."""
    return f"{value:,}" if isinstance(value, int | Decimal) else value or ""


def amount(value: float, unit: str) -> str:
    """A figure and its unit, which stay on one line."""
    return f"{show(plain(value))}\N{NO-BREAK SPACE}{unit}".rstrip()


def listed(words: Sequence[str]) -> str:
    """As in `a, b and c`."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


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
