"""The paper's instances: a base file under a scenario and a route time limit."""

import hashlib
from pathlib import Path
from typing import Self

import numpy as np
from pydantic import Field, PositiveFloat, model_validator

from vrpmd.arrays import Floats
from vrpmd.errors import located
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.problem_file import read_instance
from vrpmd.model.problem import Problem
from vrpmd.study.setup.checksum import verify
from vrpmd.study.setup.names import instance_name, time_label
from vrpmd.study.setup.schema import Strict

DOWNLOADS = Path("data/solomon")


class Base(Strict):
    """A seed instance: fetched if it has a checksum, and otherwise the user's own file."""

    file: str = Field(min_length=1)
    sha256: str | None = Field(default=None, pattern=r"^[0-9a-f]{64}$")
    capacity: PositiveFloat | None = None
    speed: PositiveFloat | None = None

    @property
    def path(self) -> Path:
        """Where the file is read."""
        return DOWNLOADS / self.file if self.sha256 else Path(self.file)

    @model_validator(mode="after")
    def _fetched_by_name(self) -> Self:
        if self.sha256 and Path(self.file).name != self.file:
            raise ValueError("a base with a checksum is fetched by its file name, without a folder")
        return self


class Scenario(Strict):
    """A row of the paper's Table 3, in which `serial_share` is always 0."""

    fleet: int = Field(ge=1)
    demand_factor: float = Field(default=1.0, gt=0)
    capacity_factor: float = Field(default=1.0, gt=0)
    service_per_unit: float | None = Field(default=None, ge=0)
    serial_share: float = Field(default=0.0, ge=0, le=1)

    def apply(self, base: Problem, name: str) -> Problem:
        """Change a problem. Equation 12 is `min(rate * demand, T - round trip)`, and at least 0."""
        demand, service = base.demand * self.demand_factor, base.service
        if self.service_per_unit is not None:
            spare = base.max_time - base.travel_time[0] - base.travel_time[:, 0]
            alone = np.maximum(np.minimum(self.service_per_unit * demand, spare), 0.0)
            service = alone[:, None] / np.arange(1, base.max_crew + 1)
        return Problem(
            coordinates=base.coordinates,
            geographic=base.geographic,
            distance=base.distance,
            travel_time=base.travel_time,
            demand=demand,
            service=with_serial_share(service, service[:, :1], self.serial_share),
            capacity=base.capacity * self.capacity_factor,
            max_time=base.max_time,
            fleet=self.fleet,
            max_crew=base.max_crew,
            ids=base.ids,
            name=name,
        )


def with_serial_share(divided: Floats, alone: Floats | float, share: float) -> Floats:
    """A crew's times if `share` of the time `alone` is not divided: t1 (s + (1 - s) / l).

    In this form a share of 0, or a crew of one, changes no bit of `divided`.
    """
    return divided + share * (alone - divided)


class Case(Strict):
    """All that defines one instance of the grid."""

    base: str
    file: Path
    sha256: str | None
    capacity: float | None
    speed: float | None
    scenario: str
    changes: Scenario
    max_time: float
    max_crew: int

    @property
    def name(self) -> str:
        """For example `C1-s1-T210`."""
        return instance_name(self.base, self.scenario, self.max_time)

    @property
    def key(self) -> dict[str, str]:
        """The columns that identify the instance in a table."""
        return {"base": self.base, "scenario": self.scenario, "max_time": time_label(self.max_time)}

    def problem(self) -> Problem:
        """Read and verify the base file, and apply the scenario."""
        if self.sha256 is not None:
            verify(self.file, self.sha256)
        instance = read_instance(self.file, Options(capacity=self.capacity, max_time=self.max_time))
        if len(instance.ids) < 2:
            raise located(self.file, None, "a base needs at least one stop")
        base = instance.problem(max_crew=self.max_crew, speed=self.speed)
        return self.changes.apply(base, self.name)


def digest(problem: Problem) -> str:
    """A hash of a problem's numbers, which tells whether a stored result is still about it."""
    limits = np.array([problem.capacity, problem.max_time, problem.fleet])
    arrays = problem.distance, problem.travel_time, problem.demand, problem.service, limits
    content = b"".join(array.round(6).astype("<f8").tobytes() for array in arrays)
    return hashlib.sha256(content).hexdigest()[:16]
