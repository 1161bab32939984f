"""Where a route is drawn: along the roads if they are known, and the short way round the Earth."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

import numpy as np

from vrpmd.arrays import Flags, Floats
from vrpmd.model.problem import Problem

Line = list[list[float]]

_ROOM = 5  # times the extent of the routes
_FAR = 1.5  # times the extent of the walks


def route_line(problem: Problem, path: list[int]) -> Floats:
    """The points along a path of nodes. This may ask a server, so ask once per route."""
    return _line(problem, path, problem.extras.trace)


def walk_line(problem: Problem, path: list[int]) -> Floats:
    """The same on foot. A path that stays at one door needs no server."""
    return _line(problem, path, problem.extras.trace_walk if len(set(path)) > 1 else None)


def walk_lines(problem: Problem, paths: Iterable[list[int]]) -> Iterator[Floats]:
    """The ways of some loops for a flat map, each once: dashes that overlie would look solid."""
    drawn = set[frozenset[tuple[float, ...]]]()
    for path in dict.fromkeys(map(tuple, paths)):
        runs: list[list[tuple[float, ...]]] = []
        for start, end in pairwise(map(tuple, unwrapped(problem, walk_line(problem, [*path])))):
            if start != end and (way := frozenset((start, end))) not in drawn:
                drawn.add(way)
                if not runs or runs[-1][-1] != start:
                    runs.append([start])
                runs[-1].append(end)
        yield from map(np.array, runs)


def unwrapped(problem: Problem, points: Floats) -> Floats:
    """Points for a flat map: longitudes go past 180 where that brings them nearer to row 0."""
    assert problem.coordinates is not None
    if not problem.geographic:
        return points
    turns = np.round((points[:, 0] - problem.coordinates[0, 0]) / 360)
    return np.column_stack([points[:, 0] - 360 * turns, points[:, 1]])


def in_view(problem: Problem, visited: Iterable[int]) -> Flags:
    """Per node, whether a map has room for it: a stray unserved stop must not shrink the routes."""
    assert problem.coordinates is not None
    points = unwrapped(problem, problem.coordinates)
    return _near(points, points[[*problem.depots, *visited]], _ROOM)


def close_up(whole: Floats, on_foot: list[Floats], unserved: Floats) -> Floats | None:
    """What a map is framed on, if the walks take only a small part of the `whole`."""
    kept = np.concatenate(on_foot)
    kept = np.concatenate([kept, unserved[_near(unserved, kept, _FAR)]])
    return kept if 0 < _FAR * np.ptp(kept, axis=0).max() < np.ptp(whole, axis=0).max() else None


def stretch(problem: Problem) -> float:
    """How much longer a unit of y is on the ground than one of x."""
    assert problem.coordinates is not None
    if not problem.geographic:
        return 1.0
    return 1 / math.cos(math.radians(min(abs(float(np.median(problem.coordinates[:, 1]))), 85)))


def cut_at_antimeridian(line: Line) -> list[Line]:
    """Parts of which none crosses longitude 180 (RFC 7946, section 3.1.9)."""
    parts = [[line[0]]]
    for (lon, lat), point in pairwise(line):
        if abs(point[0] - lon) > 180:
            edge = math.copysign(180, lon)
            across = point[0] + 2 * edge - lon
            crossing = lat + (point[1] - lat) * ((edge - lon) / across if across else 0)
            if lon != edge:
                parts[-1].append([edge, crossing])
            parts.append([] if point == [-edge, crossing] else [[-edge, crossing]])
        parts[-1].append(point)
    return [part for part in parts if len(part) > 1] or [[line[0], line[0]]]


def _line(problem: Problem, path: list[int], trace: Callable[[list[int]], Floats] | None) -> Floats:
    assert problem.coordinates is not None
    return problem.coordinates[path] if trace is None else np.asarray(trace(path), dtype=float)


def _near(points: Floats, kept: Floats, room: float) -> Flags:
    reach = room * np.ptp(kept, axis=0).max() or np.inf
    return np.abs(points - kept.mean(axis=0)).max(axis=1) <= reach
