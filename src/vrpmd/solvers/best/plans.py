"""Plans outside the kernels: made from tours, judged, cut down, and turned into tours again."""

import math
import random
from typing import NamedTuple

import numpy as np

from vrpmd.model.problem import Problem
from vrpmd.solvers.best.kernel.annealing import adopt
from vrpmd.solvers.best.kernel.model import FORBIDDEN, Aim, Model, Moves
from vrpmd.solvers.best.kernel.state import Plan, current_plan, make_plan, make_state
from vrpmd.solvers.common.interface import Tour


class Goal(NamedTuple):
    """Serve at least this many stops with at most these vehicles and deliverymen."""

    served: int
    vehicles: int
    deliverymen: int


class Judged(NamedTuple):
    """A feasible plan. Of two, the one with the smaller `rank` is better."""

    plan: Plan
    reached: Goal
    distance: float
    rank: tuple[float, ...]

    @property
    def objective(self) -> tuple[int, int, int, float]:
        """As `Solution.objective`."""
        return -self.reached.served, self.reached.vehicles, self.reached.deliverymen, self.distance


class Judge:
    """Measures plans at the problem's own prices."""

    def __init__(self, problem: Problem, model: Model) -> None:
        self.model, self.state = model, make_state(model, 1)
        staff = problem.deliverymen or math.inf
        vehicles = int(min(model.vehicles["count"].sum(), len(model.usable), staff))
        unserved = problem.costs.unserved if problem.costs else None
        self.aim = Aim(
            quota=0,
            vehicles=vehicles,
            deliverymen=int(min(vehicles * problem.max_crew, staff)),
            per_late=FORBIDDEN,
            per_excess=FORBIDDEN,
            prize_growth=0.0,
            ranked=problem.costs is None,
            per_unserved=math.inf if unserved is None else unserved,
            moves=Moves(),
        )

    def __call__(self, plan: Plan) -> Judged:
        """The plan with its cheapest crews, and without any stops that break a limit."""
        self.state.record[:] = np.inf
        adopt(self.model, self.aim, self.state, plan, True, False)
        plan, rank = current_plan(self.state), tuple(self.state.record.tolist())
        reached = Goal(*(int(self.state.tally[name][0]) for name in Goal._fields))
        return Judged(plan, reached, float(plan.routes["length"].sum()), rank)

    def manned(self, served: int, vehicles: int) -> Goal:
        """A goal within the fleet, with as many deliverymen as the vehicles and the staff allow."""
        vehicles = min(vehicles, self.aim.vehicles)
        crews = vehicles * self.model.service.shape[1]
        return Goal(served, vehicles, min(crews, self.aim.deliverymen))

    def cut_down(self, plan: Plan, goal: Goal, chance: random.Random) -> Plan:
        """Drop small routes, and take deliverymen from routes that would hardly miss them."""
        adopt(self.model, self.aim, self.state, plan, False, False)
        plan = current_plan(self.state)
        stops, crews = plan.routes["stops"], plan.routes["crew"]
        noise = np.array([chance.uniform(1, 1.5) for _ in stops])
        dropped = np.argsort(-stops * noise, kind="stable")[goal.vehicles :]
        stops[dropped] = crews[dropped] = 0
        limits, rows = self.model.vehicles["limit"][plan.routes["vehicle"]], np.arange(len(stops))
        while crews.sum() > goal.deliverymen:
            duration, warp = self.state.times[rows, np.maximum(crews - 2, 0)].T
            lateness = (warp + np.maximum(duration - limits, 0)) * noise
            crews[np.where(crews > 1, lateness, np.inf).argmin()] -= 1
        return plan


def from_tours(model: Model, tours: list[Tour], types: list[int]) -> Plan:
    """Link the stops of tours, for which `types` gives the vehicles."""
    plan = make_plan(model, len(tours))
    for row, (crew, nodes), vehicle in zip(
        plan.routes[len(model.vehicles) :], tours, types, strict=True
    ):
        row["first"], row["stops"], row["crew"], row["vehicle"] = (
            nodes[0],
            len(nodes),
            crew,
            vehicle,
        )
        plan.behind[nodes[:-1]] = nodes[1:]
    return plan


def to_tours(plan: Plan) -> tuple[list[Tour], list[int]]:
    """A plan's tours, and their vehicle types."""
    behind, used = plan.behind.tolist(), plan.routes[plan.routes["stops"] > 0]
    tours = []
    for first, stops, crew in used[["first", "stops", "crew"]].tolist():
        nodes = [first]
        while len(nodes) < stops:
            nodes.append(behind[nodes[-1]])
        tours.append(Tour(crew, nodes))
    return tours, used["vehicle"].tolist()
