"""Points that the engine's map does not reach. An engine moves any point to its nearest road."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Flags, Floats
from vrpmd.errors import Note
from vrpmd.model.nodes import StopId

# Kilometres from the nearest road: beyond the first a point is named, beyond the second left out.
FAR = 0.2
OFF_THE_MAP = 2.0

BEYOND_RADIUS = "further from any {} than the server searches"
ADVICE = "check for a wrong or swapped latitude and longitude, and that the map reaches that far"

_NAMED = 20


class Use(NamedTuple):
    """What a server's ways are for, and so what it means that a point lacks one."""

    way: str
    lost: str  # the fate of a point off the map
    cut: str = ""  # the end of the note on points without a way from the depot
    rows: Collection[int] | None = None  # that are reached by these ways, if not all are
    from_depot: bool = True


DRIVING = Use("road", "left out")


def to_sites(sites: Collection[int]) -> Use:
    """Driving, where the crew walks on."""
    cut = "; no vehicle parks there, but a stop may be walked to"
    return Use("road", "served on foot or not at all", cut, sites)


def on_paths(rows: Collection[int]) -> Use:
    """Walking. Its map need not reach the depots, which are not among the `rows`."""
    return Use("footpath", "without a way on foot", rows=rows, from_depot=False)


def findings(ids: Sequence[StopId], offset: Floats, distance: Floats, use: Use) -> list[str]:
    """A line for each kind of trouble, with the points that have it."""

    def by_offset(chosen: Flags) -> str:
        rows = sorted(np.flatnonzero(chosen).tolist(), key=lambda row: -offset[row])
        return listed([f"{ids[row]} ({length(offset[row])})" for row in rows])

    def by_row(chosen: Flags) -> str:
        return listed([str(ids[row]) for row in np.flatnonzero(chosen).tolist()])

    notes = []
    used = np.array([use.rows is None or row in use.rows for row in range(len(ids))])
    # Off the map of the roads, a point's position is in doubt whatever it is for.
    off = (offset > OFF_THE_MAP) & (used | use.from_depot)
    if (lost := off & np.isinf(offset)).any():
        where = BEYOND_RADIUS.format(use.way)
        notes.append(f"{where}, and so {use.lost}: {by_row(lost)}; {ADVICE}")
    if (off & ~lost).any():
        where = f"over {length(OFF_THE_MAP)} from any {use.way}"
        notes.append(f"{where}, and so {use.lost}: {by_offset(off & ~lost)}; {ADVICE}")
    if (far := used & ~off & (offset > FAR)).any():
        where = f"over {length(FAR)} from any {use.way}"
        notes.append(f"{where}, and planned as if on the nearest: {by_offset(far)}")
    if use.from_depot and (cut := used & ~off & np.isinf(distance[0] + distance[:, 0])).any():
        said = f"no road leads from the depot {ids[0]!r} and back for: {by_row(cut)}{use.cut}"
        suspicion = "; the depot itself may lie on a road that is cut off from the rest"
        notes.append(said + suspicion if cut.sum() > max(1, used.sum() / 2) else Note(said))
    return notes


def length(km: float) -> str:
    """A distance as people say it."""
    return f"{km * 1000:.0f} m" if km < 1 else f"{round(km, 1 if km < 100 else 0):,g} km"


def listed(names: list[str]) -> str:
    """The first few names, and a count of the rest."""
    more = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + more
