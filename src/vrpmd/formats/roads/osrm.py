"""OSRM's `table` and `route` services as a road engine."""

from typing import Any

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.roads.engine import EngineError, NoRouteError, Table
from vrpmd.formats.roads.server import Server

# A stock server takes 500, but the web servers in front of one limit the length of a URL.
_WAYPOINTS = 200


class _TooBigError(EngineError):
    """The server takes fewer points at a time."""


class Osrm:
    """A request that the server finds too big is asked again in halves."""

    def __init__(self, server: Server) -> None:
        self._server = server

    def table(self, origins: Floats, destinations: Floats) -> Table:
        """The lengths and times of the quickest ways."""
        try:
            return self._table(origins, destinations)
        except _TooBigError:
            if len(origins) == len(destinations) == 1:
                raise
        if len(origins) >= len(destinations):
            halves = [self.table(half, destinations) for half in np.array_split(origins, 2)]
            return Table(*map(np.concatenate, zip(*halves, strict=True)))
        halves = [self.table(origins, half) for half in np.array_split(destinations, 2)]
        distances, times, offsets = zip(*halves, strict=True)
        return Table(np.hstack(distances), np.hstack(times), np.maximum(*offsets))

    def line(self, points: Floats) -> Floats:
        """The course of the quickest way through the points."""
        if len(points) <= _WAYPOINTS:
            try:
                return self._line(points)
            except _TooBigError:
                if len(points) == 2:
                    raise
        middle = len(points) // 2
        return np.vstack([self.line(points[: middle + 1]), self.line(points[middle:])[1:]])

    def _table(self, origins: Floats, destinations: Floats) -> Table:
        shape, points = (len(origins), len(destinations)), np.vstack([origins, destinations])
        places = [str(place) for place in range(len(points))]
        sides = ";".join(places[: len(origins)]), ";".join(places[len(origins) :])
        query = "annotations=distance,duration&sources={}&destinations={}".format(*sides)
        answer = self._ask("table", points, query)
        try:
            metres, seconds = (np.array(answer[key], float) for key in ("distances", "durations"))
            offset = np.array([source["distance"] for source in answer["sources"]], float)
            whole = metres.shape == seconds.shape == shape and offset.shape == shape[:1]
        except (KeyError, TypeError, ValueError):
            whole = False
        # Between points on one piece of road, OSRM's rounding can give a little less than 0.
        if not whole or not (offset >= 0).all() or (np.fmin(metres, seconds) < -10).any():
            cause = "the answer is not a whole table of distances and times; is this a recent OSRM?"
            raise self._server.error(cause)
        road = np.isfinite(metres + seconds)
        distance, time = (np.where(road, v.clip(0), np.inf) for v in (metres / 1000, seconds / 60))
        return Table(distance, time, offset / 1000)

    def _line(self, points: Floats) -> Floats:
        # The table lets a vehicle leave a stop in either direction, so the line must too.
        query = "overview=full&geometries=geojson&continue_straight=false"
        answer = self._ask("route", points, query)
        try:
            line = np.array(answer["routes"][0]["geometry"]["coordinates"], float)
            if line.shape[1:] == (2,) and np.isfinite(line).all():
                return line
        except (LookupError, TypeError, ValueError):
            pass
        raise self._server.error("the answer has no line along the roads")

    def _ask(self, service: str, points: Floats, query: str) -> dict[str, Any]:
        """A server has the one profile that its map was built with, whatever the path names."""
        places = ";".join(f"{longitude:.6f},{latitude:.6f}" for longitude, latitude in points)
        path = f"{service}/v1/driving/{places}"
        status, answer = self._server.get(path, f"{query}&generate_hints=false")
        code = answer.get("code") if isinstance(answer, dict) else None
        if code == "Ok" and status == 200:
            return answer
        if code == "TooBig" or status == 414:
            raise _TooBigError(f"{self._server.name}: the server finds even two points too many")
        if code == "NoRoute":
            raise NoRouteError(f"{self._server.name}: the server finds no way through the stops")
        if code == "InvalidUrl":
            raise self._server.error("OSRM knows no such path; give only what precedes /table/v1")
        if not isinstance(code, str):
            raise self._server.error(f"this does not answer like an OSRM server (HTTP {status})")
        raise self._server.error(
            f"the server refuses: {code!r:.40}, {answer.get('message')!r:.200}"
        )
