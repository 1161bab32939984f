"""What is asked of a road engine, whether its profile drives or walks.

Points are rows of longitude and latitude. Places have a third column: how many km the engine may
move each to find a road.
"""

from typing import NamedTuple, Protocol

from vrpmd.arrays import Floats
from vrpmd.errors import InputError


class EngineError(InputError):
    """The engine gave no usable answer."""


class NoRouteError(EngineError):
    """The engine works, and knows no way through these points."""


class NoRoadError(EngineError):
    """A point has no road as near as the engine searches."""


class Table(NamedTuple):
    """A row per origin and a column per destination, infinite where there is no road."""

    distance: Floats  # km
    travel_time: Floats  # minutes


class Moves(NamedTuple):
    """A row per point."""

    offset: Floats  # km to the road that stands in for it; infinite if the engine finds none
    anchor: Floats  # the point to which the anchor was moved in the same request


class Engine(Protocol):
    """A source of roads. Any question may raise `EngineError`.

    A way is the one that the engine's profile prefers. An anchor is a point, or among places a
    place, that goes with a request and has no row in the answer; `placing` says why.
    """

    def moves(self, points: Floats, anchor: Floats) -> Moves:
        """How far a table would move the points. `NoRoadError` is about the anchor."""

    def nearest(self, points: Floats) -> Floats:
        """The km to the nearest road, be it cut off from the rest or not."""

    def table(self, origins: Floats, destinations: Floats, anchor: Floats) -> Table:
        """The lengths and times of the ways between places."""

    def line(self, places: Floats) -> Floats:
        """The course of the way through two or more places, in their order."""

    def legs_onward(self, places: Floats) -> Floats:
        """The minutes from each place to the next, for one who cannot turn round at them."""
