"""Stretches of time that concatenate, as in Vidal, Crainic, Gendreau and Prins (2013).

A stretch has the least duration, the least "time warp" (time that would have to be turned back to
meet every window), and the earliest and latest start that achieve both.
"""

import math
from typing import NamedTuple

from vrpmd.arrays import Record
from vrpmd.solvers.runtime.jit import inline


class Stretch(NamedTuple):
    """A part of a route or of a walk."""

    duration: float
    warp: float
    earliest: float
    latest: float


NOTHING = Stretch(0.0, 0.0, 0.0, math.inf)
NEVER = Stretch(1e30, 1e30, 0.0, math.inf)


@inline
def join(first: Stretch, travel: float, second: Stretch) -> Stretch:
    """One stretch after the other."""
    offset = first.duration - first.warp + travel
    wait = max(second.earliest - offset - first.latest, 0.0)
    warp = max(first.earliest + offset - second.latest, 0.0)
    return Stretch(
        first.duration + second.duration + travel + wait,
        first.warp + second.warp + warp,
        max(second.earliest - offset, first.earliest) - wait,
        min(second.latest - offset, first.latest) + warp,
    )


@inline
def beside(one: Stretch, other: Stretch) -> Stretch:
    """Two stretches that start together: the later end, and the earlier latest start."""
    spans = one.duration - one.warp, other.duration - other.warp
    end = max(one.earliest + spans[0], other.earliest + spans[1])
    latest, warp = min(one.latest, other.latest), one.warp + other.warp
    span = max(spans[0], spans[1], end - latest)
    return Stretch(span + warp, warp, min(end - span, latest), latest)


@inline
def read(row: Record) -> Stretch:
    """From a table."""
    return Stretch(row.duration, row.warp, row.earliest, row.latest)


@inline
def write(row: Record, stretch: Stretch) -> None:
    """To a table."""
    row.duration, row.warp, row.earliest, row.latest = stretch
