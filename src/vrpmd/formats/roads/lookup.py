"""The matrices of a problem, from a road engine."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, Note
from vrpmd.formats.roads import coverage
from vrpmd.formats.roads.cache import Cached
from vrpmd.formats.roads.engine import Engine, NoRoadError, Table
from vrpmd.formats.roads.osrm import Osrm
from vrpmd.formats.roads.placing import Placing, placed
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
    url: str,
    coordinates: ArrayLike,
    ids: Sequence[nodes.StopId],
    progress: Progress | None = None,
    use: coverage.Use = coverage.DRIVING,
) -> OnRoads:
    """Ask the OSRM server at `url` for what the cache lacks.

    `coordinates` has a row of longitude and latitude per node, and row 0 is a depot. `progress` is
    called with the tiles done and their total. A point off the map gets no road at all. Raises
    `InputError` if that point is row 0 and the `use` needs it, or if the server fails.
    """
    points, server = nodes.points(coordinates, geographic=True), Server(url)
    engine = Cached(Osrm(server), server.identity)
    # Parts begin at fixed rows, so that stops added at the end leave the earlier ones cached.
    parts = [slice(row, row + TILE) for row in range(0, len(points), TILE)]

    def refusal(where: str) -> InputError:
        engine.forget()  # the next step may be to give the server another map
        return server.error(f"the depot {ids[0]!r} is {where}; {coverage.ADVICE}")

    try:
        placing = placed(engine, points, parts)
    except NoRoadError:
        raise refusal(coverage.BEYOND_RADIUS.format(use.way)) from None
    offset, off = placing.offset, placing.offset > coverage.OFF_THE_MAP
    if off[0] and use.from_depot:
        raise refusal(f"{coverage.length(offset[0])} from any road on this server's map")
    distance, travel_time = _tiled(engine, placing, parts, progress or (lambda done, total: None))
    for matrix in (distance, travel_time):
        matrix[off] = matrix[:, off] = np.inf
        np.fill_diagonal(matrix, 0.0)

    notes = placing.notes + coverage.findings(ids, offset, distance, use)
    if engine.age is not None and (notes or engine.age > _OLD_DAYS):
        since = f"{engine.age:.0f} days ago" if engine.age >= 2 else "earlier"
        advice = f"if its map has changed, delete {engine.folder}"
        notes.append(Note(f"the roads are as the server gave them {since}; {advice}"))
    return OnRoads(distance, travel_time, Tracer(engine, points, placing.places, distance), notes)


def _tiled(engine: Engine, placing: Placing, parts: list[slice], progress: Progress) -> Table:
    places, count = placing.places, len(placing.places)
    whole = Table(np.empty((count, count)), np.empty((count, count)))
    tiles = list(product(parts, repeat=2))
    progress(0, len(tiles))
    for done, (rows, columns) in enumerate(tiles, 1):
        tile = engine.table(places[rows], places[columns], placing.anchor)
        whole.distance[rows, columns], whole.travel_time[rows, columns] = tile
        progress(done, len(tiles))
    return whole
