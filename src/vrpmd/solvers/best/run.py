"""One annealing run towards a goal, on one core."""

import math

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.best.kernel.annealing import adopt, anneal
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import Plan, current_plan, make_state
from vrpmd.solvers.best.plans import Goal, Judge
from vrpmd.solvers.best.policies import Policy

_PENALTY_STEP = 1.2
_PENALTY_RANGE = (0.02, 1e6)

# A run that must stay near feasible plans goes back to its last one after so many batches without.
_PATIENCE = 12

# With more routes than this beyond a limit, the run is not closing in, and the penalty rises.
_CROWD = 8


class Run:
    """A plan on its way, with the prices that steer it."""

    def __init__(
        self, judge: Judge, plan: Plan, leg: float, goal: Goal, policy: Policy, seed: int
    ) -> None:
        self.goal, self.policy = goal, policy
        self.model = model = _priced(judge.model, policy, leg)
        rate = float(np.average(model.vehicles["rate"], weights=model.vehicles["count"]))
        self.leg = leg * rate
        usable = model.usable
        travel = (model.travel[0] + model.travel[:, 0])[usable].sum()
        distance = (model.distance[0] + model.distance[:, 0])[usable].sum()
        goods = np.maximum(model.sites["demand"], model.sites["pickup"])[usable].mean()
        self.units = (
            rate * distance / travel if travel and distance else rate,
            self.leg / (goods or 1),
        )
        self.adapted = [1.0, 1.0]

        own_prices = policy.crew_price is None
        per_unserved = judge.aim.per_unserved if own_prices else math.inf
        self.aim = judge.aim._replace(
            quota=goal.served if policy.penalty and per_unserved == math.inf else 0,
            vehicles=goal.vehicles,
            deliverymen=goal.deliverymen,
            prize_growth=policy.prize_growth * self.leg,
            ranked=not own_prices,
            per_unserved=per_unserved,
            moves=policy.moves._replace(retype=policy.moves.retype * (len(model.vehicles) > 1)),
        )
        self.state = make_state(model, seed)
        self.tally = self.state.tally[0]
        self.state.nodes["prize"] = self._prizes(rate) if per_unserved == math.inf else per_unserved
        self.refuge, self.lost = plan, 0
        adopt(model, self.aim, self.state, plan, not policy.penalty, False)

    @property
    def arrived(self) -> bool:
        """Whether the best plan is at least as good as the goal."""
        served, vehicles, deliverymen = self.goal
        return self.state.record[:3].tolist() <= [-served, vehicles, deliverymen]

    @property
    def shortfall(self) -> float:
        """The least by which the goal was missed, in vehicles' worth."""
        if self.policy.penalty:
            return float(self.tally["shortfall"])
        absent = self.goal.served + float(self.state.record[0])
        return absent * self.goal.vehicles / self.goal.served

    def fill(self) -> None:
        """Insert all absent stops that fit."""
        adopt(self.model, self.aim, self.state, current_plan(self.state), False, True)

    def follow(self, other: "Run") -> None:
        """Go on from another run's last feasible plan."""
        self.refuge, self.lost = other.refuge, 0
        adopt(self.model, self.aim, self.state, self.refuge, False, False)

    def advance(self, steps: int, done: float) -> None:
        """Make a batch of steps, with the fraction `done` of the run behind."""
        policy, aim = self.policy, self.aim
        if policy.penalty:
            level = _between(policy.penalty, done)
            late, excess = (level * a * u for a, u in zip(self.adapted, self.units, strict=True))
            aim = aim._replace(per_late=float(late), per_excess=float(excess))
        temperature = self.leg * _between(policy.temperature, done)
        *kept, feasible = anneal(self.model, aim, self.state, steps, temperature)
        broken = int(self.tally["late_routes"]), int(self.tally["full_routes"])
        if policy.feasible_share is not None:
            self._adapt(
                [count < policy.feasible_share * steps for count in kept], _PENALTY_RANGE[0]
            )
            self.lost = 0 if feasible else self.lost + 1
            if not any(broken):
                self.refuge = current_plan(self.state)
            elif self.lost >= _PATIENCE:
                self.follow(self)
        elif policy.penalty:
            self._adapt([routes > _CROWD for routes in broken], 1.0)

    def _adapt(self, too_low: list[bool], least: float) -> None:
        self.adapted = [
            min(
                max(factor * (_PENALTY_STEP if low else 1 / _PENALTY_STEP), least),
                _PENALTY_RANGE[1],
            )
            for factor, low in zip(self.adapted, too_low, strict=True)
        ]

    def _prizes(self, rate: float) -> Floats:
        """Under a quota only differences between prizes count. Without, any stop must pay."""
        model, bulk = self.model, self.model.sites["bulk"]
        bias = self.policy.bulk_bias * (bulk / (bulk[model.usable].mean() or 1.0) - 1)
        if self.policy.penalty:
            return self.leg * bias
        trip = max(rate * model.sites["trip"][model.usable].max(), 5 * self.leg)
        outfit = model.vehicles["cost"].max() + 2 * model.wage * model.service.shape[1]
        return 2 * (trip + outfit) * np.clip(1 + bias, 0.55, 3)


def _priced(model: Model, policy: Policy, leg: float) -> Model:
    """The model at the policy's prices. Distance always costs a little, to give the run a lead."""
    vehicles = model.vehicles.copy()
    if policy.crew_price is None:
        prices = [*vehicles["cost"], *vehicles["rate"] * leg, model.wage, model.per_overtime * leg]
        least = min((price for price in prices if price), default=1.0)
        vehicles["rate"] = np.maximum(vehicles["rate"], 1e-6 * least / leg)
        return model._replace(vehicles=vehicles)
    vehicles["cost"], vehicles["rate"] = 0.0, 1.0
    return model._replace(vehicles=vehicles, wage=policy.crew_price * leg, per_overtime=0.0)


def _between(ends: tuple[float, float], fraction: float) -> float:
    return ends[0] * math.pow(ends[1] / ends[0], fraction)
