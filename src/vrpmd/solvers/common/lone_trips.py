"""Whether a vehicle could serve a stop if it had no other."""

from functools import cache
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Flags, Floats, Ints
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.walking import Walking
from vrpmd.solvers.common.shortest_paths import quickest_from

# Above this many nodes, a detour on foot is assumed not to save time.
_SURVEYED = 300


class _Trip(NamedTuple):
    """A vehicle's limits, and its travel times from its depot to each node and back."""

    home: int
    crew: int
    limit: float
    out: Floats
    back: Floats


class LoneTrips:
    """The tests are, in order: a site, a road, the walking budget, the route time, the windows."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._ways = problem, cache(self._travel_times)

    def tests_passed(self, home: int, crew: int, limit: float, by_detours: bool) -> Ints:
        """Per node. A matrix may make a detour over other nodes quicker than the direct way."""
        trip, walking = (
            _Trip(home, crew, limit, *self._ways(home, by_detours)),
            self.problem.walking,
        )
        return self._on_foot(walking, trip, by_detours) if walking else self._at_the_door(trip)

    def _at_the_door(self, trip: _Trip) -> Ints:
        problem, (home, crew, limit, out, back) = self.problem, trip
        service = problem.service[:, :crew].min(axis=1)
        start = np.maximum(problem.open[home] + out, problem.open)
        latest = np.minimum(problem.close, problem.close[home] - np.nan_to_num(back) - service)
        in_time, always = out + service + back <= limit + TOLERANCE, np.ones(len(out), bool)
        return _leading([always, out + back < np.inf, always, in_time, start <= latest + TOLERANCE])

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
        problem, (home, crew, limit, out, back) = self.problem, trip
        parts, out, back = walking.parts[stops], out[sites], back[sites]
        there, home_again = walking.pace * ways[sites, stops], walking.pace * ways[stops, sites]
        loop, rounds = there + problem.service[stops, 0] / parts + home_again, -(-parts // crew)
        parked = np.maximum(problem.open[home] + out, walking.open[sites])
        first = np.maximum(parked + walking.parking_time[sites] + there, problem.open[stops])
        last = first + (rounds - 1) * loop
        walked = parts * (ways[sites, stops] + ways[stops, sites])
        return [
            out + back < np.inf,
            walked <= crew * problem.walk_budget + TOLERANCE,
            out + walking.parking_time[sites] + rounds * loop + back <= limit + TOLERANCE,
            (parked <= walking.close[sites] + TOLERANCE)
            & (last <= problem.close[stops] + TOLERANCE)
            & (last - there + loop + back <= problem.close[home] + TOLERANCE),
        ]

    def _travel_times(self, home: int, by_detours: bool) -> tuple[Floats, Floats]:
        problem, (travel, pace) = self.problem, self.problem.travel_basis
        if not by_detours:
            out = np.where(problem.distance[home] < np.inf, travel[home], np.inf)
            back = np.where(problem.distance[:, home] < np.inf, travel[:, home], np.inf)
            return pace * out, pace * back
        if travel is not problem.distance and problem.distance.max() == np.inf:
            travel = np.where(problem.distance < np.inf, travel, np.inf)
        passing = problem.walking.parking_time if problem.walking else problem.service.min(axis=1)
        out, back = (pace * quickest_from(home, way, passing / pace) for way in (travel, travel.T))
        return out, back


def _leading(tests: list[Flags]) -> Ints:
    """How many tests each entry passes before it fails one."""
    return np.logical_and.accumulate(tests).sum(axis=0)
