"""Distances from coordinates."""

from collections.abc import Callable

import numpy as np

from vrpmd.arrays import Floats

EARTH_RADIUS_KM = 6371.0088

# Rows are filled in blocks so that temporaries stay in the processor's cache.
_BLOCK = 32


def straight(points: Floats, geographic: bool) -> Floats:
    """Great circles or straight lines."""
    return great_circle(points) if geographic else euclidean(points)


def euclidean(points: Floats) -> Floats:
    """Unrounded distances between the rows of `points`.

    A square root is correctly rounded on every platform, which `hypot` is not.
    """
    return _pairwise(points, np.sqrt)


def great_circle(points: Floats) -> Floats:
    """Kilometres on a spherical Earth between rows of (longitude, latitude) in degrees."""
    lon, lat = np.radians(points).T
    unit = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])

    def arc(squared_chord: Floats) -> Floats:
        return 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(np.sqrt(squared_chord) / 2, 1.0))

    return _pairwise(unit, arc)


def kilometres(points: Floats, origin: Floats) -> Floats:
    """Great circles from one (longitude, latitude) to each of many."""
    (lons, lats), (lon, lat) = np.radians(points).T, np.radians(origin)
    cosine = np.sin(lats) * np.sin(lat) + np.cos(lats) * np.cos(lat) * np.cos(lons - lon)
    return EARTH_RADIUS_KM * np.arccos(np.clip(cosine, -1, 1))


def _pairwise(points: Floats, from_squared: Callable[[Floats], Floats]) -> Floats:
    matrix = np.empty((len(points), len(points)))
    axes = np.ascontiguousarray(points.T)
    for start in range(0, len(points), _BLOCK):
        rows = slice(start, start + _BLOCK)
        squared = np.zeros_like(matrix[rows])
        for axis in axes:
            squared += (axis[rows, None] - axis) ** 2
        matrix[rows] = from_squared(squared)
    return matrix
