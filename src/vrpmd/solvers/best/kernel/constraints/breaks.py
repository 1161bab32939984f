"""A break. It is no visit: a route takes it wherever it then costs least.

So a part of a route has two stretches, without the break and with it. Of all the places for it in
that part, the second has the one that leaves most room for the rest. It is a real schedule, so an
insertion never turns out worse than it was priced.
"""

import math
from typing import NamedTuple

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.stretches import NEVER, Stretch, join
from vrpmd.solvers.runtime.jit import helper, inline


class Timing(NamedTuple):
    """A part of a route."""

    plain: Stretch
    rested: Stretch


@inline
def pause(kind: Record) -> Stretch:
    """The break in mid-route."""
    return Stretch(kind.break_time, 0.0, kind.break_open, kind.break_close)


@inline
def is_better(one: Stretch, other: Stretch) -> bool:
    """Of two whole routes."""
    return one.warp < other.warp or (one.warp == other.warp and one.duration < other.duration)


@inline
def outside(kind: Record, route: Stretch) -> Stretch:
    """A route with the break before it leaves or once it is back, where it takes no route time."""
    first, last = join(_rested(kind), 0.0, route), join(route, 0.0, _back_in_time(kind))
    return first if is_better(first, last) else last


@inline
def _rested(kind: Record) -> Stretch:
    return Stretch(0.0, 0.0, kind.break_open + kind.break_time, math.inf)


@inline
def _back_in_time(kind: Record) -> Stretch:
    return Stretch(0.0, 0.0, 0.0, kind.break_close)


@helper
def followed(kind: Record, ahead: Timing, own: Stretch) -> Timing:
    """The start of a route with one more visit. The break that lets it end first is kept."""
    plain = join(ahead.plain, 0.0, own)
    if not kind.break_time:
        return Timing(plain, NEVER)
    taken, now = join(ahead.rested, 0.0, own), join(plain, 0.0, pause(kind))
    sooner = now.earliest + now.duration <= taken.earliest + taken.duration
    better = now.warp < taken.warp or (now.warp == taken.warp and sooner)
    return Timing(plain, now if better else taken)


@helper
def preceded(kind: Record, own: Stretch, rest: Timing) -> Timing:
    """The end of a route with one more visit. The break that lets it start last is kept."""
    plain = join(own, 0.0, rest.plain)
    if not kind.break_time:
        return Timing(plain, NEVER)
    later, now = join(own, 0.0, rest.rested), join(join(own, 0.0, pause(kind)), 0.0, rest.plain)
    better = now.warp < later.warp or (now.warp == later.warp and now.latest > later.latest)
    return Timing(plain, now if better else later)


@helper
def around(
    kind: Record, ahead: Timing, own: Stretch, rest: Timing
) -> tuple[Stretch, Stretch, Stretch]:
    """The route before a visit, after it, and whole, with the break where it is best."""
    best = ahead.plain, rest.plain, NEVER
    for option in range(5 if kind.break_time else 1):
        first, last = ahead.plain, rest.plain
        if option == 1:
            first = ahead.rested
        elif option == 2:
            last = join(pause(kind), 0.0, last)
        elif option == 3:
            last = rest.rested
        elif option == 4:
            last = join(last, 0.0, _back_in_time(kind))
        elif kind.break_time:
            first = join(_rested(kind), 0.0, first)
        whole = join(join(first, 0.0, own), 0.0, last)
        if option == 0 or is_better(whole, best[2]):
            best = first, last, whole
    return best
