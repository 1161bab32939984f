"""The page's map, in whole units with y pointing down."""

import math

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.write.lines import in_view, route_line, stretch, unwrapped
from vrpmd.formats.write.schedule import Trip
from vrpmd.model.geometry import EARTH_RADIUS_KM
from vrpmd.model.problem import Problem

# The longer side. Browsers draw in single precision, which holds whole numbers of this size.
_SIDE = 1_000_000
_MARGIN = _SIDE // 16


class Chart:
    """SVG path data for the routes and the nodes. `metres` is per unit, and 0 if unknown."""

    def __init__(self, problem: Problem, trips: list[Trip]) -> None:
        assert problem.coordinates is not None
        lines = [problem.coordinates, *(route_line(problem, trip.path) for trip in trips)]
        across = 1 / stretch(problem)
        flat = [unwrapped(problem, line) * (across, -1) for line in lines]
        shown = in_view(problem, (node for trip in trips for node in trip.path))
        every = np.concatenate([flat[0][shown], *flat[1:]])
        corner, extent = every.min(axis=0), np.ptp(every, axis=0)
        scale = _SIDE / (extent.max() or 1.0)
        nodes, *routes = (np.rint((line - corner) * scale).astype(int) for line in flat)
        self.points: list[list[int]] = nodes.tolist()
        self.routes = [_polyline(route) for route in routes]
        width, height = np.rint(extent * scale).astype(int) + 2 * _MARGIN
        self.view = f"{-_MARGIN} {-_MARGIN} {width} {height}"
        self.metres = math.radians(1000 * EARTH_RADIUS_KM) / scale if problem.geographic else 0

    def dots(self, nodes: list[int]) -> str:
        """Strokes so short that only their caps show, which keep their size under zoom."""
        return "".join("M{} {}h1".format(*self.points[node]) for node in nodes)


def _polyline(points: Floats) -> str:
    steps = "".join(f"l{x} {y}" for x, y in np.diff(points, axis=0).tolist() if x or y)
    return f"M{points[0, 0]} {points[0, 1]}{steps}"
