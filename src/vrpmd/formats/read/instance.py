"""What a file says about a problem, before the caller's choices complete it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.model.extras import Extras
from vrpmd.model.problem import Problem, StopId

_PER_NODE = ("coordinates", "demand", "pickup", "service", "windows")


@dataclass(frozen=True, kw_only=True)
class Instance:
    """Nodes, and such limits as the file gives. A reader leaves the nodes in the file's order."""

    source: str
    name: str
    format: Literal["stop list", "Solomon", "VRPLIB"]
    ids: list[StopId]
    depots: list[int]  # rows; the first is home to the vehicles that name none
    remarks: Mapping[str, str] = field(default_factory=dict)  # on how a depot was found
    demand: Floats
    service: Floats  # per node, or [node, crew - 1]
    service_unit: str = ""
    pickup: Floats | None = None
    windows: Floats | None = None  # when each node opens and closes
    window_unit: str = ""
    keeps_windows: bool = False
    coordinates: Floats | None = None
    geographic: bool = False
    metric: Callable[[Floats], Floats] | None = None  # from coordinates to distances, if rounded
    metric_name: str = ""
    distance: Floats | None = None
    travel_time: Floats | None = None
    speed: float | None = None
    capacity: float | None = None
    max_time: float | None = None
    fleet: int | None = None
    max_crew: int | None = None
    vehicles: list[dict[str, Any]] | None = None
    deliverymen: int | None = None
    costs: Mapping[str, float] | None = None
    max_overtime: float | None = None
    extras: Extras = field(default_factory=Extras)
    notes: list[str] = field(default_factory=list)  # what was ignored or assumed

    def saying(self, understood: list[str], notes: list[str]) -> "Instance":
        """With more lines for the summary, and more notes."""
        extras = replace(self.extras, understood=[*self.extras.understood, *understood])
        return replace(self, extras=extras, notes=self.notes + notes)

    def arranged(self, depots: list[int]) -> "Instance":
        """With the first of `depots` in row 0, and without the file's other depots."""
        idle = [row for row in self.depots if row not in depots]
        order = [depots[0], *sorted(set(range(len(self.ids))) - {depots[0], *idle})]
        homes = [order.index(row) for row in depots]
        notes = [f"no vehicle is based at {self.ids[row]!r}, so it is left out" for row in idle]
        changes: dict[str, Any] = {
            name: values[order] for name in _PER_NODE if (values := getattr(self, name)) is not None
        }
        for name in ("demand", "pickup", "service"):
            for home, row in zip(homes, depots, strict=True):
                if name in changes and changes[name][home].any():
                    notes.append(f"{self.ids[row]!r} is the depot, so its {name} is ignored")
                    changes[name][home] = 0.0
        for name in ("distance", "travel_time"):
            if (matrix := getattr(self, name)) is not None and order != list(range(len(matrix))):
                changes[name] = matrix[np.ix_(order, order)]
        texts = {name: [cells[row] for row in order] for name, cells in self.extras.columns.items()}
        named = [
            f"{stop!r} ({self.remarks[str(stop)]})" if str(stop) in self.remarks else repr(stop)
            for stop in (self.ids[row] for row in depots)
        ]
        return replace(
            self,
            ids=[self.ids[row] for row in order],
            depots=homes,
            extras=replace(self.extras, columns=texts),
            **changes,
        ).saying([f"Depot{'s' * (len(depots) > 1)}: {', '.join(named)}"], notes)

    def problem(self, max_crew: int | None = None, speed: float | None = None) -> Problem:
        """The problem of an arranged instance, or an error that names the option it lacks."""
        speed = self.speed if speed is None else speed
        self._require_complete(speed)
        opens, closes = None, None
        if self.keeps_windows and self.windows is not None:
            opens, closes = self.windows.T
        try:
            problem = Problem(
                coordinates=self.coordinates,
                distance=self.distance,
                travel_time=self.travel_time,
                demand=self.demand,
                service=self.service,
                capacity=self.capacity,
                max_time=self.max_time,
                fleet=self.fleet,
                max_crew=self.max_crew if max_crew is None else max_crew,
                speed=speed,
                geographic=self.geographic,
                ids=self.ids,
                name=self.name,
                open=opens,
                close=closes,
                pickup=0.0 if self.pickup is None else self.pickup,
                vehicles=self.vehicles,
                deliverymen=self.deliverymen,
                costs=self.costs,
                max_overtime=self.max_overtime,
            )
        except InputError as error:
            raise located(self.source, None, str(error)) from None
        if self.metric and self.distance is None and problem.coordinates is not None:
            # As an argument the matrix would be copied, which takes 800 MB at the limit.
            problem.distance = self.metric(problem.coordinates)
        problem.extras = self.extras
        return problem

    def _require_complete(self, speed: float | None) -> None:
        loaded = self.demand.any() or (self.pickup is not None and self.pickup.any())
        unsized = [row for row in self.vehicles or [{}] if "capacity" not in row]
        if loaded and unsized and self.capacity is None:
            whose = f" for the type {unsized[0]['type']!r}" if "type" in unsized[0] else ""
            cause = f"no vehicle capacity is given{whose}; pass --capacity"
        elif self.coordinates is None and self.distance is None and self.travel_time is None:
            cause = "no x, y or lat, lon columns; add them or --matrix"
        elif self.geographic and speed is None and self.travel_time is None:
            cause = "lat and lon need --speed in km/h, --time-matrix or --osrm"
        elif self.max_overtime and "overtime" not in (self.costs or {}):
            cause = "--max-overtime needs its price, as in --costs overtime=2"
        else:
            return
        raise located(self.source, None, cause)
