"""OSRM's `table`, `nearest` and `route` services as a road engine."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.roads.engine import EngineError, Moves, NoRoadError, NoRouteError, Table
from vrpmd.formats.roads.server import Server

# A stock server takes 500, but the web servers in front of one limit the length of a URL.
_WAYPOINTS = 200
_NOT_WHOLE = "the answer is not a whole table of distances and times; is this a recent OSRM?"


class _TooBigError(EngineError):
    """The server takes fewer points at a time."""


class Osrm:
    """A request that the server finds too big is asked again in halves."""

    def __init__(self, server: Server) -> None:
        self._server = server

    def moves(self, points: Floats, anchor: Floats) -> Moves:
        """Halving also finds the points beyond `--default-radius`; old servers name none."""
        try:
            return self._moves(points, anchor)
        except (_TooBigError, NoRoadError) as error:
            if len(points) == 1 and (isinstance(error, _TooBigError) or (points == anchor).all()):
                raise
        if len(points) == 1:
            return Moves(np.array([np.inf]), anchor[None])
        halves = [self.moves(half, anchor) for half in np.array_split(points, 2)]
        return Moves(*map(np.concatenate, zip(*halves, strict=True)))

    def nearest(self, points: Floats) -> Floats:
        """A request per point, since older servers take no more."""
        answers = [self._ask("nearest", point[None], "number=1") for point in points]
        return self._numbers(
            lambda: [answer["waypoints"][0]["distance"] / 1000 for answer in answers],
            (len(points),),
            "the answer has no nearest road",
        )

    def table(self, origins: Floats, destinations: Floats, anchor: Floats) -> Table:
        """The lengths and times of the ways between places."""
        try:
            return self._table(origins, destinations, anchor)
        except _TooBigError:
            if len(origins) == len(destinations) == 1:
                raise
        if len(origins) >= len(destinations):
            halves = [self.table(half, destinations, anchor) for half in np.array_split(origins, 2)]
            return Table(*map(np.vstack, zip(*halves, strict=True)))
        halves = [self.table(origins, half, anchor) for half in np.array_split(destinations, 2)]
        return Table(*map(np.hstack, zip(*halves, strict=True)))

    def line(self, places: Floats) -> Floats:
        """The course of the way through the places."""
        first, *others = _in_parts(self._line, places)
        return np.vstack([first, *(line[1:] for line in others)])

    def legs_onward(self, places: Floats) -> Floats:
        """Where a long route has to be split, it may turn round after all."""
        return np.concatenate(_in_parts(self._legs_onward, places))

    def _moves(self, points: Floats, anchor: Floats) -> Moves:
        count = len(points)
        answer = self._ask("table", np.vstack([points, anchor]), _sides(count, 1))
        offset = self._numbers(lambda: [s["distance"] for s in answer["sources"]], (count,))
        spot = self._numbers(lambda: answer["destinations"][0]["location"], (2,))
        return Moves(offset / 1000, np.tile(spot, (count, 1)))

    def _table(self, origins: Floats, destinations: Floats, anchor: Floats) -> Table:
        shape = len(origins), len(destinations)
        places = np.vstack([origins, destinations, anchor])
        answer = self._ask("table", places, f"annotations=distance,duration&{_sides(*shape)}")
        metres, seconds = self._numbers(
            lambda: [answer["distances"], answer["durations"]], (2, *shape), gaps=True
        )
        # Between points on one piece of road, OSRM's rounding can give a little less than 0.
        if (np.fmin(metres, seconds) < -10).any():
            raise self._server.error(_NOT_WHOLE)
        road = np.isfinite(metres + seconds)
        return Table(*(np.where(road, v.clip(0), np.inf) for v in (metres / 1000, seconds / 60)))

    def _line(self, places: Floats) -> Floats:
        # The table lets a vehicle leave a stop in either direction, so the line must too.
        query = "overview=full&geometries=geojson&continue_straight=false"
        answer = self._ask("route", places, query)
        cause = "the answer has no line along the roads"
        return self._numbers(lambda: answer["routes"][0]["geometry"]["coordinates"], (-1, 2), cause)

    def _legs_onward(self, places: Floats) -> Floats:
        answer = self._ask("route", places, "overview=false&continue_straight=true")
        return self._numbers(
            lambda: [leg["duration"] / 60 for leg in answer["routes"][0]["legs"]],
            (len(places) - 1,),
            "the answer has no time for each leg",
        )

    def _numbers(
        self,
        pick: Callable[[], Any],
        shape: tuple[int, ...],
        cause: str = _NOT_WHOLE,
        gaps: bool = False,
    ) -> Floats:
        """A part of an answer. -1 in `shape` is any length, and `gaps` allows null, as NaN."""
        with suppress(LookupError, TypeError, ValueError):
            values = np.array(pick(), float)
            fits = all(n in (-1, own) for n, own in zip(shape, values.shape, strict=True))
            if fits and (gaps or np.isfinite(values).all()):
                return values
        raise self._server.error(cause)

    def _ask(self, service: str, places: Floats, query: str) -> dict[str, Any]:
        """A server has the one profile that its map was built with, whatever the path names."""
        points = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in places[:, :2])
        if places.shape[1] == 3:
            query += "&radiuses=" + ";".join(f"{km * 1000:.0f}" for km in places[:, 2])
        path = f"{service}/v1/driving/{points}"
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
        kind = NoRoadError if code == "NoSegment" else EngineError
        said = f"{code!r:.40}, {answer.get('message')!r:.200}"
        raise kind(f"{self._server.name}: the server refuses: {said}")


def _sides(origins: int, destinations: int) -> str:
    """The query for a table whose origins come first, and then its destinations."""
    rows = [str(row) for row in range(origins + destinations)]
    return f"sources={';'.join(rows[:origins])}&destinations={';'.join(rows[origins:])}"


def _in_parts(ask: Callable[[Floats], Floats], places: Floats) -> list[Floats]:
    """The answers for stretches of a route, each of which starts where the last one ends."""
    if len(places) <= _WAYPOINTS:
        try:
            return [ask(places)]
        except _TooBigError:
            if len(places) == 2:
                raise
    middle = len(places) // 2
    return _in_parts(ask, places[: middle + 1]) + _in_parts(ask, places[middle:])
