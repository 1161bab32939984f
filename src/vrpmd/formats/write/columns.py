"""The columns that a problem adds to the route sheets and to GeoJSON, beyond the paper's."""

import math
from typing import Any

from vrpmd.formats.write.schedule import Errand, Trip, Visit, Window, window_of
from vrpmd.formats.write.wording import clock_time, unlike
from vrpmd.model.problem import Problem

BASIC = ("vehicle", "crew", "order", "id", "demand", "arrival", "departure", "load")


class AddedColumns:
    """`names` are the columns in order; the methods give a part of a row each."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        clocked, on_foot = problem.extras.clock is not None, problem.walking is not None
        wanted = {
            ("kind", "deliveryman", "loop", "part", "back"): on_foot,
            ("type", "depot"): problem.has_types,
            ("pickup",): problem.pickup.any(),
            ("open", "close", "wait", "start"): problem.has_windows,
            ("arrival_clock", "departure_clock"): clocked,
            ("open_clock", "close_clock", "start_clock"): clocked and problem.has_windows,
            ("back_clock",): clocked and on_foot,
        }
        self._figures = [name for group, there in wanted.items() if there for name in group]
        taken = {*BASIC, "reason", "kind", *self._figures}
        taken |= {"walked"} if on_foot else set()  # of a route in GeoJSON
        self._texts = {unlike(name, taken): texts for name, texts in problem.extras.columns.items()}
        taken |= {"distance", "duration", "overtime", "cost"}  # of a route in GeoJSON
        labels = dict.fromkeys(key for vehicle in problem.vehicles for key in vehicle.labels)
        self._labels = {unlike(key, taken, "vehicle {}"): key for key in labels}
        self.names = [*self._figures, *self._texts, *self._labels]

    def of_trip(self, trip: Trip) -> dict[str, Any]:
        """What is the same all along a route."""
        vehicle = trip.vehicle
        labels = {name: vehicle.labels.get(key, "") for name, key in self._labels.items()}
        return self._wanted(type=vehicle.type, depot=self.problem.ids[vehicle.home]) | labels

    def of_node(self, node: int, hours: Window | None = None) -> dict[str, Any]:
        """What holds whether or not a vehicle comes. An open end of a window is None."""
        opens, closes = hours or window_of(self.problem, node)
        window = self._times(open=opens, close=closes if math.isfinite(closes) else None)
        if not opens:
            window |= self._wanted(open_clock=None)
        return window | {name: texts[node] for name, texts in self._texts.items()}

    def of_visit(self, visit: Visit) -> dict[str, Any]:
        """What happens at a visit, with what holds for its node."""
        part = f"{visit.part} of {visit.parts}" if visit.parts > 1 else None
        wait = visit.start - visit.arrival
        return (
            self._wanted(kind=visit.kind, part=part, pickup=visit.pickup, wait=wait)
            | self._times(arrival=visit.arrival, start=visit.start, departure=visit.departure)
            | self.of_node(visit.node, visit.window)
        )

    def of_loop(self, loop: Errand) -> dict[str, Any]:
        """Who walks it, and when he is back at the vehicle."""
        return {"deliveryman": loop.deliveryman, "loop": loop.number} | self._times(back=loop.back)

    def _times(self, **times: float | None) -> dict[str, Any]:
        zero = self.problem.extras.clock or 0.0
        clocks = {
            f"{name}_clock": None if time is None else clock_time(zero + time)
            for name, time in times.items()
        }
        return self._wanted(**times, **clocks)

    def _wanted(self, **values: Any) -> dict[str, Any]:
        return {name: value for name, value in values.items() if name in self._figures}
