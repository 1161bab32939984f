"""The columns that a problem adds to the route sheets and to GeoJSON, beyond the paper's."""

import math
from typing import Any

from vrpmd.formats.write.schedule import Errand, Goods, Tour, Visit
from vrpmd.formats.write.scope import Scope
from vrpmd.formats.write.wording import clock_time, rounded, unlike
from vrpmd.model.hours import Window
from vrpmd.model.problem import Problem

BASIC = ("vehicle", "crew", "order", "id", "demand", "arrival", "departure", "load")
_WINDOW = ("open", "close", "open_clock", "close_clock")


class AddedColumns:
    """`names` are the columns in order; the methods give a part of a row each."""

    def __init__(self, problem: Problem) -> None:
        self.problem, scope = problem, Scope(problem)
        clocked, on_foot = problem.extras.clock is not None, problem.walking is not None
        holds = problem.holds if len(problem.holds) > 1 else ()
        self._rules = scope.texts(self._span)
        wanted = {
            ("kind",): on_foot or scope.steps,
            ("trip",): scope.trips,
            ("deliveryman", "loop", "part", "back"): on_foot,
            ("type", "depot"): problem.has_types,
            ("pickup",): problem.pickup.any(),
            tuple(f"{name}_{hold}" for name in ("demand", "load") for hold in holds): True,
            tuple(f"pickup_{problem.holds[hold]}" for hold in scope.pickups): holds,
            ("open", "close"): scope.windows,
            ("wait", "start"): scope.waits,
            ("release",): scope.releases,
            ("arrival_clock", "departure_clock"): clocked,
            ("open_clock", "close_clock"): clocked and scope.windows,
            ("start_clock",): clocked and scope.waits,
            ("release_clock",): clocked and scope.releases,
            ("back_clock",): clocked and on_foot,
            ("penalty",): (problem.penalty < math.inf).any(),
            tuple(self._rules): True,
        }
        self._figures = [name for group, there in wanted.items() if there for name in group]
        taken = {*BASIC, "reason", "kind", *map(str.casefold, self._figures)}
        taken |= {"walked"} if on_foot else set()  # of a route in GeoJSON
        taken |= {"trips", "end"} if scope.steps else set()
        self._texts = {unlike(name, taken): texts for name, texts in problem.extras.columns.items()}
        taken |= {"distance", "duration", "overtime", "cost"}  # of a route in GeoJSON
        labels = dict.fromkeys(key for vehicle in problem.vehicles for key in vehicle.labels)
        self._labels = {unlike(key, taken, "vehicle {}"): key for key in labels}
        self.names = [*self._figures, *self._texts, *self._labels]

    def of_tour(self, tour: Tour) -> dict[str, Any]:
        """What is the same all along a route."""
        vehicle = tour.vehicle
        labels = {name: vehicle.labels.get(key, "") for name, key in self._labels.items()}
        return self._wanted(type=vehicle.type, depot=self.problem.ids[vehicle.home]) | labels

    def of_node(self, node: int, hours: Window | None = None) -> dict[str, Any]:
        """What holds whether or not a vehicle comes. An open end of a window is None."""
        problem = self.problem
        opens, closes = hours or problem.windows(node)[0]
        window = self._times(open=opens, close=closes if math.isfinite(closes) else None)
        if not opens:
            window |= self._wanted(open_clock=None)
        penalty = float(problem.penalty[node])
        return (
            window
            | self._times(release=float(problem.release[node]) or None)
            | self._wanted(penalty=penalty if penalty < math.inf else None)
            | {name: texts[node] for name, texts in (self._rules | self._texts).items()}
        )

    def of_visit(self, visit: Visit, is_placeless: bool = False) -> dict[str, Any]:
        """What happens at a visit, with what holds for its node unless it is there by chance."""
        part = f"{visit.part} of {visit.parts}" if visit.parts > 1 else None
        own = self.of_node(visit.node, visit.window)
        if is_placeless:
            own = {name: own[name] for name in own if name in _WINDOW}
        if visit.release:
            own |= self._times(release=visit.release)
        return (
            self._wanted(kind=visit.kind, part=part, pickup=visit.pickup[0], wait=visit.wait)
            | self._wanted(trip=visit.trip)
            | self.of_goods(demand=visit.demand, pickup=visit.pickup, load=visit.load)
            | self._times(arrival=visit.arrival, start=visit.start, departure=visit.departure)
            | own
        )

    def of_goods(self, **goods: Goods | None) -> dict[str, Any]:
        """As in `demand_kg`, where there are several holds."""
        amounts = {
            f"{name}_{hold}": amount
            for name, each in goods.items()
            for hold, amount in zip(self.problem.holds, each or (), strict=False)
        }
        return self._wanted(**amounts)

    def of_loop(self, loop: Errand) -> dict[str, Any]:
        """Who walks it, and when he is back at the vehicle."""
        return {"deliveryman": loop.deliveryman, "loop": loop.number} | self._times(back=loop.back)

    def _span(self, window: Window) -> str:
        clock = self.problem.extras.clock
        return "\N{EN DASH}".join(
            ""
            if time == math.inf
            else str(rounded(time) if clock is None else clock_time(clock + time))
            for time in window
        )

    def _times(self, **times: float | None) -> dict[str, Any]:
        zero = self.problem.extras.clock or 0.0
        clocks = {
            f"{name}_clock": None if time is None else clock_time(zero + time)
            for name, time in times.items()
        }
        return self._wanted(**times, **clocks)

    def _wanted(self, **values: Any) -> dict[str, Any]:
        return {name: value for name, value in values.items() if name in self._figures}
