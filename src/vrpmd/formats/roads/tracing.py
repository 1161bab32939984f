"""The lines that a map draws. Failing to get one never costs the plan."""

import warnings

from vrpmd.arrays import Floats
from vrpmd.errors import InputWarning
from vrpmd.formats.roads.cache import Cached
from vrpmd.formats.roads.engine import EngineError, NoRouteError


class Tracer:
    """From a path of nodes to longitudes and latitudes: along the roads, or else straight."""

    def __init__(self, engine: Cached, points: Floats, distance: Floats) -> None:
        self._engine, self._points, self._distance = engine, points, distance
        self._said: set[str] = set()

    def __call__(self, path: list[int]) -> Floats:
        points = self._points[path]
        if len(path) < 2:
            return points
        if self._distance[path[:-1], path[1:]].sum() == float("inf"):
            self._warn("a route has a leg without a road")
            return points
        try:
            return self._engine.line(points)
        except EngineError as error:
            if not isinstance(error, NoRouteError):
                self._engine.give_up(error)
            self._warn(str(error))
            return points

    def _warn(self, cause: str) -> None:
        if cause not in self._said:
            self._said.add(cause)
            message = f"straight lines are drawn in place of roads: {cause}"
            warnings.warn(message, InputWarning, stacklevel=3)
