"""Who takes a stop of a halt, and when: each place in each walk is tried in constant time."""

import math
from typing import NamedTuple

from vrpmd.arrays import Floats, Record, Records
from vrpmd.solvers.best.kernel.constraints import shift
from vrpmd.solvers.best.kernel.foot.walks import serving
from vrpmd.solvers.best.kernel.model import Foot
from vrpmd.solvers.best.kernel.state import ENDS, GOES_ON, RETURNS, Halts, Walks
from vrpmd.solvers.best.kernel.stretches import NOTHING, Stretch, beside, join, read, write
from vrpmd.solvers.runtime.jit import helper, inline

_BLINK = 64  # one place in so many is overlooked
_OVERLOOKED = 1e12

# Whether the deliveryman passes the vehicle before the new part, and after it.
_BEFORE, _AFTER = 1, 2
_OWN_LOOP = _BEFORE | _AFTER


class Setting(NamedTuple):
    """The route around a halt's walks. The same setting always gives the same walks."""

    ahead: Stretch  # until they begin
    rest: Stretch  # from when they end
    walked: float  # at the other halts
    per_late: float
    haste: float  # steers the choice, but is no part of the price but for `fatigue`
    salt: int  # decides what is overlooked


class _Spot(NamedTuple):
    """A place before entry `gap` of the trail, in the walk from `start` to `end`."""

    gap: int
    start: int
    end: int
    way: int


@helper
def share(
    foot: Foot, halts: Halts, kind: Record, setting: Setting, halt: int, mode: int, stop: int
) -> float:
    """Put a stop's parts into one list of a halt. Returns `shift.price` of the whole route."""
    price, first = 0.0, foot.places[stop].part
    for part in range(first, first + foot.places[stop].parts):
        walkers, walked = _lay_trail(foot, halts, halt, mode)
        if walkers <= mode:
            idle = halts.sides[walkers]
            write(idle, NOTHING)
            idle.start = idle.end = 0
            walkers += 1
        crew = halts.now.site[halt], mode + 1, walkers
        price, spot = _best_spot(foot, halts, kind, setting, crew, part, setting.walked + walked)
        _link(halts.now, halts.trail, halt, mode, part, spot)
    return price


@inline
def _lay_trail(foot: Foot, halts: Halts, halt: int, mode: int) -> tuple[int, float]:
    """List the parts with the stretch from each on, and the walks. Returns walks and distance."""
    walks, trail, count = halts.now, halts.trail, 0
    site, part = walks.site[halt], walks.first[halt, mode]
    while part:
        entry, link = trail[count], walks.links[part, mode]
        entry.part, entry.stop, entry.then = part, foot.parts[part].stop, link.then
        part, count = link.behind, count + 1
    walkers, walked, rest, following, end = 0, 0.0, NOTHING, site, count
    for index in range(count - 1, -1, -1):
        entry = trail[index]
        entry.onward = foot.distance[entry.stop, following]
        if entry.then == RETURNS:
            entry.onward = foot.distance[entry.stop, site] + foot.distance[site, following]
        rest = join(serving(foot.parts[entry.part]), foot.pace * entry.onward, rest)
        write(entry, rest)
        walked, following = walked + entry.onward, entry.stop
        if index == 0 or trail[index - 1].then == ENDS:
            side, out = halts.sides[walkers], foot.distance[site, following]
            write(side, join(NOTHING, foot.pace * out, rest))
            side.start, side.end = index, end
            walkers, walked, rest, following, end = walkers + 1, walked + out, NOTHING, site, index
    return walkers, walked


