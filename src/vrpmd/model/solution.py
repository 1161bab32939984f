"""A plan: routes with their crews, and the stops left out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from vrpmd.model.problem import StopId


@dataclass(frozen=True)
class Halt:
    """The vehicle parks at a site. `walks` has, per deliveryman, the stops of each of his loops."""

    site: StopId
    walks: tuple[tuple[tuple[StopId, ...], ...], ...]

    @property
    def parts(self) -> list[StopId]:
        """The stops, each as often as somebody calls there."""
        return [stop for walk in self.walks for loop in walk for stop in loop]


@dataclass(frozen=True)
class Route:
    """One vehicle's day. `stops` leaves the depot out; `crew` counts the driver.

    `load` is what it delivers. The three figures are None in a loaded solution that does not
    state them, and `type` and `depot` where the problem has no vehicle types. `labels` are
    those of its vehicle, such as `plate` and `driver`.
    With walking, it has `halts`, and `walked` is the distance of its whole crew.

    If it reloads, `trips` has the stops of each trip. `break_after` is how many stops (or halts)
    and reloads precede its break: 0 is before it leaves, and one more than all is once it is back.
    """

    crew: int
    stops: tuple[StopId, ...]
    distance: float | None = None
    duration: float | None = None
    load: float | None = None
    type: str | None = None
    depot: StopId | None = None
    labels: Mapping[str, str] = field(default_factory=dict, hash=False)
    halts: tuple[Halt, ...] | None = None
    walked: float | None = None
    trips: tuple[tuple[StopId, ...], ...] | None = None
    break_after: int | None = None


@dataclass(frozen=True)
class Unserved:
    """A stop that no route visits, and why."""

    id: StopId
    reason: str


@dataclass(frozen=True, kw_only=True)
class Solution:
    """Routes and their totals, which `check` verifies against a problem.

    `distance` is NaN in a loaded solution that does not state it, and `cost` is None where the
    problem has no costs. `details` holds what the algorithm reports about its run.
    """

    routes: tuple[Route, ...]
    unserved: tuple[Unserved, ...]
    served: int
    vehicles: int
    deliverymen: int
    distance: float
    cost: float | None = None
    walked: float | None = None
    instance: str = ""
    algorithm: str = ""
    details: Mapping[str, Any] = field(default_factory=dict, compare=False)

    @property
    def objective(self) -> tuple[int, int, int, float]:
        """(-served, vehicles, deliverymen, distance): without costs, smaller is better.

        With walking, the routes' total time takes the place of the distance.
        """
        length = self.distance
        if any(route.halts for route in self.routes):
            length = math.fsum(math.nan if r.duration is None else r.duration for r in self.routes)
        return -self.served, self.vehicles, self.deliverymen, length
