"""The page's time axis, and the bars along it."""

import math
from collections.abc import Iterable, Sequence

from vrpmd.formats.write.schedule import Kind, Tour, Visit
from vrpmd.formats.write.wording import clock_time
from vrpmd.model.hours import Window
from vrpmd.model.problem import Problem

_MOST_STEPS = 9
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440)

# The class of the block that a visit is, from its start to its finish.
_BLOCKS: dict[Kind, str] = {
    "stop": "service",
    "halt": "parked",
    "reload": "reload",
    "break": "break",
}


class Timeline:
    """An axis from 0 to 1000 that covers all routes, with `ticks` spread evenly along it."""

    def __init__(self, problem: Problem, tours: list[Tour]) -> None:
        self._problem, clock = problem, problem.extras.clock
        zero = clock or 0.0
        first = zero + min(tour.visits[0].start for tour in tours)
        last = zero + max(tour.visits[-1].finish for tour in tours)
        step = _step((last - first) / _MOST_STEPS or 1.0, by_clock=clock is not None)
        low = math.floor(first / step)
        high = max(math.ceil(last / step), low + 1)
        times = [count * step for count in range(low, high + 1)]
        self.ticks = [f"{time:,.10g}" if clock is None else clock_time(time) for time in times]
        self._origin, self._length = times[0] - zero, times[-1] - times[0]

    def bars(self, visits: Sequence[Visit]) -> dict[str, str]:
        """SVG path data by activity, for the visits and the drives to them."""
        blocks = {
            block: self._path((v.start, v.finish) for v in visits if v.kind == kind)
            for kind, block in _BLOCKS.items()
        }
        waits = (span for v in visits for span in ((v.arrival, v.start), (v.finish, v.departure)))
        travel = self._path((v.since, v.arrival) for v in visits)
        return _drawn(travel=travel, wait=self._path(waits), **blocks)

    def lane(self, tour: Tour, deliveryman: int) -> dict[str, str]:
        """Like `bars`, for all that one deliveryman does on foot."""
        loops = [loop for loop in tour.loops if loop.deliveryman == deliveryman]
        away = self._path((loop.departure, loop.back) for loop in loops)
        return _drawn(walk=away, **self.bars([call for loop in loops for call in loop.calls]))

    def windows(self, visit: Visit) -> dict[str, str]:
        """Like `bars`, for all of a stop's windows, or else for that of the visit."""
        own = self._problem.windows(visit.node) if visit.kind == "stop" else [visit.window]
        return self._limits(own)

    def shift(self, tour: Tour) -> dict[str, str]:
        """Like `bars`, for the hours of its vehicle."""
        return self._limits([(tour.vehicle.open, tour.vehicle.close)])

    def _limits(self, windows: list[Window]) -> dict[str, str]:
        """Those that limit anything. One that is an instant still shows."""
        least = self._length / 400
        spans = ((a, max(b, a + least)) for a, b in windows if a or math.isfinite(b))
        return _drawn(window=self._path(spans))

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
