"""TSvrpmd's parameters. The paper gives the iteration count; the other values are ours."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt, ValidationError, field_validator

from vrpmd.errors import InputError

Tolerances = tuple[NonNegativeInt, NonNegativeInt, NonNegativeInt, NonNegativeInt]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Setting(_Strict):
    """How restrictive a stage is, and its length as a multiple (sigma) of the horizon.

    A tolerance is the number of tabu-active arcs that a move may touch, for single insertion,
    double insertion, exchange and exchange/insertion in that order.
    """

    tolerances: Tolerances
    sigma: float = Field(gt=0)


class AscentSetting(Setting):
    """The setting for an ascent of more than `above` percent."""

    above: float = Field(ge=0)


class TabuParams(_Strict):
    """The `tsvrpmd` section of config.yaml."""

    iterations: int = Field(default=15_000, ge=1)
    tenure: int = Field(default=20, ge=0, le=100_000)
    horizon: int = Field(default=50, ge=1)
    stagnation_threshold: float = Field(default=1.0, ge=0)
    insertion_trials: int = Field(default=0, ge=0)
    adaptive: bool = True
    standard: Tolerances = (2, 3, 3, 4)
    stagnation: Setting = Setting(tolerances=(1, 2, 1, 2), sigma=0.5)
    ascent: tuple[AscentSetting, ...] = Field(
        default=(
            AscentSetting(above=0, tolerances=(2, 3, 3, 4), sigma=1),
            AscentSetting(above=10, tolerances=(3, 4, 4, 5), sigma=1),
            AscentSetting(above=25, tolerances=(4, 6, 5, 7), sigma=1),
        ),
        min_length=1,
    )
    descent: Setting = Setting(tolerances=(4, 6, 5, 7), sigma=1)
    improvement: Setting = Setting(tolerances=(4, 6, 5, 7), sigma=2)

    @field_validator("ascent")
    @classmethod
    def _bands_rise(cls, bands: tuple[AscentSetting, ...]) -> tuple[AscentSetting, ...]:
        if any(low.above >= high.above for low, high in pairwise(bands)):
            raise ValueError("the values of `above` must rise")
        return bands


def parse(section: Mapping[str, Any]) -> TabuParams:
    """Validate settings that come from a caller."""
    try:
        return TabuParams.model_validate(section)
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(str(part) for part in ("tsvrpmd", *fault["loc"]))
        raise InputError(f"settings, {key}: {fault['msg']}") from None
