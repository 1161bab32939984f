"""Where a route is drawn: along the roads if they are known, and the short way round the Earth."""

import math
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from vrpmd.arrays import Flags, Floats
from vrpmd.model.problem import Problem

Line = list[list[float]]

_ROOM = 5  # times the extent of the routes


def route_line(problem: Problem, path: list[int]) -> Floats:
    """The points along a path of nodes. This may ask a server, so ask once per route."""
    assert problem.coordinates is not None
    trace = problem.extras.trace
    return problem.coordinates[path] if trace is None else np.asarray(trace(path), dtype=float)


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
    kept = points[[*problem.depots, *visited]]
    reach = _ROOM * np.ptp(kept, axis=0).max() or np.inf
    return np.abs(points - kept.mean(axis=0)).max(axis=1) <= reach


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
