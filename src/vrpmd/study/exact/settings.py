"""The `best_known` and `optimum` sections of config.yaml."""

from typing import Annotated

from pydantic import Field, PositiveFloat, PositiveInt

from vrpmd.study.setup.schema import Strict


class BestKnown(Strict):
    """The effort behind `snakemake best_known`."""

    iterations: PositiveInt = 800_000
    seed: int = Field(default=0, ge=0, lt=2**31)
    proof_seconds: PositiveFloat = 120
    distance_seconds: float = Field(default=30, ge=0)


class Optimum(Strict):
    """The cuts and the effort of `snakemake optimum`."""

    stops: tuple[Annotated[int, Field(ge=1, le=18)], ...] = Field(default=(10, 15), min_length=1)
    mip_seconds: PositiveFloat = 5
    best_iterations: PositiveInt = 20_000
