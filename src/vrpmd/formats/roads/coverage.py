"""Points that the engine's map does not reach. An engine moves any point to its nearest road."""

from collections.abc import Sequence

import numpy as np

from vrpmd.arrays import Flags, Floats
from vrpmd.errors import Note
from vrpmd.model.nodes import StopId

# Kilometres from the nearest road: beyond the first a point is named, beyond the second left out.
FAR = 0.2
OFF_THE_MAP = 2.0

BEYOND_RADIUS = "further from any road than the server searches"
ADVICE = "check for a wrong or swapped latitude and longitude, and that the map reaches that far"

_NAMED = 20


def findings(ids: Sequence[StopId], offset: Floats, distance: Floats) -> list[str]:
    """A line for each kind of trouble, with the points that have it."""

    def by_offset(chosen: Flags) -> str:
        rows = sorted(np.flatnonzero(chosen).tolist(), key=lambda row: -offset[row])
        return listed([f"{ids[row]} ({length(offset[row])})" for row in rows])

    def by_row(chosen: Flags) -> str:
        return listed([str(ids[row]) for row in np.flatnonzero(chosen).tolist()])

    notes = []
    off, lost = offset > OFF_THE_MAP, np.isinf(offset)
    if lost.any():
        notes.append(f"{BEYOND_RADIUS}, and so left out: {by_row(lost)}; {ADVICE}")
    if (off & ~lost).any():
        where = f"over {length(OFF_THE_MAP)} from any road"
        notes.append(f"{where}, and so left out: {by_offset(off & ~lost)}; {ADVICE}")
    if (far := ~off & (offset > FAR)).any():
        where = f"over {length(FAR)} from any road"
        notes.append(f"{where}, and planned as if on the nearest: {by_offset(far)}")
    if (cut := ~off & np.isinf(distance[0] + distance[:, 0])).any():
        said = f"no road leads from the depot {ids[0]!r} and back for: {by_row(cut)}"
        suspicion = "; the depot itself may lie on a road that is cut off from the rest"
        notes.append(said + suspicion if cut.sum() > max(1, len(ids) / 2) else Note(said))
    return notes


def length(km: float) -> str:
    """A distance as people say it."""
    return f"{km * 1000:.0f} m" if km < 1 else f"{round(km, 1 if km < 100 else 0):,g} km"


def listed(names: list[str]) -> str:
    """The first few names, and a count of the rest."""
    more = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + more
