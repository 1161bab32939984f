"""The columns that a problem adds to the route sheets and to GeoJSON, beyond the paper's."""

import math
from typing import Any

from vrpmd.formats.write.schedule import Trip, Visit
from vrpmd.problem import Problem


class AddedColumns:
    """`names` are the columns in order; the methods give a part of a row each."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        wanted = {
            ("type", "depot"): problem.has_types,
            ("pickup",): problem.pickup.any(),
            ("open", "close", "wait", "start"): problem.has_windows,
        }
        self.names = [name for group, there in wanted.items() if there for name in group]

    def of_trip(self, trip: Trip) -> dict[str, Any]:
        """What is the same all along a route."""
        return self._wanted(type=trip.vehicle.type, depot=self.problem.ids[trip.vehicle.home])

    def of_node(self, node: int) -> dict[str, Any]:
        """What holds whether or not a vehicle comes. A window that never closes has None."""
        close = float(self.problem.close[node])
        return self._wanted(
            open=float(self.problem.open[node]), close=close if math.isfinite(close) else None
        )

    def of_visit(self, visit: Visit) -> dict[str, Any]:
        """What happens at a halt, with what holds for its node."""
        return self.of_node(visit.node) | self._wanted(
            pickup=float(self.problem.pickup[visit.node]),
            wait=visit.start - visit.arrival,
            start=visit.start,
        )

    def _wanted(self, **values: Any) -> dict[str, Any]:
        return {name: value for name, value in values.items() if name in self.names}
