"""The distance conventions that VRPLIB takes from TSPLIB."""

from collections.abc import Callable

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.geometry import euclidean

# Which triangle a format lists when read row by row, and whether with the diagonal. Going down
# the columns of one triangle is going along the rows of the other.
_TRIANGLES = {
    "LOWER_ROW": ("lower", False),
    "UPPER_COL": ("lower", False),
    "LOWER_DIAG_ROW": ("lower", True),
    "UPPER_DIAG_COL": ("lower", True),
    "UPPER_ROW": ("upper", False),
    "LOWER_COL": ("upper", False),
    "UPPER_DIAG_ROW": ("upper", True),
    "LOWER_DIAG_COL": ("upper", True),
}
LAYOUTS = ("FULL_MATRIX", *_TRIANGLES)


def weights_needed(layout: str, nodes: int) -> int:
    """How many numbers a layout lists."""
    if layout == "FULL_MATRIX":
        return nodes * nodes
    return nodes * (nodes + (1 if _TRIANGLES[layout][1] else -1)) // 2


def unfold(layout: str, weights: Floats, nodes: int) -> Floats:
    """The full matrix from the numbers that a layout lists."""
    if layout == "FULL_MATRIX":
        return weights.reshape(nodes, nodes)
    side, with_diagonal = _TRIANGLES[layout]
    listed = np.tri(nodes, k=with_diagonal - 1, dtype=bool)
    matrix = np.zeros((nodes, nodes))
    matrix[listed if side == "lower" else listed.T] = weights
    return np.maximum(matrix, matrix.T)


def _nearest(matrix: Floats) -> Floats:
    """TSPLIB's nint, in place: halves go up, where NumPy's go to the even number."""
    matrix += 0.5
    return np.floor(matrix, out=matrix)


def _gaps(points: Floats, axis: int) -> Floats:
    return np.abs(points[:, None, axis] - points[:, axis])


def _geographical(points: Floats) -> Floats:
    """Kilometres between (latitude, longitude) in DDD.MM, with TSPLIB's pi and radius."""
    degrees = np.trunc(points)
    lat, lon = (3.141592 * (degrees + 5 * (points - degrees) / 3) / 180).T
    q1, q2, q3 = np.cos(lon[:, None] - lon), np.cos(lat[:, None] - lat), np.cos(lat[:, None] + lat)
    cosine = np.clip(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1, 1)
    return np.floor(6378.388 * np.arccos(cosine) + 1)


METRICS: dict[str, Callable[[Floats], Floats]] = {
    "EUC_2D": lambda points: _nearest(euclidean(points)),
    "CEIL_2D": lambda points: np.ceil(euclidean(points)),
    "FLOOR_2D": lambda points: np.floor(euclidean(points)),
    "EXACT_2D": euclidean,
    "MAN_2D": lambda points: _nearest(_gaps(points, 0) + _gaps(points, 1)),
    "MAX_2D": lambda points: _nearest(np.maximum(_gaps(points, 0), _gaps(points, 1))),
    "ATT": lambda points: np.ceil(np.sqrt((_gaps(points, 0) ** 2 + _gaps(points, 1) ** 2) / 10)),
    "GEO": _geographical,
}
