"""The `service_times` section of config.yaml."""

import math
from typing import Annotated, Self

from pydantic import AfterValidator, Field, PositiveFloat, PositiveInt, model_validator

from vrpmd.model.terms.options import DEFAULT_CREW, LARGEST_CREW
from vrpmd.study.setup.schema import Strict

# An order lies between these multiples of the mean.
ORDER_RANGE = 0.5, 1.5

# What the exact programme takes in seconds: stops, and ways to split the states of one cluster.
_MOST_STOPS, _MOST_SPLITS = 12, 10**9


def _ascending(levels: tuple[float, ...]) -> tuple[float, ...]:
    if len({round(level, 4) for level in levels}) < len(levels):
        raise ValueError("a value is listed twice")
    return tuple(sorted(levels))


_ASCENDING, _SOME = AfterValidator(_ascending), Field(min_length=1)
_Size = Annotated[int, Field(ge=1, le=_MOST_STOPS)]


class ServiceTimes(Strict):
    """The clusters that `snakemake service_times` simulates, in metres, minutes and loads."""

    stops: Annotated[tuple[_Size, ...], _SOME, _ASCENDING] = (2, 4, 8)
    radius: Annotated[tuple[PositiveFloat, ...], _SOME, _ASCENDING] = (25, 50, 100)
    order: Annotated[tuple[PositiveFloat, ...], _SOME, _ASCENDING] = (0.25, 0.5, 1, 2)
    max_crew: int = Field(default=DEFAULT_CREW, ge=2, le=LARGEST_CREW)
    replicates: int = Field(default=20, ge=2)
    seed: int = Field(default=0, ge=0)
    walk_speed: PositiveFloat = 60
    time_per_stop: PositiveFloat = 2
    time_per_load: float = Field(default=2, ge=0)
    parking_times: Annotated[tuple[PositiveFloat, ...], _ASCENDING] = (2, 5)
    tabu_iterations: PositiveInt = 1_000

    @model_validator(mode="after")
    def _can_be_solved(self) -> Self:
        stops, order = self.stops[-1], self.order[-1]
        parts = math.ceil(ORDER_RANGE[1] * order)
        if parts > 100 or math.comb(parts + 2, 2) ** stops > _MOST_SPLITS:
            raise ValueError(
                f"{stops} stops with an order of {order:g} are too many parts to solve exactly; "
                "lower the largest of stops or of order"
            )
        return self
