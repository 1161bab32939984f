"""The matrices of a problem, from a road engine."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from vrpmd.arrays import Floats
from vrpmd.formats.roads import coverage
from vrpmd.formats.roads.cache import Cached
from vrpmd.formats.roads.engine import Engine, Table
from vrpmd.formats.roads.osrm import Osrm
from vrpmd.formats.roads.server import Server
from vrpmd.formats.roads.tracing import Tracer
from vrpmd.model import nodes

Progress = Callable[[int, int], None]

# A stock OSRM server answers at most this many origins by this many destinations.
TILE = 100
_OLD_DAYS = 30


@dataclass(frozen=True)
class OnRoads:
    """Kilometres and minutes from row to column, both infinite where there is no road."""

    distance: Floats
    travel_time: Floats
    trace: Callable[[list[int]], Floats]
    notes: list[str]


def on_roads(
    url: str, coordinates: ArrayLike, ids: Sequence[nodes.StopId], progress: Progress | None = None
) -> OnRoads:
    """Ask the OSRM server at `url` for what the cache lacks.

    `coordinates` has a row of longitude and latitude per node, and row 0 is a depot. `progress` is
    called with the tiles done and their total. A point off the map gets no road at all. Raises
    `InputError` if that point is row 0, or if the server fails.
    """
    points, server = nodes.points(coordinates, geographic=True), Server(url)
    engine = Cached(Osrm(server), server.identity)
    distance, travel_time, offset = _tiled(engine, points, progress or (lambda done, total: None))
    off = offset > coverage.OFF_THE_MAP
    if off[0]:
        engine.forget()  # the next step may be to give the server another map
        where = f"{coverage.length(offset[0])} from any road on this server's map"
        raise server.error(f"the depot {ids[0]!r} is {where}; {coverage.ADVICE}")
    for matrix in (distance, travel_time):
        matrix[off] = matrix[:, off] = np.inf
        np.fill_diagonal(matrix, 0.0)

    notes = coverage.findings(ids, offset, distance)
    if engine.age is not None and (notes or engine.age > _OLD_DAYS):
        since = f"{engine.age:.0f} days ago" if engine.age >= 2 else "earlier"
        notes.append(
            f"the roads are as the server gave them {since}; if its map has changed, "
            f"delete {engine.folder}"
        )
    return OnRoads(distance, travel_time, Tracer(engine, points, distance), notes)


def _tiled(engine: Engine, points: Floats, progress: Progress) -> Table:
    """Tiles begin at fixed rows, so that stops added at the end leave the earlier ones cached."""
    count = len(points)
    whole = Table(np.empty((count, count)), np.empty((count, count)), np.zeros(count))
    tiles = list(product([slice(row, row + TILE) for row in range(0, count, TILE)], repeat=2))
    progress(0, len(tiles))
    for done, (rows, columns) in enumerate(tiles, 1):
        tile = engine.table(points[rows], points[columns])
        whole.distance[rows, columns] = tile.distance
        whole.travel_time[rows, columns] = tile.travel_time
        whole.offset[rows] = np.maximum(whole.offset[rows], tile.offset)
        progress(done, len(tiles))
    return whole
