"""What a file says about a problem, before the caller's limits complete it."""

from dataclasses import dataclass, field

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.problem import Problem, StopId


@dataclass(frozen=True, kw_only=True)
class Instance:
    """Nodes with the depot first, and such limits as the file gives."""

    source: str
    name: str
    ids: list[StopId]
    demand: Floats
    service: Floats  # per node, or [node, crew - 1]
    coordinates: Floats | None = None
    geographic: bool = False
    distance: Floats | None = None
    travel_time: Floats | None = None
    capacity: float | None = None
    max_time: float | None = None
    fleet: int | None = None
    max_crew: int | None = None
    depot_row: int = 0  # where the depot stood among the file's nodes
    notes: list[str] = field(default_factory=list)  # what was ignored or assumed

    def problem(self, max_crew: int | None = None, speed: float | None = None) -> Problem:
        """The problem, or an error that names the option for what is missing."""
        if self.capacity is None and self.demand.any():
            raise located(self.source, None, "no vehicle capacity is given; pass --capacity")
        if self.coordinates is None and self.distance is None and self.travel_time is None:
            raise located(self.source, None, "no x, y or lat, lon columns; add them or --matrix")
        if self.geographic and speed is None and self.travel_time is None:
            raise located(self.source, None, "lat and lon need --speed in km/h, or --time-matrix")
        try:
            return Problem(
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
            )
        except InputError as error:
            raise located(self.source, None, str(error)) from None
