"""What the caller adds to a file, or overrides in it. Importing this loads no heavy library."""

from collections.abc import Iterable, Mapping
from datetime import time, timedelta
from os import PathLike
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

if TYPE_CHECKING:
    import pandas as pd

Vehicles: TypeAlias = "str | PathLike[str] | pd.DataFrame | Iterable[Mapping[str, Any]]"

# The EDGE_WEIGHT_TYPE that each stands for.
ROUNDINGS = {"nearest": "EUC_2D", "up": "CEIL_2D", "down": "FLOOR_2D", "none": "EXACT_2D"}
DECIMALS = {"point": ".", "comma": ","}


class Choices(NamedTuple):
    """The keywords of `read`."""

    fleet: int | None = None
    capacity: float | str | None = None
    max_time: float | str | timedelta | None = None
    max_crew: int | None = None
    speed: float | str | None = None
    depot: int | str | None = None
    matrix: str | PathLike[str] | None = None
    time_matrix: str | PathLike[str] | None = None
    osrm: str | None = None
    start: str | time | None = None
    time_windows: bool = False
    vehicles: "Vehicles | None" = None
    deliverymen: int | None = None
    costs: Mapping[str, float] | None = None
    max_overtime: float | str | timedelta | None = None
    columns: Mapping[str, str | None] | None = None
    units: Mapping[str, str] | None = None
    decimal: str | None = None
    rounding: str | None = None
    skip_hidden: bool = False
