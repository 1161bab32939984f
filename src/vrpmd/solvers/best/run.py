"""One annealing run towards a goal."""

import math
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.base import Data, Tour, along, objective
from vrpmd.solvers.best.annealing import Batch, Record, anneal
from vrpmd.solvers.best.policies import Policy
from vrpmd.solvers.best.state import Aim, Geography, Plan, make_plan, make_state

_FORBIDDEN = 1e30
_PENALTY_STEP = 1.2
_PENALTY_RANGE = (0.05, 1e4)


class Goal(NamedTuple):
    """Serve at least this many stops with at most these vehicles and deliverymen."""

    served: int
    vehicles: int
    deliverymen: int


class Run:
    """Starts from the incumbent, cut down to the goal's vehicles and deliverymen."""

    def __init__(
        self, data: Data, geography: Geography, incumbent: list[Tour], goal: Goal, policy: Policy
    ) -> None:
        self.data, self.geography, self.goal, self.policy = data, geography, goal, policy
        self.state = make_state(data, _cut_down(data, incumbent, goal), goal.vehicles)
        value = objective(data, incumbent)
        self.record = Record(
            make_plan(data, [], goal.vehicles), np.array(value, float), np.full(1, np.inf)
        )
        self.first = True

        usable = geography.usable
        trips = (data.distance[0] + data.distance[:, 0])[usable]
        self.leg = value[3] / max(1, value[1] - value[0]) or float(trips.mean()) or 1.0
        travel = (data.travel[0] + data.travel[:, 0])[usable].sum()
        self.units = np.array(
            [
                trips.sum() / travel if travel and trips.any() else 1.0,
                self.leg / (data.demand[usable].mean() or 1),
            ]
        )
        self.adapted = np.ones(2)
        self.prize = self._prizes(float(trips.max()))

    @property
    def best(self) -> tuple[int, int, int, float]:
        """The objective of the best solution seen, or of the incumbent."""
        unserved, vehicles, deliverymen, distance = self.record.objective.tolist()
        return int(unserved), int(vehicles), int(deliverymen), distance

    @property
    def arrived(self) -> bool:
        """Whether the best solution is at least as good as the goal."""
        return self.best[:3] <= (-self.goal.served, self.goal.vehicles, self.goal.deliverymen)

    def advance(self, steps: int, done: float, seed: int) -> None:
        """Make a batch of steps, with the fraction `done` of the run behind."""
        policy, goal = self.policy, self.goal
        penalties = np.full(2, _FORBIDDEN)
        if policy.penalty:
            penalties = _between(policy.penalty, done) * self.adapted * self.units
        unlimited = goal.deliverymen >= goal.vehicles * self.data.max_crew and policy.stops_at_goal
        aim = Aim(
            goal.served if policy.penalty else 0,
            goal.deliverymen,
            self.prize,
            0.0 if unlimited else policy.crew_price * self.leg,
            *penalties.tolist(),
        )
        batch = Batch(steps, self.leg * _between(policy.temperature, done), seed, self.first)
        self.first = False
        feasible = anneal(self.data, self.geography, aim, self.state, self.record, batch)
        if policy.feasible_share is not None:
            too_rare = np.array(feasible) < policy.feasible_share * steps
            self.adapted *= np.where(too_rare, _PENALTY_STEP, 1 / _PENALTY_STEP)
            self.adapted = self.adapted.clip(*_PENALTY_RANGE)

    def _prizes(self, longest_trip: float) -> Floats:
        """Under a quota only differences between prizes count. Without, any stop must pay."""
        bulk = self.geography.bulk
        bias = self.policy.bulk_bias * (bulk / (bulk[self.geography.usable].mean() or 1.0) - 1)
        if self.policy.penalty:
            return self.leg * bias
        crews = self.policy.crew_price * self.leg * self.data.max_crew
        return (2 * max(longest_trip, 5 * self.leg) + 4 * crews) * np.clip(1 + bias, 0.55, 3)


def routes_of(plan: Plan) -> list[list[int]]:
    """The stops of a plan's routes."""
    return [
        row[1 : size + 1].tolist() for row, size in zip(plan.nodes, plan.size, strict=True) if size
    ]


def _between(ends: tuple[float, float], fraction: float) -> float:
    return ends[0] * math.pow(ends[1] / ends[0], fraction)


def _cut_down(data: Data, tours: list[Tour], goal: Goal) -> list[Tour]:
    """Drop the smallest routes, and take deliverymen from the routes that miss them least."""
    tours = sorted(tours, key=lambda tour: -len(tour.nodes))[: goal.vehicles]

    def duration_with_one_less(index: int) -> float:
        crew, nodes = tours[index]
        if crew == 1:
            return math.inf
        return along(data.travel, nodes) + data.service[nodes, crew - 2].sum()

    while sum(tour.crew for tour in tours) > goal.deliverymen:
        index = min(range(len(tours)), key=duration_with_one_less)
        tours[index] = Tour(tours[index].crew - 1, tours[index].nodes)
    return tours
