"""The distance conventions that VRPLIB takes from TSPLIB."""

from collections.abc import Callable

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.model.geometry import euclidean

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


def _tabulated(rule: Callable[[Floats, Floats], Floats]) -> Callable[[Floats], Floats]:
    """A metric from a rule for one point and all points. No temporary is larger than a row."""

    def metric(points: Floats) -> Floats:
        axes = np.ascontiguousarray(points.T)
        matrix = np.empty((len(points), len(points)))
        for row, point in enumerate(points):
            matrix[row] = rule(point[:, None], axes)
        np.fill_diagonal(matrix, 0.0)
        return matrix

    return metric


def _nearest(lengths: Floats) -> Floats:
    """TSPLIB's nint: halves go up, where NumPy's go to the even number."""
    return np.floor(lengths + 0.5)


def _squared(a: Floats, b: Floats) -> Floats:
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2


def _tenths(a: Floats, b: Floats) -> Floats:
    """Cut to one decimal. The margin keeps 0.3 from becoming 0.2 where floats fall just short."""
    return np.floor(np.sqrt(100 * _squared(a, b)) + 1e-8) / 10


def _radians(degrees_and_minutes: Floats) -> Floats:
    degrees = np.trunc(degrees_and_minutes)
    return 3.141592 * (degrees + 5 * (degrees_and_minutes - degrees) / 3) / 180


def _geographical(a: Floats, b: Floats) -> Floats:
    """Kilometres between (latitude, longitude) in DDD.MM, with TSPLIB's pi and radius."""
    (lat, lon), (lats, lons) = _radians(a), _radians(b)
    q1, q2, q3 = np.cos(lon - lons), np.cos(lat - lats), np.cos(lat + lats)
    cosine = np.clip(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1, 1)
    return np.floor(6378.388 * np.arccos(cosine) + 1)


METRICS: dict[str, Callable[[Floats], Floats]] = {
    "EUC_2D": _tabulated(lambda a, b: _nearest(np.sqrt(_squared(a, b)))),
    "CEIL_2D": _tabulated(lambda a, b: np.ceil(np.sqrt(_squared(a, b)))),
    "FLOOR_2D": _tabulated(lambda a, b: np.floor(np.sqrt(_squared(a, b)))),
    "EXACT_2D": euclidean,
    "MAN_2D": _tabulated(lambda a, b: _nearest(np.abs(a - b).sum(axis=0))),
    "MAX_2D": _tabulated(lambda a, b: _nearest(np.abs(a - b).max(axis=0))),
    "ATT": _tabulated(lambda a, b: np.ceil(np.sqrt(_squared(a, b) / 10))),
    "GEO": _tabulated(_geographical),
}
# For each choice of `--rounding`, its metric and what the summary calls it.
ROUNDINGS = {
    "nearest": (METRICS["EUC_2D"], "straight lines, rounded to the nearest whole number"),
    "up": (METRICS["CEIL_2D"], "straight lines, rounded up"),
    "down": (METRICS["FLOOR_2D"], "straight lines, rounded down"),
    "dimacs": (_tabulated(_tenths), "straight lines, cut to one decimal"),
    "none": (METRICS["EXACT_2D"], "straight lines, not rounded"),
}
