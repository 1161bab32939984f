"""The roads along a planned route. Failing to get them never costs the plan."""

import warnings

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputWarning
from vrpmd.formats.roads.cache import Cached
from vrpmd.formats.roads.engine import EngineError, NoRouteError


class Tracer:
    """From a path of nodes to longitudes and latitudes: along the roads, or else straight."""

    def __init__(self, engine: Cached, points: Floats, places: Floats, distance: Floats) -> None:
        self._engine, self._points, self._places, self._distance = engine, points, places, distance
        self._said: set[str] = set()

    def __call__(self, path: list[int]) -> Floats:
        points = self._points[path]
        if len(path) < 2:
            return points
        if self._distance[path[:-1], path[1:]].sum() == float("inf"):
            self._warn("a route has a leg without a road")
            return points
        try:
            return self._engine.line(self._places[path])
        except EngineError as error:
            if not isinstance(error, NoRouteError):
                self._engine.give_up(error)
            self._warn(str(error))
            return points

    def legs_onward(self, path: list[int]) -> Floats:
        """The minutes of each leg without turning round at a stop; infinite if there is no way."""
        try:
            return self._engine.legs_onward(self._places[path])
        except NoRouteError:
            return np.full(len(path) - 1, np.inf)
        except EngineError as error:
            self._engine.give_up(error)
            raise

    def _warn(self, cause: str) -> None:
        if cause not in self._said:
            self._said.add(cause)
            message = f"straight lines are drawn in place of roads: {cause}"
            warnings.warn(message, InputWarning, stacklevel=3)
