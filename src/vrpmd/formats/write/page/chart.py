"""The page's map, in whole units with y pointing down."""

import math

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.formats.write.lines import close_up, in_view, route_line, stretch, unwrapped, walk_lines
from vrpmd.formats.write.schedule import Tour, Visit
from vrpmd.model.geometry import EARTH_RADIUS_KM
from vrpmd.model.problem import Problem

# The longer side. Browsers draw in single precision, which holds whole numbers of this size.
_SIDE = 1_000_000
_INSET_GRAIN = _SIDE // 400


class Chart:
    """SVG path data for the routes and the nodes. `metres` is per unit, and 0 if unknown.

    Where the `view` is a close-up of the walks, an inset has the `whole` and its `outlines`.
    """

    def __init__(self, problem: Problem, tours: list[Tour], unserved: list[int]) -> None:
        assert problem.coordinates is not None
        flip = (1 / stretch(problem), -1)
        nodes = unwrapped(problem, problem.coordinates) * flip
        drives = [unwrapped(problem, route_line(problem, tour.path)) * flip for tour in tours]
        walks = [
            [line * flip for line in walk_lines(problem, (loop.path for loop in tour.loops))]
            for tour in tours
        ]
        visited = [node for tour in tours for node in _visited(tour)]
        shown = in_view(problem, visited)
        left_out = nodes[[node for node in unserved if shown[node]]]
        on_foot = [line for lines in walks for line in lines]
        every = np.concatenate([nodes[[*problem.depots, *visited]], left_out, *drives, *on_foot])
        corner, scale = every.min(axis=0), _SIDE / (np.ptp(every, axis=0).max() or 1.0)

        def placed(points: Floats) -> Ints:
            return np.rint((points - corner) * scale).astype(int)

        self._nodes = placed(nodes)
        self.points: list[list[int]] = self._nodes.tolist()
        self.routes = [_polyline(placed(line)) for line in drives]
        self.walks = ["".join(_polyline(placed(line)) for line in lines) for lines in walks]
        self.metres = math.radians(1000 * EARTH_RADIUS_KM) / scale if problem.geographic else 0
        self.view = self.whole = _box(placed(every), _SIDE // 16)
        self.outlines: list[str] = []
        reached = [nodes[visited], *on_foot]
        if problem.walking and tours and (near := close_up(every, reached, left_out)) is not None:
            self.view = _box(placed(near), np.ptp(placed(near), axis=0).max() // 10 + 1)
            coarse = (placed(line) // _INSET_GRAIN * _INSET_GRAIN for line in drives)
            self.outlines = list(map(_polyline, coarse))
        radii = [radius for tour in tours for h in tour.halts if (radius := self._circle(h)[1])]
        self._least_radius = int(np.median(radii)) if radii else _SIDE // 50

    def frame(self, halts: list[Visit]) -> str:
        """Diagonals whose bounds hold the halts. A small one gets the room of a usual one."""
        circles = ((centre, max(r, self._least_radius)) for centre, r in map(self._circle, halts))
        return "".join(_polyline(np.array([centre - r, centre + r])) for centre, r in circles)

    def dots(self, nodes: list[int]) -> str:
        """Strokes so short that only their caps show, which keep their size under zoom."""
        return "".join("M{} {}h1".format(*self.points[node]) for node in nodes)

    def _circle(self, halt: Visit) -> tuple[Ints, int]:
        """A centre, and a radius with some room to spare."""
        points = self._nodes[[halt.node, *(call.node for call in halt.calls)]]
        return (points.min(axis=0) + points.max(axis=0)) // 2, np.ptp(points, axis=0).max() * 3 // 5


def _visited(tour: Tour) -> list[int]:
    return [*(visit.node for visit in tour.visits if visit.kind in ("stop", "halt")), *tour.stops]


def _box(points: Ints, margin: int) -> str:
    """A `viewBox` round the points."""
    corner, size = points.min(axis=0) - margin, np.ptp(points, axis=0) + 2 * margin
    return " ".join(map(str, [*corner.tolist(), *size.tolist()]))


def _polyline(points: Ints) -> str:
    steps = "".join(f"l{x} {y}" for x, y in np.diff(points, axis=0).tolist() if x or y)
    return f"M{points[0, 0]} {points[0, 1]}{steps}"
