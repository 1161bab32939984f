"""What keeps a stop off the routes."""

from functools import cache

import numpy as np

from vrpmd.arrays import Flags, Floats, Ints
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.vehicles import VehicleType
from vrpmd.solvers.common.lone_trips import Limits, LoneTrips

NO_SKILL = "no vehicle has the skills that it needs"
OVER_CAPACITY = "demand exceeds the vehicle capacity"
PICKUP_OVER_CAPACITY = "the pickup exceeds the vehicle capacity"
NO_SITE = "no place to park is within reach on foot"
NO_ROAD = "no road leads there and back"
OUT_OF_RANGE = "it is out of range"
TOO_TIRING = "the walk there and back exceeds the crew's budget"
TOO_FAR = "too far even with the largest crew"
WINDOW_MISSED = "its window cannot be met within the depot's hours"
SHIFT_MISSED = "it fits into no shift, given its window and when its order is ready"
NO_DIRECT_TRIP = "the direct trip is too long, and no route was found that passes it"
NEEDS_CREW = "needs a larger crew, which this algorithm never adds"
NOT_WORTH_IT = "no route was found that serves it for less than leaving it out costs"
CLUSTER_FULL = "no room left in the halt that it has to share"
STAFF_FULL = "no deliveryman is left"
OUTRANKED = "no room left after the stops of a higher priority"
SKILLS_FULL = "no room left in the vehicles that have the skills that it needs"
FLEET_FULL = "no room left in the fleet"

# In the order in which a vehicle meets them. All but the last rule a stop out for good.
_LOADS = (NO_SKILL, OVER_CAPACITY, PICKUP_OVER_CAPACITY)
_TRIP = (
    NO_SITE,
    NO_ROAD,
    OUT_OF_RANGE,
    TOO_TIRING,
    TOO_FAR,
    WINDOW_MISSED,
)  # as `LoneTrips` counts them
_OBSTACLES = (*_LOADS, *_TRIP, NO_DIRECT_TRIP)


class Obstacles:
    """Per node, the first obstacle of the vehicle that gets furthest."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._trips = problem, cache(LoneTrips(problem).tests_passed)
        self._features = set(problem.features)
        self._passed = np.max([self._count(v) for v in problem.vehicles if v.count], axis=0)

    @property
    def usable(self) -> Flags:
        """The nodes that some route might serve."""
        return self._passed >= _OBSTACLES.index(NO_DIRECT_TRIP)

    @property
    def direct(self) -> Flags:
        """The nodes that some vehicle can serve alone."""
        return self._passed == len(_OBSTACLES)

    def reason(self, node: int, served: Ints, deliverymen: int, adds_crew: bool) -> str:
        """Why a plan that serves these stops with so many deliverymen leaves one out."""
        problem, walking = self.problem, self.problem.walking
        if self._passed[node] < len(_OBSTACLES):
            obstacle = _OBSTACLES[self._passed[node]]
            is_shifted = obstacle == WINDOW_MISSED and {"shifts", "release times"} & self._features
            return SHIFT_MISSED if is_shifted else obstacle
        trip = problem.time_between([0, node], [node, 0]).sum() + problem.service[node, 0]
        if not adds_crew and trip > problem.max_time + TOLERANCE:
            return NEEDS_CREW
        if deliverymen == problem.deliverymen:
            return STAFF_FULL
        if problem.forfeit[node] < np.inf and problem.rank[node] == len(problem.priorities or ()):
            return NOT_WORTH_IT
        if walking and walking.given[node] >= 0 and walking.given[node] in walking.given[served]:
            return CLUSTER_FULL
        if (problem.rank[served] < problem.rank[node]).any():
            return OUTRANKED
        return SKILLS_FULL if problem.skills[node] else FLEET_FULL

    def _count(self, vehicle: VehicleType) -> Floats:
        """How many obstacles a vehicle passes, per node."""
        problem = self.problem
        crew = min(vehicle.max_crew, problem.deliverymen or vehicle.max_crew)
        time, hours = vehicle.max_time + problem.max_overtime, problem.hours(vehicle)
        limits = Limits(vehicle.home, vehicle.end, hours, crew, time, vehicle.max_distance)
        passed = self._trips(limits, by_detours=False)
        direct = passed == len(_TRIP)
        if not direct[problem.stops].all():
            passed = self._trips(limits, by_detours=True)
        room = np.array(vehicle.capacities) + TOLERANCE
        loads = [(each <= room).all(axis=1) for each in (problem.demands, problem.pickups)]
        able = np.array([needs <= vehicle.abilities for needs in problem.skills])
        trip = [passed > index for index in range(len(_TRIP))]
        return np.logical_and.accumulate([able, *loads, *trip, direct]).sum(axis=0)
