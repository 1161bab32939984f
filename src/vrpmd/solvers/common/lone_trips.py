"""Whether a vehicle could serve a stop if it had no other."""

from functools import cache
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Flags, Floats, Ints
from vrpmd.model.hours import Hours
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.walking import Walking
from vrpmd.solvers.common.shortest_paths import quickest_from

# Above this many nodes, a detour on foot is assumed not to save time.
_SURVEYED = 300


class Limits(NamedTuple):
    """All that matters here about a vehicle."""

    home: int
    end: int | None
    hours: Hours
    crew: int
    time: float
    distance: float


class _Trip(NamedTuple):
    """A vehicle's limits; and by node, the time there and on to its end, and the distance."""

    limits: Limits
    out: Floats
    back: Floats
    length: Floats


class LoneTrips:
    """The tests are, in order: a site, a road, the range, the walk, the route time, the windows."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._ways = problem, cache(self._there_and_on)

    def tests_passed(self, limits: Limits, by_detours: bool) -> Ints:
        """Per node. A matrix may make a detour over other nodes quicker than the direct way."""
        out, back = self._ways(limits.home, limits.end, by_detours, True)
        length = np.zeros(len(out))
        if limits.distance < np.inf:
            length = np.sum(self._ways(limits.home, limits.end, by_detours, False), axis=0)
        trip, walking = _Trip(limits, out, back, length), self.problem.walking
        return self._on_foot(walking, trip, by_detours) if walking else self._at_the_door(trip)

    def _at_the_door(self, trip: _Trip) -> Ints:
        problem, (limits, out, back, length) = self.problem, trip
        service, leaves = problem.service[:, : limits.crew].min(axis=1), self._leaves(limits)
        latest = limits.hours.ending[1] - np.nan_to_num(back) - service
        in_window = (
            np.maximum(leaves + out, problem.open) <= np.minimum(problem.close, latest) + TOLERANCE
        )
        for stop, windows in problem.more_windows.items():
            arrival, last = leaves[stop] + out[stop], latest[stop]
            in_window[stop] |= any(max(arrival, a) <= min(b, last) + TOLERANCE for a, b in windows)
        in_window &= leaves < np.inf
        in_time, always = out + service + back <= limits.time + TOLERANCE, np.ones(len(out), bool)
        in_range = length <= limits.distance + TOLERANCE
        return _leading([always, out + back < np.inf, in_range, always, in_time, in_window])

    def _leaves(self, limits: Limits) -> Floats:
        """The earliest for a trip to each node: never, if the shift misses the depot's hours."""
        opens, closes = limits.hours.leaving
        return np.maximum(opens, self.problem.release) + (0.0 if opens <= closes else np.inf)

    def _on_foot(self, walking: Walking, trip: _Trip, by_detours: bool) -> Ints:
        """The nearest site first, and all others for the stops that it fails."""
        problem, ways = self.problem, self.problem.walk_distance
        if by_detours and len(ways) <= _SURVEYED:
            ways = ways.copy()
            for via in range(len(ways)):
                np.minimum(ways, ways[:, via, None] + ways[via], out=ways)
        passed, nearest = np.zeros(len(ways), np.int64), problem.nearest_site
        stops = problem.stops[nearest[problem.stops] >= 0]
        passed[stops] = 1 + _leading(
            tests := self._from(walking, trip, ways, nearest[stops], stops)
        )
        for stop in stops[passed[stops] <= len(tests)].tolist():
            tests = self._from(walking, trip, ways, problem.sites_of(stop), np.array([stop]))
            passed[stop] = 1 + _leading(tests).max()
        return passed

    def _from(
        self, walking: Walking, trip: _Trip, ways: Floats, sites: Ints, stops: Ints
    ) -> list[Flags]:
        """The crew takes the parts of an order in rounds."""
        problem, (limits, out, back, length), crew = self.problem, trip, trip.limits.crew
        parts, out, back = walking.parts[stops], out[sites], back[sites]
        there, home_again = walking.pace * ways[sites, stops], walking.pace * ways[stops, sites]
        loop, rounds = there + problem.service[stops, 0] / parts + home_again, -(-parts // crew)
        parked = np.maximum(self._leaves(limits)[stops] + out, walking.open[sites])
        first = np.maximum(parked + walking.parking_time[sites] + there, problem.open[stops])
        last = first + (rounds - 1) * loop
        walked = parts * (ways[sites, stops] + ways[stops, sites])
        return [
            out + back < np.inf,
            length[sites] <= limits.distance + TOLERANCE,
            walked <= crew * problem.walk_budget + TOLERANCE,
            out + walking.parking_time[sites] + rounds * loop + back <= limits.time + TOLERANCE,
            (parked <= walking.close[sites] + TOLERANCE)
            & (parked < np.inf)
            & (last <= problem.close[stops] + TOLERANCE)
            & (last - there + loop + back <= limits.hours.ending[1] + TOLERANCE),
        ]

    def _there_and_on(
        self, home: int, end: int | None, by_detours: bool, timed: bool
    ) -> tuple[Floats, Floats]:
        """In time, or else in distance."""
        problem = self.problem
        ways, pace = problem.travel_basis if timed else (problem.distance, 1.0)
        last = home if end is None else end
        if by_detours:
            if ways is not problem.distance and problem.distance.max() == np.inf:
                ways = np.where(problem.distance < np.inf, ways, np.inf)
            walking = problem.walking
            passing = (
                timed * (walking.parking_time if walking else problem.service.min(axis=1)) / pace
            )
            out, back = quickest_from(home, ways, passing), quickest_from(last, ways.T, passing)
        else:
            out = np.where(problem.distance[home] < np.inf, ways[home], np.inf)
            back = np.where(problem.distance[:, last] < np.inf, ways[:, last], np.inf)
        return pace * out, np.zeros(len(out)) if end is None else pace * back


def _leading(tests: list[Flags]) -> Ints:
    """How many tests each entry passes before it fails one."""
    return np.logical_and.accumulate(tests).sum(axis=0)