@inline
def _best_spot(
    foot: Foot,
    halts: Halts,
    kind: Record,
    setting: Setting,
    halt: tuple[int, int, int],
    part: int,
    walked: float,
) -> tuple[float, _Spot]:
    """The place that costs the route least, given the halt's site, crew and number of walks."""
    (site, crew, walkers), trail, ways = halt, halts.trail, foot.distance
    stop, own, bits = foot.parts[part].stop, serving(foot.parts[part]), setting.salt + part
    least, price, best = math.inf, math.inf, _Spot(0, 0, 0, _OWN_LOOP)
    for walker in range(walkers):
        others = ahead = NOTHING
        for other in range(walkers):
            if other != walker:
                others = beside(others, read(halts.sides[other]))
        start, end = halts.sides[walker].start, halts.sides[walker].end
        here, shortest = site, math.inf
        direct = ways[site, trail[start].stop] if start < end else 0.0
        for gap in range(start, end + 1):
            there, rest = (trail[gap].stop, read(trail[gap])) if gap < end else (site, NOTHING)
            passes = _BEFORE * (gap == start) | _AFTER * (gap == end)
            at_vehicle = passes > 0 or trail[gap - 1].then == RETURNS
            shortest = math.inf if foot.windows else shortest  # without, the shortest is the best
            for way in range(int(at_vehicle), _OWN_LOOP + 1 if at_vehicle else 1):
                if way & passes != passes:
                    continue
                to = ways[here, site] + ways[site, stop] if way & _BEFORE else ways[here, stop]
                on = ways[stop, site] + ways[site, there] if way & _AFTER else ways[stop, there]
                longer, spot = to + on - direct, _Spot(gap, start, end, way)
                if longer == math.inf or (
                    longer >= shortest and (way == _OWN_LOOP or not foot.windows)
                ):
                    continue
                if way != _OWN_LOOP and not _is_carried(foot.shares, trail, spot, part):
                    continue
                walk = join(join(ahead, foot.pace * to, own), foot.pace * on, rest)
                walks = beside(others, walk)
                whole = join(join(setting.ahead, 0.0, walks), 0.0, setting.rest)
                effort = shift.Effort(crew, whole.duration, whole.warp, walked + longer)
                cost = shift.price(foot, kind, setting.per_late, effort)
                cost += fatigue(foot, setting.haste) * longer
                score = cost + setting.haste * _inconvenience(walks)
                bits = (bits * 1103515245 + 12345) & 0x7FFFFFFF
                if (bits >> 16) % _BLINK:
                    shortest = min(shortest, longer)
                else:
                    score += _OVERLOOKED
                if score < least:
                    least, price, best = score, cost, spot
            if gap < end:
                ahead = join(ahead, foot.pace * direct, serving(foot.parts[trail[gap].part]))
                here, direct = there, trail[gap].onward
    return price, best


@inline
def fatigue(foot: Foot, haste: float) -> float:
    """A toll on walking where it is limited, or the first stops placed would use it all up."""
    return haste * foot.pace if foot.budget < math.inf else 0.0


@inline
def _inconvenience(walks: Stretch) -> float:
    """Their duration, and a share of how little they can be shifted in time."""
    play = walks.latest - walks.earliest if walks.latest < math.inf else 0.0
    return walks.duration - 0.3 * min(play, 2 * walks.duration)


@inline
def _is_carried(shares: Floats, trail: Records, spot: _Spot, part: int) -> bool:
    """Whether one deliveryman can carry the loop that the part joins."""
    if not shares.shape[1]:
        return True
    low = high = spot.gap
    while not spot.way & _BEFORE and low > spot.start:
        if low < spot.gap and trail[low - 1].then != GOES_ON:
            break
        low -= 1
    while not spot.way & _AFTER and (high == spot.gap or trail[high - 1].then == GOES_ON):
        high += 1
    for hold in range(shares.shape[1]):
        delivered = change = rise = 0.0
        for index in range(low, high + 1):
            own = shares[
                part if index == spot.gap else trail[index - (index > spot.gap)].part, hold
            ]
            delivered, change = delivered + own[0], change + own[1] - own[0]
            rise = max(rise, change)
        if delivered + rise > 1.0:
            return False
    return True


@inline
def _link(walks: Walks, trail: Records, halt: int, mode: int, part: int, spot: _Spot) -> None:
    link = walks.links[part, mode]
    link.then = ENDS if spot.gap == spot.end else RETURNS if spot.way & _AFTER else GOES_ON
    if spot.gap == 0:
        link.behind, walks.first[halt, mode] = walks.first[halt, mode], part
        return
    before = walks.links[trail[spot.gap - 1].part, mode]
    link.behind, before.behind = before.behind, part
    if spot.gap > spot.start:
        before.then = RETURNS if spot.way & _BEFORE else GOES_ON
