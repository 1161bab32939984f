"""A plan: routes with their crews, and the stops left out."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from vrpmd.problem import StopId


@dataclass(frozen=True)
class Route:
    """One vehicle's trip. `stops` leaves the depot out; `crew` counts the driver.

    The three figures are None in a loaded solution that does not state them.
    """

    crew: int
    stops: tuple[StopId, ...]
    distance: float | None = None
    duration: float | None = None
    load: float | None = None


@dataclass(frozen=True)
class Unserved:
    """A stop that no route visits, and why."""

    id: StopId
    reason: str


@dataclass(frozen=True, kw_only=True)
class Solution:
    """Routes and their totals, which `check` verifies against a problem.

    `distance` is NaN in a loaded solution that does not state it. `details` holds what the
    algorithm reports about its run.
    """

    routes: tuple[Route, ...]
    unserved: tuple[Unserved, ...]
    served: int
    vehicles: int
    deliverymen: int
    distance: float
    instance: str = ""
    algorithm: str = ""
    details: Mapping[str, Any] = field(default_factory=dict, compare=False)

    @property
    def objective(self) -> tuple[int, int, int, float]:
        """(-served, vehicles, deliverymen, distance): the smaller tuple is the better plan."""
        return -self.served, self.vehicles, self.deliverymen, self.distance
