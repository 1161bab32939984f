"""What is asked of a road engine. Points are rows of longitude and latitude."""

from typing import NamedTuple, Protocol

from vrpmd.arrays import Floats
from vrpmd.errors import InputError


class EngineError(InputError):
    """The engine gave no usable answer."""


class NoRouteError(EngineError):
    """The engine works, and knows no way through these points."""


class Table(NamedTuple):
    """A row per origin and a column per destination, infinite where there is no road."""

    distance: Floats  # km
    travel_time: Floats  # minutes
    offset: Floats  # km from each origin to the road that stands in for it


class Engine(Protocol):
    """A source of roads. Either question may raise `EngineError`."""

    def table(self, origins: Floats, destinations: Floats) -> Table:
        """The lengths and times of the quickest ways."""

    def line(self, points: Floats) -> Floats:
        """The course of the quickest way through two or more points, in their order."""
