"""One annealing run towards a goal, on one core."""

import math

from vrpmd.solvers.best import prices
from vrpmd.solvers.best.kernel.allocation import current_plan, make_state
from vrpmd.solvers.best.kernel.annealing import adopt, anneal
from vrpmd.solvers.best.kernel.model import Aim
from vrpmd.solvers.best.parts import Part
from vrpmd.solvers.best.policies import Policy

_PENALTY_STEP = 1.2
_LOWEST, _HIGHEST = 0.02, 1e6

# A run that must stay near feasible plans goes back to its last one after so many batches without.
_PATIENCE = 20

# With more routes than this beyond a limit, the run is not closing in, and the penalty rises.
_CROWD = 8

_MOST_FOCUS = 0.7

# The shortfall that an absent stop stands for.
_PER_ABSENT = 0.04


class Run:
    """A plan on its way, with the prices that steer it."""

    def __init__(self, part: Part, aim: Aim, leg: prices.Leg, policy: Policy, seed: int) -> None:
        model, plan, goal, absent = part
        self.goal, self.policy = goal, policy
        self.model = model = prices.priced(model, policy, leg, goal.outlay < math.inf)
        self.units = prices.units(model, leg)
        self.adapted = [1.0, 1.0]

        # The more stops there are, the less likely a random one is near what stands in the way.
        focus = min(_MOST_FOCUS, len(model.usable) / 1000) if policy.stops_at_goal else 0.0
        is_priced = not model.stops["worth"][model.usable].all()  # some stops may pay to stay out
        self.aim = aim._replace(
            quota=goal.served if policy.penalty and not is_priced else 0,
            vehicles=goal.vehicles,
            deliverymen=goal.deliverymen,
            outlay=goal.outlay,
            prize_growth=policy.prize_growth * self.units.leg,
            ranked=policy.crew_price is not None,
            missed=float(model.stops["worth"][absent].sum()),
            haste=self.units.per_late,
            moves=policy.moves._replace(focus=max(policy.moves.focus, focus)),
        )
        self.state = make_state(model, seed)
        self.tally = self.state.tally[0]
        prizes = prices.prizes(model, policy, self.units.leg, self.aim.quota > 0)
        self.state.nodes["prize"][: len(prizes)] = prizes
        self.refuge, self.lost = plan, 0
        adopt(model, self.aim, self.state, plan, not policy.penalty)

    @property
    def arrived(self) -> bool:
        """Whether the best plan is at least as good as the goal."""
        missed, vehicles, deliverymen, _, served = self.state.record.tolist()
        wanted = -self.goal.served, self.goal.vehicles, self.goal.deliverymen
        return bool(missed <= self.aim.missed and (-served, vehicles, deliverymen) <= wanted)

    @property
    def shortfall(self) -> float:
        """The least by which the goal was missed, in vehicles' worth."""
        if self.policy.penalty:
            return float(self.tally["shortfall"])
        lacking = self.goal.served - float(self.state.record[4])
        return (
            _PER_ABSENT * max(lacking, self.state.record[0] > self.aim.missed)
            if self.state.record[3] < math.inf
            else math.inf
        )

    def fill(self) -> None:
        """Insert all absent stops that fit."""
        anneal(self.model, self.aim, self.state, 0, 0.0, True)

    def advance(self, steps: int, done: float) -> None:
        """Make a batch of steps, with the fraction `done` of the run behind."""
        policy, aim = self.policy, self.aim
        if policy.penalty:
            level = _between(policy.penalty, done)
            aim = aim._replace(
                per_late=level * self.adapted[0] * self.units.per_late,
                per_excess=level * self.adapted[1] * self.units.per_excess,
            )
        temperature = self.units.leg * _between(policy.temperature, done)
        *kept, feasible = anneal(self.model, aim, self.state, steps, temperature, False)
        broken = int(self.tally["late_routes"]), int(self.tally["full_routes"])
        if policy.feasible_share is not None:
            self._adapt([count < policy.feasible_share * steps for count in kept], _LOWEST)
            self.lost = 0 if feasible else self.lost + 1
            if not any(broken):
                self.refuge = current_plan(self.state)
            elif self.lost >= _PATIENCE:
                self.lost = 0
                adopt(self.model, self.aim, self.state, self.refuge, False)
        elif policy.penalty:
            self._adapt([routes > _CROWD for routes in broken], 1.0)

    def _adapt(self, too_low: list[bool], least: float) -> None:
        steps = (_PENALTY_STEP if low else 1 / _PENALTY_STEP for low in too_low)
        self.adapted = [
            min(max(factor * step, least), _HIGHEST)
            for factor, step in zip(self.adapted, steps, strict=True)
        ]


def _between(ends: tuple[float, float], fraction: float) -> float:
    return ends[0] * math.pow(ends[1] / ends[0], fraction)
