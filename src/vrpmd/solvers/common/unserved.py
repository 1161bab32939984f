"""What keeps a stop off the routes."""

import numpy as np

from vrpmd.arrays import Flags, Floats
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.vehicles import VehicleType
from vrpmd.solvers.common.shortest_paths import quickest_from

OVER_CAPACITY = "demand exceeds the vehicle capacity"
PICKUP_OVER_CAPACITY = "the pickup exceeds the vehicle capacity"
NO_ROAD = "no road leads there and back"
TOO_FAR = "too far even with the largest crew"
WINDOW_MISSED = "its window cannot be met within the depot's hours"
NO_DIRECT_TRIP = "the direct trip is too long, and no route was found that passes it"
NEEDS_CREW = "needs a larger crew, which this algorithm never adds"
NOT_WORTH_IT = "no route was found that serves it for less than leaving it out costs"
STAFF_FULL = "no deliveryman is left"
FLEET_FULL = "no room left in the fleet"

# In the order in which a vehicle meets them. The first five rule a stop out for good.
_OBSTACLES = (OVER_CAPACITY, PICKUP_OVER_CAPACITY, NO_ROAD, TOO_FAR, WINDOW_MISSED, NO_DIRECT_TRIP)


class Obstacles:
    """Per node, the first obstacle of the vehicle type that gets furthest."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._shortest: dict[int, tuple[Floats, Floats]] = {}
        self._passed = np.max([self._count(v) for v in problem.vehicles if v.count], axis=0)

    @property
    def usable(self) -> Flags:
        """The nodes that some route might serve."""
        return self._passed >= _OBSTACLES.index(NO_DIRECT_TRIP)

    @property
    def direct(self) -> Flags:
        """The nodes that some vehicle can serve alone."""
        return self._passed == len(_OBSTACLES)

    def reason(self, node: int, deliverymen: int, adds_crew: bool) -> str:
        """Why a plan with so many deliverymen leaves a stop out."""
        problem = self.problem
        if self._passed[node] < len(_OBSTACLES):
            return _OBSTACLES[self._passed[node]]
        trip = problem.time_between([0, node], [node, 0]).sum() + problem.service[node, 0]
        if not adds_crew and trip > problem.max_time + TOLERANCE:
            return NEEDS_CREW
        if deliverymen == problem.deliverymen:
            return STAFF_FULL
        return NOT_WORTH_IT if problem.costs and problem.costs.unserved is not None else FLEET_FULL

    def _count(self, vehicle: VehicleType) -> Floats:
        """How many obstacles a vehicle passes, per node."""
        problem, home = self.problem, vehicle.home
        travel, pace = problem.travel_basis
        out, back = (
            np.where(lengths < np.inf, times * pace, np.inf)
            for lengths, times in (
                (problem.distance[home], travel[home]),
                (problem.distance[:, home], travel[:, home]),
            )
        )
        tests = self._trip(vehicle, out, back)
        direct = np.all(tests, axis=0)
        if not direct[problem.stops].all():
            tests = self._trip(vehicle, *self._shortest_trips(home))
        loads = [load <= vehicle.capacity + TOLERANCE for load in (problem.demand, problem.pickup)]
        return np.logical_and.accumulate([*loads, *tests, direct]).sum(axis=0)

    def _trip(self, vehicle: VehicleType, out: Floats, back: Floats) -> list[Flags]:
        """Whether a trip with these travel times exists, is short enough, and meets the window."""
        problem, home = self.problem, vehicle.home
        service = problem.service[:, : min(vehicle.max_crew, problem.deliverymen or 99)].min(axis=1)
        start = np.maximum(problem.open[home] + out, problem.open)
        latest = np.minimum(problem.close, problem.close[home] - np.nan_to_num(back) - service)
        in_time = out + service + back <= vehicle.max_time + problem.max_overtime + TOLERANCE
        return [out + back < np.inf, in_time, start <= latest + TOLERANCE]

    def _shortest_trips(self, home: int) -> tuple[Floats, Floats]:
        """A road matrix may make a detour over other stops quicker than the direct trip."""
        if home not in self._shortest:
            travel, pace = self.problem.travel_basis
            if travel is not self.problem.distance and self.problem.distance.max() == np.inf:
                travel = np.where(self.problem.distance < np.inf, travel, np.inf)
            service = self.problem.service.min(axis=1) / pace
            out, back = (pace * quickest_from(home, way, service) for way in (travel, travel.T))
            self._shortest[home] = out, back
        return self._shortest[home]
