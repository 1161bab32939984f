"""The `sensitivity` section of config.yaml."""

from typing import Any

from pydantic import Field, PositiveInt

from vrpmd.study.setup.schema import Name, Strict


class Sensitivity(Strict):
    """The tie orders of `snakemake sensitivity`, and the variants of `tabu_sensitivity`."""

    tie_orders: PositiveInt = 30
    tabu_iterations: PositiveInt = 1_000
    tabu_variants: dict[Name, dict[str, Any]] = Field(default_factory=dict)
