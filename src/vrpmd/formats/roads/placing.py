"""Which road stands in for each point, settled once so that every request agrees on it.

OSRM moves a point from a small, cut-off piece of road to the main network, unless all points of
the request lie on that piece. So each request carries an anchor, which makes them all decide
alike, and each point gets a reach just past its road, which keeps one on an island there.
"""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.roads.coverage import OFF_THE_MAP
from vrpmd.formats.roads.engine import Engine, EngineError, Moves

# Km by which a point may be moved past its nearest road: from a gated yard to the street, say.
_LEEWAY = 0.05
_SLACK = _LEEWAY / 2


class Placing(NamedTuple):
    """What to ask the engine with, and what is known of the points."""

    places: Floats
    anchor: Floats
    offset: Floats  # km from each point to its road; infinite if the engine finds none
    notes: list[str]


def placed(engine: Engine, points: Floats, parts: list[slice]) -> Placing:
    """One small request per part, and one per point that is moved by more than the leeway."""

    def moves(anchor: Floats) -> Moves:
        found = [engine.moves(points[part], anchor) for part in parts]
        return Moves(*map(np.concatenate, zip(*found, strict=True)))

    offset, spots = moves(points[0])
    spots = spots[np.isfinite(offset)]
    # The spots differ if the depot is on a small piece, and only some requests left it there.
    anchor = spots[np.abs(spots - points[0]).sum(axis=1).argmax()]
    if (spots != anchor).any():
        offset = moves(anchor).offset

    nearest, notes = offset.copy(), []
    suspect = np.isfinite(offset) & (offset > _LEEWAY)
    try:
        for part in parts:
            if suspect[part].any():
                nearest[part][suspect[part]] = engine.nearest(points[part][suspect[part]])
    except EngineError as error:
        notes.append(f"a stop on an island may be planned as if on the mainland: {error}")
    offset = np.where(offset > nearest + np.maximum(_LEEWAY, nearest), nearest, offset)
    places, anchored = np.column_stack([points, offset + _SLACK]), np.append(anchor, _SLACK)
    places[offset > OFF_THE_MAP] = anchored  # or else the engine may refuse the whole request
    return Placing(places, anchored, offset, notes)
