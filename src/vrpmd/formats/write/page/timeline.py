"""The page's time axis, and the bars along it."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from vrpmd.formats.write.schedule import Kind, Trip, Visit, Window
from vrpmd.formats.write.wording import clock_time
from vrpmd.model.problem import Problem

_MOST_STEPS = 9
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440)

# The class of the block that a visit is, from its start to its departure.
_BLOCKS: dict[Kind, str] = {"stop": "service", "halt": "parked"}


class Timeline:
    """An axis from 0 to 1000 that covers all routes, with `ticks` spread evenly along it."""

    def __init__(self, problem: Problem, trips: list[Trip]) -> None:
        clock = problem.extras.clock
        zero = clock or 0.0
        first = zero + min(trip.visits[0].departure for trip in trips)
        last = zero + max(trip.visits[-1].arrival for trip in trips)
        step = _step((last - first) / _MOST_STEPS or 1.0, by_clock=clock is not None)
        low = math.floor(first / step)
        high = max(math.ceil(last / step), low + 1)
        times = [count * step for count in range(low, high + 1)]
        self.ticks = [f"{time:,.10g}" if clock is None else clock_time(time) for time in times]
        self._origin, self._length = times[0] - zero, times[-1] - times[0]

    def bars(self, visits: list[Visit]) -> dict[str, str]:
        """SVG path data by activity, from leaving the first of `visits` to leaving the last."""
        travel = self._path((a.departure, b.arrival) for a, b in pairwise(visits))
        return _drawn(travel=travel, **self.blocks(visits[1:]))

    def blocks(self, visits: Sequence[Visit]) -> dict[str, str]:
        """Like `bars`, without the ways between the visits."""
        blocks = {
            block: self._path((v.start, v.departure) for v in visits if v.kind == kind)
            for kind, block in _BLOCKS.items()
        }
        return _drawn(wait=self._path((v.arrival, v.start) for v in visits), **blocks)

    def lane(self, trip: Trip, deliveryman: int) -> dict[str, str]:
        """Like `bars`, for all that one deliveryman does on foot."""
        loops = [loop for loop in trip.loops if loop.deliveryman == deliveryman]
        away = self._path((loop.departure, loop.back) for loop in loops)
        return _drawn(walk=away, **self.blocks([call for loop in loops for call in loop.calls]))

    def window(self, window: Window) -> dict[str, str]:
        """Like `bars`, for a window that limits anything. One that is an instant still shows."""
        opens, closes = window
        if not opens and math.isinf(closes):
            return {}
        return {"window": self._path([(opens, max(closes, opens + self._length / 400))])}

    def _path(self, spans: Iterable[tuple[float, float]]) -> str:
        return "".join(f"M{self._x(a)} 5H{self._x(b)}" for a, b in spans if b > a)

    def _x(self, time: float) -> float:
        return round(1000 * min(max((time - self._origin) / self._length, 0), 1), 1)


def _drawn(**paths: str) -> dict[str, str]:
    return {activity: path for activity, path in paths.items() if path}


def _step(least: float, by_clock: bool) -> float:
    """The smallest round step that is at least so long."""
    if by_clock:
        return next(
            (step for step in _CLOCK_STEPS if step >= least), 1440 * math.ceil(least / 1440)
        )
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= least)
