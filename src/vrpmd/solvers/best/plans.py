"""Plans outside the kernels: judged at the problem's own prices, and cut down to a goal."""

import math
import random
from typing import NamedTuple, cast

import numpy as np

from vrpmd.arrays import Floats, Ints, Records
from vrpmd.model.problem import Problem
from vrpmd.solvers.best.kernel.allocation import current_plan, make_state
from vrpmd.solvers.best.kernel.annealing import adopt
from vrpmd.solvers.best.kernel.model import FORBIDDEN, Aim, Model, Moves
from vrpmd.solvers.best.kernel.state import TOTALS, Plan
from vrpmd.solvers.best.prices import Leg


class Goal(NamedTuple):
    """Serve at least this many stops with at most these vehicles, deliverymen and outlay."""

    served: int
    vehicles: int
    deliverymen: int
    outlay: float = math.inf


class Judged(NamedTuple):
    """A feasible plan. Of two, the one with the smaller `rank` is better."""

    plan: Plan
    reached: Goal  # with no limit on the outlay
    outlay: float
    length: float  # the distance or, on foot, the routes' time
    leg: Leg
    route_of: Ints  # for each usable stop, its row of the plan's routes, or ABSENT
    rank: tuple[float, ...]

    @property
    def objective(self) -> tuple[int, int, int, float]:
        """As `Solution.objective`."""
        return -self.reached.served, self.reached.vehicles, self.reached.deliverymen, self.length


class Judge:
    """Measures plans at the problem's own prices."""

    def __init__(self, problem: Problem, model: Model) -> None:
        self.model, self.state = model, make_state(model, 1)
        self.pace = problem.travel_basis[1]
        staff = problem.deliverymen or math.inf
        vehicles = int(min(model.vehicles["count"].sum(), len(model.usable), staff))
        self.aim = Aim(
            quota=0,
            vehicles=vehicles,
            deliverymen=int(min(vehicles * problem.max_crew, staff)),
            outlay=math.inf,
            per_late=FORBIDDEN,
            per_excess=FORBIDDEN,
            prize_growth=0.0,
            ranked=problem.costs is None,
            missed=math.inf,
            haste=0.0,
            moves=Moves(),
        )

    def __call__(self, plan: Plan) -> Judged:
        """The plan with its cheapest crews, and without any stops that break a limit."""
        self.state.record[:] = np.inf
        adopt(self.model, self.aim, self.state, plan, True)
        plan, rank = current_plan(self.state), tuple(self.state.record[:4].tolist())
        reached = Goal(*(int(self.state.tally[name][0]) for name in TOTALS))
        used = np.flatnonzero(plan.routes["visits"])
        routes = cast(Records, plan.routes[used])
        efforts = self.state.times[used, routes["crew"] - 1]
        length = self.pace * efforts["duration"] if self.model.foot else routes["length"]
        leg = self._mean_leg(routes, efforts["walked"], reached.served + reached.vehicles)
        return Judged(
            plan,
            reached,
            float(routes["outlay"].sum()),
            float(length.sum()),
            leg,
            self._route_of(),
            rank,
        )

    def _route_of(self) -> Ints:
        usable, halts = self.model.usable, self.state.halts
        return self.state.nodes["route"][halts.holder[usable] if halts else usable].astype(np.int64)

    def _mean_leg(self, routes: Records, walked: Floats, legs: int) -> Leg:
        """None of its figures is 0, even for an empty plan, since prices are divided by them."""
        foot, usable, legs = self.model.foot, self.model.stops[self.model.usable], max(1, legs)
        trip, drive = float(usable["trip"].mean()), float(usable["drive"].mean())
        distance = float(routes["length"].sum()) / legs or trip or 1.0
        time = distance * (drive / trip if trip and drive else 1.0)
        if not foot:
            return Leg(distance, 0.0, time)
        parking = foot.places["parking"][foot.sites[self.model.usable, 0]].mean()
        time += (
            float((foot.pace * walked / routes["crew"] + parking * routes["visits"]).sum()) / legs
        )
        return Leg(distance, float(walked.sum()) / legs or time / foot.pace, time)

    def manned(self, served: int, vehicles: int, outlay: float = math.inf) -> Goal:
        """A goal within the fleet, with as many deliverymen as the vehicles and the staff allow."""
        vehicles = min(vehicles, self.aim.vehicles)
        crews = vehicles * self.model.service.shape[1]
        return Goal(served, vehicles, min(crews, self.aim.deliverymen), outlay)

    def cut_down(self, plan: Plan, goal: Goal, chance: random.Random) -> Plan:
        """Drop small routes, and take deliverymen from routes that would hardly miss them."""
        adopt(self.model, self.aim, self.state, plan, False)
        plan = current_plan(self.state)
        visits, crews = plan.routes["visits"], plan.routes["crew"]
        routes, noise = self._route_of(), np.array([chance.uniform(1, 1.5) for _ in visits])
        stops = np.bincount(routes[routes >= 0], minlength=len(visits))
        dropped = np.argsort(-stops * noise, kind="stable")[goal.vehicles :]
        visits[dropped] = crews[dropped] = 0
        limits, rows = self.model.vehicles["limit"][plan.routes["vehicle"]], np.arange(len(stops))
        outlay, kinds = goal.outlay, self.model.vehicles
        if outlay < math.inf and goal.vehicles > np.count_nonzero(visits) and chance.random() < 0.3:
            outlay -= min(outlay, (kinds["outlay"] + kinds["per_head"]).min())  # for one more route
        while (excess := self._outlay(plan) > outlay) or crews.sum() > goal.deliverymen:
            if (
                excess
                and ((crews < 2).all() or chance.random() < 0.5)
                and self._downsize(plan, noise)
            ):
                continue
            if (crews < 2).all():
                smallest = np.where(crews > 0, stops * noise, np.inf).argmin()
                visits[smallest] = crews[smallest] = 0
                continue
            fewer = self.state.times[rows, np.maximum(crews - 2, 0)]
            lateness = (fewer["warp"] + np.maximum(fewer["duration"] - limits, 0)) * noise
            crews[np.where(crews > 1, lateness, np.inf).argmin()] -= 1
        return plan

    def _outlay(self, plan: Plan) -> float:
        kinds, crews = self.model.vehicles[plan.routes["vehicle"]], plan.routes["crew"]
        return float((kinds["outlay"] * (crews > 0) + kinds["per_head"] * crews).sum())

    def _downsize(self, plan: Plan, noise: Floats) -> bool:
        """Give a cheaper spare vehicle to the route that it suits best, if there is one."""
        routes, kinds = plan.routes, self.model.vehicles
        used, own = routes["visits"] > 0, kinds[routes["vehicle"]]
        spare = kinds["count"] > np.bincount(routes["vehicle"][used], minlength=len(kinds))
        cheaper = used[:, None] & spare & (kinds["outlay"] < own["outlay"][:, None])
        if not (cheaper := cheaper & (kinds["depot"] == own["depot"][:, None])).any():
            return False
        fill = (routes["peak"] * noise)[:, None] / kinds["capacity"]
        row, kind = np.unravel_index(np.where(cheaper, fill, np.inf).argmin(), cheaper.shape)
        routes["vehicle"][row] = kind
        routes["crew"][row] = min(routes["crew"][row], kinds["max_crew"][kind])
        return True
